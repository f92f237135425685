import type { Literal } from "../../front/syntax.ts";

/** In Bran's own syntax. */
export function printLiteral(literal: Literal): string {
  switch (literal.kind) {
    case "int":
    case "bool":
      return String(literal.value);
    case "float":
      return Object.is(literal.value, -0) ? "-0.0" : String(literal.value).replace(/^(-?\d+)(e|$)/, "$1.0$2");
    case "char":
      return quote(String.fromCodePoint(literal.value), "'");
    case "string":
      return quote(literal.value, '"');
    case "atom":
      return /^[A-Za-z_]\w*$/.test(literal.value) ? `@${literal.value}` : `@${quote(literal.value, '"')}`;
    case "unit":
      return "()";
  }
}

function quote(text: string, mark: string): string {
  const escaped = text.replace(/["'\\\p{Cc}\p{Cs}]/gu, (character) => {
    if (character === mark || character === "\\") return `\\${character}`;
    if (character === '"' || character === "'") return character;
    return character === "\n" ? "\\n" : character === "\t" ? "\\t" : `\\x{${character.charCodeAt(0).toString(16)}}`;
  });
  return mark + escaped + mark;
}

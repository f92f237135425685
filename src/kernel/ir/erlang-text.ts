// Constants as Erlang source text. Everything outside printable ASCII is escaped, so no text can end its quotes.
import { type Constant, Kind } from "./constant.ts";

const RESERVED =
  /^(after|and|andalso|band|begin|bnot|bor|bsl|bsr|bxor|case|catch|cond|div|else|end|fun|if|let|maybe|not|of|or|orelse|receive|rem|try|when|xor)$/;

export function quoted(value: string, quote: "'" | '"'): string {
  const escaped = value.replace(/[^ -~]|['"\\]/gu, (character) => {
    if (character === quote || character === "\\") return `\\${character}`;
    return character === "'" || character === '"' ? character : `\\x{${character.codePointAt(0)?.toString(16)}}`;
  });
  return quote + escaped + quote;
}

export function atomText(name: string): string {
  return /^[a-z][A-Za-z0-9_]*$/.test(name) && !RESERVED.test(name) ? name : quoted(name, "'");
}

function floatText(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  const [digits, exponent] = String(value).split("e");
  return (digits.includes(".") ? digits : `${digits}.0`) + (exponent === undefined ? "" : `e${exponent}`);
}

export function termText(term: Constant): string {
  switch (term.kind) {
    case Kind.Integer:
      return String(term.value);
    case Kind.Float:
      return floatText(term.value);
    case Kind.Atom:
      return atomText(term.value);
    case Kind.Binary:
      return term.value === "" ? "<<>>" : `<<${quoted(term.value, '"')}>>`;
    case Kind.Tuple:
      return `{${term.value.map(termText).join(",")}}`;
    case Kind.List:
      return `[${term.value.map(termText).join(",")}]`;
    case Kind.Map: {
      const entries: string[] = [];
      for (let i = 0; i < term.value.length; i += 2) {
        entries.push(`${termText(term.value[i])} => ${termText(term.value[i + 1])}`);
      }
      return `#{${entries.join(",")}}`;
    }
    case Kind.ExternalFun:
      return `fun ${atomText(term.value.module)}:${atomText(term.value.name)}/${term.value.arity}`;
  }
}

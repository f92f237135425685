// Writes, as a pattern, the value that the coverage search found no arm for.

import type { Literal } from "../../front/syntax.ts";
import { printLiteral } from "../print/literal.ts";
import { mapDeclaration } from "../types/builtins.ts";
import { declarationOf } from "../types/expand.ts";
import type { Constructor } from "../types/types.ts";
import { isBitsEncoding, printMissingBits } from "./bits.ts";
import type { Choice, Head } from "./coverage.ts";

const PARTS_SHOWN = 40;

interface Text {
  readonly text: string;
  readonly form: "atom" | "constructor" | "cons";
}

const atom = (text: string): Text => ({ text, form: "atom" });

export function printExample(choices: readonly Choice[], module: string): string {
  let position = 0;
  let shown = 0;
  const take = (): Choice | undefined => choices[position++];
  const skip = (count: number): void => {
    for (let left = count; left > 0; left--) {
      const choice = take();
      if (choice?.kind === "head") left += choice.head.arity;
    }
  };
  const next = (): Text => {
    const choice = take();
    shown++;
    if (choice === undefined) return atom("_");
    const sample = choice.kind === "head" ? choice.head.pattern : choice.heads[0]?.pattern;
    if (sample?.kind === "construct" && isBitsEncoding(sample.variant.owner))
      return atom(printMissingBits(choice, take));
    if (choice.kind === "head" && declarationOf(sample.type) === mapDeclaration) {
      // No pattern asks for a key to be absent, so if any map is missing the empty one is.
      skip(choice.head.arity);
      return atom("%{}");
    }
    if (choice.kind === "other") return printOther(choice.heads, module);
    const parts: Text[] = [];
    while (parts.length < choice.head.arity) {
      const isCut = parts.length >= PARTS_SHOWN || (shown >= PARTS_SHOWN && position < choices.length);
      parts.push(isCut ? atom("...") : next());
      if (isCut) break;
    }
    return printHead(choice.head, parts, module);
  };
  return next().text;
}

function commas(parts: Text[]): string {
  return parts.map((part) => part.text).join(", ");
}

function printHead({ pattern }: Head, parts: Text[], module: string): Text {
  switch (pattern.kind) {
    case "construct":
      return printConstructor(pattern.variant, parts, module);
    case "tuple":
      return atom(`(${commas(parts)})`);
    case "record": {
      const { fields } = pattern;
      const shown = parts.flatMap((part, index) => (part.text === "_" ? [] : [`${fields[index].name} = ${part.text}`]));
      return atom(shown.length === 0 ? "_" : `{ ${shown.join(", ")} }`);
    }
    case "list": {
      if (parts.length === 0) return atom("[]");
      const [first, rest = atom("...")] = parts;
      if (rest.text === "[]") return atom(`[${first.text}]`);
      if (rest.form === "atom" && rest.text.startsWith("[")) return atom(`[${first.text}, ${rest.text.slice(1)}`);
      return { text: `${first.form === "cons" ? `(${first.text})` : first.text} :: ${rest.text}`, form: "cons" };
    }
    case "literal":
      return atom(printLiteral(pattern.literal));
    default:
      return atom("_");
  }
}

function printConstructor(variant: Constructor, parts: Text[], module: string): Text {
  const declaredIn = variant.owner.module;
  const name = declaredIn === "" || declaredIn === module ? variant.name : `${declaredIn}.${variant.name}`;
  if (parts.length === 0) return variant.payload.length === 0 ? atom(name) : { text: `${name} _`, form: "constructor" };
  const isBare = variant.payload.length === 1 && parts[0].form === "atom";
  return { text: isBare ? `${name} ${parts[0].text}` : `${name} (${commas(parts)})`, form: "constructor" };
}

/** Something with none of these heads. */
function printOther(heads: readonly Head[], module: string): Text {
  const sample = heads[0]?.pattern;
  if (sample?.kind === "list") return heads[0].arity === 0 ? { text: "_ :: _", form: "cons" } : atom("[]");
  if (sample?.kind === "array") {
    const lengths = new Set(heads.map((head) => head.arity));
    const parts: Text[] = [];
    while (lengths.has(parts.length)) parts.push(atom("_"));
    return atom(`[|${commas(parts.length > PARTS_SHOWN ? [...parts.slice(0, PARTS_SHOWN), atom("...")] : parts)}|]`);
  }
  if (sample?.kind === "construct" && sample.variant.owner.body.kind === "variant") {
    const named = new Set(heads.map(({ pattern }) => (pattern.kind === "construct" ? pattern.variant : null)));
    const absent = sample.variant.owner.body.constructors.find((variant) => !named.has(variant));
    if (absent !== undefined)
      return printConstructor(
        absent,
        absent.payload.slice(0, PARTS_SHOWN).map(() => atom("_")),
        module,
      );
  }
  const kind = sample?.kind === "prefix" ? "string" : sample?.kind === "literal" ? sample.literal.kind : "unit";
  if (kind === "unit") return atom("_");
  const values = new Set(heads.map(({ pattern }) => (pattern.kind === "literal" ? pattern.literal.value : null)));
  // A string whose first character starts no prefix is matched by none.
  const initials = new Set(
    heads.map(({ pattern }) => (pattern.kind === "prefix" ? pattern.prefix.codePointAt(0) : -1)),
  );
  for (let index = 0; ; index++) {
    const literal = nthLiteral(kind, index);
    const isPrefixed = literal.kind === "string" && initials.has(literal.value.codePointAt(0));
    if (!values.has(literal.value) && !isPrefixed) return atom(printLiteral(literal));
  }
}

function nthLiteral(kind: Exclude<Literal["kind"], "unit">, index: number): Literal {
  const letter = "a".charCodeAt(0);
  switch (kind) {
    case "bool":
      return { kind, value: index > 0 };
    case "int":
    case "float":
      return { kind, value: index };
    case "char":
      return { kind, value: letter + index };
    case "string":
      return { kind, value: index === 0 ? "" : String.fromCodePoint(letter + index - 1) };
    case "atom":
      return { kind, value: index === 0 ? "other" : `other${index}` };
  }
}

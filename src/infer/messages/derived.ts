// Why nothing can be derived from a type.
import type { Message } from "../../diagnostics/diagnostic.ts";
import type { TypePrinter } from "../print/type.ts";
import type { NoSchema, Obstacle } from "../types/schema.ts";
import type { Type } from "../types/types.ts";

const BY_HAND = "Leave that part out of the type, or write the conversion by hand.";

const EXPLANATIONS: Readonly<Record<Exclude<Obstacle, "variable" | "error">, readonly [cause: string, hint: string]>> =
  {
    function: ["which is a function", BY_HAND],
    abstract: [
      "which is abstract here",
      "Convert it to a type whose definition is known, with a function of its module.",
    ],
    unsupported: ["which has no such form", BY_HAND],
    cell: ["which needs a cell, and a cell cannot come from outside", "Use an immutable field or a list."],
    "nested option": [
      "in which `None` and `Some None` would both be `null`",
      "Use a variant of your own for one of them.",
    ],
    key: ["but the keys of an object are strings", "Use strings as keys, or a list of pairs."],
    "same name": ["in which another has the same name in JSON", 'Give one of them another name, with `= @"name"`.'],
    size: ["which is too large, or grows without end as it recurs", BY_HAND],
  };

export function unknownDerivedType(name: string, type: Type, printer: TypePrinter): Message {
  return {
    code: "derived-type-unknown",
    title: `\`${name}\` needs to know its type, and here that is \`${printer.print(type)}\``,
    hint: "Add an annotation that leaves no type variable, on the value or on the function's result.",
  };
}

export function underivable(name: string, { obstacle, type, member }: NoSchema, printer: TypePrinter): Message {
  const [cause, hint] = EXPLANATIONS[obstacle as keyof typeof EXPLANATIONS];
  const isAboutOwner =
    obstacle === "same name" || (obstacle === "cell" && member !== null && "mutable" in member && member.mutable);
  const holder =
    member === null
      ? "It is or holds"
      : `The ${"tag" in member ? "constructor" : "field"} \`${member.name}\` ${isAboutOwner ? "is part of" : "holds"}`;
  return {
    code: "not-derivable",
    title: `\`${name}\` cannot be derived for this type`,
    details: [`${holder} \`${printer.print(type)}\`, ${cause}.`],
    hint,
  };
}

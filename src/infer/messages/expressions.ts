// What is said about expressions and patterns, apart from mismatched types.

import type { Message } from "../../diagnostics/diagnostic.ts";
import type { TypePrinter } from "../print/type.ts";
import type { Expression } from "../typed-tree.ts";
import { mapDeclaration, optionDeclaration, refDeclaration } from "../types/builtins.ts";
import { expand } from "../types/expand.ts";
import type { Constructor, TypeDeclaration } from "../types/types.ts";
import { count, listed } from "./english.ts";

export function payloadCount(
  variant: Constructor,
  given: number,
  place: "pattern" | "expression",
  printer: TypePrinter,
): Message {
  const { name, payload } = variant;
  const holes = payload.slice(0, 10).map(() => (place === "pattern" ? "_" : "..."));
  const example =
    holes.length === 0 ? name : holes.length === 1 ? `${name} ${holes[0]}` : `${name} (${holes.join(", ")})`;
  return {
    code: "payload-count",
    title: `\`${name}\` holds ${count(payload.length, "value")}, but is given ${given === 0 ? "none" : given}`,
    details: [`It is declared as \`${printer.variant(variant)}\`.`],
    hint: `Write \`${example}\`.`,
  };
}

export function missingFields(type: string, names: readonly string[]): Message {
  return {
    code: "missing-fields",
    title: `this \`${type}\` lacks the field${names.length === 1 ? "" : "s"} ${listed(names)}`,
    hint: "Give every field, or take the rest from another record with `{ other with ... }`.",
  };
}

export function boundTwice(name: string): Message {
  return {
    code: "bound-twice",
    title: `\`${name}\` is bound twice in this pattern`,
    hint: `To ask for equal values, use another name and a guard: \`when ${name} = ${name}2\`.`,
  };
}

export function unevenAlternatives(name: string): Message {
  return {
    code: "uneven-alternatives",
    title: `this alternative does not bind \`${name}\`, but another does`,
    hint: "Bind the same names on every side of `|`, or give this one an arm of its own.",
  };
}

export function discardedValue(expression: Expression, printer: TypePrinter): Message {
  let hint = "Use it, or pass it to `ignore` to show that this is meant.";
  if (expand(expression.type).kind === "arrow") {
    hint =
      "It is a function that is never called. An argument may be missing; a call that goes on below needs parentheses.";
  } else if (expression.kind === "chain" && expression.links[0].operator === "=") {
    const isPart = expression.first.kind === "field" || expression.first.kind === "index";
    hint = `\`=\` compares. Use ${isPart ? "`<-` to set a field or an item" : "`var` to name a value, or `:=` to change a ref"}.`;
  }
  return {
    code: "discarded-value",
    title: `this value of type \`${printer.print(expression.type)}\` is discarded`,
    hint,
  };
}

export function missingCase(example: string, others: readonly string[], unlisted: number, hasGuard: boolean): Message {
  const rest = others.map((other) => `\`${other}\``).join(", ") + (unlisted > 0 ? ` and ${unlisted} more` : "");
  const details = others.length > 0 ? [`Also missing: ${rest}.`] : [];
  if (hasGuard) details.push("An arm with a guard does not count, since the guard may be false.");
  return {
    code: "missing-case",
    title: `this match has no arm for \`${example}\``,
    details,
    hint: `Add an arm for ${others.length > 0 ? "each" : "it"}. A value that no arm takes raises \`Match_failure\`.`,
  };
}

export function refutablePattern(example: string): Message {
  return {
    code: "missing-case",
    title: `this pattern does not match \`${example}\``,
    hint: "Use `match` to handle every case. A value that does not fit raises `Match_failure`.",
  };
}

export function unreachableArm(): Message {
  return {
    code: "unreachable-arm",
    title: "this arm is unreachable",
    details: ["The arms above it take every value that it matches."],
    hint: "Remove it, or move it above the arm that hides it.",
  };
}

export function impossibleArm(): Message {
  return {
    code: "unreachable-arm",
    title: "this arm is unreachable",
    details: ["No bits can match it: a segment cannot hold its literal, or has a negative size."],
    hint: "Check each literal against the size, the sign and the type of its segment.",
  };
}

export function immutableField(name: string): Message {
  return {
    code: "immutable-field",
    title: `the field \`${name}\` is not mutable`,
    hint: `Declare it as \`mutable ${name}\`, or make a changed copy with \`{ record with ${name} = ... }\`.`,
  };
}

export function computedKey(): Message {
  return {
    code: "map-key",
    title: "a key in a pattern must be a constant or a name",
    hint: "Give it a name with `var` before the match.",
  };
}

export function keyFromSamePattern(name: string): Message {
  return {
    code: "map-key",
    title: `the key \`${name}\` is bound in this same pattern`,
    hint: "A key must be known before the match. Bind the map to a name, and look in it with a second `match`.",
  };
}

export function notARecord(type: TypeDeclaration, field: string, printer: TypePrinter): Message {
  let hint = `Only a record has fields. A function goes before its argument: \`${field} x\`.`;
  if (type === refDeclaration)
    hint = "Read a ref with `!r`, and set it with `r := value`. For a field of its record, write `(!r).name`.";
  else if (type === optionDeclaration) hint = "It may be `None`. Take the value out first, with `match` or `??`.";
  else if (type === mapDeclaration) hint = "Look a key up with a pattern: `match m with | %{ key => value } -> ...`.";
  return { code: "not-a-record", title: `type \`${printer.name(type)}\` has no field \`${field}\``, hint };
}

export function misplacedException(): Message {
  return {
    code: "misplaced-exception",
    title: "`exception` can only start an arm of `match`",
    hint: "With alternatives, write it before each: `| exception A | exception B ->`. An arm of `try` needs none.",
  };
}

export function onlyExceptionArms(): Message {
  return {
    code: "only-exception-arms",
    title: "this `match` has no arm for a value",
    hint: "Add one, or write `try ... with ... end` if the value is to stay as it is.",
  };
}

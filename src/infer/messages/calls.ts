// What is said when the arguments of a call do not fit its parameters.

import type { Message } from "../../diagnostics/diagnostic.ts";
import type * as Syntax from "../../front/syntax.ts";
import type { TypePrinter } from "../print/type.ts";
import type { Expression } from "../typed-tree.ts";
import { arrayDeclaration, mapDeclaration, pidType, refDeclaration } from "../types/builtins.ts";
import { declarationOf } from "../types/expand.ts";
import type { Origin } from "../types/origin.ts";
import type { ArrowType } from "../types/types.ts";
import { calleeName, count, listed, nameOf, ordinal } from "./english.ts";

/** `given` leaves out the labelled arguments, unless the callee is no function. */
export function tooManyArguments(
  callee: Expression,
  arrows: readonly ArrowType[],
  freeLabels: readonly string[],
  given: number,
  firstSpare: Syntax.Expression | undefined,
  printer: TypePrinter,
): Message {
  const details = [`Its type is \`${printer.print(callee.type)}\`.`];
  if (arrows.length === 0) return notAFunction(callee, given, firstSpare, details);
  const plain = arrows.filter((arrow) => arrow.label === "").length;
  const taken = count(plain, plain === arrows.length ? "argument" : "unlabelled argument");
  const labels = freeLabels.map((label) => `~${label}:`);
  let hint = "Remove what is spare. An argument that is itself a call needs parentheses, as in `f (g x)`.";
  if (labels.length > 0)
    hint = `Give the others by label: ${listed(labels)}. An argument that is itself a call needs parentheses.`;
  return {
    code: "too-many-arguments",
    title: `${calleeName(callee)} takes ${taken}, but is given ${given}`,
    details,
    hint,
  };
}

function notAFunction(
  callee: Expression,
  given: number,
  first: Syntax.Expression | undefined,
  details: string[],
): Message {
  const name = nameOf(callee);
  let hint = "Check for a missing operator, comma or `;` after it.";
  if (callee.kind === "construct" && callee.args.length > 0) {
    hint = `A constructor takes one argument. Put a call in parentheses: \`${callee.variant.name} (f x)\`.`;
  } else if (declarationOf(callee.type) === refDeclaration) {
    hint = `To call what a ref holds, read it first: \`!${name ?? "r"}\`.`;
  } else if (first?.kind === "list" && first.start === callee.end) {
    const isArray = declarationOf(callee.type) === arrayDeclaration;
    if (isArray) hint = `An item of an array is \`${name ?? "a"}.(i)\`.`;
    else if (declarationOf(callee.type) === mapDeclaration)
      hint = `Look a key up with \`Map.find_opt key ${name ?? "map"}\`.`;
    else hint = "Only an array can be indexed, as in `a.(i)`. Take anything else apart with `match`.";
  } else if (declarationOf(callee.type) === pidType.declaration) {
    hint = `To send a message, write \`send ${name ?? "pid"} message\`.`;
  } else if (name !== null && first?.kind === "literal" && first.literal.kind === "unit") {
    hint = `It is a value already. Write \`${name}\` without \`()\`.`;
  }
  const title = `${name === null ? "this" : `\`${name}\``} is not a function, but is given ${count(given, "argument")}`;
  return { code: "not-a-function", title, details, hint };
}

export function unknownLabel(
  callee: Expression,
  name: string,
  labels: readonly string[],
  near: string | null,
  printer: TypePrinter,
): Message {
  let hint = "It has no labels. Give its arguments in order, without them.";
  if (near !== null) hint = `Did you mean \`~${near}\`?`;
  else if (labels.length > 0) hint = `It has ${listed(labels.map((label) => `~${label}`))}.`;
  return {
    code: "unknown-label",
    title: `${calleeName(callee)} has no parameter \`~${name}\``,
    details: [`Its type is \`${printer.print(callee.type)}\`.`],
    hint,
  };
}

export function labelTwice(name: string): Message {
  return { code: "label-twice", title: `the argument \`~${name}\` is given twice`, hint: "Remove one of the two." };
}

export function notOptional(callee: Expression, name: string): Message {
  return {
    code: "not-optional",
    title: `the parameter \`~${name}\` of ${calleeName(callee)} is not optional`,
    details: ["`?` passes an option on to an optional parameter."],
    hint: `Write \`~${name}\`, with the value itself.`,
  };
}

export function unerasableOptional(name: string): Message {
  return {
    code: "unerasable-optional",
    title: `\`?${name}\` can never be left out`,
    details: ["An optional parameter takes its default when an unlabelled argument after it is given."],
    hint: "Add `()` as the last parameter, or move this one before an unlabelled parameter.",
  };
}

/** `other` is the place of the argument that this one seems to have changed places with. */
export function swapHint(other: Origin): string {
  if (other.kind === "block") return "A `do` block fills only an unlabelled parameter. Pass the function by its label.";
  const place = other.kind === "argument" ? `the ${ordinal(other.index + 1)}` : "another";
  return `This argument and ${place} seem to be in each other's places.`;
}

export function belongsLastHint(callee: Expression): string {
  return `The 1st argument would fit here: ${calleeName(callee)} takes it last.`;
}

export function swappedParametersHint(first: string, second: string): string {
  return `The parameters \`${first}\` and \`${second}\` seem to be in each other's places.`;
}

export function pipedUnitHint(): string {
  return "Remove the `()`, which is an argument itself. `|>` supplies the last one.";
}

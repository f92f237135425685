// What is said when two types disagree: found against expected, why it was expected, and the likely mend.
import type { Message } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { TypePrinter } from "../print/type.ts";
import type { Expression } from "../typed-tree.ts";
import { type Origin, rootOf } from "../types/origin.ts";
import { sameHead } from "../types/rough-comparison.ts";
import type { Field, Type } from "../types/types.ts";
import { adviceFor } from "./advice.ts";
import { calleeName, nameOf, ordinal } from "./english.ts";
import { sharedFieldHint } from "./names.ts";

/** What has the wrong type. */
export type Subject = Expression | "expression" | "pattern";

export interface Mismatch {
  readonly subject: Subject;
  readonly found: Type;
  readonly expected: Type;
  readonly origin: Origin;
  /** They could agree only if a type contained itself. */
  readonly infinite: boolean;
}

/** Longer types than this go on lines of their own, one above the other. */
const INLINE_WIDTH = 50;

export function mismatch(
  problem: Mismatch,
  printer: TypePrinter,
  fieldsNamed: (name: string) => readonly Field[],
): Message {
  const found = printer.print(problem.found);
  const expected = printer.print(problem.expected);
  const name = typeof problem.subject === "string" ? null : nameOf(problem.subject);
  const subject = name !== null ? `\`${name}\`` : problem.subject === "pattern" ? "this pattern" : "this expression";
  const isInline = !problem.infinite && found.length + expected.length <= INLINE_WIDTH;
  const details = isInline ? [] : [`found:    ${found}`, `expected: ${expected}`];
  const why = explain(problem.origin, `\`${expected}\``, printer);
  if (why !== null) details.push(why);
  if (problem.infinite) {
    return {
      code: "infinite-type",
      title: `${subject} would need a type that contains itself`,
      details,
      hint: "Look for a missing or misplaced argument, or `::` for `++`. Data that nests needs a variant type.",
    };
  }
  const title = isInline
    ? `${subject} has type \`${found}\`, but \`${expected}\` is expected`
    : `${subject} has the wrong type`;
  const hint = sharedFieldAdvice(problem, printer, fieldsNamed) ?? adviceFor(problem);
  return hint === null ? { code: "type-mismatch", title, details } : { code: "type-mismatch", title, details, hint };
}

/** A field was read as the latest of its name, and an earlier record's would have fitted. */
function sharedFieldAdvice(
  { subject, found, expected }: Mismatch,
  printer: TypePrinter,
  fieldsNamed: (name: string) => readonly Field[],
): string | null {
  if (typeof subject === "string" || subject.kind !== "field" || subject.record.kind !== "local") return null;
  const [latest, ...earlier] = fieldsNamed(subject.field.name);
  const fitting = earlier.find(({ type }) => sameHead(type, expected) && !sameHead(type, found));
  if (latest !== subject.field || fitting === undefined) return null;
  return sharedFieldHint(latest.name, printer.name(latest.owner), printer.name(fitting.owner));
}

function explain(origin: Origin, type: string, printer: TypePrinter): string | null {
  switch (origin.kind) {
    case "none":
      return null;
    case "part":
      return explain(origin.outer, `\`${printer.print(origin.whole)}\``, printer);
    case "argument":
      return `The ${ordinal(origin.index + 1)} argument of ${calleeName(origin.callee)} must be ${type}.`;
    case "label":
      return `The argument \`${origin.label.optional ? "?" : "~"}${origin.label.text}\` of ${calleeName(origin.callee)} must be ${type}.`;
    case "block":
      return `The \`do\` block of ${calleeName(origin.callee)} must be ${type}.`;
    case "piped":
      return `\`|>\` gives it to ${calleeName(origin.callee)} as the last argument, which must be ${type}.`;
    case "default":
      return `The default of \`?${origin.name}\` must be ${type}.`;
    case "optional":
      return `Without a default, \`?${origin.name}\` is an option.`;
    case "bound":
      return `The bounds of a \`for\` must be ${type}.`;
    case "indexed":
      return "Only an array has items to reach with `.( )`.";
    case "index":
      return `An index must be ${type}.`;
    case "stored":
      return `The array holds ${type}.`;
    case "size":
      return `The size of a segment must be ${type}.`;
    case "segment":
      return `A segment with ${origin.isDefault ? "no type specifier" : `\`/${origin.type}\``} holds ${type}.`;
    case "action":
      return `An action of this \`perform\` must be ${type}.`;
    case "lastAction":
      return `The last statement of this \`perform\` must be an action too, of type ${type}.`;
    case "yielded":
      return `The action after \`<-\` yields ${type}.`;
    case "mailbox":
      return "`receive in` takes a mailbox, as made by `Mailbox.create ()`.";
    case "delivered":
      return `The messages of this mailbox are ${type}.`;
    case "message":
      return `All arms of a \`receive\` take one type of message, and an earlier one takes ${type}.`;
    case "timeout":
      return `The time after \`after\` is in milliseconds, and must be ${type}.`;
    case "operand":
      if (origin.side === "only") return `The operand of \`${origin.operator}\` must be ${type}.`;
      if (/^[=<>]/.test(origin.operator))
        return `Both sides of \`${origin.operator}\` must have one type, and the left is ${type}.`;
      return `The ${origin.side} side of \`${origin.operator}\` must be ${type}.`;
    case "condition":
      return `A condition must be ${type}.`;
    case "guard":
      return `A guard must be ${type}.`;
    case "assert":
      return `What \`assert\` tests must be ${type}.`;
    case "raise":
      return "Only an exception can be raised.";
    case "handler":
      return "The arms of a `try` match exceptions.";
    case "stringPrefix":
      return "What follows a prefix is the rest of the string.";
    case "payload":
      return `\`${origin.name}\` holds ${type} here.`;
    case "field":
      return `The field \`${origin.name}\` holds ${type}.`;
    case "fieldOwner":
      return `The field \`${origin.name}\` belongs to ${type}.`;
    case "recursion":
      return `An earlier use of \`${origin.name}\` needs ${type} here.`;
    case "annotation":
      return `The annotation asks for ${type}.`;
    case "format":
      return `The format asks for ${type}.`;
    case "optionalField":
      return "What stands before `?.` must be an option.";
    case "branch":
      return `All branches of an \`if\` must have one type, and an earlier one is ${type}.`;
    case "arm":
      return `All arms must have one type, and an earlier one is ${type}.`;
    case "tryBody":
      return `A handler must have the type of the body of its \`try\`, which is ${type}.`;
    case "item":
      return `All items of a list must have one type, and an earlier one is ${type}.`;
    case "arrayItem":
      return `All items of an array must have one type, and an earlier one is ${type}.`;
    case "key":
    case "value":
      return `All ${origin.kind}s of a map must have one type, and an earlier one is ${type}.`;
    case "subject":
      return `The value being matched is ${type}.`;
    case "alternative":
      return `A name must have one type on every side of \`|\`, and earlier it is ${type}.`;
  }
}

const PLACE_NOTES = {
  annotation: "the annotation",
  format: "the format",
  branch: "the earlier branch",
  arm: "the earlier arm",
  tryBody: "the body's result",
  item: "the earlier item",
  arrayItem: "the earlier item",
  key: "the earlier key",
  value: "the earlier value",
  yielded: "the action",
  delivered: "the mailbox",
  subject: "the value being matched",
  alternative: "the earlier binding",
} as const;

export function relatedPlace(origin: Origin): (Span & { readonly note: string }) | null {
  const root = rootOf(origin);
  return "place" in root ? { start: root.place.start, end: root.place.end, note: PLACE_NOTES[root.kind] } : null;
}

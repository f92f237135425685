// Warns of missing cases and unreachable arms.
import type { Span } from "../../diagnostics/source.ts";
import type { Context } from "../context.ts";
import * as messages from "../messages/expressions.ts";
import type { Arm, Pattern } from "../typed-tree.ts";
import { errorType } from "../types/builtins.ts";
import { somePart } from "../types/expand.ts";
import type { Type } from "../types/types.ts";
import { isBitsEncoding } from "./bits.ts";
import { type Choice, findCoverage } from "./coverage.ts";
import { printExample } from "./example-value.ts";

/** After an error, patterns of different types may share a column. */
function containsErrorType(context: Context, type: Type): boolean {
  return context.errorCount > 0 && somePart(type, (part) => part === errorType);
}

/**
 * Sets `exhaustive` in `match`, if the arms surely take every value. With no `place`, missing cases are as they
 * should be. What a bit pattern covers depends on whether it is tried on a `binary`, so that may have to wait.
 */
export function reportCoverage(
  context: Context,
  arms: Arm[],
  subject: Type,
  place: Span | null,
  match: { exhaustive: boolean } | null,
): void {
  let exhaustive = isTriviallyExhaustive(arms);
  if (!exhaustive && context.solver.undecidedBits !== null) {
    context.postponed.push(() => reportCoverage(context, arms, subject, place, match));
    return;
  }
  exhaustive ||= searchAndReport(context, arms, subject, place);
  if (match !== null) match.exhaustive = exhaustive;
}

function searchAndReport(context: Context, arms: Arm[], subject: Type, place: Span | null): boolean {
  const coverage = containsErrorType(context, subject) ? null : findCoverage(arms);
  if (coverage === null) return false;
  for (let index = 0; index < arms.length; index++) {
    if (coverage.reached[index]) continue;
    const matchesNothing = findCoverage([arms[index]])?.reached[0] === false;
    context.warn(arms[index].pattern, matchesNothing ? messages.impossibleArm() : messages.unreachableArm());
  }
  if (coverage.missing !== null && place !== null) {
    const hasGuard = arms.some((arm) => arm.guard !== null);
    const example = printExample(coverage.missing, context.input.name);
    const { others, unlisted } = otherExamples(coverage.missing, example, context.input.name);
    context.warn(place, messages.missingCase(example, others, unlisted, hasGuard));
  }
  return coverage.missing === null;
}

const MAX_OTHER_EXAMPLES = 20;

/** Where the missing value has a constructor that no arm names, any other such constructor is missing too. */
function otherExamples(missing: Choice[], example: string, module: string): { others: string[]; unlisted: number } {
  for (const [index, choice] of missing.entries()) {
    if (choice.kind !== "other") continue;
    const sample = choice.heads.at(0)?.pattern;
    if (sample?.kind !== "construct" || isBitsEncoding(sample.variant.owner)) continue;
    const { body } = sample.variant.owner;
    if (body.kind !== "variant") continue;
    const named = new Set(choice.heads.map(({ pattern }) => (pattern.kind === "construct" ? pattern.variant : null)));
    const absent = body.constructors.filter((variant) => !named.has(variant));
    const heads = [...choice.heads];
    const choices = missing.map((each, at): Choice => (at === index ? { kind: "other", heads } : each));
    const others = absent.slice(0, Math.min(absent.length - 1, MAX_OTHER_EXAMPLES)).map((variant) => {
      heads.push({ pattern: { ...sample, variant }, arity: 0 });
      return printExample(choices, module);
    });
    // They are all alike if this part of the value is not shown.
    if (others.length > 0 && others[0] !== example) return { others, unlisted: absent.length - 1 - others.length };
  }
  return { others: [], unlisted: 0 };
}

/** For the pattern of a `var` or a parameter. */
export function reportRefutable(context: Context, pattern: Pattern): void {
  if (isTriviallyIrrefutable(pattern) || containsErrorType(context, pattern.type)) return;
  if (context.solver.undecidedBits !== null) {
    context.postponed.push(() => reportRefutable(context, pattern));
    return;
  }
  const missing = findCoverage([{ pattern, guard: null }])?.missing;
  if (missing) context.warn(pattern, messages.refutablePattern(printExample(missing, context.input.name)));
}

/** A set of a type's forms is kept in the bits of a small integer. */
const MAX_CONSTRUCTORS = 30;

/**
 * Spares most matches the search: those over a list or a small variant whose arms look no deeper than the
 * outermost form, and leave nothing to warn of.
 */
function isTriviallyExhaustive(arms: Arm[]): boolean {
  let all = -1;
  let taken = 0;
  for (let index = 0; index < arms.length; index++) {
    const { pattern, guard } = arms[index];
    let forms = all;
    if (pattern.kind === "construct") {
      const { body } = pattern.variant.owner;
      if (body.kind !== "variant" || body.constructors.length > MAX_CONSTRUCTORS) return false;
      if (!pattern.args.every(isTriviallyIrrefutable)) return false;
      all = (1 << body.constructors.length) - 1;
      forms = 1 << body.constructors.indexOf(pattern.variant);
    } else if (pattern.kind === "list") {
      const { items, tail } = pattern;
      const isCons =
        items.length === 1 && tail !== null && isTriviallyIrrefutable(items[0]) && isTriviallyIrrefutable(tail);
      if (!isCons && (items.length > 0 || tail !== null)) return false;
      all = 0b11;
      forms = isCons ? 0b10 : 0b01;
    } else if (!isTriviallyIrrefutable(pattern)) {
      return false;
    }
    if ((forms & ~taken) === 0) return false;
    if (guard === null) taken |= forms;
  }
  return (all & ~taken) === 0;
}

function isTriviallyIrrefutable(pattern: Pattern): boolean {
  if (pattern.kind === "tuple" || pattern.kind === "record") return pattern.items.every(isTriviallyIrrefutable);
  return (
    pattern.kind === "bind" ||
    pattern.kind === "wildcard" ||
    (pattern.kind === "literal" && pattern.literal.kind === "unit")
  );
}

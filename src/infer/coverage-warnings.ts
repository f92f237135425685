// Warns of missing cases and unreachable arms.
import type { Span } from "../diagnostics/source.ts";
import { errorType } from "./builtins.ts";
import type { Context } from "./context.ts";
import { findCoverage } from "./coverage.ts";
import { printExample } from "./example-value.ts";
import { somePart } from "./expand.ts";
import * as messages from "./messages/expressions.ts";
import type { Arm, Pattern } from "./typed-tree.ts";
import type { Type } from "./types.ts";

/** After an error, patterns of different types may share a column. */
function isTainted(context: Context, type: Type): boolean {
  return context.faults > 0 && somePart(type, (part) => part === errorType);
}

/** Says whether the arms surely take every value. With no `place`, missing cases are as they should be. */
export function reportCoverage(context: Context, arms: Arm[], subject: Type, place: Span | null): boolean {
  const coverage = isTainted(context, subject) ? null : findCoverage(arms);
  if (coverage === null) return false;
  for (let index = 0; index < arms.length; index++) {
    if (!coverage.reached[index]) context.warn(arms[index].pattern, messages.unreachableArm());
  }
  if (coverage.missing !== null && place !== null) {
    const hasGuard = arms.some((arm) => arm.guard !== null);
    context.warn(place, messages.missingCase(printExample(coverage.missing, context.input.name), hasGuard));
  }
  return coverage.missing === null;
}

/** For the pattern of a `var` or a parameter. */
export function reportRefutable(context: Context, pattern: Pattern): void {
  if (isPlainlyTotal(pattern) || isTainted(context, pattern.type)) return;
  const missing = findCoverage([{ pattern, guard: null }])?.missing;
  if (missing) context.warn(pattern, messages.refutablePattern(printExample(missing, context.input.name)));
}

function isPlainlyTotal(pattern: Pattern): boolean {
  if (pattern.kind === "tuple" || pattern.kind === "record") return pattern.items.every(isPlainlyTotal);
  return (
    pattern.kind === "bind" ||
    pattern.kind === "wildcard" ||
    (pattern.kind === "literal" && pattern.literal.kind === "unit")
  );
}

// `match e with | exception P -> ... | p -> ... end`. It becomes a `try` of `e` alone, whose `success` goes on to the other
// arms once the handler has been left.
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { reportCoverage } from "../coverage/warnings.ts";
import * as messages from "../messages/expressions.ts";
import type { Expression } from "../typed-tree.ts";
import { exnType } from "../types/builtins.ts";
import type { Origin } from "../types/origin.ts";
import type { Type } from "../types/types.ts";
import { checkArms, HANDLER, matchOn } from "./control.ts";
import { temporary, useOf } from "./synthesize.ts";

export function isExceptionPattern(pattern: Syntax.Pattern): boolean {
  if (pattern.kind === "alias") return isExceptionPattern(pattern.pattern);
  return pattern.kind === "or" ? pattern.alternatives.every(isExceptionPattern) : pattern.kind === "exception";
}

function caughtBy(pattern: Syntax.Pattern): Syntax.Pattern {
  if (pattern.kind === "alias") return { ...pattern, pattern: caughtBy(pattern.pattern) };
  if (pattern.kind === "or") return { ...pattern, alternatives: pattern.alternatives.map(caughtBy) };
  return pattern.kind === "exception" ? pattern.pattern : pattern;
}

export function checkCatchingMatch(
  context: Context,
  node: Syntax.ExpressionOf<"match">,
  subject: Expression,
  type: Type,
  origin: Origin,
): Expression {
  const { start, end } = node;
  const others = node.arms.filter(({ pattern }) => !isExceptionPattern(pattern));
  if (others.length === 0) context.error({ start, end: subject.end }, messages.onlyExceptionArms());
  const local = temporary(context, subject, subject.type);
  const body =
    others.length === 0 ? useOf(local) : matchOn(context, { ...node, arms: others }, useOf(local), type, origin);
  const handlers = node.arms.flatMap((arm) =>
    isExceptionPattern(arm.pattern) ? { ...arm, pattern: caughtBy(arm.pattern) } : [],
  );
  const { arms, patternsOk } = checkArms(context, handlers, exnType, HANDLER, type, origin);
  if (patternsOk) reportCoverage(context, arms, exnType, null, null);
  return { kind: "try", start, end, type, body: subject, arms, success: { local, body } };
}

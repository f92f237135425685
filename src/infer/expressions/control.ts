// `if`, `match`, `try`, `raise` and `assert`. Where nothing outside decides the type of some branches, the
// first that does is named as the reason for the rest.
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { reportCoverage } from "../coverage/warnings.ts";
import type { Arm, Expression } from "../typed-tree.ts";
import { boolType, errorType, exnType, unitType } from "../types/builtins.ts";
import { NO_ORIGIN, type Origin } from "../types/origin.ts";
import type { Type } from "../types/types.ts";
import { resolve } from "../types/types.ts";
import { discard } from "./blocks.ts";
import { checkCatchingMatch, isExceptionPattern } from "./exception-arms.ts";
import { check } from "./expressions.ts";
import { checkPattern } from "./patterns.ts";

const CONDITION: Origin = { kind: "condition" };
const GUARD: Origin = { kind: "guard" };
const ASSERT: Origin = { kind: "assert" };
const RAISE: Origin = { kind: "raise" };
export const HANDLER: Origin = { kind: "handler" };

export function isUndecided(type: Type): boolean {
  return resolve(type).kind === "variable";
}

export function resultOf(expression: Expression): Expression {
  let last = expression;
  while (last.kind === "block") last = last.result;
  return last;
}

export function checkIf(
  context: Context,
  node: Syntax.ExpressionOf<"if">,
  expected: Type | null,
  origin: Origin,
): Expression {
  // Without an `else`, the branches' values are discarded.
  const type = node.otherwise === null ? null : (expected ?? context.solver.fresh());
  let wanted = type;
  let why = origin;
  const branches = new Array<{ condition: Expression; body: Expression }>(node.branches.length);
  for (let index = 0; index < node.branches.length; index++) {
    const condition = check(context, node.branches[index].condition, boolType, CONDITION);
    const wasUndecided = type !== null && isUndecided(type);
    const errorsBefore = context.errorCount;
    const body = check(context, node.branches[index].body, wanted, why);
    if (wanted !== null && context.hasFailed(why, errorsBefore)) wanted = errorType;
    if (wasUndecided) why = { kind: "branch", place: resultOf(body) };
    branches[index] = { condition, body };
  }
  const otherwise = node.otherwise === null ? null : check(context, node.otherwise, wanted, why);
  const result: Expression = {
    kind: "if",
    start: node.start,
    end: node.end,
    type: type ?? unitType,
    branches,
    otherwise,
  };
  if (otherwise !== null) return result;
  const errorsBefore = context.errorCount;
  context.expect(result, expected, origin);
  // A missing `else` is one mistake, not one for each branch as well.
  for (let index = 0; context.errorCount === errorsBefore && index < branches.length; index++)
    discard(context, branches[index].body);
  return result;
}

export interface CheckedArms {
  readonly arms: Arm[];
  /** No pattern had an error, so their coverage means something. */
  readonly patternsOk: boolean;
}

export function checkArms(
  context: Context,
  written: Syntax.Arm[],
  subject: Type,
  subjectOrigin: Origin,
  type: Type,
  origin: Origin,
): CheckedArms {
  const arms = new Array<Arm>(written.length);
  const depth = context.locals.depth;
  let patternsOk = true;
  let matched = subject;
  let wanted = type;
  let why = origin;
  for (let index = 0; index < written.length; index++) {
    const arm = written[index];
    let errorsBefore = context.errorCount;
    const pattern = checkPattern(context, arm.pattern, matched, subjectOrigin);
    if (context.hasFailed(subjectOrigin, errorsBefore)) matched = errorType;
    if (context.errorCount > errorsBefore) patternsOk = false;
    const guard = arm.guard === null ? null : check(context, arm.guard, boolType, GUARD);
    const wasUndecided = isUndecided(type);
    errorsBefore = context.errorCount;
    const body = check(context, arm.body, wanted, why);
    if (context.hasFailed(why, errorsBefore)) wanted = errorType;
    if (wasUndecided) why = { kind: "arm", place: resultOf(body) };
    context.locals.leave(depth);
    arms[index] = { start: arm.start, end: arm.end, pattern, guard, body };
  }
  return { arms, patternsOk };
}

export function checkMatch(
  context: Context,
  node: Syntax.ExpressionOf<"match">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const subject = check(context, node.subject, null, NO_ORIGIN);
  const type = expected ?? context.solver.fresh();
  return (node.arms.some(catches) ? checkCatchingMatch : matchOn)(context, node, subject, type, origin);
}

function catches({ pattern }: Syntax.Arm): boolean {
  return isExceptionPattern(pattern);
}

export function matchOn(
  context: Context,
  node: Syntax.ExpressionOf<"match">,
  subject: Expression,
  type: Type,
  origin: Origin,
): Expression {
  const { arms, patternsOk } = checkArms(
    context,
    node.arms,
    subject.type,
    { kind: "subject", place: subject },
    type,
    origin,
  );
  const match: Expression = { kind: "match", start: node.start, end: node.end, type, subject, arms, exhaustive: false };
  if (patternsOk) reportCoverage(context, arms, subject.type, { start: node.start, end: subject.end }, match);
  return match;
}

export function checkTry(
  context: Context,
  node: Syntax.ExpressionOf<"try">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const type = expected ?? context.solver.fresh();
  const wasUndecided = isUndecided(type);
  const body = check(context, node.body, type, origin);
  const why: Origin = wasUndecided ? { kind: "tryBody", place: resultOf(body) } : origin;
  const { arms, patternsOk } = checkArms(context, node.arms, exnType, HANDLER, type, why);
  if (patternsOk) reportCoverage(context, arms, exnType, null, null);
  return { kind: "try", start: node.start, end: node.end, type, body, arms, success: null };
}

export function checkRaise(context: Context, node: Syntax.ExpressionOf<"raise">, expected: Type | null): Expression {
  const value = check(context, node.value, exnType, RAISE);
  return { kind: "raise", start: node.start, end: node.end, type: expected ?? context.solver.fresh(), value };
}

export function checkAssert(
  context: Context,
  node: Syntax.ExpressionOf<"assert">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const condition = check(context, node.condition, boolType, ASSERT);
  // `assert false` never returns, so it fits anywhere.
  const type = condition.kind === "literal" && condition.literal.value === false ? context.solver.fresh() : unitType;
  return context.expect({ kind: "assert", start: node.start, end: node.end, type, condition }, expected, origin);
}

// Application, and the operators `|>` and `$`, which become applications. However long a chain of them is,
// its tree is flat, and evaluates its parts in the order written.

import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { belongsLastHint, pipedUnitHint, swapHint, swappedParametersHint } from "../messages/calls.ts";
import { nameOf } from "../messages/english.ts";
import { punHint } from "../messages/foreign-names.ts";
import { adviseOnUnknown } from "../scope/foreign-names.ts";
import type { Expression, Statement } from "../typed-tree.ts";
import { errorType } from "../types/builtins.ts";
import { declarationOf, expand } from "../types/expand.ts";
import { NO_ORIGIN, type Origin } from "../types/origin.ts";
import { arrowsOf, builtinName, sameHead } from "../types/rough-comparison.ts";
import type { Type } from "../types/types.ts";
import { applied, type Call, planCall } from "./call-plan.ts";
import { check } from "./expressions.ts";
import { blockOf, evaluateNow } from "./synthesize.ts";

type Chain = Syntax.ExpressionOf<"chain">;

export function checkApply(
  context: Context,
  node: Syntax.ExpressionOf<"apply">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const call = planCall(context, node, check(context, node.callee, null, NO_ORIGIN), node, 0);
  const args = new Array<Expression>(call.parameters.length);
  if (checkArguments(context, call, args, false)) checkArguments(context, call, args, true);
  if (context.errorCount > 0 && isTupleForArguments(context, call)) return context.invalid(node, expected);
  return context.expect(applied(node, call, args), expected, origin);
}

/** `f(a, b)` has just been reported. That the call is then short of arguments is the same mistake. */
function isTupleForArguments({ failedOrigin }: Context, { callee, written, result }: Call): boolean {
  if (failedOrigin?.kind !== "argument" || failedOrigin.callee !== callee) return false;
  return written.length === 1 && written[0].value.kind === "tuple" && arrowsOf(result).length > 0;
}

/**
 * Checks either the functions written in place or the other arguments, and says whether any was passed over.
 * The functions come last, so that the others tell the types of their parameters.
 */
function checkArguments(context: Context, call: Call, args: Expression[], functions: boolean): boolean {
  const { written, parameters } = call;
  let passedOver = false;
  for (let index = 0; index < written.length; index++) {
    const value = written[index].value;
    if ((value.kind === "function" || value.kind === "cases") !== functions) passedOver = true;
    else if (args[index] === undefined) {
      const why = argumentOrigin(call, index);
      const reported = context.diagnostics.length;
      args[index] = check(context, value, parameters[index], why);
      if (context.diagnostics.length > reported) findSwappedParameters(context, call, value, reported);
      if (context.failedOrigin === why) findSwapped(context, call, args, index);
      else if (args[index].kind === "invalid") explainUnknown(context, written[index]);
    }
  }
  return passedOver;
}

function argumentOrigin({ callee, written, hasBlock, slots }: Call, index: number): Origin {
  const label = index < written.length ? written[index].label : null;
  if (label !== null) {
    const isOptional = slots?.some(
      (slot) => slot !== null && "inSome" in slot && slot.argument === index && slot.inSome,
    );
    return { kind: "label", callee, label, isOptional: isOptional === true };
  }
  return hasBlock && index === written.length - 1 ? { kind: "block", callee } : { kind: "argument", callee, index };
}

function explainUnknown(context: Context, { label, value }: Syntax.Argument): void {
  if (value.kind === "name" && label?.start === value.start) adviseOnUnknown(context, value.path, punHint(label.text));
}

/** Argument `wrong` has just been reported. Two that are in each other's places are one mistake. */
function findSwapped(context: Context, call: Call, args: Expression[], wrong: number): void {
  const { written, parameters } = call;
  const error = context.diagnostics.length - 1;
  if (context.diagnostics[error].start !== args[wrong].start || sameHead(args[wrong].type, parameters[wrong])) return;
  const other = written.findIndex(
    (_, index) => args[index] === undefined && sameHead(args[wrong].type, parameters[index]),
  );
  if (other < 0) {
    const isLast = wrong > 0 && wrong === parameters.length - 1 && written[wrong].label === null;
    // The first was accepted only because its parameter may have any type.
    const { callee } = call;
    const takesAny =
      callee.kind === "global" &&
      expand(arrowsOf(callee.global.type).at(0)?.parameter ?? errorType).kind === "variable";
    const isCollection = (declarationOf(parameters[wrong])?.parameters.length ?? 0) > 0;
    if (isLast && takesAny && isCollection && args[0] !== undefined && sameHead(args[0].type, parameters[wrong]))
      context.replaceHint(error, belongsLastHint(callee));
    return;
  }
  args[other] = check(context, written[other].value, null, NO_ORIGIN);
  const why = argumentOrigin(call, other);
  if (sameHead(args[other].type, parameters[wrong])) context.replaceHint(error, swapHint(why));
  else context.expect(args[other], parameters[other], why);
}

/** Both parameters of a function written in place are misused, or one is and a fold's accumulator comes second. */
function findSwappedParameters(context: Context, { callee }: Call, value: Syntax.Expression, from: number): void {
  if (value.kind !== "function" || value.parameters.length !== 2) return;
  const names = value.parameters.flatMap(({ pattern }) => (pattern.kind === "name" ? [pattern.name] : []));
  if (names.length !== 2) return;
  const errors = context.diagnostics.slice(from);
  const isMismatch = (code: string): boolean => code === "type-mismatch" || code === "infinite-type";
  const misused = errors
    .filter(({ code }) => isMismatch(code))
    .map(({ start, end }) => context.file.text.slice(start, end));
  const arrows = arrowsOf(callee.type).flatMap(({ parameter }) => arrowsOf(parameter));
  const areUnlike = arrows.length >= 2 && !sameHead(arrows[0].parameter, arrows[1].parameter);
  const isFold = nameOf(callee) === "fold_left" && /^acc/.test(names[1]);
  const areBothMisused = areUnlike && names.every((name) => misused.includes(name));
  if (!areBothMisused && !(isFold && names.some((name) => misused.includes(name)))) return;
  for (const [offset, { code }] of errors.entries()) {
    if (isMismatch(code)) context.replaceHint(from + offset, swappedParametersHint(names[0], names[1]));
  }
}

function planStage(context: Context, stage: Syntax.Expression): Call {
  const node = stage.kind === "apply" ? stage : null;
  const callee = check(context, node?.callee ?? stage, null, NO_ORIGIN);
  const reported = context.diagnostics.length;
  const call = planCall(context, stage, callee, node, 1);
  if (context.diagnostics.length > reported && context.diagnostics[reported].code === "too-many-arguments") {
    const only = node?.args.length === 1 ? node.args[0].value : null;
    const takesUnit = builtinName(arrowsOf(callee.type)[0].parameter) === "unit";
    if (only?.kind === "literal" && only.literal.kind === "unit" && !takesUnit)
      context.replaceHint(reported, pipedUnitHint());
  }
  return call;
}

/** `x |> f a |> g` is `var t = x; var u = f a t; g u`. */
export function checkPipeline(context: Context, node: Chain, expected: Type | null, origin: Origin): Expression {
  const statements: Statement[] = [];
  let value = check(context, node.first, null, NO_ORIGIN);
  for (let index = 0; index < node.links.length; index++) {
    const stage = node.links[index].operand;
    const call = planStage(context, stage);
    const last = call.written.length;
    const args = new Array<Expression>(last + 1);
    value = context.expect(value, call.parameters[last], { kind: "piped", callee: call.callee });
    if (checkArguments(context, call, args, false)) checkArguments(context, call, args, true);
    args[last] = evaluateNow(context, statements, value);
    value = applied(stage, call, args);
  }
  return blockOf(node, statements, context.expect(value, expected, origin));
}

/** `f a $ g b $ x` is `f a (g b x)`. */
export function checkDollars(context: Context, node: Chain, expected: Type | null, origin: Origin): Expression {
  const statements: Statement[] = [];
  const stages: { start: number; call: Call; args: Expression[] }[] = [];
  const isLong = node.links.length > 1;
  let stage = node.first;
  for (let index = 0; index < node.links.length; index++) {
    let call = planStage(context, stage);
    const args = new Array<Expression>(call.parameters.length);
    checkArguments(context, call, args, false);
    if (isLong) {
      call = { ...call, callee: evaluateNow(context, statements, call.callee) };
      args.forEach((arg, at) => {
        args[at] = evaluateNow(context, statements, arg);
      });
    }
    stages.push({ start: stage.start, call, args });
    stage = node.links[index].operand;
  }
  let value: Expression | null = null;
  for (let index = stages.length - 1; value === null || index >= 0; index--) {
    const { start, call, args } = stages[index];
    const last = call.written.length;
    const why = argumentOrigin(call, last);
    const given: Expression =
      value === null
        ? check(context, stage, call.parameters[last], why)
        : context.expect(value, call.parameters[last], why);
    args[last] = isLong ? evaluateNow(context, statements, given) : given;
    checkArguments(context, call, args, true);
    value = applied({ start, end: node.end }, call, args);
  }
  return blockOf(node, statements, context.expect(value, expected, origin));
}

// Functions, named or not. None has more parameters than the VM allows.

import type * as Syntax from "../../front/syntax.ts";
import { MAX_ARITY } from "../../modules/limits.ts";
import type { Context } from "../context.ts";
import { reportCoverage, reportRefutable } from "../coverage/warnings.ts";
import { isRepeated } from "../declarations/type-definitions.ts";
import { translateAnnotation } from "../declarations/type-expressions.ts";
import { unerasableOptional } from "../messages/calls.ts";
import * as messages from "../messages/definitions.ts";
import type { Expression, FunctionExpression, Parameter } from "../typed-tree.ts";
import { errorType, optionOf } from "../types/builtins.ts";
import { expand } from "../types/expand.ts";
import { NO_ORIGIN, type Origin, partOf } from "../types/origin.ts";
import type { Type } from "../types/types.ts";
import { arrowType } from "../types/types.ts";
import { checkArms } from "./control.ts";
import { check } from "./expressions.ts";
import { checkPattern } from "./patterns.ts";
import { bindingOf, functionOf, temporary, useOf } from "./synthesize.ts";

/** The types of a function's parameters and result, as far as they are known before its body is read. */
export interface Skeleton {
  readonly parameters: readonly Type[];
  readonly result: Type;
  readonly type: Type;
}

type Labelled = { readonly label: Syntax.Label | null };

const UNLABELLED: readonly Labelled[] = [{ label: null }];

function skeletonOf(written: readonly Labelled[], parameters: readonly Type[], result: Type): Skeleton {
  let type = result;
  for (let index = parameters.length - 1; index >= 0; index--) {
    const { label } = written[index];
    type =
      label === null
        ? arrowType(parameters[index], type)
        : arrowType(parameters[index], type, label.text, label.optional);
  }
  return { parameters, result, type };
}

/** Takes what it can from `expected`. */
function skeletonFromExpected(context: Context, written: readonly Labelled[], expected: Type | null): Skeleton {
  const parameters: Type[] = [];
  let rest = expected;
  while (parameters.length < written.length) {
    const head = rest === null ? null : expand(rest);
    const { label } = written[parameters.length];
    if (head?.kind === "arrow" && head.label === (label?.text ?? "") && head.optional === (label?.optional ?? false)) {
      parameters.push(head.parameter);
      rest = head.result;
    } else if (head === errorType) {
      parameters.push(errorType);
    } else {
      parameters.push(context.solver.fresh());
      rest = null;
    }
  }
  return skeletonOf(written, parameters, rest ?? context.solver.fresh());
}

function checkParameters(
  context: Context,
  written: Syntax.Parameter[],
  types: readonly Type[],
  origin: Origin,
): Parameter[] {
  if (written.length > MAX_ARITY) context.error(written[MAX_ARITY], messages.tooManyParameters(written.length));
  const { locals } = context;
  const parameters = new Array<Parameter>(written.length);
  for (let index = 0; index < written.length; index++) {
    const { label, pattern: writtenPattern, defaultValue: writtenDefault } = written[index];
    const { errorCount: errorsBefore } = context;
    const { depth } = locals;
    const isOption = label?.optional && writtenDefault === null;
    const why: Origin = isOption ? { kind: "optional", name: label.text } : origin;
    const pattern = checkPattern(context, writtenPattern, isOption ? optionOf(types[index]) : types[index], why);
    if (pattern.kind !== "bind" && context.errorCount === errorsBefore) reportRefutable(context, pattern);
    let defaultValue: Expression | null = null;
    if (label !== null && writtenDefault !== null) {
      // The pattern may tell the default's type, but the default does not see its names.
      const bound = locals.since(depth);
      locals.leave(depth);
      defaultValue = check(context, writtenDefault, types[index], { kind: "default", name: label.text });
      for (const local of bound) locals.enter(local);
    }
    parameters[index] = { pattern, defaultValue };
  }
  return parameters;
}

/** Warns of the last optional parameter, if no unlabelled one can follow it. */
function reportUnerasable(context: Context, written: Syntax.Parameter[], result: Type): void {
  for (let index = written.length - 1; index >= 0; index--) {
    const { label } = written[index];
    if (label === null) return;
    if (!label.optional) continue;
    let head = expand(result);
    while (head.kind === "arrow" && head.label !== "") head = expand(head.result);
    if (head.kind === "arrow" || head.kind === "variable" || head === errorType) return;
    context.warn(label, unerasableOptional(label.text));
    return;
  }
}

export function checkFunction(
  context: Context,
  node: Syntax.ExpressionOf<"function">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const skeleton = skeletonFromExpected(context, node.parameters, expected);
  const inner = expected === null ? NO_ORIGIN : partOf(expected, origin);
  const depth = context.locals.depth;
  const parameters = checkParameters(context, node.parameters, skeleton.parameters, inner);
  const body = check(context, node.body, skeleton.result, inner);
  reportUnerasable(context, node.parameters, skeleton.result);
  context.locals.leave(depth);
  return context.expect(
    { kind: "function", start: node.start, end: node.end, type: skeleton.type, parameters, body },
    expected,
    origin,
  );
}

/** `fun | p -> a end` is `fun x -> match x with p -> a end end`. */
export function checkCases(
  context: Context,
  node: Syntax.ExpressionOf<"cases">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const { parameters, result } = skeletonFromExpected(context, UNLABELLED, expected);
  const inner = expected === null || expand(expected).kind !== "arrow" ? NO_ORIGIN : partOf(expected, origin);
  const { start, end } = node;
  const local = temporary(context, node, parameters[0]);
  const { arms, patternsOk } = checkArms(context, node.arms, local.type, inner, result, inner);
  const body: Expression = { kind: "match", start, end, type: result, subject: useOf(local), arms, exhaustive: false };
  if (patternsOk) reportCoverage(context, arms, local.type, node, body);
  return context.expect(functionOf(node, [bindingOf(local)], body), expected, origin);
}

/** Enters the level of a `def`. The caller leaves it once every body is checked. */
export function beginFunctionGroup(context: Context, { bindings }: Syntax.FunctionGroup): Skeleton[] {
  const { solver } = context;
  solver.level++;
  const names = bindings.length > 1 ? new Set<string>() : null;
  const skeletons = new Array<Skeleton>(bindings.length);
  for (let index = 0; index < bindings.length; index++) {
    const { name, parameters, resultType } = bindings[index];
    if (names !== null) isRepeated(context, names, name, "function");
    const types = solver.freshArguments(parameters.length);
    skeletons[index] = skeletonOf(
      parameters,
      types,
      resultType === null ? solver.fresh() : translateAnnotation(context, resultType),
    );
  }
  return skeletons;
}

export function checkBinding(
  context: Context,
  binding: Syntax.FunctionBinding,
  skeleton: Skeleton,
  recursive: boolean,
): FunctionExpression {
  const depth = context.locals.depth;
  const byUse: Origin = recursive ? { kind: "recursion", name: binding.name.text } : NO_ORIGIN;
  const parameters = checkParameters(context, binding.parameters, skeleton.parameters, byUse);
  if (!recursive) context.enclosing.push(binding.name.text);
  const why: Origin = binding.resultType === null ? byUse : { kind: "annotation", place: binding.resultType };
  const body = check(context, binding.body, skeleton.result, why);
  if (!recursive) context.enclosing.pop();
  reportUnerasable(context, binding.parameters, skeleton.result);
  context.locals.leave(depth);
  return { kind: "function", start: binding.start, end: binding.end, type: skeleton.type, parameters, body };
}

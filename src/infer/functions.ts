// Functions, named or not. None has more parameters than the VM allows.
import type * as Syntax from "../front/syntax.ts";
import { errorType } from "./builtins.ts";
import type { Context } from "./context.ts";
import { checkArms } from "./control.ts";
import { reportCoverage, reportRefutable } from "./coverage-warnings.ts";
import { expand } from "./expand.ts";
import { check } from "./expressions.ts";
import { MAX_PARAMETERS } from "./limits.ts";
import * as messages from "./messages/definitions.ts";
import { checkPattern } from "./patterns.ts";
import { NO_REASON, partOf, type Reason } from "./reason.ts";
import { bindingOf, functionOf, temporary, useOf } from "./synthesize.ts";
import { isRepeated } from "./type-definitions.ts";
import { translateAnnotation } from "./type-expressions.ts";
import type { Expression, FunctionExpression, Parameter } from "./typed-tree.ts";
import type { Type } from "./types.ts";
import { arrowType } from "./types.ts";

/** The types of a function's parameters and result, as far as they are known before its body is read. */
export interface Outline {
  readonly parameters: readonly Type[];
  readonly result: Type;
  readonly type: Type;
}

function outlineOf(parameters: readonly Type[], result: Type): Outline {
  let type = result;
  for (let index = parameters.length - 1; index >= 0; index--) type = arrowType(parameters[index], type);
  return { parameters, result, type };
}

/** Takes what it can from `expected`. */
function outlineExpected(context: Context, count: number, expected: Type | null): Outline {
  const parameters: Type[] = [];
  let rest = expected;
  while (parameters.length < count) {
    const head = rest === null ? null : expand(rest);
    if (head?.kind === "arrow") {
      parameters.push(head.parameter);
      rest = head.result;
    } else if (head === errorType) {
      parameters.push(errorType);
    } else {
      parameters.push(context.solver.fresh());
      rest = null;
    }
  }
  return outlineOf(parameters, rest ?? context.solver.fresh());
}

function checkParameters(
  context: Context,
  written: Syntax.Parameter[],
  types: readonly Type[],
  reason: Reason,
): Parameter[] {
  if (written.length > MAX_PARAMETERS)
    context.error(written[MAX_PARAMETERS], messages.tooManyParameters(written.length));
  const parameters = new Array<Parameter>(written.length);
  for (let index = 0; index < written.length; index++) {
    const parameter = written[index];
    if (parameter.label !== null) context.unsupported(parameter.label, "label");
    const faults = context.faults;
    const pattern = checkPattern(
      context,
      parameter.pattern,
      parameter.label === null ? types[index] : errorType,
      reason,
    );
    if (pattern.kind !== "bind" && context.faults === faults) reportRefutable(context, pattern);
    parameters[index] = { pattern, defaultValue: null };
  }
  return parameters;
}

export function checkFunction(
  context: Context,
  node: Syntax.ExpressionOf<"function">,
  expected: Type | null,
  reason: Reason,
): Expression {
  const outline = outlineExpected(context, node.parameters.length, expected);
  const inner = expected === null ? NO_REASON : partOf(expected, reason);
  const depth = context.locals.depth;
  const parameters = checkParameters(context, node.parameters, outline.parameters, inner);
  const body = check(context, node.body, outline.result, inner);
  context.locals.leave(depth);
  return context.expect(
    { kind: "function", start: node.start, end: node.end, type: outline.type, parameters, body },
    expected,
    reason,
  );
}

/** `fun | p -> a end` is `fun x -> match x with p -> a end end`. */
export function checkCases(
  context: Context,
  node: Syntax.ExpressionOf<"cases">,
  expected: Type | null,
  reason: Reason,
): Expression {
  const { parameters, result } = outlineExpected(context, 1, expected);
  const inner = expected === null || expand(expected).kind !== "arrow" ? NO_REASON : partOf(expected, reason);
  const { start, end } = node;
  const local = temporary(context, node, parameters[0]);
  const { arms, sound } = checkArms(context, node.arms, local.type, inner, result, inner);
  const exhaustive = sound && reportCoverage(context, arms, local.type, node);
  const body: Expression = { kind: "match", start, end, type: result, subject: useOf(local), arms, exhaustive };
  return context.expect(functionOf(node, [bindingOf(local)], body), expected, reason);
}

/** Enters the level of a `def`. The caller leaves it once every body is checked. */
export function outlineGroup(context: Context, { bindings }: Syntax.FunctionGroup): Outline[] {
  const { solver } = context;
  solver.level++;
  const names = bindings.length > 1 ? new Set<string>() : null;
  const outlines = new Array<Outline>(bindings.length);
  for (let index = 0; index < bindings.length; index++) {
    const { name, parameters, resultType } = bindings[index];
    if (names !== null) isRepeated(context, names, name, "function");
    const types = solver.freshArguments(parameters.length);
    outlines[index] = outlineOf(types, resultType === null ? solver.fresh() : translateAnnotation(context, resultType));
  }
  return outlines;
}

export function checkBinding(
  context: Context,
  binding: Syntax.FunctionBinding,
  outline: Outline,
  recursive: boolean,
): FunctionExpression {
  const depth = context.locals.depth;
  const byUse: Reason = recursive ? { kind: "recursion", name: binding.name.text } : NO_REASON;
  const parameters = checkParameters(context, binding.parameters, outline.parameters, byUse);
  if (!recursive) context.enclosing.push(binding.name.text);
  const why: Reason = binding.resultType === null ? byUse : { kind: "annotation", place: binding.resultType };
  const body = check(context, binding.body, outline.result, why);
  if (!recursive) context.enclosing.pop();
  context.locals.leave(depth);
  return { kind: "function", start: binding.start, end: binding.end, type: outline.type, parameters, body };
}

// Function bodies, lambdas and local definitions. They name outer variables freely until closure conversion.
import type { FunctionExpression, Local } from "../../infer/typed-tree.ts";
import type { Join } from "../ir/builder.ts";
import { InstructionOp, type KernelFunction, type Operand, TerminatorOp } from "../ir/ir.ts";
import { OPTIONS } from "./conditions.ts";
import type { Context } from "./context.ts";
import { lowerInto } from "./expression.ts";
import { bindPattern } from "./match/match.ts";

export function lowerFunction(cx: Context, fn: KernelFunction, { parameters, body }: FunctionExpression): void {
  const outer = cx.beginFunction(fn);
  const { out } = cx;
  for (let i = 0; i < parameters.length; i++) {
    const { pattern, defaultValue } = parameters[i];
    let argument: Operand = fn.parameters[i];
    if (defaultValue !== null) {
      const join: Join = [];
      const [some, none] = out.branch(TerminatorOp.Switch, [argument], OPTIONS, cx.at(pattern), 2);
      out.resume(some);
      out.deliver(join, out.emit(InstructionOp.Element, [argument], 1, 0));
      out.resume(none);
      lowerInto(cx, defaultValue, join);
      argument = out.enter(join, 1)[0];
    }
    bindPattern(cx, pattern, argument);
  }
  lowerInto(cx, body, null);
  cx.endFunction(fn, outer);
}

export function lowerLambda(cx: Context, e: FunctionExpression): Operand {
  const fn = cx.nestedFunction("fun", e.parameters.length, cx.at(e));
  lowerFunction(cx, fn, e);
  return cx.out.emit(InstructionOp.Closure, [], fn, 0);
}

export function lowerLocalFunctions(
  cx: Context,
  bindings: readonly { readonly local: Local; readonly value: FunctionExpression }[],
): void {
  const functions = bindings.map(({ local, value }) => {
    const fn = cx.nestedFunction(local.name, value.parameters.length, cx.at(local));
    cx.bind(local, fn);
    return fn;
  });
  for (let i = 0; i < bindings.length; i++) lowerFunction(cx, functions[i], bindings[i].value);
}

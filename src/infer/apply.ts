// Application, and the operators `|>` and `$`, which become applications. However long a chain of them is,
// its tree is flat, and evaluates its parts in the order written.
import type { Span } from "../diagnostics/source.ts";
import type * as Syntax from "../front/syntax.ts";
import { errorType } from "./builtins.ts";
import type { Context } from "./context.ts";
import { expand } from "./expand.ts";
import { check } from "./expressions.ts";
import * as messages from "./messages/expressions.ts";
import { NO_REASON, type Reason } from "./reason.ts";
import { blockOf, evaluateNow } from "./synthesize.ts";
import type { Expression, Statement } from "./typed-tree.ts";
import type { Type } from "./types.ts";
import { arrowType } from "./types.ts";

type Chain = Syntax.ExpressionOf<"chain">;

/** A callee with the types of the parameters that are about to be filled. */
interface Call {
  readonly callee: Expression;
  readonly written: readonly Syntax.Argument[];
  readonly parameters: Type[];
  readonly result: Type;
}

export function checkApply(
  context: Context,
  node: Syntax.ExpressionOf<"apply">,
  expected: Type | null,
  reason: Reason,
): Expression {
  const call = planCall(context, node, check(context, node.callee, null, NO_REASON), 0);
  return context.expect(applied(node, call, checkArguments(context, call)), expected, reason);
}

function applied({ start, end }: Span, call: Call, args: Expression[]): Expression {
  return { kind: "apply", start, end, type: call.result, callee: call.callee, args, order: null };
}

/** `node` is an application of `callee`, or the callee alone. `extra` arguments follow the written ones. */
function planCall(context: Context, node: Syntax.Expression, callee: Expression, extra: number): Call {
  const written = node.kind === "apply" ? node.args : [];
  const count = written.length + extra;
  const parameters = new Array<Type>(count);
  let taken = 0;
  let result = node.kind === "apply" && !isPlainCall(context, node) ? errorType : callee.type;
  while (taken < count) {
    const head = expand(result);
    if (head.kind === "arrow") {
      parameters[taken++] = head.parameter;
      result = head.result;
    } else if (head.kind === "variable") {
      context.solver.unify(head, arrowType(context.solver.fresh(), context.solver.fresh()));
    } else {
      if (head !== errorType) {
        const next = written[taken]?.value;
        context.error(node, messages.tooManyArguments(callee, taken, count, next, context.printer()));
      }
      // Which argument is the spare one is not known, so then none is held to a type.
      parameters.fill(errorType, head === errorType ? taken : 0);
      return { callee, written, parameters, result: errorType };
    }
  }
  return { callee, written, parameters, result };
}

function isPlainCall(context: Context, node: Syntax.ExpressionOf<"apply">): boolean {
  for (let index = 0; index < node.args.length; index++) {
    const { label } = node.args[index];
    if (label === null) continue;
    context.unsupported(label, "label");
    return false;
  }
  if (node.block !== null) context.unsupported(node.block, "do");
  return node.block === null;
}

/** Functions written in place come last, so that the other arguments tell the types of their parameters. */
function checkArguments(context: Context, { callee, written, parameters }: Call): Expression[] {
  const args = new Array<Expression>(written.length);
  let deferred = false;
  for (let index = 0; index < written.length; index++) {
    const value = written[index].value;
    if (value.kind === "function" || value.kind === "cases") {
      deferred = true;
    } else {
      args[index] = check(context, value, parameters[index], { kind: "argument", callee, index });
    }
  }
  for (let index = 0; deferred && index < written.length; index++) {
    if (args[index] !== undefined) continue;
    args[index] = check(context, written[index].value, parameters[index], { kind: "argument", callee, index });
  }
  return args;
}

function planStage(context: Context, stage: Syntax.Expression): Call {
  return planCall(context, stage, check(context, stage.kind === "apply" ? stage.callee : stage, null, NO_REASON), 1);
}

function lastArgument({ callee, written }: Call): Reason {
  return { kind: "argument", callee, index: written.length };
}

/** `x |> f a |> g` is `var t = x; var u = f a t; g u`. */
export function checkPipeline(context: Context, node: Chain, expected: Type | null, reason: Reason): Expression {
  const statements: Statement[] = [];
  let value = check(context, node.first, null, NO_REASON);
  for (let index = 0; index < node.links.length; index++) {
    const stage = node.links[index].operand;
    const call = planStage(context, stage);
    context.expect(value, call.parameters[call.written.length], lastArgument(call));
    const args = checkArguments(context, call);
    args.push(evaluateNow(context, statements, value));
    value = applied(stage, call, args);
  }
  return blockOf(node, statements, context.expect(value, expected, reason));
}

/** `f a $ g b $ x` is `f a (g b x)`. */
export function checkDollars(context: Context, node: Chain, expected: Type | null, reason: Reason): Expression {
  const statements: Statement[] = [];
  const stages: { start: number; call: Call; args: Expression[] }[] = [];
  const isLong = node.links.length > 1;
  let stage = node.first;
  for (let index = 0; index < node.links.length; index++) {
    const call = planStage(context, stage);
    stages.push({ start: stage.start, call, args: checkArguments(context, call) });
    stage = node.links[index].operand;
  }
  const innermost = stages[stages.length - 1].call;
  let value = check(context, stage, innermost.parameters[innermost.written.length], lastArgument(innermost));
  const callees = stages.map(({ call, args }) => {
    if (!isLong) return call.callee;
    const callee = evaluateNow(context, statements, call.callee);
    for (let index = 0; index < args.length; index++) args[index] = evaluateNow(context, statements, args[index]);
    return callee;
  });
  for (let index = stages.length - 1; index >= 0; index--) {
    const { start, call, args } = stages[index];
    if (call !== innermost) context.expect(value, call.parameters[call.written.length], lastArgument(call));
    args.push(isLong ? evaluateNow(context, statements, value) : value);
    value = applied({ start, end: node.end }, { ...call, callee: callees[index] }, args);
  }
  return blockOf(node, statements, context.expect(value, expected, reason));
}

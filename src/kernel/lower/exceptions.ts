// `raise` and `try`.

import type { ExpressionOf } from "../../infer/typed-tree.ts";
import { builtinExceptions } from "../../infer/types/builtins.ts";
import type { Destination, Join } from "../ir/builder.ts";
import { atom, NIL } from "../ir/constant.ts";
import { InstructionOp, newVariables, type Operand, TerminatorOp } from "../ir/ir.ts";
import { ShapeKind, shape } from "../ir/shape.ts";
import type { Context } from "./context.ts";
import { lowerInto, lowerValue } from "./expression.ts";
import { Matcher } from "./match/matcher.ts";
import type { RegisterRef } from "./refs/register-refs.ts";

const CLASSES = [atom("error"), atom("throw")];
/** So many of the handlers around a point are compared with in line. The rest are searched for in a list. */
const NEAR_HANDLERS = 3;
/** An item of that list: the exception, then its class, reason and raw stack trace. */
const CAUGHT = shape(ShapeKind.Tuple, 4);

export function lowerRaise(cx: Context, e: ExpressionOf<"raise">): void {
  const value = lowerValue(cx, e.value);
  const place = cx.at(e);
  // What a handler raises again keeps its class and stack trace.
  ifCaught(cx, value, (raw) => cx.out.branch(TerminatorOp.Raise, [...raw], "again", place, 0));
  cx.out.branch(TerminatorOp.Raise, [value], "error", place, 0);
}

/**
 * Where `value` is what a handler around this point caught, `leave` is given its class, reason and raw stack trace,
 * and must end the path. The innermost handler comes first. Goes on where there is none.
 */
function ifCaught(cx: Context, value: Operand, leave: (raw: readonly Operand[]) => unknown): void {
  const { out } = cx;
  for (let known = cx.caught; known !== null; known = known.outer) {
    if (known.value !== value) continue;
    leave(known.raw);
    return;
  }
  let { caught } = cx;
  for (let i = 0; caught !== null && i < NEAR_HANDLERS; i++, caught = caught.outer) {
    const [same, other] = out.branch(TerminatorOp.Compare, [value, caught.value], "=:=", 0, 2);
    out.resume(same);
    leave(caught.raw);
    out.resume(other);
  }
  if (caught === null) return;
  const found = cx.callRuntime("runtime", "find_caught", [value, caught.all], 0);
  const [some, none] = out.branch(TerminatorOp.Switch, [found], [CAUGHT], 0, 2);
  out.resume(some);
  leave([1, 2, 3].map((index) => out.emit(InstructionOp.Element, [found], index, 0)));
  out.resume(none);
}

/** Goes on in the body. What it returns goes on in the handler, and gives the class, reason and raw stack trace. */
export function startTry(cx: Context, written: readonly RegisterRef[]): () => Operand[] {
  const { out } = cx;
  const restoreRefs = cx.refs.save(written);
  const [body, handler] = out.branch(TerminatorOp.Try, [], null, 0, 2);
  handler.block.parameters = newVariables(3);
  out.resume(body);
  return (): Operand[] => {
    out.resume(handler);
    restoreRefs();
    return [...handler.block.parameters];
  };
}

export function lowerTry(cx: Context, e: ExpressionOf<"try">, destination: Destination): void {
  const { out } = cx;
  const enterHandler = startTry(cx, cx.refs.writtenIn(e));
  const result = lowerValue(cx, e.body);
  out.emit(InstructionOp.EndTry, [], null, 0);
  const succeeded = out.suspend();

  // The handler is entered first, since that also ends the saving of refs for it.
  const raw = enterHandler();
  const caught = out.suspend();
  out.resume(succeeded);
  if (e.success === null) {
    out.deliver(destination, result);
  } else {
    cx.bind(e.success.local, result);
    lowerInto(cx, e.success.body, destination);
  }

  out.resume(caught);
  const value = exceptionValue(cx, raw[0], raw[1]);
  const outer = cx.caught;
  cx.caught = { value, raw, all: out.list([out.tuple([value, ...raw])], outer?.all ?? NIL), outer };
  const matcher = new Matcher(cx, e, "open");
  const goals = matcher.dispatch(value, e.arms);
  out.enter(matcher.unmatched);
  out.branch(TerminatorOp.Raise, [...raw], "again", cx.at(e), 0);
  matcher.lowerArms(goals, e.arms, destination);
  cx.caught = outer;
}

/** An error is its reason; the other two classes arrive wrapped. */
function exceptionValue(cx: Context, kind: Operand, reason: Operand): Operand {
  const { out } = cx;
  const join: Join = [];
  out.branch(TerminatorOp.Switch, [kind], CLASSES, 0, 3).forEach((position, i) => {
    out.resume(position);
    out.deliver(join, i === 0 ? reason : out.tuple([atom(builtinExceptions[i === 1 ? "Throw" : "Exit"].tag), reason]));
  });
  return out.enter(join, 1)[0];
}

/** The stack trace of an exception that a handler around this point caught, or else `[]`. */
export function lowerBacktrace(cx: Context, value: Operand): Operand {
  const { out } = cx;
  const join: Join = [];
  ifCaught(cx, value, (raw) => out.deliver(join, out.emit(InstructionOp.Backtrace, [raw[2]], null, 0)));
  out.deliver(join, NIL);
  return out.enter(join, 1)[0];
}

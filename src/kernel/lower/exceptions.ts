// `raise` and `try`.

import type { ExpressionOf } from "../../infer/typed-tree.ts";
import type { Destination, Join } from "../builder.ts";
import { atom, NIL } from "../constant.ts";
import { Do, Go, newVariables, type Operand } from "../ir.ts";
import { Matcher } from "../match/matcher.ts";
import type { Context } from "./context.ts";
import { lowerValue } from "./expression.ts";
import type { RegisterRef } from "./register-refs.ts";

const CLASSES = [atom("error"), atom("throw")];

export function lowerRaise(cx: Context, e: ExpressionOf<"raise">): void {
  const { out } = cx;
  const value = lowerValue(cx, e.value);
  const place = cx.at(e);
  // What a handler raises again keeps its class and stack trace.
  const known = cx.caught.find((caught) => caught.value === value);
  if (known !== undefined) {
    out.branch(Go.Raise, [...known.raw], "again", place, 0);
    return;
  }
  for (const caught of cx.caught.slice(-1)) {
    const [same, other] = out.branch(Go.Compare, [value, caught.value], "=:=", 0, 2);
    out.resume(same);
    out.branch(Go.Raise, [...caught.raw], "again", place, 0);
    out.resume(other);
  }
  out.branch(Go.Raise, [value], "error", place, 0);
}

/** Goes on in the body. What it returns goes on in the handler, and gives the class, reason and raw stack trace. */
export function startTry(cx: Context, written: readonly RegisterRef[]): () => Operand[] {
  const { out } = cx;
  const restoreRefs = cx.refs.save(written);
  const [body, handler] = out.branch(Go.Try, [], null, 0, 2);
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
  out.emit(Do.EndTry, [], null, 0);
  out.deliver(destination, result);

  const raw = enterHandler();
  const value = exceptionValue(cx, raw[0], raw[1]);
  const matcher = new Matcher(cx, e, "open");
  const goals = matcher.dispatch(value, e.arms);
  out.enter(matcher.unmatched);
  out.branch(Go.Raise, [...raw], "again", cx.at(e), 0);
  const outer = cx.caught;
  cx.caught = [...outer, { value, raw }];
  matcher.lowerArms(goals, e.arms, destination);
  cx.caught = outer;
}

/** An error is its reason; the other two classes arrive wrapped. */
function exceptionValue(cx: Context, kind: Operand, reason: Operand): Operand {
  const { out } = cx;
  const join: Join = [];
  out.branch(Go.Switch, [kind], CLASSES, 0, 3).forEach((position, i) => {
    out.resume(position);
    out.deliver(join, i === 0 ? reason : out.tuple([atom(i === 1 ? "Pervasives.Throw" : "Pervasives.Exit"), reason]));
  });
  return out.enter(join, 1)[0];
}

/** The stack trace of an exception that a handler around this point caught, or else `[]`. */
export function lowerBacktrace(cx: Context, value: Operand): Operand {
  const { out } = cx;
  const join: Join = [];
  for (const caught of cx.caught.toReversed()) {
    const other: Join = [];
    out.require(out.branch(Go.Compare, [value, caught.value], "=:=", 0, 2), other);
    out.deliver(join, out.emit(Do.Backtrace, [caught.raw[2]], null, 0));
    out.enter(other);
  }
  out.deliver(join, NIL);
  return out.enter(join, 1)[0];
}

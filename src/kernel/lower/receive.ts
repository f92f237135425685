// `receive`. Arms that need no call are matched in the VM's own loop. Any others become a function, which
// `lib/runtime/runtime_receive.br` tries on each message.

import type { Arm, ExpressionOf } from "../../infer/typed-tree.ts";
import { builtinExceptions } from "../../infer/types/builtins.ts";
import { awaitedReference, localsOf, matchesInPlace } from "../analysis/receive-guards.ts";
import { bif } from "../ir/bifs.ts";
import type { Destination, Join } from "../ir/builder.ts";
import { atom, integer, Kind, UNIT } from "../ir/constant.ts";
import { InstructionOp, LONGEST_WAIT, type Location, type Operand, TerminatorOp } from "../ir/ir.ts";
import { INTEGER, ShapeKind, shape, tagged } from "../ir/shape.ts";
import type { Context } from "./context.ts";
import { lowerInto, lowerValue } from "./expression.ts";
import { Matcher } from "./match/matcher.ts";
import type { Goal } from "./match/rows.ts";

type Receive = ExpressionOf<"receive">;

/** Its owner, and the reference that comes with each of its messages: see `lib/mailbox.br`. */
export const MAILBOX = tagged("$mailbox", 3);
const PAIR = shape(ShapeKind.Tuple, 2);
const NOTHING = atom("none");

export function lowerReceive(cx: Context, e: Receive, destination: Destination): void {
  const key = e.mailbox === null ? null : mailboxKey(cx, lowerValue(cx, e.mailbox), cx.at(e));
  const timeout = e.after === null ? null : lowerValue(cx, e.after.timeout);
  if (e.arms.every(matchesInPlace)) receiveInPlace(cx, e, key, timeout, destination);
  else receiveByFunction(cx, e, key, timeout, destination);
}

function mailboxKey(cx: Context, mailbox: Operand, place: Location): Operand {
  const { out } = cx;
  cx.check(mailbox, MAILBOX, place);
  const owner = out.emit(InstructionOp.Element, [mailbox], 1, 0);
  const [own, foreign] = out.branch(TerminatorOp.Compare, [owner, cx.bif("self", [], 0)], "=:=", 0, 2);
  out.resume(foreign);
  out.branch(TerminatorOp.Raise, [atom(builtinExceptions.Not_owner.tag)], "error", place, 0);
  out.resume(own);
  return out.emit(InstructionOp.Element, [mailbox], 2, 0);
}

/** Matches one message, and goes on where no arm takes it. */
function dispatch(cx: Context, e: Receive, message: Operand, key: Operand | null, inPlace: boolean): [Matcher, Goal[]] {
  const { out } = cx;
  const matcher = new Matcher(cx, e, key === null ? "message" : "open", inPlace);
  let subject = message;
  if (key !== null) {
    out.require(out.branch(TerminatorOp.Switch, [message], [PAIR], 0, 2), matcher.unmatched);
    out.require(
      out.branch(TerminatorOp.Compare, [out.emit(InstructionOp.Element, [message], 0, 0), key], "=:=", 0, 2),
      matcher.unmatched,
    );
    subject = out.emit(InstructionOp.Element, [message], 1, 0);
  }
  const goals = matcher.dispatch(subject, e.arms);
  out.enter(matcher.unmatched);
  return [matcher, goals];
}

function receiveInPlace(
  cx: Context,
  e: Receive,
  key: Operand | null,
  timeout: Operand | null,
  destination: Destination,
): void {
  const { out } = cx;
  const awaited = key === null ? awaitedReference(e.arms) : undefined;
  const reference = awaited === undefined ? key : (cx.locals[awaited.id] as Operand);
  // A mailbox keeps its marker for the next message.
  const clearMarker = (): unknown =>
    awaited !== undefined && out.emit(InstructionOp.ClearMarker, [reference as Operand], null, 0);
  const time = timeout === null ? [] : waitOperands(cx, timeout, cx.at(e));
  if (reference !== null) out.emit(InstructionOp.UseMarker, [reference], null, 0);

  const [message, empty] = out.branch(TerminatorOp.Receive, [], null, 0, 2, 1);
  out.resume(message);
  const [matcher, goals] = dispatch(cx, e, message.block.parameters[0], key, true);
  out.branch(TerminatorOp.SkipMessage, [], null, 0, 0);
  goals.forEach((goal, i) => {
    if (!matcher.enter(goal)) return;
    out.emit(InstructionOp.RemoveMessage, [], null, 0);
    clearMarker();
    lowerInto(cx, e.arms[i].body, destination);
  });

  out.resume(empty);
  const [expired] = out.branch(TerminatorOp.Wait, time, null, cx.at(e), timeout === null ? 0 : 1);
  if (e.after === null) return;
  out.resume(expired);
  clearMarker();
  lowerInto(cx, e.after.body, destination);
}

/** A time that is too long for one wait is split into several. One that is no integer is left for the VM to judge. */
function waitOperands(cx: Context, timeout: Operand, place: Location): Operand[] {
  if (timeout.kind === Kind.Integer && timeout.value <= LONGEST_WAIT) return [timeout];
  const { out } = cx;
  const longest = integer(LONGEST_WAIT);
  const short: Join = [];
  const split: Join = [];
  out.require(out.branch(TerminatorOp.Compare, [longest, timeout], "<", 0, 2), short);
  out.require(out.branch(TerminatorOp.Switch, [timeout], [INTEGER], 0, 2), short);
  out.jump(split, [cx.bif("rem", [timeout, longest], place), cx.bif("div", [timeout, longest], place)]);
  out.enter(short);
  out.jump(split, [timeout, integer(0)]);
  return out.enter(split, 2).map((value) => out.emit(InstructionOp.NewSlot, [value], null, 0));
}

/** The function gives the number of the arm and a tuple of its names' values. */
function receiveByFunction(
  cx: Context,
  e: Receive,
  key: Operand | null,
  timeout: Operand | null,
  destination: Destination,
): void {
  const place = cx.at(e);
  const fn = cx.nestedFunction("receive", 1, place);
  const outer = cx.beginFunction(fn);
  const [matcher, goals] = dispatch(cx, e, fn.parameters[0], key, false);
  cx.out.deliver(null, NOTHING);
  goals.forEach((goal, i) => {
    if (!matcher.enter(goal)) return;
    const values = localsOf(e.arms[i].pattern).map((local) => cx.locals[local.id] as Operand);
    cx.out.deliver(null, cx.out.tuple([integer(i), cx.out.tuple(values)]));
  });
  cx.endFunction(fn, outer);

  const { out } = cx;
  const args = [out.emit(InstructionOp.Closure, [], fn, 0), timeout ?? atom("infinity")];
  const chosen = cx.callRuntime("runtime_receive", "select", args, place);
  const expired: Join = [];
  if (e.after === null) cx.check(chosen, PAIR, place);
  else out.require(out.branch(TerminatorOp.Switch, [chosen], [PAIR], 0, 2), expired);
  const values = out.emit(InstructionOp.Element, [chosen], 1, 0);
  const numbers = e.arms.map((_, i) => integer(i));
  const arms = out.branch(
    TerminatorOp.Switch,
    [out.emit(InstructionOp.Element, [chosen], 0, 0)],
    numbers,
    place,
    numbers.length,
  );
  arms.forEach((position, i) => {
    out.resume(position);
    lowerChosen(cx, e.arms[i], values, destination);
  });
  out.enter(expired);
  if (e.after !== null) lowerInto(cx, e.after.body, destination);
}

function lowerChosen(cx: Context, arm: Arm, values: Operand, destination: Destination): void {
  const locals = localsOf(arm.pattern);
  cx.check(values, shape(ShapeKind.Tuple, locals.length), cx.at(arm));
  for (let i = 0; i < locals.length; i++) cx.bind(locals[i], cx.out.emit(InstructionOp.Element, [values], i, 0));
  lowerInto(cx, arm.body, destination);
}

/** Waits until the queue holds more than `count` messages, and then keeps or removes the one after them. */
export function skipMessages(
  cx: Context,
  count: Operand,
  then: InstructionOp.KeepMessage | InstructionOp.RemoveMessage,
  place: Location,
): Operand {
  const { out } = cx;
  const slot = out.emit(InstructionOp.NewSlot, [count], null, 0);
  const [message, empty] = out.branch(TerminatorOp.Receive, [], null, 0, 2, 1);
  out.resume(empty);
  out.branch(TerminatorOp.Wait, [], null, place, 0);
  out.resume(message);
  const left = out.emit(InstructionOp.Load, [slot], null, 0);
  const [arrived, known] = out.branch(TerminatorOp.Switch, [left], [integer(0)], 0, 2);
  out.resume(known);
  const found: Join = [arrived];
  const fewer = out.require(out.branch(TerminatorOp.TryBif, [left, integer(1)], bif("-", 2), 0, 2, 1), found);
  out.emit(InstructionOp.Store, [slot, fewer], null, 0);
  out.branch(TerminatorOp.SkipMessage, [], null, 0, 0);
  out.enter(found);
  out.emit(then, [], null, 0);
  return UNIT;
}

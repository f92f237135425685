// `for` and `while`. A loop becomes a local function that calls itself. It takes the refs that it writes as parameters,
// and returns their last values.
import type { ExpressionOf } from "../../../infer/typed-tree.ts";
import type { Join } from "../../ir/builder.ts";
import { integer, UNIT } from "../../ir/constant.ts";
import { InstructionOp, type Location, type Operand, TerminatorOp } from "../../ir/ir.ts";
import { ShapeKind, shape } from "../../ir/shape.ts";
import { fork, lowerCondition } from "../conditions.ts";
import type { Context } from "../context.ts";
import { startTry } from "../exceptions.ts";
import { lowerValue } from "../expression.ts";
import type { RegisterRef } from "./register-refs.ts";

/** With more, the refs travel as one tuple, since a function has a limited number of parameters. */
const MAX_SEPARATE = 100;
/** An exception's class, reason and raw stack trace. */
const RAISED = 3;

/** Lowers one iteration, which gives the next values of the counters, or jumps to `finished`. */
type Iteration = (counters: readonly Operand[], finished: Join) => Operand[];

export function lowerFor(cx: Context, e: ExpressionOf<"for">): void {
  const from = lowerValue(cx, e.from);
  const to = lowerValue(cx, e.to);
  lowerLoop(cx, e, [from], ([counter], finished) => {
    const more: Join = [];
    fork(cx.out.branch(TerminatorOp.Compare, e.downward ? [counter, to] : [to, counter], ">=", 0, 2), more, finished);
    cx.out.enter(more);
    cx.bind(e.counter, counter);
    lowerValue(cx, e.body);
    return [cx.bif(e.downward ? "-" : "+", [counter, integer(1)], cx.at(e))];
  });
}

export function lowerWhile(cx: Context, e: ExpressionOf<"while">): void {
  lowerLoop(cx, e, [], (_, finished) => {
    const more: Join = [];
    lowerCondition(cx, e.condition, more, finished);
    cx.out.enter(more);
    lowerValue(cx, e.body);
    return [];
  });
}

function lowerLoop(
  cx: Context,
  e: ExpressionOf<"for" | "while">,
  counters: readonly Operand[],
  iteration: Iteration,
): void {
  const place = cx.at(e);
  const refs = cx.refs.writtenIn(e);
  // A handler outside wants the refs as they were at the exception, so the loop catches it and hands both back.
  const catches = refs.some(cx.refs.isSaved);
  const packed = refs.length > MAX_SEPARATE;
  const bare = refs.length <= 1 && !catches;
  const current = (): Operand[] => refs.map((ref) => cx.refs.read(ref));
  const carried = (): Operand[] => (packed ? [cx.out.tuple(current())] : current());

  const fn = cx.nestedFunction(e.kind, counters.length + (packed ? 1 : refs.length), place);
  const outer = cx.beginFunction(fn);
  const { out } = cx;
  out.refs = outer.refs;
  if (packed) unpack(cx, refs, fn.parameters[counters.length], place);
  else for (let i = 0; i < refs.length; i++) cx.refs.write(refs[i], fn.parameters[counters.length + i]);

  const enterHandler = catches ? startTry(cx, refs) : null;
  const finished: Join = [];
  const next = iteration(fn.parameters.slice(0, counters.length), finished);
  if (catches) out.emit(InstructionOp.EndTry, [], null, 0);
  out.deliver(null, out.emit(InstructionOp.Call, [...next, ...carried()], fn, place));
  out.enter(finished);
  if (catches) out.emit(InstructionOp.EndTry, [], null, 0);
  out.deliver(null, bare ? (current()[0] ?? UNIT) : out.tuple(current()));
  if (enterHandler !== null) {
    const raised = enterHandler();
    out.deliver(null, out.tuple([...current(), ...raised]));
  }
  cx.endFunction(fn, outer);

  const result = outer.emit(InstructionOp.Call, [...counters, ...carried()], fn, place);
  if (catches) raiseIfCaught(cx, refs, result, place);
  if (!bare) unpack(cx, refs, result, place);
  else if (refs.length === 1) cx.refs.write(refs[0], result);
}

function unpack(cx: Context, refs: readonly RegisterRef[], tuple: Operand, place: Location, extra = 0): void {
  cx.check(tuple, shape(ShapeKind.Tuple, refs.length + extra), place);
  for (let i = 0; i < refs.length; i++) cx.refs.write(refs[i], cx.out.emit(InstructionOp.Element, [tuple], i, 0));
}

function raiseIfCaught(cx: Context, refs: readonly RegisterRef[], result: Operand, place: Location): void {
  const { out } = cx;
  const [ended, raised] = out.branch(TerminatorOp.Switch, [result], [shape(ShapeKind.Tuple, refs.length)], 0, 2);
  out.resume(raised);
  unpack(cx, refs, result, place, RAISED);
  const raw = Array.from({ length: RAISED }, (_, i) => out.emit(InstructionOp.Element, [result], refs.length + i, 0));
  out.branch(TerminatorOp.Raise, raw, "again", place, 0);
  out.resume(ended);
}

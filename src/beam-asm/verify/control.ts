// The rules for frames, calls, `try` and `receive`.
import { Op } from "../../opcodes/op.ts";
import { type Arg, ArgKind, type BeamInstruction, type Import, type Lambda, x } from "../instruction.ts";
import { itemsOf, labelNumber } from "./flow.ts";
import { count, type Machine, REGISTERS } from "./machine.ts";
import { Mode, NO_VALUES, refuse } from "./state.ts";
import { CLEARED, GARBAGE, May, TAG, Value } from "./value.ts";

export function reserve(machine: Machine, need: Arg, live: Arg): void {
  const { state } = machine;
  machine.collect(live);
  if (typeof need === "number" || need.kind !== ArgKind.Allocation) {
    state.words = count(need);
    return;
  }
  state.words = need.words;
  state.boxes = need.floats;
  state.funs = need.funs;
}

export function allocate(machine: Machine, { op, args }: BeamInstruction): void {
  const { state } = machine;
  const size = count(args[0]);
  if (state.frame >= 0) refuse("there is a frame already");
  if (size > REGISTERS) refuse("the frame is too large");
  if (op === Op.Allocate) machine.collect(args[1]);
  else reserve(machine, args[1], args[2]);
  state.frame = state.garbageSlots = size;
  state.y = new Array<Value>(size).fill(GARBAGE);
  state.ownsY = true;
}

export function clearSlots(machine: Machine, list: Arg): void {
  const slots = itemsOf(list);
  if (slots.length === 0) refuse("no slot is listed");
  for (let i = 0; i < slots.length; i++) {
    if (i > 0 && slots[i] <= slots[i - 1]) refuse("the slots are not in rising order");
    machine.slot(slots[i]);
    machine.write(slots[i], CLEARED);
  }
}

export function deallocate({ state }: Machine, size: Arg): void {
  if (state.frame !== count(size)) refuse(state.frame < 0 ? "there is no frame" : `the frame has ${state.frame} slots`);
  if (state.handler !== null) refuse("the frame is dropped inside a `try`");
  if (state.mode !== Mode.Running) refuse("the frame is dropped inside a `receive`");
  state.frame = -1;
  state.garbageSlots = 0;
  state.y = NO_VALUES;
  state.ownsY = false;
}

function outsideReceive({ state }: Machine): void {
  if (state.mode !== Mode.Running) refuse("a `receive` is unfinished");
}

export function leave(machine: Machine): void {
  if (machine.state.frame >= 0) refuse("the frame is left on the stack");
  outsideReceive(machine);
}

/** A call that comes back, with a result that is one of `may`. */
export function call(machine: Machine, may: number): void {
  const { state } = machine;
  outsideReceive(machine);
  if (state.frame < 0) refuse("a call needs a frame");
  machine.raise();
  state.keepOnlyStack();
  state.setX(0, new Value(may));
}

export function passTerms(machine: Machine, arity: number): void {
  for (let i = 0; i < arity; i++) machine.read(x(i));
}

export function namedCall(machine: Machine, { op, args }: BeamInstruction): void {
  const arity = count(args[0]);
  if (op === Op.Call || op === Op.CallLast || op === Op.CallOnly) {
    const values = new Array<Value>(arity);
    for (let i = 0; i < arity; i++) values[i] = machine.read(x(i), May.Term | May.Context);
    machine.callees.call(labelNumber(args[1]), values);
  } else {
    if ((args[1] as Import).value.arity !== arity) refuse("the callee has another arity");
    passTerms(machine, arity);
  }
  if (op === Op.CallLast || op === Op.CallExtLast) {
    // A built-in function runs before the frame is dropped.
    if (op === Op.CallExtLast) machine.scanStack();
    deallocate(machine, args[2]);
  }
  if (op === Op.Call || op === Op.CallExt) call(machine, May.Term);
  else leave(machine);
}

export function makeFun(machine: Machine, args: readonly Arg[]): void {
  const { arity, captures, entry } = args[0] as Lambda;
  const captured = itemsOf(args[2]);
  if (captured.length !== captures || captures > arity) refuse("the fun captures another number of values");
  const values = new Array<Value>(arity);
  const own = arity - captures;
  for (let i = 0; i < arity; i++) values[i] = i < own ? new Value(May.Term) : machine.read(captured[i - own]);
  machine.callees.call(entry.number, values);
  machine.take(captures, 0, 1);
  machine.define(args[1], new Value(May.Fun));
}

export function startTry(machine: Machine, args: readonly Arg[]): void {
  const { state, flow } = machine;
  const slot = machine.slot(args[0]);
  outsideReceive(machine);
  // The VM takes the first tag that it finds, from y0 up.
  if (state.handler !== null && slot >= state.handler.tag) refuse("an inner tag must lie below the outer one");
  if (flow.firstAt(args[1]).op !== Op.TryCase) refuse("the handler does not start with `try_case`");
  machine.write(args[0], TAG);
  state.handler = machine.landing(args[1], slot);
  const caught = state.fork();
  caught.keepOnlyStack();
  caught.y = state.handler.slots as Value[];
  caught.mode = Mode.Caught;
  flow.arrive(args[1], caught);
}

export function endTry(machine: Machine, { op, args }: BeamInstruction): void {
  const { state } = machine;
  const slot = machine.slot(args[0]);
  if (state.handler?.tag !== slot) refuse(`y${slot} is not the tag of the innermost \`try\``);
  if (op === Op.TryCase && state.mode !== Mode.Caught) refuse("a handler is entered without an exception");
  state.handler = state.handler.outer;
  state.setY(slot, CLEARED);
  if (op === Op.TryEnd) return;
  state.mode = Mode.Running;
  for (let i = 0; i < 3; i++) state.setX(i, new Value(May.Term));
}

/** `before` is the instruction that precedes it. */
export function receiveStep(machine: Machine, { op, args }: BeamInstruction, before: BeamInstruction): void {
  const { state } = machine;
  const { mode, receive } = state;
  if (op === Op.LoopRec) {
    startReceive(machine, args, before);
    return;
  }
  if (receive === null) refuse("this is outside a `receive`");
  const waits = op === Op.Wait || op === Op.WaitTimeout;
  if (op !== Op.Timeout && mode !== (waits ? Mode.Waiting : Mode.Looking))
    refuse(waits ? "the end of the queue has not been reached" : "there is no current message");
  if (op === Op.RemoveMessage || op === Op.Timeout) {
    if (op === Op.Timeout) state.keepOnlyStack();
    state.expired = mode === Mode.TimedOut ? receive : null;
    state.mode = Mode.Running;
    state.receive = null;
    return;
  }
  if (labelNumber(args[0]) !== receive.label) refuse("this does not go back to the top of its `receive`");
  if (state.handler !== receive.outer) refuse("a `try` ends inside a `receive`");
  // Otherwise the loader picks the form that takes the queue's lock again.
  if (waits && before.op !== Op.Label) refuse("a wait must stand directly after its label");
  machine.land(receive);
  if (op !== Op.WaitTimeout) return;
  machine.read(args[1]);
  machine.raise();
  state.keepOnlyStack();
  state.mode = Mode.TimedOut;
}

/** A jump back to the top of a `receive`, which needs no call to be preempted, as it has just waited. */
export function restartReceive(machine: Machine, label: Arg): void {
  const { state } = machine;
  const { expired } = state;
  if (expired?.label !== labelNumber(label)) refuse("a `receive` is started again before its time is up");
  if (state.mode !== Mode.Running || state.handler !== expired.outer || state.frame !== expired.slots.length)
    refuse("a `receive` is started again with another stack");
  machine.scanStack();
  machine.land(expired);
}

function startReceive(machine: Machine, args: readonly Arg[], before: BeamInstruction): void {
  const { state } = machine;
  if (state.mode !== Mode.Running && state.mode !== Mode.Marked) refuse("a `receive` is unfinished");
  if (before.op !== Op.Label) refuse("a `receive` must start at a label");
  if (args[1] !== x(0)) refuse("a message arrives in x0");
  machine.scanStack();
  state.keepOnlyStack();
  state.receive = machine.landing(before.args[0], -1);
  state.y = state.receive.slots as Value[];
  state.mode = Mode.Waiting;
  machine.branch(args[0]);
  state.mode = Mode.Looking;
  const message = new Value(May.Term);
  message.message = state.receive.label;
  state.setX(0, message);
}

export function markerStep(machine: Machine, { op, args }: BeamInstruction): void {
  const { state } = machine;
  if (state.mode !== Mode.Running) refuse("a marker is touched inside a `receive`");
  if (op === Op.RecvMarkerReserve) {
    machine.write(args[0], new Value(May.Marker));
  } else if (op === Op.RecvMarkerBind) {
    machine.register(args[0], May.Marker, "a receive marker");
    machine.register(args[1]);
  } else {
    machine.register(args[0]);
    if (op === Op.RecvMarkerUse) state.mode = Mode.Marked;
  }
}

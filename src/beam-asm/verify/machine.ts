// What instructions have in common: reading and writing registers, collecting garbage, branching and raising.
import type { Constant } from "../../kernel/ir/constant.ts";
import { Tag } from "../../opcodes/tags.ts";
import { type Arg, ArgKind, RAISE } from "../instruction.ts";
import type { Callees } from "./callees.ts";
import { type Flow, labelNumber } from "./flow.ts";
import { type Landing, Mode, refuse, type State } from "./state.ts";
import { CLEARED, constantValue, May, Value } from "./value.ts";

export const REGISTERS = 1024;

/** For each landing's label, the slots that change before control gets there, with what they may then hold. */
export type Changes = Map<number, number[]>;

export function count(arg: Arg): number {
  if (typeof arg !== "number" || (arg & 7) !== Tag.Unsigned || arg < 0) refuse("a number is needed");
  return arg >> 3;
}

function nameOf(arg: Arg): string {
  if (typeof arg !== "number") return arg.kind === ArgKind.Typed ? nameOf(arg.register) : "a constant";
  return `${(arg & 7) === Tag.X ? "x" : "y"}${arg >> 3}`;
}

export class Machine {
  state: State;
  readonly flow: Flow;
  readonly callees: Callees;
  /** Whether a landing was checked on an assumption that proved false, so that the function needs another pass. */
  isStale = false;
  /** Of the instruction at hand: the highest X register read, and the `receive` whose message an operand is part of. */
  highestRead = -1;
  messageRead = 0;
  private readonly changes: Changes;

  constructor(state: State, flow: Flow, callees: Callees, changes: Changes) {
    this.state = state;
    this.flow = flow;
    this.callees = callees;
    this.changes = changes;
  }

  /** An operand that must be one of `may`, which `what` puts in words. */
  read(arg: Arg, may: number = May.Term, what = "a term"): Value {
    let value: Value | undefined;
    if (typeof arg === "number") {
      const index = arg >> 3;
      if ((arg & 7) === Tag.X) {
        value = this.state.x[index];
        if (index > this.highestRead) this.highestRead = index;
      } else if ((arg & 7) === Tag.Y) value = this.state.y[index];
      else refuse("a register or a constant is needed");
      if (value === undefined || value.may > May.Movable) refuse(`${nameOf(arg)} holds no value`);
      if (value.message > this.messageRead) this.messageRead = value.message;
    } else if (arg.kind === ArgKind.Typed) {
      value = this.read(arg.register, May.Integer, "an integer");
      if (value.low < arg.range.low || value.high > arg.range.high)
        refuse(`${nameOf(arg)} is not proven to lie in ${arg.range.low}..${arg.range.high}`);
    } else {
      value = arg.kind < ArgKind.Label ? constantValue(arg as Constant) : undefined;
      if (value === undefined) refuse("a register or a constant is needed");
    }
    if (value.may & ~may) refuse(`${nameOf(arg)} is not proven to be ${what}`);
    return value;
  }

  /** The same, where the loader takes no constant. */
  register(arg: Arg, may: number = May.Term, what = "a term"): Value {
    if (typeof arg !== "number" && arg.kind !== ArgKind.Typed) refuse("a register is needed, not a constant");
    return this.read(arg, may, what);
  }

  write(arg: Arg, value: Value): void {
    const { state } = this;
    if (typeof arg === "number" && (arg & 7) === Tag.X && arg >= 0 && arg >> 3 < REGISTERS) {
      state.setX(arg >> 3, value);
      return;
    }
    const slot = this.slot(arg);
    if (state.y[slot].may & May.Tag) refuse(`the tag in y${slot} is overwritten`);
    if (value.message === state.receive?.label) refuse("part of a message that is still queued reaches the stack");
    state.setY(slot, value);
  }

  /** Writes a new value, which may point into the operands. */
  define(arg: Arg, value: Value): void {
    if (this.messageRead === this.state.receive?.label) value.message = this.messageRead;
    this.write(arg, value);
  }

  slot(arg: Arg): number {
    if (typeof arg !== "number" || (arg & 7) !== Tag.Y || arg < 0) refuse("the destination is not a fit register");
    if (arg >> 3 >= this.state.frame) refuse(`${nameOf(arg)} is outside the frame`);
    return arg >> 3;
  }

  scanStack(): void {
    const { garbageSlots, y } = this.state;
    if (garbageSlots > 0) refuse(`y${y.findIndex(({ may }) => may & May.Garbage)} is not initialised`);
  }

  /** Garbage may be collected, with `live` X registers kept. */
  collect(live: Arg): void {
    const { state } = this;
    const kept = count(live);
    for (let i = 0; i < kept; i++) {
      if (i >= state.x.length || state.x[i].may > May.Movable) refuse(`x${i} is counted as live but holds no value`);
    }
    if (this.highestRead >= kept) refuse(`the operand x${this.highestRead} is not counted as live`);
    this.scanStack();
    state.keepX(kept);
    state.words = state.boxes = state.funs = 0;
  }

  take(words: number, boxes: number, funs: number): void {
    const { state } = this;
    state.words -= words;
    state.boxes -= boxes;
    state.funs -= funs;
    if (state.words < 0 || state.boxes < 0 || state.funs < 0) refuse("more heap is used than was reserved");
  }

  branch(label: Arg): void {
    this.flow.arrive(label, this.state.fork());
  }

  /** For an instruction that raises if it has no label. */
  fail(label: Arg): void {
    if (label === RAISE) this.raise();
    else this.branch(label);
  }

  raise(): void {
    const { mode, handler } = this.state;
    if (mode === Mode.Looking || mode === Mode.Marked) refuse("an exception could leave a `receive` unfinished");
    // The VM looks through the stack for a handler.
    this.scanStack();
    if (handler !== null) this.land(handler);
  }

  /** Starts a landing, whose code sees the slots as they are now, but for those known to change. */
  landing(label: Arg, tag: number): Landing {
    const number = labelNumber(label);
    const changes = this.changes.get(number);
    const slots = this.state.y.map((value, i) => {
      const may = changes?.[i];
      if (may === undefined || value.may > May.Movable) return value;
      return may > May.Movable ? CLEARED : new Value(may | value.may);
    });
    return { label: number, slots, agreed: null, tag, outer: this.state.handler };
  }

  /** Control may go from here to the landing. */
  land(landing: Landing): void {
    const { y } = this.state;
    if (landing.agreed === y) return;
    let changes = this.changes.get(landing.label);
    for (let i = 0; i < y.length; i++) {
      const assumed = landing.slots[i];
      if (assumed.id === y[i].id || assumed.may > May.Movable) continue;
      const known = changes?.[i];
      if (known !== undefined && (y[i].may & ~(known | assumed.may)) === 0) continue;
      changes ??= [];
      changes[i] = (known ?? 0) | y[i].may | (y[i].may & May.Term ? May.Term : 0);
      this.changes.set(landing.label, changes);
      this.isStale = true;
    }
    landing.agreed = y;
    this.state.ownsY = false;
  }
}

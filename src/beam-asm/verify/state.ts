// The machine at one point of a function, over all the paths that lead there.
import { either, GARBAGE, May, type Value } from "./value.ts";

/** The code breaks a rule. The verifier adds the place. */
export class Refusal extends Error {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

export const enum Mode {
  Running,
  /** An exception has just reached its handler. */
  Caught,
  /** A marker has moved the start of the next `receive`. */
  Marked,
  /** At a message that is still in the queue. */
  Looking,
  /** At the end of the queue, which is locked. */
  Waiting,
  TimedOut,
}

/** A place that control comes back to from later code: the handler of a `try`, or the top of a `receive`. */
export interface Landing {
  readonly label: number;
  /** What its code assumes of the slots. */
  readonly slots: readonly Value[];
  /** The slots that were last found to agree with that. */
  agreed: readonly Value[] | null;
  /** The slot of a `try`'s tag. */
  readonly tag: number;
  /** The enclosing `try`. */
  readonly outer: Landing | null;
}

export const NO_VALUES: Value[] = [];
export const NO_FLOATS: readonly boolean[] = [];

export class State {
  x: Value[] = NO_VALUES;
  y: Value[] = NO_VALUES;
  /** A bank that another state may hold too is copied before it is written. */
  ownsX = false;
  ownsY = false;
  floats: readonly boolean[] = NO_FLOATS;
  /** The number of slots, or -1 without a frame. */
  frame = -1;
  garbageSlots = 0;
  /** What is left of the last heap reservation. */
  words = 0;
  boxes = 0;
  funs = 0;
  handler: Landing | null = null;
  receive: Landing | null = null;
  /** The `receive` whose time ran out last, which may be started again. */
  expired: Landing | null = null;
  mode: Mode = Mode.Running;
  /** A test that cannot succeed was on the way here. */
  isDead = false;

  fork(): State {
    const copy = new State();
    this.ownsX = this.ownsY = false;
    copy.x = this.x;
    copy.y = this.y;
    copy.floats = this.floats;
    copy.frame = this.frame;
    copy.garbageSlots = this.garbageSlots;
    copy.words = this.words;
    copy.boxes = this.boxes;
    copy.funs = this.funs;
    copy.handler = this.handler;
    copy.receive = this.receive;
    copy.expired = this.expired;
    copy.mode = this.mode;
    return copy;
  }

  setX(index: number, value: Value): void {
    if (!this.ownsX) this.x = this.x.slice();
    this.ownsX = true;
    while (this.x.length < index) this.x.push(GARBAGE);
    this.x[index] = value;
  }

  setY(index: number, value: Value): void {
    if (!this.ownsY) this.y = this.y.slice();
    this.ownsY = true;
    if (this.y[index].may & May.Garbage) this.garbageSlots--;
    this.y[index] = value;
  }

  keepX(count: number): void {
    if (this.x.length <= count) return;
    this.x = this.x.slice(0, count);
    this.ownsX = true;
  }

  /** Other code has run in between, so only the stack is left. */
  keepOnlyStack(): void {
    this.x = NO_VALUES;
    this.ownsX = false;
    this.floats = NO_FLOATS;
    this.words = this.boxes = this.funs = 0;
  }

  /** Puts `value` wherever the same term is. */
  learn(value: Value): void {
    const { id } = value;
    if (value.may === 0) this.isDead = true;
    for (let i = 0; i < this.x.length; i++) if (this.x[i].id === id) this.setX(i, value);
    for (let i = 0; i < this.y.length; i++) if (this.y[i].id === id) this.setY(i, value);
  }

  find(id: number): Value | undefined {
    return this.x.find((value) => value.id === id) ?? this.y.find((value) => value.id === id);
  }

  /** Keeps only what also holds on another path. */
  meet(other: State): void {
    if (this.frame !== other.frame) refuse("paths meet with different frames");
    if (this.handler !== other.handler) refuse("paths meet inside different `try`s");
    if (this.mode !== other.mode || this.receive !== other.receive)
      refuse("paths meet at different stages of a `receive` or a `try`");
    if (this.expired !== other.expired) this.expired = null;
    this.words = Math.min(this.words, other.words);
    this.boxes = Math.min(this.boxes, other.boxes);
    this.funs = Math.min(this.funs, other.funs);
    // They would survive, but a listing must also pass OTP's validator, which forgets them here.
    this.floats = NO_FLOATS;
    if (this.x === other.x && this.y === other.y) return;

    const pairs: Pairs = new Map();
    this.keepX(other.x.length);
    for (let i = 0; i < this.x.length; i++) {
      if (this.x[i] !== other.x[i]) this.setX(i, merged(this.x[i], other.x[i], pairs));
    }
    for (let i = 0; i < this.y.length; i++) {
      if (this.y[i] === other.y[i]) continue;
      this.setY(i, merged(this.y[i], other.y[i], pairs));
      if (this.y[i].may & May.Garbage) this.garbageSlots++;
    }
  }
}

interface Pair {
  readonly second: Value;
  readonly result: Value;
  readonly next: Pair | undefined;
}

type Pairs = Map<Value, Pair>;

/** Two registers that hold one term on both paths still do afterwards. */
function merged(first: Value, second: Value, pairs: Pairs): Value {
  if ((first.may | second.may) & May.Garbage) return GARBAGE;
  if (first.may & May.Cleared) return first;
  if (second.may & May.Cleared) return second;
  const next = pairs.get(first);
  for (let pair = next; pair !== undefined; pair = pair.next) if (pair.second === second) return pair.result;
  const result = either(first, second);
  pairs.set(first, { second, result, next });
  return result;
}

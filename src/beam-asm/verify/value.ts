// What the verifier knows of the contents of a register.
import { type Constant, Kind } from "../../kernel/ir/constant.ts";

/** Each bit is one thing that a register may hold. With no bit set, the code cannot be reached. */
export const enum May {
  Integer = 1,
  Float = 2,
  Boolean = 4,
  OtherAtom = 8,
  Nil = 16,
  Cons = 32,
  Tuple = 64,
  Map = 128,
  Bits = 256,
  Fun = 512,
  Identifier = 1024,
  Term = 2047,
  Context = 2048,
  Position = 4096,
  Marker = 8192,
  Movable = 16383,
  /** A slot that the collector may look at, but that holds nothing. */
  Cleared = 16384,
  Tag = 32768,
  Garbage = 65536,
}

let lastId = 0;

export function newId(): number {
  return ++lastId;
}

/** Not changed once a register holds it, since states share it. */
export class Value {
  /** Two values with one id are the same term, so a test of one tells of the other. */
  readonly id: number;
  may: number;
  /** Bounds, if it is an integer. */
  low = -Infinity;
  high = Infinity;
  /** If it is a tuple; -1 for any size. */
  size = -1;
  /** If it is a tuple, the atom that comes first; if it is an atom, that atom. */
  atom: string | null = null;
  /** The id of the tuple whose first item it is, or of the match that a context or position belongs to. 0 for none. */
  owner = 0;
  /** The `receive` whose message it may point into. */
  message = 0;

  constructor(may: number, id: number = ++lastId) {
    this.id = id;
    this.may = may;
  }

  /** The same term, of which more is about to be known. */
  narrowed(may: number): Value {
    const copy = new Value(this.may & may, this.id);
    copy.low = this.low;
    copy.high = this.high;
    copy.size = this.size;
    copy.atom = this.atom;
    copy.owner = this.owner;
    copy.message = this.message;
    return copy;
  }
}

export const GARBAGE: Value = new Value(May.Garbage);
export const CLEARED: Value = new Value(May.Cleared);
export const TAG: Value = new Value(May.Tag);

export function integerValue(low: number, high: number): Value {
  const value = new Value(May.Integer);
  if (Number.isSafeInteger(low)) value.low = low;
  if (Number.isSafeInteger(high)) value.high = high;
  return value;
}

export function tupleValue(size: number, tag: string | null): Value {
  const value = new Value(May.Tuple);
  value.size = size;
  value.atom = tag;
  return value;
}

export function constantValue(constant: Constant): Value {
  switch (constant.kind) {
    case Kind.Integer:
      return integerValue(Number(constant.value), Number(constant.value));
    case Kind.Atom: {
      const value = new Value(constant.value === "true" || constant.value === "false" ? May.Boolean : May.OtherAtom);
      value.atom = constant.value;
      return value;
    }
    case Kind.Tuple: {
      const first = constant.value[0];
      return tupleValue(constant.value.length, first?.kind === Kind.Atom ? first.value : null);
    }
    case Kind.List:
      return new Value(constant.value.length === 0 ? May.Nil : May.Cons);
    case Kind.Float:
      return new Value(May.Float);
    case Kind.Binary:
      return new Value(May.Bits);
    case Kind.Map:
      return new Value(May.Map);
    case Kind.ExternalFun:
      return new Value(May.Fun);
  }
}

/** What holds of a value that is one or the other. */
export function either(a: Value, b: Value): Value {
  const id = a.id === b.id ? a.id : newId();
  const value = new Value(a.may | b.may, id);
  value.low = Math.min(a.low, b.low);
  value.high = Math.max(a.high, b.high);
  if (a.size === b.size) value.size = a.size;
  if (a.atom === b.atom && a.may === b.may) value.atom = a.atom;
  if (a.owner === b.owner) value.owner = a.owner;
  value.message = Math.max(a.message, b.message);
  return value;
}

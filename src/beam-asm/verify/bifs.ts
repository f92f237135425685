// The rules for built-in functions that run as instructions, with the integer ranges of their results.
import { Op } from "../../opcodes/op.ts";
import { type BeamInstruction, type Import, RAISE } from "../instruction.ts";
import type { Machine } from "./machine.ts";
import { NO_FLOATS, refuse } from "./state.ts";
import { integerValue, May, Value } from "./value.ts";

/** Items or bytes, in a 48-bit address space. */
const LARGEST_SIZE = 2 ** 48;
const NEVER_FAILS = /^(is_(?!map_key)\w+\/1|get\/1|(==|\/=|=:=|=\/=|<|=<|>|>=)\/2)$/;
const GIVES_BOOLEAN = /^(is_\w+|not|==|\/=|=:=|=\/=|<|=<|>|>=)$/;

export function bif(machine: Machine, { op, args }: BeamInstruction): void {
  if (op === Op.Bif0) {
    machine.write(args[1], new Value(May.Term));
    return;
  }
  const collects = op !== Op.Bif1 && op !== Op.Bif2;
  const first = collects ? 3 : 2;
  const { name, arity } = (args[first - 1] as Import).value;
  if (args.length !== first + arity + 1) refuse("the function has another arity");
  const a = machine.read(args[first]);
  const b = arity > 1 ? machine.read(args[first + 1]) : a;
  if (arity > 2) machine.read(args[first + 2]);
  if (collects) {
    machine.collect(args[1]);
    // It lets other processes run.
    if (name === "length") machine.state.floats = NO_FLOATS;
  }
  if (args[0] !== RAISE) machine.branch(args[0]);
  else if (!cannotFail(`${name}/${arity}`, a, b)) machine.raise();
  machine.define(args[first + arity], collects && arity === 2 ? arithmetic(name, a, b) : resultOf(name));
}

function cannotFail(signature: string, a: Value, b: Value): boolean {
  switch (signature) {
    case "not/1":
      return (a.may & ~May.Boolean) === 0;
    case "is_function/2":
      return b.may === May.Integer && b.low >= 0;
    // A shift to the left, or a mask with a negative number, could give an integer too large for the VM.
    case "bsr/2":
    case "band/2":
      return (a.may | b.may) === May.Integer && b.low >= 0;
    default:
      return NEVER_FAILS.test(signature);
  }
}

function resultOf(name: string): Value {
  switch (name) {
    case "length":
    case "byte_size":
    case "map_size":
    case "tuple_size":
      return integerValue(0, LARGEST_SIZE);
    case "bit_size":
    case "bnot":
    case "trunc":
    case "round":
    case "floor":
    case "ceil":
      return new Value(May.Integer);
    case "float":
      return new Value(May.Float);
    default:
      return new Value(GIVES_BOOLEAN.test(name) ? May.Boolean : May.Term);
  }
}

/** An infinite bound stands for some integer, which zero cancels. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

function product(a: Value, low: number, high: number): Value {
  const corners = [times(a.low, low), times(a.low, high), times(a.high, low), times(a.high, high)];
  return integerValue(Math.min(...corners), Math.max(...corners));
}

function arithmetic(name: string, a: Value, b: Value): Value {
  if (name === "+" || name === "-" || name === "*") {
    if ((a.may | b.may) !== May.Integer) return new Value(May.Integer | May.Float);
    if (name === "*") return product(a, b.low, b.high);
    return name === "+" ? integerValue(a.low + b.low, a.high + b.high) : integerValue(a.low - b.high, a.high - b.low);
  }
  switch (name) {
    case "div":
      if (b.low < 0) break;
      return integerValue(Math.min(a.low, 0), Math.floor(Math.max(a.high, 0) / Math.max(b.low, 1)));
    case "bsr":
      if (b.low < 0) break;
      return integerValue(Math.min(a.low, 0), Math.floor(Math.max(a.high, 0) / 2 ** Math.min(b.low, 1000)));
    case "rem": {
      const largest = Math.max(Math.abs(b.low), Math.abs(b.high), 1) - 1;
      return integerValue(a.low < 0 ? -largest : 0, largest);
    }
    case "bsl":
      return product(a, b.low < 0 ? 0 : 1, 2 ** Math.max(b.high, 0));
    case "band":
      if (a.low < 0 && b.low < 0) break;
      return integerValue(0, a.low < 0 ? b.high : b.low < 0 ? a.high : Math.min(a.high, b.high));
    case "bor":
    case "bxor":
      if (a.low < 0 || b.low < 0) break;
      return integerValue(0, a.high + b.high);
    default:
      return new Value(May.Term);
  }
  return new Value(May.Integer);
}

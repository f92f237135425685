// Range analysis: what is proven of a number by the way it was made. The JIT drops tests on the strength of it.
import { Kind } from "./constant.ts";
import {
  type Instruction,
  InstructionOp,
  type KernelFunction,
  type Operand,
  type Relation,
  type TerminatorOf,
  TerminatorOp,
} from "./ir.ts";
import { ShapeKind } from "./shape.ts";

/** An integer within bounds that are safe integers, or else one of the two constants below. */
export interface Numeric {
  readonly low: number;
  readonly high: number;
}

export const ANY_INTEGER: Numeric = { low: -Infinity, high: Infinity };
export const ANY_FLOAT: Numeric = { low: -Infinity, high: Infinity };
/** No machine holds more items or bytes than this. */
const COUNT: Numeric = { low: 0, high: 2 ** 48 };

function between(low: number, high: number): Numeric {
  return Number.isSafeInteger(low) && Number.isSafeInteger(high) ? { low: low + 0, high: high + 0 } : ANY_INTEGER;
}

export function numericOf(operand: Operand): Numeric | null {
  if (operand.kind === Kind.Variable) return operand.numeric;
  if (operand.kind !== Kind.Integer) return operand.kind === Kind.Float ? ANY_FLOAT : null;
  return typeof operand.value === "number" ? { low: operand.value, high: operand.value } : ANY_INTEGER;
}

/** Of a value that may be any of these. */
export function commonNumeric(values: readonly Operand[]): Numeric | null {
  let common = numericOf(values[0]);
  for (let i = 1; i < values.length && common !== null; i++) {
    const next = numericOf(values[i]);
    if (next === null || (next === ANY_FLOAT) !== (common === ANY_FLOAT)) return null;
    if (next !== ANY_FLOAT) common = between(Math.min(common.low, next.low), Math.max(common.high, next.high));
  }
  return common;
}

/** Undefined unless the bounds of two integers decide it. */
export function compareRanges(relation: Relation, left: Operand, right: Operand): boolean | undefined {
  const a = left.kind === Kind.Variable && left.numeric === null ? null : numericOf(left);
  const b = a === null ? null : numericOf(right);
  if (a === null || b === null) return undefined;
  if (relation === "<" || relation === ">=") {
    return a.high < b.low ? relation === "<" : a.low >= b.high ? relation === ">=" : undefined;
  }
  return a.high < b.low || a.low > b.high ? false : a.low === b.high && a.high === b.low ? true : undefined;
}

export function resultNumeric(made: Instruction): Numeric | null {
  if (made.op !== InstructionOp.Bif) return made.op === InstructionOp.Float ? ANY_FLOAT : null;
  const { name, collects, arity } = made.detail;
  if (!collects) return name === "tuple_size" ? COUNT : null;
  if (arity !== 2) {
    if (name === "length" || name === "byte_size" || name === "map_size") return COUNT;
    return name === "bnot" || name === "bit_size" || name === "trunc" || name === "round" ? ANY_INTEGER : null;
  }
  const left = made.args[0];
  if (left.kind === Kind.Variable && left.numeric === null && name.length === 1) return null;
  return arithmetic(name, numericOf(left), numericOf(made.args[1]));
}

function arithmetic(name: string, left: Numeric | null, right: Numeric | null): Numeric | null {
  if (left === ANY_FLOAT || right === ANY_FLOAT) return null;
  // `+`, `-` and `*` take floats too. The others raise unless both are integers.
  if (name.length === 1 && (left === null || right === null)) return null;
  const a = left ?? ANY_INTEGER;
  const b = right ?? ANY_INTEGER;
  switch (name) {
    case "+":
      return between(a.low + b.low, a.high + b.high);
    case "-":
      return between(a.low - b.high, a.high - b.low);
    case "*": {
      const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
      return between(Math.min(...corners), Math.max(...corners));
    }
    case "rem": {
      const most = Math.max(-b.low, b.high, 1) - 1;
      return between(a.low >= 0 ? 0 : -most, most);
    }
    case "div":
    case "bsr": {
      const divisor = name === "div" ? Math.max(b.low, 1) : 2 ** Math.min(b.low, 64);
      return b.low >= 0 ? between(Math.min(a.low, 0), Math.ceil(Math.max(a.high, 0) / divisor)) : ANY_INTEGER;
    }
    case "band":
      return between(0, Math.min(a.low >= 0 ? a.high : Infinity, b.low >= 0 ? b.high : Infinity));
    case "bor":
    case "bxor":
      return a.low >= 0 && b.low >= 0 ? between(0, a.high + b.high) : ANY_INTEGER;
    case "bsl":
      return a.low >= 0 && b.low >= 0 ? between(0, a.high * 2 ** b.high) : ANY_INTEGER;
    default:
      return null;
  }
}

export function readNumeric({
  detail,
  args,
}: Pick<TerminatorOf<TerminatorOp.ReadBits>, "detail" | "args">): Numeric | null {
  const { type, unit, signed } = detail;
  if (type === "binary" || type === "float") return type === "float" ? ANY_FLOAT : null;
  if (type !== "integer") return between(0, 0x10ffff);
  const size = args[1];
  if (size.kind !== Kind.Integer || size.value < 1) return ANY_INTEGER;
  const values = 2 ** (Number(size.value) * unit);
  return signed ? between(-values / 2, values / 2 - 1) : between(0, values - 1);
}

/** For a function that has not come through the simplifier, which does this as it goes. Joins are left unknown. */
export function inferNumerics(fn: KernelFunction): void {
  for (const [i, shape] of fn.parameterShapes.entries())
    if (shape?.kind === ShapeKind.Float) fn.parameters[i].numeric = ANY_FLOAT;
  for (const { instructions, terminator } of fn.blocks) {
    for (const one of instructions) one.result.numeric = resultNumeric(one);
    if (terminator.op === TerminatorOp.ReadBits)
      for (const read of terminator.targets[0].parameters) read.numeric = readNumeric(terminator);
  }
}

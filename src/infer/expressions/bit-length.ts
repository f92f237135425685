// What can be told of a number of bits without running the program: enough to say whether it is whole bytes.
import type { Expression, Segment } from "../typed-tree.ts";

/** The numbers `offset + step * k`, modulo 8. `step` is 1, 2, 4 or 8. */
export interface Length {
  readonly step: number;
  readonly offset: number;
}

const ANY: Length = { step: 1, offset: 0 };

function lengthOf(steps: number, offset: number): Length {
  const withEight = steps | 8;
  const step = withEight & -withEight;
  return { step, offset: offset & (step - 1) };
}

function constant(value: number | bigint): Length {
  return lengthOf(8, typeof value === "bigint" ? Number(value & 7n) : value % 8);
}

function sum(left: Length, right: Length): Length {
  return lengthOf(left.step | right.step, left.offset + right.offset);
}

function product(left: Length, right: Length): Length {
  const steps = (left.step * right.step) | (left.step * right.offset) | (left.offset * right.step);
  return lengthOf(steps, left.offset * right.offset);
}

function estimate(size: Expression): Length {
  if (size.kind === "literal" && size.literal.kind === "int") return constant(size.literal.value);
  if (size.kind !== "chain") return ANY;
  let length = estimate(size.first);
  for (const { operator, operand } of size.links) {
    if (operator === "*") length = product(length, estimate(operand));
    else if (operator === "+") length = sum(length, estimate(operand));
    else if (operator === "-") length = sum(length, product(constant(-1), estimate(operand)));
    else length = ANY;
  }
  return length;
}

/** `isBinary` says that the value is known to be whole bytes, which matters if it is taken whole. */
export function segmentLength({ type, size, unit }: Omit<Segment<unknown>, "value">, isBinary: boolean): Length {
  if (size !== null) return product(estimate(size), constant(unit));
  return isBinary || type === "string" || type.startsWith("utf") ? constant(0) : lengthOf(unit, 0);
}

export function totalLength(lengths: Length[]): Length {
  return lengths.reduce(sum, constant(0));
}

export function isWholeBytes({ step, offset }: Length): boolean {
  return step === 8 && offset === 0;
}

export function mayBeWholeBytes({ offset }: Length): boolean {
  return offset === 0;
}

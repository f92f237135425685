// Constant folding of arithmetic and comparisons. Whatever would raise is left for run time.
import { boolean, type Constant, float, integer, Kind, sameConstant } from "../ir/constant.ts";
import type { FloatOperation, Relation } from "../ir/ir.ts";

/** Keeps a chain of multiplications or shifts from filling the compiler's memory. */
const LARGEST = 1n << 256n;

function foldIntegers(name: string, a: bigint, b: bigint): bigint | undefined {
  switch (name) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "div":
      return b === 0n ? undefined : a / b;
    case "rem":
      return b === 0n ? undefined : a % b;
    case "band":
      return a & b;
    case "bor":
      return a | b;
    case "bxor":
      return a ^ b;
    case "bsl":
      return b >= 0n && b <= 256n ? a << b : undefined;
    case "bsr":
      return b >= 0n && b <= 256n ? a >> b : undefined;
    default:
      return undefined;
  }
}

/** A comparison BIF as a relation, whether its operands change places, and whether its answer is the opposite. */
export const COMPARISONS: ReadonlyMap<string, readonly [Relation, boolean, boolean]> = new Map([
  ["<", ["<", false, false]],
  [">", ["<", true, false]],
  [">=", [">=", false, false]],
  ["=<", [">=", true, false]],
  ["==", ["==", false, false]],
  ["/=", ["==", false, true]],
  ["=:=", ["=:=", false, false]],
  ["=/=", ["=:=", false, true]],
]);

export function foldBif(name: string, [a, b]: readonly Constant[]): Constant | undefined {
  if (a === undefined) return undefined;
  if (b === undefined) {
    if (name === "-" && a.kind === Kind.Integer) return integer(-a.value);
    if (name === "not" && a.kind === Kind.Atom && (a.value === "true" || a.value === "false")) {
      return boolean(a.value === "false");
    }
    return name === "byte_size" && a.kind === Kind.Binary ? integer(a.value.length) : undefined;
  }
  const comparison = COMPARISONS.get(name);
  if (comparison !== undefined) {
    const [relation, swapped, negated] = comparison;
    const holds = swapped ? foldCompare(relation, b, a) : foldCompare(relation, a, b);
    return holds === undefined ? undefined : boolean(holds !== negated);
  }
  if (a.kind !== Kind.Integer || b.kind !== Kind.Integer) return undefined;
  const result = foldIntegers(name, BigInt(a.value), BigInt(b.value));
  return result !== undefined && result < LARGEST && result > -LARGEST ? integer(result) : undefined;
}

export function foldCompare(relation: Relation, a: Constant, b: Constant): boolean | undefined {
  if (a.kind !== b.kind) return undefined;
  const equality = relation === "==" || relation === "=:=";
  if (equality && (a.kind === Kind.Integer || a.kind === Kind.Atom || a.kind === Kind.Binary))
    return sameConstant(a, b);
  if (a.kind !== Kind.Integer && a.kind !== Kind.Float) return undefined;
  // Releases differ on whether the two zeros are exactly equal.
  if (equality) return relation === "==" ? a.value === b.value : undefined;
  return a.value < (b.value as number | bigint) === (relation === "<");
}

export function foldFloat(operation: FloatOperation, [a, b]: readonly Constant[]): Constant | undefined {
  if (operation === "convert")
    return a.kind === Kind.Integer && Number.isFinite(Number(a.value)) ? float(Number(a.value)) : undefined;
  if (a.kind !== Kind.Float) return undefined;
  if (operation === "negate") return float(-a.value);
  if (b.kind !== Kind.Float) return undefined;
  let result: number;
  if (operation === "add") result = a.value + b.value;
  else if (operation === "subtract") result = a.value - b.value;
  else result = operation === "multiply" ? a.value * b.value : a.value / b.value;
  return Number.isFinite(result) ? float(result) : undefined;
}

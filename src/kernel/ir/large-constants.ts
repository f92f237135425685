// A literal shares nothing with another, so a constant that is folded into several is written out once for each.
// A large one is therefore left whole, and what holds it is built when the code runs.
import { type Constant, Kind } from "./constant.ts";
import type { Operand } from "./ir.ts";

const MAX_COPIED_WORDS = 256;
const WORD_BYTES = 8;

/** What is left of `words` once the constant is paid for. It stops counting below 0. */
function wordsLeft({ kind, value }: Constant, words: number): number {
  if (kind === Kind.Binary) return words - 1 - value.length / WORD_BYTES;
  if (kind !== Kind.Tuple && kind !== Kind.List && kind !== Kind.Map) return words - 1;
  let left = words - 1;
  for (let i = 0; i < value.length && left >= 0; i++) left = wordsLeft(value[i], left);
  return left;
}

export function isLarge(operand: Operand): operand is Constant {
  return operand.kind !== Kind.Variable && wordsLeft(operand, MAX_COPIED_WORDS) < 0;
}

const named = new WeakSet<Operand>();

/** Once it has a name, a value can be used any number of times. */
export function noteNamed(operand: Operand): void {
  if (isLarge(operand)) named.add(operand);
}

export function isLargeAndNamed(operand: Operand): boolean {
  return operand.kind >= Kind.Binary && named.has(operand);
}

// For OTP 26 and later: a tuple that is mostly a copy of another is made by one instruction, which copies in bulk.
import { Kind } from "../ir/constant.ts";
import { removeDeadCode } from "../ir/dead-code.ts";
import { type Block, type Instruction, InstructionOp, type KernelFunction, type Operand } from "../ir/ir.ts";
import { ShapeKind } from "../ir/shape.ts";
import { decide, knownShape } from "./facts.ts";

/** With fewer, loading them is as fast. */
const LEAST_COPIED = 3;

/** The tuple that `item` was loaded from, if it was at this index. */
function sourceOf(item: Operand, index: number): Operand | undefined {
  const made = item.kind === Kind.Variable ? item.definition : null;
  return made?.op === InstructionOp.Element && made.detail === index ? made.args[0] : undefined;
}

function isSetElement({ op, detail }: Instruction): boolean {
  return (
    op === InstructionOp.CallExternal &&
    detail.module === "erlang" &&
    detail.name === "setelement" &&
    detail.arity === 3
  );
}

/** The update that does what a `setelement` does. It takes in the update before it, if nothing else uses that. */
function asUpdate(call: Instruction, block: Block, at: number): Instruction | null {
  const [position, tuple, value] = call.args;
  if (position.kind !== Kind.Integer || tuple.kind !== Kind.Variable) return null;
  const index = Number(position.value) - 1;
  const before: Instruction | undefined = block.instructions[at - 1];
  let args: Operand[] = [tuple];
  let detail: readonly number[];
  if (before?.op === InstructionOp.Update && before.result === tuple) {
    // The instruction wants its indexes in order.
    const merges = tuple.uses === 1 && before.detail[before.detail.length - 1] < index;
    if (merges) args = before.args;
    detail = merges ? before.detail : [before.detail[0]];
  } else {
    const shape = knownShape(tuple, block);
    if (shape?.kind !== ShapeKind.Tagged) return null;
    detail = [shape.arity];
  }
  if (index < 1 || index >= detail[0]) return null;
  return { ...call, op: InstructionOp.Update, args: [...args, value], detail: [...detail, index] };
}

export function useUpdates(fn: KernelFunction): void {
  let changed = false;
  for (const block of fn.blocks) {
    for (const [at, one] of block.instructions.entries()) {
      const update = isSetElement(one) ? asUpdate(one, block, at) : null;
      if (update !== null) {
        block.instructions[at] = update;
        changed = true;
      }
      if (one.op !== InstructionOp.Tuple || one.args.length <= LEAST_COPIED) continue;
      const items = one.args;
      const source = items.map(sourceOf).findLast((found) => found !== undefined);
      const shape = source === undefined ? null : knownShape(source, block);
      if (source === undefined || shape?.kind !== ShapeKind.Tagged || shape.arity !== items.length) continue;
      const keepsTag = decide(items[0], { kind: Kind.Atom, value: shape.tag }, block) === true;
      const indexes = [...items.keys()].filter((i) => (i === 0 ? !keepsTag : sourceOf(items[i], i) !== source));
      const unused = items.filter(
        (item, i) => sourceOf(item, i) === source && item.kind === Kind.Variable && item.uses === 1,
      );
      if (indexes.length === 0 || unused.length < LEAST_COPIED) continue;
      block.instructions[at] = {
        ...one,
        op: InstructionOp.Update,
        args: [source, ...indexes.map((i) => items[i])],
        detail: [items.length, ...indexes],
      };
      changed = true;
    }
  }
  if (changed) removeDeadCode(fn);
}

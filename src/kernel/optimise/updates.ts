// For OTP 26 and later: a tuple that is mostly a copy of another is made by one instruction, which copies in bulk.
import { Kind } from "../constant.ts";
import { removeDeadCode } from "../dead-code.ts";
import { Do, type KernelFunction, type Operand } from "../ir.ts";
import { ShapeKind } from "../shape.ts";
import { decide, knownShape } from "./facts.ts";

/** With fewer, loading them is as fast. */
const LEAST_COPIED = 3;

/** The tuple that `item` was loaded from, if it was at this index. */
function sourceOf(item: Operand, index: number): Operand | undefined {
  const made = item.kind === Kind.Variable ? item.definition : null;
  return made?.op === Do.Element && made.detail === index ? made.args[0] : undefined;
}

export function useUpdates(fn: KernelFunction): void {
  let changed = false;
  for (const block of fn.blocks) {
    for (const [at, one] of block.steps.entries()) {
      if (one.op !== Do.Tuple || one.args.length <= LEAST_COPIED) continue;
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
      block.steps[at] = {
        ...one,
        op: Do.Update,
        args: [source, ...indexes.map((i) => items[i])],
        detail: [items.length, ...indexes],
      };
      changed = true;
    }
  }
  if (changed) removeDeadCode(fn);
}

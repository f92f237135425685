// Sorts a function's blocks topologically. Guarantees that `fn.blocks` holds just the reachable blocks, each after all
// its predecessors, with a first target straight after its source where that is possible, so that it falls through.
import { type Block, type KernelFunction, newMark } from "./ir.ts";

export function orderBlocks(fn: KernelFunction): void {
  const entry = fn.blocks[0];
  entry.index = 0;
  if (entry.terminator.targets.length === 0) {
    if (fn.blocks.length > 1) fn.blocks = [entry];
    return;
  }

  // `index` counts the edges not yet placed, until the block itself is.
  const seen = newMark();
  let count = 1;
  const pending: Block[] = [entry];
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
    const { targets } = block.terminator;
    for (let i = 0; i < targets.length; i++) {
      const target = targets[i];
      if (target.mark !== seen) {
        target.mark = seen;
        target.predecessors = 0;
        count++;
        pending.push(target);
      }
      target.index = ++target.predecessors;
    }
  }

  const ordered = new Array<Block>(count);
  count = 0;
  pending.push(entry);
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
    block.index = count;
    ordered[count++] = block;
    const { targets } = block.terminator;
    for (let i = targets.length - 1; i >= 0; i--) {
      if (--targets[i].index === 0) pending.push(targets[i]);
    }
  }
  fn.blocks = ordered;
}

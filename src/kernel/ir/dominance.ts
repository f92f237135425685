// Dominance. Each block points at its immediate dominator, and at a farther one: a skew-binary jump pointer, which
// lets the tree grow a block at a time and still answers each question in logarithmic time.
import type { Block } from "./ir.ts";

function ancestorAt(block: Block, depth: number): Block {
  let at = block;
  while (at.depth > depth) at = at.shortcut.depth >= depth ? at.shortcut : at.dominator;
  return at;
}

/** Whether every path to `block` passes through `outer`. */
export function dominates(outer: Block, block: Block): boolean {
  return outer === block || ancestorAt(block, outer.depth) === outer;
}

export function commonDominator(first: Block, second: Block): Block {
  let a = ancestorAt(first, second.depth);
  let b = ancestorAt(second, first.depth);
  while (a !== b && a.depth > 0) {
    const far = a.shortcut !== b.shortcut;
    a = far ? a.shortcut : a.dominator;
    b = far ? b.shortcut : b.dominator;
  }
  return a;
}

/** The builder records dominators as it goes. A pass that rewires blocks leaves those stale, and this mends them. */
export function recomputeDominators(blocks: readonly Block[]): void {
  const found = new Array<Block | undefined>(blocks.length);
  // The graph is acyclic and in order, so all of a block's predecessors come before it.
  for (const block of blocks) {
    const dominator = found[block.index];
    if (dominator !== undefined) block.setDominator(dominator);
    for (const { index } of block.terminator.targets) found[index] = commonDominator(found[index] ?? block, block);
  }
}

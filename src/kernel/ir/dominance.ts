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

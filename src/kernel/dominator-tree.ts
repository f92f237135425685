import type { Block } from "./ir.ts";

/** Worked out afresh, since passes that rewire blocks leave the builder's record stale. */
export class Dominators {
  /** By block index. */
  readonly parent: number[] = [0];
  /** How many blocks each dominates, and its place in a walk of the tree. */
  private readonly size: number[];
  private readonly place: number[] = [0];

  constructor(blocks: readonly Block[]) {
    const { parent, place } = this;
    for (const { index, exit } of blocks) {
      for (const target of exit.targets) {
        let a = index;
        for (let b = parent[target.index] ?? a; a !== b; ) {
          if (a > b) a = parent[a];
          else b = parent[b];
        }
        parent[target.index] = a;
      }
    }
    const size = new Array<number>(blocks.length).fill(1);
    for (let i = blocks.length - 1; i > 0; i--) size[parent[i]] += size[i];
    const next = [1];
    for (let i = 1; i < blocks.length; i++) {
      place[i] = next[parent[i]];
      next[parent[i]] += size[i];
      next[i] = place[i] + 1;
    }
    this.size = size;
  }

  dominates(outer: Block, inner: Block): boolean {
    const distance = this.place[inner.index] - this.place[outer.index];
    return distance >= 0 && distance < this.size[outer.index];
  }
}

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
    const predecessors = blocks.map((): number[] => []);
    for (const { index, terminator } of blocks)
      for (const target of terminator.targets) predecessors[target.index].push(index);
    // The block for which each was last passed. It lies below the answer so far, so a search can stop there.
    const passedFor = new Int32Array(blocks.length);
    for (let block = 1; block < blocks.length; block++) {
      let common = predecessors[block][0];
      for (let other of predecessors[block]) {
        while (other !== common && passedFor[other] !== block) {
          passedFor[Math.max(other, common)] = block;
          if (other > common) other = parent[other];
          else common = parent[common];
        }
      }
      parent[block] = common;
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

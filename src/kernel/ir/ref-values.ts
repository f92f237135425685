// The values of the builder's refs on one path, by number. Paths share what they have not written, so a write
// costs little however many refs there are, and a join looks only at those that differ.
import type { Operand } from "./ir.ts";

const BITS = 4;
const WIDTH = 1 << BITS;

/** A trie that is never changed in place. A node holds its first numbers, and deals out the rest among its children. */
export class RefValues {
  static readonly NONE: RefValues = new RefValues([], []);
  private readonly values: readonly (Operand | undefined)[];
  private readonly children: readonly (RefValues | undefined)[];

  private constructor(values: readonly (Operand | undefined)[], children: readonly (RefValues | undefined)[]) {
    this.values = values;
    this.children = children;
  }

  get(index: number): Operand | undefined {
    return index < WIDTH ? this.values[index] : this.children[index % WIDTH]?.get((index >> BITS) - 1);
  }

  with(index: number, value: Operand | undefined): RefValues {
    if (index < WIDTH) {
      const values = this.values.slice();
      values[index] = value;
      return new RefValues(values, this.children);
    }
    const children = this.children.slice();
    children[index % WIDTH] = (children[index % WIDTH] ?? RefValues.NONE).with((index >> BITS) - 1, value);
    return new RefValues(this.values, children);
  }

  /** The numbers, in order, that have a value here and not the very same one in all of `others`. */
  differences(others: readonly RefValues[]): number[] {
    const found: number[] = [];
    this.compare(others, 0, 1, found);
    return found.sort((a, b) => a - b);
  }

  /** This node's value `i` has the number `first + i * stride`. */
  private compare(others: readonly RefValues[], first: number, stride: number, found: number[]): void {
    const changed = others.filter((other) => other !== this);
    if (changed.length === 0) return;
    this.values.forEach((value, i) => {
      if (value !== undefined && changed.some((other) => other.values[i] !== value)) found.push(first + i * stride);
    });
    this.children.forEach((child, i) => {
      const theirs = changed.map((other) => other.children[i] ?? RefValues.NONE);
      child?.compare(theirs, first + (WIDTH + i) * stride, WIDTH * stride, found);
    });
  }
}

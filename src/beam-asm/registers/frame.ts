// A stack frame. Its size is known only when the whole function has been emitted, so it keeps the
// instructions that depend on it. Values lie at the bottom and `try` tags at the top, where the
// innermost has the lowest number, as the VM's search for a handler requires.
import { Op } from "../../opcodes/op.ts";
import { type BeamInstruction, listOf, unsigned, y } from "../instruction.ts";

export class Frame {
  /** Frames made on different paths become one where the paths join. */
  private mergedInto: Frame | null = null;
  private valueSlots = 0;
  private trySlots = 0;
  private readonly sized: BeamInstruction[] = [];
  private readonly tags: { readonly instruction: BeamInstruction; readonly depth: number }[] = [];
  /** Follows the allocation, and clears every slot that is not written before the stack is next looked at. */
  readonly initialisation: BeamInstruction;
  readonly writtenAtOnce: number[] = [];
  /** The same, for the tag of a `try` that starts at once. */
  startsWithTry = false;

  constructor(allocation: BeamInstruction, initialisation: BeamInstruction) {
    this.sized.push(allocation);
    this.initialisation = initialisation;
  }

  private root(): Frame {
    let root: Frame = this;
    while (root.mergedInto !== null) root = root.mergedInto;
    if (root !== this) this.mergedInto = root;
    return root;
  }

  merge(other: Frame): void {
    const root = this.root();
    const merged = other.root();
    if (root === merged) return;
    merged.mergedInto = root;
    root.valueSlots = Math.max(root.valueSlots, merged.valueSlots);
    root.trySlots = Math.max(root.trySlots, merged.trySlots);
  }

  useSlot(slot: number): void {
    const root = this.root();
    if (slot >= root.valueSlots) root.valueSlots = slot + 1;
  }

  /** The instruction's last operand becomes the frame's size. */
  needsSize(instruction: BeamInstruction): void {
    this.sized.push(instruction);
  }

  /** The instruction's first operand becomes the tag of the `try` at this depth, from 0. */
  needsTag(instruction: BeamInstruction, depth: number): void {
    const root = this.root();
    if (depth >= root.trySlots) root.trySlots = depth + 1;
    this.tags.push({ instruction, depth });
  }

  /** Fills in the instructions, and returns the size. */
  finish(): number {
    const root = this.root();
    const size = root.valueSlots + root.trySlots;
    for (let i = 0; i < this.sized.length; i++) {
      const { op, args } = this.sized[i];
      args[op === Op.Allocate || op === Op.AllocateHeap ? 0 : args.length - 1] = unsigned(size);
    }
    for (const { instruction, depth } of this.tags) instruction.args[0] = y(size - 1 - depth);
    const cleared: number[] = [];
    for (let slot = 0; slot < size - Number(this.startsWithTry); slot++) {
      if (!this.writtenAtOnce.includes(slot)) cleared.push(y(slot));
    }
    if (cleared.length > 0) this.initialisation.args.push(listOf(cleared));
    return size;
  }
}

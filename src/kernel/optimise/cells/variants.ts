// Decides what each function that is given promoted cells must hand back: the cells that it writes and that are live
// after the call. A function gets a variant for each such set, and a tail call stays one by sharing its caller's.
import { type Block, type Instruction, InstructionOp, TerminatorOp } from "../../ir/ir.ts";
import { isTailCall } from "../summary.ts";
import type { Activation, CellSet } from "./escape.ts";

/** What a variant returns. */
export interface Outputs {
  readonly cells: CellSet;
  /** Whether the function's own result is wanted too. It always is if there are no cells. */
  readonly result: boolean;
  /** A handler of the caller's reads the cells, so the variant catches any exception and returns it with them. */
  readonly catches: boolean;
}

const ONLY_THE_RESULT: Outputs = { cells: 0, result: true, catches: false };

export interface Variant {
  readonly activation: Activation;
  readonly outputs: Outputs;
  /** Those whose values it takes as parameters. */
  readonly carried: CellSet;
  /** By block: the cells that may be read from its start on, before they are written. */
  readonly liveIn: CellSet[];
  readonly callees: Map<Instruction, Variant>;
}

/** A `try` that is open, and those around it. */
interface Region {
  readonly handler: Block;
  readonly outer: Region | null;
}

export class Variants {
  /** The root's comes first. */
  readonly all: Variant[] = [];

  /** Stops once there are more than `limit`. */
  constructor(root: Activation, limit: number) {
    this.variantOf(root, ONLY_THE_RESULT);
    for (let i = 0; i < this.all.length && i <= limit; i++) this.plan(this.all[i]);
  }

  private variantOf(activation: Activation, outputs: Outputs): Variant {
    const { cells, result, catches } = outputs;
    let variant = this.all.find(
      (one) =>
        one.activation === activation &&
        one.outputs.cells === cells &&
        one.outputs.result === result &&
        one.outputs.catches === catches,
    );
    if (variant === undefined) {
      variant = { activation, outputs, carried: activation.passed | cells, liveIn: [], callees: new Map() };
      this.all.push(variant);
    }
    return variant;
  }

  /** Liveness, in one backward pass, since the graph has no cycles and a handler comes after its `try`. */
  private plan(variant: Variant): void {
    const { activation, outputs, liveIn } = variant;
    const { blocks } = activation.fn;
    const regions = regionsOfCalls(activation);
    const pending: [Instruction, Activation, CellSet][] = [];
    for (let b = blocks.length - 1; b >= 0; b--) {
      const { instructions, terminator } = blocks[b];
      let live = terminator.op === TerminatorOp.Return ? outputs.cells : 0;
      for (const target of terminator.targets) live |= liveIn[target.index];
      // The variant's own handler can be reached from anywhere.
      if (outputs.catches) live |= outputs.cells;
      for (let i = instructions.length - 1; i >= 0; i--) {
        const one = instructions[i];
        const access = activation.accesses.get(one);
        if (access !== undefined)
          live = access.operation === "read" ? live | (1 << access.cell) : live & ~(1 << access.cell);
        const callee = activation.calls.get(one);
        if (callee === undefined) continue;
        if (isTailCall(blocks[b], i)) variant.callees.set(one, this.variantOf(callee, outputs));
        else pending.push([one, callee, live]);
        live |= callee.passed;
      }
      liveIn[b] = live;
    }

    // A handler can come before a call of its `try` in the order of the blocks, so this waits until all are known.
    for (const [one, callee, liveAfter] of pending) {
      let watched = outputs.catches ? outputs.cells : 0;
      for (let region = regions.get(one) ?? null; region !== null; region = region.outer)
        watched |= liveIn[region.handler.index];
      const cells = (liveAfter | watched) & callee.writes;
      const wanted = { cells, result: one.result.uses > 0, catches: (watched & cells) !== 0 };
      variant.callees.set(one, this.variantOf(callee, cells === 0 ? ONLY_THE_RESULT : wanted));
    }
  }
}

function regionsOfCalls({ fn, calls }: Activation): Map<Instruction, Region | null> {
  const regions = new Map<Instruction, Region | null>();
  const atStart: (Region | null)[] = [null];
  for (const { index, instructions, terminator } of fn.blocks) {
    let region = atStart[index];
    for (const one of instructions) {
      if (one.op === InstructionOp.EndTry) region = region?.outer ?? null;
      else if (calls.has(one)) regions.set(one, region);
    }
    const { op, targets } = terminator;
    for (const target of targets) atStart[target.index] = region;
    if (op === TerminatorOp.Try) atStart[targets[0].index] = { handler: targets[1], outer: region };
  }
  return regions;
}

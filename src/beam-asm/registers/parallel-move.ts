// Resolves a parallel move into single moves, with the VM's `swap` to break cycles.
import { Op } from "../../opcodes/op.ts";
import { type Arg, type BeamInstruction, beamInstruction } from "../instruction.ts";

/**
 * Appends moves and swaps that give each of the distinct `targets` what its source held before any of them ran.
 * Uses no other register, and consumes both arrays.
 */
export function parallelMove(code: BeamInstruction[], sources: Arg[], targets: number[]): void {
  let count = sources.length;
  while (count > 0) {
    let waiting = 0;
    for (let i = 0; i < count; i++) {
      const source = sources[i];
      const target = targets[i];
      if (source !== target) {
        if (sources.includes(target)) {
          sources[i] = -1;
          sources[waiting] = source;
          targets[waiting++] = target;
          continue;
        }
        code.push(beamInstruction(Op.Move, [source, target]));
      }
      sources[i] = -1;
    }
    if (waiting === count) {
      // Only cycles are left. A swap settles one register, and moves its old value to the other.
      const source = sources[--waiting];
      const target = targets[waiting];
      sources[waiting] = -1;
      code.push(beamInstruction(Op.Swap, [source, target]));
      sources[sources.indexOf(target)] = source;
    }
    count = waiting;
  }
}

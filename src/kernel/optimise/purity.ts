// Purity: code that ends, has no effect, reads nothing that can change, and cannot raise. That last holds only for values
// of the right types, and for integers that fit in memory.
import { Kind } from "../ir/constant.ts";
import {
  type Instruction,
  InstructionOp,
  isWhole,
  type KernelFunction,
  type Terminator,
  TerminatorOp,
} from "../ir/ir.ts";
import type { LibraryCode } from "../link/library-code.ts";
import { MAX_STORED_LENGTH } from "./summary.ts";

/** How many blocks are looked at for one question. A recursion uses them up, and so counts as impure. */
const MAX_BLOCKS = 100;

const SAFE_BIFS: ReadonlySet<string> = new Set(
  "+ - * band bor bxor bnot abs not length byte_size bit_size map_size is_map_key".split(" "),
);

/** False for any call. */
export function isPureInstruction(one: Instruction): boolean {
  switch (one.op) {
    case InstructionOp.Tuple:
    case InstructionOp.Cons:
    case InstructionOp.Element:
    case InstructionOp.Head:
    case InstructionOp.Tail:
    case InstructionOp.Update:
    case InstructionOp.Check:
    case InstructionOp.Closure:
    case InstructionOp.MapPut:
      return true;
    case InstructionOp.BuildBits:
      return one.detail.every(({ type, unit }, i) => type === "binary" && unit === 8 && isWhole(one.args[2 * i + 1]));
    case InstructionOp.Bif: {
      const { name, total } = one.detail;
      if (name === "div" || name === "rem") return one.args[1].kind === Kind.Integer && Number(one.args[1].value) !== 0;
      return total ? name !== "get" : SAFE_BIFS.has(name);
    }
    default:
      return false;
  }
}

function isPureTerminator({ op, detail }: Terminator): boolean {
  if (op === TerminatorOp.Raise) return detail === "wrongTerm";
  return (
    op === TerminatorOp.Jump || op === TerminatorOp.Return || op === TerminatorOp.Compare || op === TerminatorOp.Switch
  );
}

export function isPureFunction(root: KernelFunction, library: LibraryCode): boolean {
  let left = MAX_BLOCKS;
  const pending = [root];
  for (let fn = pending.pop(); fn !== undefined; fn = pending.pop()) {
    library.load(fn, MAX_STORED_LENGTH);
    left -= fn.blocks.length;
    if (fn.blocks.length === 0 || fn.role !== "plain" || left < 0) return false;
    for (const { instructions, terminator } of fn.blocks) {
      if (!isPureTerminator(terminator)) return false;
      for (const one of instructions) {
        if (one.op === InstructionOp.Call) pending.push(one.detail);
        else if (!isPureInstruction(one)) return false;
      }
    }
  }
  return true;
}

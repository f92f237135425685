// The loader fuses two comparisons of one register with integers, and takes it for granted that the second bound lies
// within the first. Where it does not, the fused test takes the wrong branch, so a label keeps the two apart.
import { Kind } from "../kernel/constant.ts";
import { Op } from "../opcodes/op.ts";
import { type Arg, ArgKind, type Instruction, instruction, Label } from "./instruction.ts";

interface Bound {
  readonly register: number;
  readonly value: number | bigint;
  readonly isLower: boolean;
}

function registerOf(arg: Arg): number | null {
  return typeof arg === "number" ? arg : arg.kind === ArgKind.Typed ? arg.register : null;
}

/** What holds of a register once the instruction has passed. */
function boundOf({ op, args }: Instruction): Bound | null {
  if (op !== Op.IsGe && op !== Op.IsLt) return null;
  const isOnLeft = registerOf(args[1]) !== null;
  const register = registerOf(args[isOnLeft ? 1 : 2]);
  const limit = args[isOnLeft ? 2 : 1];
  if (register === null || typeof limit === "number" || limit.kind !== Kind.Integer) return null;
  return { register, value: limit.value, isLower: isOnLeft === (op === Op.IsGe) };
}

export function separateRangeTests(code: Instruction[]): void {
  for (let i = code.length - 1; i > 0; i--) {
    const { op } = code[i];
    if (op !== Op.IsGe && op !== Op.IsLt) continue;
    const first = boundOf(code[i - 1]);
    const second = first && boundOf(code[i]);
    if (first === null || second === null || first.register !== second.register) continue;
    const isWithin = first.isLower ? second.value > first.value : second.value < first.value;
    if (!isWithin) code.splice(i, 0, instruction(Op.Label, [new Label()]));
  }
}

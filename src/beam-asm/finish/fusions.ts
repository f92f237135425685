// From OTP 26 the loader fuses some neighbouring instructions, on terms that it does not check. A label keeps apart
// the pairs that would go wrong.
import { Kind } from "../../kernel/ir/constant.ts";
import { Op } from "../../opcodes/op.ts";
import { type Arg, ArgKind, type BeamInstruction, beamInstruction, Label } from "../instruction.ts";

interface Bound {
  readonly register: number;
  readonly value: number | bigint;
  readonly isLower: boolean;
}

function registerOf(arg: Arg): number | null {
  return typeof arg === "number" ? arg : arg.kind === ArgKind.Typed ? arg.register : null;
}

/** What holds of a register once the instruction has passed. */
function boundOf({ op, args }: BeamInstruction): Bound | null {
  if (op !== Op.IsGe && op !== Op.IsLt) return null;
  const isOnLeft = registerOf(args[1]) !== null;
  const register = registerOf(args[isOnLeft ? 1 : 2]);
  const limit = args[isOnLeft ? 2 : 1];
  if (register === null || typeof limit === "number" || limit.kind !== Kind.Integer) return null;
  return { register, value: limit.value, isLower: isOnLeft === (op === Op.IsGe) };
}

/** The fused test takes it for granted that the second bound lies within the first. */
function isEmptyRange(before: BeamInstruction, after: BeamInstruction): boolean {
  const first = boundOf(before);
  const second = first && boundOf(after);
  if (first === null || second === null || first.register !== second.register) return false;
  return first.isLower ? second.value <= first.value : second.value >= first.value;
}

/** Fused arithmetic, as in `a * b + c`, reads its last operand before the first result has been written. */
function usesResultTwice(before: BeamInstruction, { args }: BeamInstruction): boolean {
  const result = before.args[5];
  return registerOf(args[3]) === result && registerOf(args[4]) === result;
}

export function preventWrongFusions(code: BeamInstruction[]): void {
  for (let i = code.length - 1; i > 0; i--) {
    const after = code[i];
    const before = code[i - 1];
    const goesWrong =
      after.op === Op.GcBif2
        ? before.op === Op.GcBif2 && usesResultTwice(before, after)
        : (after.op === Op.IsGe || after.op === Op.IsLt) && isEmptyRange(before, after);
    if (goesWrong) code.splice(i, 0, beamInstruction(Op.Label, [new Label()]));
  }
}

// Dead code elimination. Guarantees that every instruction and join parameter that is left is needed, and that each
// variable's `uses` and `index` are right.
import { Kind } from "./constant.ts";
import {
  type Block,
  type Instruction,
  InstructionOp,
  type KernelFunction,
  newMark,
  type Operand,
  TerminatorOp,
  type Variable,
} from "./ir.ts";

export function removeDeadCode(fn: KernelFunction): void {
  const used = newMark();
  const { blocks } = fn;
  let count = 0;
  let deadParameters: Set<Block> | undefined;
  for (let b = blocks.length - 1; b >= 0; b--) {
    const block = blocks[b];
    const { terminator, instructions } = block;
    if (terminator.op === TerminatorOp.Jump) {
      const { parameters } = terminator.targets[0];
      if (parameters.some(isUnused)) {
        terminator.args = argumentsOfUsed(terminator.args, parameters);
        deadParameters ??= new Set();
        deadParameters.add(terminator.targets[0]);
      }
    } else if (terminator.op === TerminatorOp.ReadBits && terminator.detail.type !== "float") {
      // Skipping a float would not reject the bits of an infinity.
      if (terminator.targets[0].parameters.some(isUnused)) terminator.targets[0].parameters = [];
    }
    countUses(terminator.args, used);

    let kept = instructions.length;
    for (let i = instructions.length - 1; i >= 0; i--) {
      const instruction = instructions[i];
      if (instruction.result.mark !== used) {
        instruction.result.uses = 0;
        if (isRemovable(instruction)) continue;
      }
      countUses(instruction.args, used);
      instruction.result.index = count++;
      instructions[--kept] = instruction;
    }
    if (kept > 0) block.instructions = instructions.slice(kept);
    for (let i = 0; i < block.parameters.length; i++) {
      const parameter = block.parameters[i];
      if (parameter.mark !== used) parameter.uses = 0;
      parameter.index = count++;
    }
  }
  fn.variableCount = count;
  if (deadParameters === undefined) return;
  for (const block of deadParameters) block.parameters = block.parameters.filter(({ uses }) => uses > 0);
}

function argumentsOfUsed(args: readonly Operand[], parameters: readonly Variable[]): Operand[] {
  return args.filter((_, i) => !isUnused(parameters[i]));
}

function isUnused(variable: Variable): boolean {
  return variable.uses === 0;
}

function countUses(args: readonly Operand[], used: number): void {
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg.kind !== Kind.Variable) continue;
    arg.uses = arg.mark === used ? arg.uses + 1 : 1;
    arg.mark = used;
  }
}

function isRemovable(instruction: Instruction): boolean {
  switch (instruction.op) {
    case InstructionOp.Tuple:
    case InstructionOp.Cons:
    case InstructionOp.Element:
    case InstructionOp.Head:
    case InstructionOp.Tail:
    case InstructionOp.Update:
    case InstructionOp.Closure:
    case InstructionOp.MapPut:
    case InstructionOp.GetPosition:
    case InstructionOp.GetTail:
    case InstructionOp.NewSlot:
    case InstructionOp.Copy:
    case InstructionOp.Load:
      return true;
    case InstructionOp.Bif:
      return instruction.detail.total;
    default:
      return false;
  }
}

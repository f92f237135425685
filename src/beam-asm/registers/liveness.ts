// Which variables each block needs, and the X register where each is next wanted.
import { Kind } from "../../kernel/ir/constant.ts";
import {
  type Block,
  type Instruction,
  isCall,
  type KernelFunction,
  newMark,
  type Operand,
  TerminatorOp,
  type Variable,
} from "../../kernel/ir/ir.ts";

/** The `lastUse` of a variable that a later block needs. */
export const LIVE_OUT = 0x3fffffff;

const NONE: readonly Variable[] = [];

/** By block index, without the block's parameters. One backward pass is enough, as the graph has no cycle. */
export function liveVariables(fn: KernelFunction): (readonly Variable[])[] {
  const { blocks } = fn;
  const liveIn: (readonly Variable[])[] = new Array(blocks.length).fill(NONE);
  for (let b = blocks.length - 1; b >= 0; b--) {
    const { terminator, instructions, parameters } = blocks[b];
    const mark = newMark();
    // Marked first, what the block defines never enters its set.
    for (let i = 0; i < parameters.length; i++) parameters[i].mark = mark;
    for (let i = 0; i < instructions.length; i++) instructions[i].result.mark = mark;

    const live: Variable[] = [];
    for (let i = 0; i < terminator.targets.length; i++) add(live, liveIn[terminator.targets[i].index], mark);
    add(live, terminator.args, mark);
    if (terminator.op === TerminatorOp.Return || terminator.op === TerminatorOp.Raise) hintPositions(terminator.args);
    else if (terminator.op === TerminatorOp.Jump) hintLike(terminator.args, terminator.targets[0].parameters);
    for (let i = instructions.length - 1; i >= 0; i--) {
      add(live, instructions[i].args, mark);
      if (isCall(instructions[i])) hintPositions(instructions[i].args);
    }
    liveIn[b] = live;
  }
  return liveIn;
}

function add(live: Variable[], operands: readonly Operand[], mark: number): void {
  for (let i = 0; i < operands.length; i++) {
    const operand = operands[i];
    if (operand.kind === Kind.Variable && operand.mark !== mark) {
      operand.mark = mark;
      live.push(operand);
    }
  }
}

function hintPositions(args: readonly Operand[]): void {
  for (let i = args.length - 1; i >= 0; i--) {
    const arg = args[i];
    if (arg.kind === Kind.Variable) arg.hint = i;
  }
}

function hintLike(args: readonly Operand[], parameters: readonly Variable[]): void {
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg.kind === Kind.Variable && parameters[i].hint >= 0) arg.hint = parameters[i].hint;
  }
}

/** Sets `lastUse` to an instruction's index, to the number of instructions for the terminator, or to -1 for a variable that is not used. */
export function markLastUses(
  block: Block,
  instructions: readonly Instruction[],
  liveIn: readonly (readonly Variable[])[],
): void {
  const { terminator, parameters } = block;
  for (let i = 0; i < parameters.length; i++) parameters[i].lastUse = -1;
  for (let i = 0; i < instructions.length; i++) {
    instructions[i].result.lastUse = -1;
    setLastUse(instructions[i].args, i);
  }
  setLastUse(terminator.args, instructions.length);
  for (let i = 0; i < terminator.targets.length; i++) setLastUse(liveIn[terminator.targets[i].index], LIVE_OUT);
}

function setLastUse(operands: readonly Operand[], index: number): void {
  for (let i = 0; i < operands.length; i++) {
    const operand = operands[i];
    if (operand.kind === Kind.Variable) operand.lastUse = index;
  }
}

// Which variables each block needs, and the X register where each is next wanted.
import { Kind } from "../../kernel/ir/constant.ts";
import {
  type Block,
  Go,
  isCall,
  type KernelFunction,
  newMark,
  type Operand,
  type Step,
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
    const { exit, steps, parameters } = blocks[b];
    const mark = newMark();
    // Marked first, what the block defines never enters its set.
    for (let i = 0; i < parameters.length; i++) parameters[i].mark = mark;
    for (let i = 0; i < steps.length; i++) steps[i].result.mark = mark;

    const live: Variable[] = [];
    for (let i = 0; i < exit.targets.length; i++) add(live, liveIn[exit.targets[i].index], mark);
    add(live, exit.args, mark);
    if (exit.op === Go.Return || exit.op === Go.Raise) hintPositions(exit.args);
    else if (exit.op === Go.Jump) hintLike(exit.args, exit.targets[0].parameters);
    for (let i = steps.length - 1; i >= 0; i--) {
      add(live, steps[i].args, mark);
      if (isCall(steps[i])) hintPositions(steps[i].args);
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

/** Sets `lastUse` to a step's index, to the number of steps for the exit, or to -1 for a variable that is not used. */
export function markLastUses(block: Block, steps: readonly Step[], liveIn: readonly (readonly Variable[])[]): void {
  const { exit, parameters } = block;
  for (let i = 0; i < parameters.length; i++) parameters[i].lastUse = -1;
  for (let i = 0; i < steps.length; i++) {
    steps[i].result.lastUse = -1;
    setLastUse(steps[i].args, i);
  }
  setLastUse(exit.args, steps.length);
  for (let i = 0; i < exit.targets.length; i++) setLastUse(liveIn[exit.targets[i].index], LIVE_OUT);
}

function setLastUse(operands: readonly Operand[], index: number): void {
  for (let i = 0; i < operands.length; i++) {
    const operand = operands[i];
    if (operand.kind === Kind.Variable) operand.lastUse = index;
  }
}

// Liveness analysis: which variables each block needs, and a register hint for each, which is the X register where it
// is next wanted. One backward pass is enough, as the graph has no cycle.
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

/** The last use of a variable that a later block needs. */
const LIVE_OUT = 0x3fffffff;
const UNUSED = -1;
const NO_HINT = -1;

const NONE: readonly Variable[] = [];

export class Liveness {
  /** By block index, without the block's parameters. */
  readonly liveIn: (readonly Variable[])[];
  // These two are by variable index.
  private readonly hints: number[];
  private readonly lastUses: number[];

  constructor({ blocks, variableCount }: KernelFunction) {
    this.liveIn = new Array(blocks.length);
    this.hints = new Array(variableCount);
    this.lastUses = new Array(variableCount);
    for (let i = 0; i < variableCount; i++) this.hints[i] = NO_HINT;
    for (let b = blocks.length - 1; b >= 0; b--) this.liveIn[b] = this.scan(blocks[b]);
  }

  /** Negative if it has none. */
  hint(variable: Variable): number {
    return this.hints[variable.index];
  }

  setHint(variable: Variable, register: number): void {
    this.hints[variable.index] = register;
  }

  /**
   * In the block that was entered last: an instruction's index, the number of instructions for the terminator, more
   * than that if a later block needs it, or less than 0 if nothing uses it.
   */
  lastUse(variable: Variable): number {
    return this.lastUses[variable.index];
  }

  /** `instructions` are the block's, in the order in which they will be emitted. */
  enter({ terminator, parameters }: Block, instructions: readonly Instruction[]): void {
    const { targets } = terminator;
    this.setLastUse(parameters, UNUSED);
    for (let i = 0; i < instructions.length; i++) {
      this.lastUses[instructions[i].result.index] = UNUSED;
      this.setLastUse(instructions[i].args, i);
    }
    this.setLastUse(terminator.args, instructions.length);
    for (let i = 0; i < targets.length; i++) this.setLastUse(this.liveIn[targets[i].index], LIVE_OUT);
  }

  private scan({ terminator, instructions, parameters }: Block): readonly Variable[] {
    const { op, args, targets } = terminator;
    const mark = newMark();
    // Marked first, what the block defines never enters its set.
    for (let i = 0; i < parameters.length; i++) parameters[i].mark = mark;
    for (let i = 0; i < instructions.length; i++) instructions[i].result.mark = mark;

    const live: Variable[] = [];
    for (let i = 0; i < targets.length; i++) addUnmarked(live, this.liveIn[targets[i].index] ?? NONE, mark);
    addUnmarked(live, args, mark);
    if (op === TerminatorOp.Return || op === TerminatorOp.Raise) this.hintPositions(args);
    else if (op === TerminatorOp.Jump) this.hintLike(args, targets[0].parameters);
    for (let i = instructions.length - 1; i >= 0; i--) {
      addUnmarked(live, instructions[i].args, mark);
      if (isCall(instructions[i])) this.hintPositions(instructions[i].args);
    }
    return live;
  }

  private hintPositions(args: readonly Operand[]): void {
    for (let i = args.length - 1; i >= 0; i--) {
      const arg = args[i];
      if (arg.kind === Kind.Variable) this.setHint(arg, i);
    }
  }

  private hintLike(args: readonly Operand[], parameters: readonly Variable[]): void {
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      if (arg.kind === Kind.Variable && this.hint(parameters[i]) >= 0) this.setHint(arg, this.hint(parameters[i]));
    }
  }

  private setLastUse(operands: readonly Operand[], position: number): void {
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      if (operand.kind === Kind.Variable) this.lastUses[operand.index] = position;
    }
  }
}

function addUnmarked(live: Variable[], operands: readonly Operand[], mark: number): void {
  for (let i = 0; i < operands.length; i++) {
    const operand = operands[i];
    if (operand.kind === Kind.Variable && operand.mark !== mark) {
      operand.mark = mark;
      live.push(operand);
    }
  }
}

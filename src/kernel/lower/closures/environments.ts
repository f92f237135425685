// A function that takes very many values from around it takes them as one tuple, its environment.
import { Kind, NIL } from "../../ir/constant.ts";
import { commonDominator } from "../../ir/dominance.ts";
import {
  type Block,
  type Instruction,
  InstructionOp,
  instruction,
  type KernelFunction,
  type Operand,
  TerminatorOp,
  type Variable,
} from "../../ir/ir.ts";
import { ShapeKind, shape } from "../../ir/shape.ts";

/** Each value's index. Functions that have the same layout can hand their environment on as it is. */
export type Layout = Map<Variable, number>;

/** The places of values that only other functions of the layout need stay empty. */
export function buildEnvironment(layout: Layout, needed: ReadonlySet<Variable>): Instruction {
  const items = Array.from(layout.keys(), (variable): Operand => (needed.has(variable) ? variable : NIL));
  return instruction(InstructionOp.Tuple, items, null, 0);
}

/** Loads each value as late as one load can serve all its uses, so that other paths need not keep it. */
export function loadEnvironment(
  fn: KernelFunction,
  environment: Variable,
  layout: Layout,
  free: ReadonlySet<Variable>,
): void {
  const entry = fn.blocks[0];
  const loads = new Map<Variable, { readonly load: Instruction; block: Block }>();
  const loaded = (arg: Operand, block: Block): Operand => {
    if (arg.kind !== Kind.Variable || !free.has(arg)) return arg;
    const known = loads.get(arg) ?? {
      load: instruction(InstructionOp.Element, [environment], layout.get(arg) as number, 0),
      block,
    };
    known.block = commonDominator(known.block, block);
    loads.set(arg, known);
    return known.load.result;
  };
  for (const block of fn.blocks) {
    const { instructions, terminator } = block;
    for (const one of instructions) one.args = one.args.map((arg) => loaded(arg, block));
    // Nothing may stand between a wait and its label.
    terminator.args = terminator.args.map((arg) => loaded(arg, terminator.op === TerminatorOp.Wait ? entry : block));
  }

  const added = new Map([
    [entry, [instruction(InstructionOp.Check, [environment], shape(ShapeKind.Tuple, layout.size), fn.location)]],
  ]);
  for (const { load, block } of loads.values()) {
    if (added.has(block)) added.get(block)?.push(load);
    else added.set(block, [load]);
  }
  for (const [block, instructions] of added) block.instructions = instructions.concat(block.instructions);
}

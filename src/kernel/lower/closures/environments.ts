// A function that takes very many values from around it takes them as one tuple, its environment.
import { Kind, NIL } from "../../ir/constant.ts";
import { commonDominator } from "../../ir/dominance.ts";
import { type Block, Do, Go, type KernelFunction, type Operand, type Step, step, type Variable } from "../../ir/ir.ts";
import { ShapeKind, shape } from "../../ir/shape.ts";

/** Each value's index. Functions that have the same layout can hand their environment on as it is. */
export type Layout = Map<Variable, number>;

/** The places of values that only other functions of the layout need stay empty. */
export function buildEnvironment(layout: Layout, needed: ReadonlySet<Variable>): Step {
  const items = Array.from(layout.keys(), (variable): Operand => (needed.has(variable) ? variable : NIL));
  return step(Do.Tuple, items, null, 0);
}

/** Loads each value as late as one load can serve all its uses, so that other paths need not keep it. */
export function loadEnvironment(
  fn: KernelFunction,
  environment: Variable,
  layout: Layout,
  free: ReadonlySet<Variable>,
): void {
  const entry = fn.blocks[0];
  const loads = new Map<Variable, { readonly load: Step; block: Block }>();
  const loaded = (arg: Operand, block: Block): Operand => {
    if (arg.kind !== Kind.Variable || !free.has(arg)) return arg;
    const known = loads.get(arg) ?? { load: step(Do.Element, [environment], layout.get(arg) as number, 0), block };
    known.block = commonDominator(known.block, block);
    loads.set(arg, known);
    return known.load.result;
  };
  for (const block of fn.blocks) {
    const { steps, exit } = block;
    for (const one of steps) one.args = one.args.map((arg) => loaded(arg, block));
    // Nothing may stand between a wait and its label.
    exit.args = exit.args.map((arg) => loaded(arg, exit.op === Go.Wait ? entry : block));
  }

  const added = new Map([[entry, [step(Do.Check, [environment], shape(ShapeKind.Tuple, layout.size), fn.location)]]]);
  for (const { load, block } of loads.values()) {
    if (added.has(block)) added.get(block)?.push(load);
    else added.set(block, [load]);
  }
  for (const [block, steps] of added) block.steps = steps.concat(block.steps);
}

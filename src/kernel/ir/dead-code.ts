// Guarantees that every step and join parameter left is needed, and that `uses` is right.
import { Kind } from "./constant.ts";
import { type Block, Do, Go, type KernelFunction, newMark, type Operand, type Step, type Variable } from "./ir.ts";

export function removeDeadCode(fn: KernelFunction): void {
  const used = newMark();
  const { blocks } = fn;
  let count = 0;
  let deadParameters: Set<Block> | undefined;
  for (let b = blocks.length - 1; b >= 0; b--) {
    const block = blocks[b];
    const { exit, steps } = block;
    if (exit.op === Go.Jump) {
      const { parameters } = exit.targets[0];
      if (parameters.some(isUnused)) {
        exit.args = argumentsOfUsed(exit.args, parameters);
        deadParameters ??= new Set();
        deadParameters.add(exit.targets[0]);
      }
    } else if (exit.op === Go.ReadBits && exit.detail.type !== "float") {
      // Skipping a float would not reject the bits of an infinity.
      if (exit.targets[0].parameters.some(isUnused)) exit.targets[0].parameters = [];
    }
    countUses(exit.args, used);

    let kept = steps.length;
    for (let i = steps.length - 1; i >= 0; i--) {
      const step = steps[i];
      if (step.result.mark !== used) {
        step.result.uses = 0;
        if (isRemovable(step)) continue;
      }
      countUses(step.args, used);
      step.result.index = count++;
      steps[--kept] = step;
    }
    if (kept > 0) block.steps = steps.slice(kept);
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

function isRemovable(step: Step): boolean {
  switch (step.op) {
    case Do.Tuple:
    case Do.Cons:
    case Do.Element:
    case Do.Head:
    case Do.Tail:
    case Do.Update:
    case Do.Closure:
    case Do.MapPut:
    case Do.GetPosition:
    case Do.GetTail:
    case Do.NewSlot:
    case Do.Copy:
    case Do.Load:
      return true;
    case Do.Bif:
      return step.detail.total;
    default:
      return false;
  }
}

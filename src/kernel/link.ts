// Guarantees that `functions` is everything the exports can reach, library copies included, under distinct
// names, and that each `Apply` has its function for a mismatch of arity.
import { externalFun, NIL } from "./constant.ts";
import { Do, exit, Go, KernelFunction, type KernelModule, newVariables, type Operand, type Step, step } from "./ir.ts";
import type { LibraryCode } from "./library-code.ts";

/** Leaves room in an atom's 255 bytes for a number that makes the name unique. */
const MAX_NAME = 200;

export function link(module: KernelModule, library: LibraryCode): void {
  const reached = new Set(module.functions.filter((fn) => fn.exported || fn.role !== "plain"));
  const mismatches = new Map<number, KernelFunction>();
  for (const fn of reached) {
    library.load(fn);
    for (const { steps } of fn.blocks) {
      for (let i = 0; i < steps.length; i++) {
        const one = steps[i];
        if (one.op === Do.Apply) {
          const count = one.args.length - 1;
          one.detail = mismatches.get(count) ?? mismatchFunction(library, count);
          mismatches.set(count, one.detail);
          reached.add(one.detail);
        } else if (one.op === Do.Call || one.op === Do.Closure) {
          const { origin } = one.detail;
          if (origin === null || !origin.remote) reached.add(one.detail);
          else if (one.op === Do.Call) steps[i] = { ...one, op: Do.CallExternal, detail: origin };
          else steps[i] = { ...one, op: Do.Copy, args: [externalFun(origin)], detail: null };
        }
      }
    }
  }
  module.functions = [...reached];
  giveUniqueNames(module.functions);
}

/** Takes the arguments and then the function, as they already lie for the direct call. */
function mismatchFunction(library: LibraryCode, count: number): KernelFunction {
  if (count <= 2) return library.runtime(`apply${count}`, count + 1);
  const parameters = newVariables(count + 1);
  const fn = new KernelFunction(`-apply${count}-`, parameters, 0);
  const steps: Step[] = [];
  let args: Operand = NIL;
  for (let i = count - 1; i >= 0; i--) {
    const cell: Step = step(Do.Cons, [parameters[i], args], null, 0);
    steps.push(cell);
    args = cell.result;
  }
  const call = step(Do.Call, [parameters[count], args], library.runtime("apply", 2), 0);
  fn.blocks[0].steps = [...steps, call];
  fn.blocks[0].exit = exit(Go.Return, [call.result], [], null, 0);
  return fn;
}

function giveUniqueNames(functions: readonly KernelFunction[]): void {
  const taken = new Map<string, number>();
  for (const fn of functions) if (fn.exported) taken.set(fn.name, 1);
  for (const fn of functions) {
    if (fn.exported) continue;
    const name = fn.name.slice(0, MAX_NAME);
    const count = taken.get(name) ?? 0;
    taken.set(name, count + 1);
    // No name in the source has a `#`.
    fn.name = count === 0 ? name : `${name}#${count}`;
  }
}

// Closure conversion. Guarantees that a function uses no variable but its own: what a nested function
// took from around it becomes its last parameters, which direct calls pass and closures capture.

import { Kind } from "./constant.ts";
import { Do, type KernelFunction, LimitError, newMark, newVariables, type Operand, step, Variable } from "./ir.ts";
import { ShapeKind, shape } from "./shape.ts";

const MAX_ARITY = 255;

interface Scope {
  readonly fn: KernelFunction;
  /** What its own variables are marked with. */
  readonly own: number;
  readonly free: Set<Variable>;
  /** The functions that call this one or make a closure of it. */
  readonly users: Scope[];
}

/** `functions` are one top-level function and those nested in it. */
export function convertClosures(functions: readonly KernelFunction[]): void {
  const scopes = new Map<KernelFunction, Scope>();
  const all = functions.map((fn): Scope => ({ fn, own: newMark(), free: new Set(), users: [] }));
  for (let i = 0; i < all.length; i++) scopes.set(all[i].fn, all[i]);
  for (let i = 0; i < all.length; i++) scan(all[i], scopes);

  const changed = all.filter(({ free }) => free.size > 0);
  if (changed.length === 0) return;
  for (let scope = changed.pop(); scope !== undefined; scope = changed.pop()) {
    for (const user of scope.users) {
      const before = user.free.size;
      for (const variable of scope.free) if (variable.mark !== user.own) user.free.add(variable);
      if (user.free.size > before) changed.push(user);
    }
  }

  for (let i = 0; i < all.length; i++) passCaptures(all[i].fn, scopes);
  for (let i = 0; i < all.length; i++) if (all[i].free.size > 0) takeCaptures(all[i], isPacked(all[i]));
}

/** Whether its captures travel as one tuple. */
function isPacked({ fn, free }: Scope): boolean {
  return fn.arity + free.size > MAX_ARITY;
}

function scan(scope: Scope, scopes: ReadonlyMap<KernelFunction, Scope>): void {
  const { own, fn } = scope;
  for (let b = 0; b < fn.blocks.length; b++) {
    const { parameters, steps, exit } = fn.blocks[b];
    for (let i = 0; i < parameters.length; i++) parameters[i].mark = own;
    for (let i = 0; i < steps.length; i++) {
      const one = steps[i];
      noteFree(scope, one.args);
      one.result.mark = own;
      const users = one.op === Do.Call || one.op === Do.Closure ? scopes.get(one.detail)?.users : undefined;
      if (users !== undefined && users[users.length - 1] !== scope) users.push(scope);
    }
    noteFree(scope, exit.args);
  }
}

function noteFree({ own, free }: Scope, args: readonly Operand[]): void {
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg.kind === Kind.Variable && arg.mark !== own) free.add(arg);
  }
}

function passCaptures({ blocks }: KernelFunction, scopes: ReadonlyMap<KernelFunction, Scope>): void {
  for (let b = 0; b < blocks.length; b++) {
    const { steps } = blocks[b];
    for (let i = 0; i < steps.length; i++) {
      const one = steps[i];
      const callee = one.op === Do.Call || one.op === Do.Closure ? scopes.get(one.detail) : undefined;
      if (callee === undefined || callee.free.size === 0) continue;
      let captures: Operand[] = Array.from(callee.free);
      if (isPacked(callee)) {
        const environment = step(Do.Tuple, captures, null, 0);
        steps.splice(i++, 0, environment);
        captures = [environment.result];
      }
      one.args = one.args.concat(captures);
    }
  }
}

function takeCaptures({ fn, free }: Scope, packed: boolean): void {
  const entry = fn.blocks[0];
  let copies: Variable[];
  if (packed) {
    if (entry.parameters.length === MAX_ARITY) {
      throw new LimitError(
        `this function has ${MAX_ARITY} parameters, the VM's limit, and also uses values from around it`,
        "Group some of the parameters in a record.",
        fn.location,
      );
    }
    const environment = new Variable();
    const loads = [...free].map((_, index) => step(Do.Element, [environment], index, 0));
    const check = step(Do.Check, [environment], shape(ShapeKind.Tuple, free.size), fn.location);
    copies = loads.map((load) => load.result);
    entry.steps = [check, ...loads, ...entry.steps];
    entry.parameters = [...entry.parameters, environment];
  } else {
    copies = newVariables(free.size);
    entry.parameters = [...entry.parameters, ...copies];
  }
  fn.captures = packed ? 1 : free.size;
  fn.arity += fn.captures;

  const captured = newMark();
  let next = 0;
  for (const variable of free) {
    variable.mark = captured;
    variable.index = next++;
  }
  for (let b = 0; b < fn.blocks.length; b++) {
    const { steps, exit } = fn.blocks[b];
    for (let i = 0; i <= steps.length; i++) {
      const user = i < steps.length ? steps[i] : exit;
      for (let a = 0; a < user.args.length; a++) {
        const arg = user.args[a];
        // The array may be another step's too.
        if (arg.kind === Kind.Variable && arg.mark === captured) user.args = user.args.with(a, copies[arg.index]);
      }
    }
  }
}

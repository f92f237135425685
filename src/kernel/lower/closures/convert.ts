// Closure conversion and lambda lifting. Guarantees that a function uses no variable but its own: the free variables of
// a nested function become its last parameters, which a direct call passes and a closure captures.

import { MAX_ARITY } from "../../../modules/limits.ts";
import { Kind } from "../../ir/constant.ts";
import {
  InstructionOp,
  type KernelFunction,
  LimitError,
  newMark,
  newVariables,
  type Operand,
  Variable,
} from "../../ir/ir.ts";
import { buildEnvironment, type Layout, loadEnvironment } from "./environments.ts";

/** More captures travel as one tuple, or else every path and every call would have to move them all. */
const MAX_CARRIED = 64;

interface Scope {
  readonly fn: KernelFunction;
  /** What its own variables are marked with. */
  readonly own: number;
  readonly free: Set<Variable>;
  /** The functions that call this one or make a closure of it. */
  readonly users: Scope[];
  /** The part of `free` that has not yet been propagated to its users. */
  unsent: Variable[];
  /** Set if its captures travel as one tuple. */
  packed: { readonly environment: Variable; readonly layout: Layout } | null;
}

/** `functions` are one top-level function and those nested in it. */
export function convertClosures(functions: readonly KernelFunction[]): void {
  const scopes = new Map<KernelFunction, Scope>();
  const all = functions.map(
    (fn): Scope => ({ fn, own: newMark(), free: new Set(), users: [], unsent: [], packed: null }),
  );
  for (let i = 0; i < all.length; i++) scopes.set(all[i].fn, all[i]);
  for (let i = 0; i < all.length; i++) scan(all[i], scopes);

  const changed = all.filter(({ free }) => free.size > 0);
  if (changed.length === 0) return;
  for (let scope = changed.pop(); scope !== undefined; scope = changed.pop()) {
    const { unsent } = scope;
    scope.unsent = [];
    for (const user of scope.users) {
      const before = user.free.size;
      noteFree(user, unsent);
      if (user.free.size > before) changed.push(user);
    }
  }

  if (all.some(isPacked)) layOut(all.filter(isPacked));
  for (let i = 0; i < all.length; i++) passCaptures(all[i], scopes);
  for (let i = 0; i < all.length; i++) if (all[i].free.size > 0) takeCaptures(all[i]);
}

function isPacked({ fn, free }: Scope): boolean {
  return fn.arity + free.size > MAX_ARITY || free.size > MAX_CARRIED;
}

/** Whether the callee needs nothing that the caller has not captured itself. */
function canHandOn(caller: Scope, callee: Scope): boolean {
  for (const variable of callee.free) if (variable.mark === caller.own) return false;
  return true;
}

/** Gives one layout to all that are joined by calls which can hand on an environment. */
function layOut(packed: readonly Scope[]): void {
  const neighbours = new Map(packed.map((scope): [Scope, Scope[]] => [scope, []]));
  for (const callee of packed) {
    for (const caller of callee.users) {
      if (!neighbours.has(caller) || !canHandOn(caller, callee)) continue;
      neighbours.get(caller)?.push(callee);
      neighbours.get(callee)?.push(caller);
    }
  }
  for (const first of packed) {
    const layout: Layout = new Map();
    const pending = [first];
    for (let scope = pending.pop(); scope !== undefined; scope = pending.pop()) {
      if (scope.packed !== null) continue;
      scope.packed = { environment: new Variable(), layout };
      for (const variable of scope.free) if (!layout.has(variable)) layout.set(variable, layout.size);
      for (const next of neighbours.get(scope) ?? []) pending.push(next);
    }
  }
}

function scan(scope: Scope, scopes: ReadonlyMap<KernelFunction, Scope>): void {
  const { own, fn } = scope;
  for (let b = 0; b < fn.blocks.length; b++) {
    const { parameters, instructions, terminator } = fn.blocks[b];
    for (let i = 0; i < parameters.length; i++) parameters[i].mark = own;
    for (let i = 0; i < instructions.length; i++) {
      const one = instructions[i];
      noteFree(scope, one.args);
      one.result.mark = own;
      const users =
        one.op === InstructionOp.Call || one.op === InstructionOp.Closure ? scopes.get(one.detail)?.users : undefined;
      if (users !== undefined && users[users.length - 1] !== scope) users.push(scope);
    }
    noteFree(scope, terminator.args);
  }
}

function noteFree({ own, free, unsent }: Scope, args: readonly Operand[]): void {
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg.kind !== Kind.Variable || arg.mark === own || free.has(arg)) continue;
    free.add(arg);
    unsent.push(arg);
  }
}

function passCaptures(caller: Scope, scopes: ReadonlyMap<KernelFunction, Scope>): void {
  const { blocks } = caller.fn;
  for (let b = 0; b < blocks.length; b++) {
    const { instructions } = blocks[b];
    for (let i = 0; i < instructions.length; i++) {
      const one = instructions[i];
      const callee =
        one.op === InstructionOp.Call || one.op === InstructionOp.Closure ? scopes.get(one.detail) : undefined;
      if (callee === undefined || callee.free.size === 0) continue;
      let captures: Operand[];
      if (callee.packed === null) {
        captures = Array.from(callee.free);
      } else if (caller.packed !== null && canHandOn(caller, callee)) {
        captures = [caller.packed.environment];
      } else {
        const environment = buildEnvironment(callee.packed.layout, callee.free);
        instructions.splice(i++, 0, environment);
        captures = [environment.result];
      }
      one.args = one.args.concat(captures);
    }
  }
}

function takeCaptures({ fn, free, packed }: Scope): void {
  const entry = fn.blocks[0];
  fn.captures = packed === null ? free.size : 1;
  fn.arity += fn.captures;
  if (packed !== null) {
    if (entry.parameters.length === MAX_ARITY) {
      throw new LimitError(
        `this function has ${MAX_ARITY} parameters, the VM's limit, and also uses values from around it`,
        "Group some of the parameters in a record.",
        fn.location,
      );
    }
    entry.parameters = [...entry.parameters, packed.environment];
    loadEnvironment(fn, packed.environment, packed.layout, free);
    return;
  }
  const copies = newVariables(free.size);
  entry.parameters = [...entry.parameters, ...copies];

  const captured = newMark();
  let next = 0;
  for (const variable of free) {
    variable.mark = captured;
    variable.index = next++;
  }
  for (let b = 0; b < fn.blocks.length; b++) {
    const { instructions, terminator } = fn.blocks[b];
    for (let i = 0; i <= instructions.length; i++) {
      const user = i < instructions.length ? instructions[i] : terminator;
      for (let a = 0; a < user.args.length; a++) {
        const arg = user.args[a];
        // The array may be another instruction's too.
        if (arg.kind === Kind.Variable && arg.mark === captured) user.args = user.args.with(a, copies[arg.index]);
      }
    }
  }
}

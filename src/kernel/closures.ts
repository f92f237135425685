// Closure conversion. Guarantees that a function uses no variable but its own: what a nested function
// took from around it becomes its last parameters, which direct calls pass and closures capture.
import { Kind } from "./constant.ts";
import { Do, type KernelFunction, LimitError, newVariables, type Operand, type Step, step, Variable } from "./ir.ts";
import { ShapeKind, shape } from "./shape.ts";

const MAX_ARITY = 255;

interface Scope {
  readonly fn: KernelFunction;
  readonly own: Set<Variable>;
  readonly free: Set<Variable>;
  /** The functions that call this one or make a closure of it. */
  readonly users: Set<Scope>;
}

/** `functions` are one top-level function and those nested in it. */
export function convertClosures(functions: readonly KernelFunction[]): void {
  const scopes = new Map<KernelFunction, Scope>();
  for (const fn of functions) scopes.set(fn, { fn, own: new Set(), free: new Set(), users: new Set() });
  for (const scope of scopes.values()) scan(scope, scopes);

  const changed = [...scopes.values()];
  for (let scope = changed.pop(); scope !== undefined; scope = changed.pop()) {
    for (const user of scope.users) {
      const before = user.free.size;
      for (const variable of scope.free) if (!user.own.has(variable)) user.free.add(variable);
      if (user.free.size > before) changed.push(user);
    }
  }

  const packed = new Set<KernelFunction>();
  for (const { fn, free } of scopes.values()) if (fn.parameters.length + free.size > MAX_ARITY) packed.add(fn);
  for (const scope of scopes.values()) passCaptures(scope.fn, scopes, packed);
  for (const scope of scopes.values()) if (scope.free.size > 0) takeCaptures(scope, packed.has(scope.fn));
}

function scan(scope: Scope, scopes: ReadonlyMap<KernelFunction, Scope>): void {
  const { own, free } = scope;
  const use = (arg: Operand): void => {
    if (arg.kind === Kind.Variable && !own.has(arg)) free.add(arg);
  };
  for (const block of scope.fn.blocks) {
    for (const parameter of block.parameters) own.add(parameter);
    for (const one of block.steps) {
      one.args.forEach(use);
      own.add(one.result);
      if (one.op === Do.Call || one.op === Do.Closure) scopes.get(one.detail)?.users.add(scope);
    }
    block.exit.args.forEach(use);
  }
}

function passCaptures(
  fn: KernelFunction,
  scopes: ReadonlyMap<KernelFunction, Scope>,
  packed: ReadonlySet<KernelFunction>,
): void {
  for (const block of fn.blocks) {
    const steps: Step[] = [];
    for (const one of block.steps) {
      const callee = one.op === Do.Call || one.op === Do.Closure ? scopes.get(one.detail) : undefined;
      if (callee !== undefined && packed.has(callee.fn)) {
        const environment = step(Do.Tuple, [...callee.free], null, 0);
        steps.push(environment);
        one.args = [...one.args, environment.result];
      } else if (callee !== undefined) {
        one.args = [...one.args, ...callee.free];
      }
      steps.push(one);
    }
    block.steps = steps;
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

  const renamed = new Map<Operand, Operand>([...free].map((variable, i) => [variable, copies[i]]));
  const rename = (arg: Operand): Operand => renamed.get(arg) ?? arg;
  for (const block of fn.blocks) {
    for (const one of block.steps) one.args = one.args.map(rename);
    block.exit.args = block.exit.args.map(rename);
  }
}

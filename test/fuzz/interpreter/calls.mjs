// Functions. A function value is `{ arity, run }`.
import { bindPattern } from "./patterns.mjs";
import { bounded, isNone } from "./terms.mjs";

const MAX_CALL_DEPTH = 150;

export function apply(callee, ...args) {
  const { arity, run } = callee;
  if (args.length < arity) return { arity: arity - args.length, run: (...rest) => run(...args, ...rest) };
  const result = run(...args.slice(0, arity));
  return args.length === arity ? result : apply(result, ...args.slice(arity));
}

/** The arguments before a skipped parameter, a null, are applied at once. Only those after it wait. */
function applyWithGaps(callee, args) {
  const gap = args.indexOf(null);
  if (gap < 0) return apply(callee, ...args);
  const applied = gap === 0 ? callee : apply(callee, ...args.slice(0, gap));
  return { arity: 1, run: (arg) => applyWithGaps(applied, [arg, ...args.slice(gap + 1)]) };
}

function call(it, { parameters, body }, args, env) {
  for (const [i, { pattern, defaultValue }] of parameters.entries()) {
    if (defaultValue === null) bindPattern(it, pattern, args[i], env);
    else bindPattern(it, pattern, isNone(args[i]) ? it.evaluate(defaultValue, env) : args[i].items[1], env);
  }
  try {
    bounded(null, ++it.depth, MAX_CALL_DEPTH);
    return it.evaluate(body, env);
  } finally {
    it.depth--;
  }
}

export const rules = {
  function: (it, node, env) => ({
    arity: node.parameters.length,
    run: (...args) => call(it, node, args, env.inside()),
  }),

  /** The order of evaluation is taken from the text, and not from the checker's plan. */
  apply(it, { callee, args }, env) {
    const target = it.evaluate(callee, env);
    const values = args.map(() => null);
    const written = args.filter((arg) => arg !== null).sort((a, b) => a.start - b.start);
    for (const arg of written) values[args.indexOf(arg)] = it.evaluate(arg, env);
    return applyWithGaps(target, values);
  },
};

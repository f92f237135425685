// Raising and handling.
import { apply } from "./calls.mjs";
import { armFor } from "./patterns.mjs";
import { atom, compare, leaveOut, Raised, raise, string, tagged, tagOf, tuple, UNIT } from "./terms.mjs";

const WRAPPERS = { throw: "Pervasives.Throw", exit: "Pervasives.Exit" };

/** What a handler sees. */
export const exceptionOf = ({ kind, reason }) => (kind === "error" ? reason : tagged(WRAPPERS[kind], reason));

export function handling(action, handler) {
  try {
    return action();
  } catch (thrown) {
    if (!(thrown instanceof Raised)) throw thrown;
    return handler(thrown);
  }
}

/** As `ending` in bran_fuzz_runner.erl. */
export function ending(action) {
  return handling(
    () => tagged("value", action()),
    ({ kind, reason, mark }) => tuple(atom(kind), reason, mark),
  );
}

function fail(...settings) {
  throw new Raised(...settings);
}

/**
 * The exception whose class and trace are kept: that of a handler around the `raise`, in the text, that caught an equal
 * value. Of several it is the one whose name is raised, or else the innermost.
 */
function caughtAround(env, operand, value) {
  const equal = [];
  for (let around = env; around !== null; around = around.outer)
    if (around.caught !== null && compare(around.caught.value, value) === 0) equal.push(around.caught);
  const named = equal.find(({ locals }) => locals.includes(operand.local));
  if (named !== undefined) return named.raised;
  const innermost = equal[0]?.raised;
  const differs = ({ kind, mark }) => kind !== innermost.kind || mark !== innermost.mark;
  // The compiler may see that this is the outer handler's own value.
  if (equal.some((each) => each.value === value && differs(each.raised))) leaveOut("two handlers fit a raise");
  return innermost;
}

export const rules = {
  try(it, { body, arms, success }, env) {
    const outcome = handling(
      () => ({ value: it.evaluate(body, env) }),
      (raised) => ({ raised }),
    );
    const { raised } = outcome;
    if (raised === undefined) {
      if (success === null) return outcome.value;
      env.set(success.local, outcome.value);
      return it.evaluate(success.body, env);
    }
    const value = exceptionOf(raised);
    const handler = env.inside();
    // A guard is part of the handler too.
    handler.caught = { value, raised, locals: arms.flatMap(({ pattern }) => pattern.local ?? []) };
    const arm = armFor(it, arms, value, handler);
    if (arm === undefined) throw raised;
    return it.evaluate(arm.body, handler);
  },

  raise(it, node, env) {
    const value = it.evaluate(node.value, env);
    throw caughtAround(env, node.value, value) ?? new Raised(value);
  },

  assert: (it, node, env) =>
    it.evaluate(node.condition, env) ? UNIT : raise("Pervasives.Assert_failure", ...env.placeOf(node)),
};

export const failWith = (text) => raise("Pervasives.Failure", string(text));

export const functions = {
  "Pervasives.failwith": (_, text) => raise("Pervasives.Failure", text),
  "Pervasives.invalid_arg": (_, text) => raise("Pervasives.Invalid_argument", text),
  "Pervasives.exit": (_, reason) => fail(reason, "exit"),
  "Exn.throw": (_, reason) => fail(reason, "throw"),
  "Exn.get": (_, result) => (tagOf(result) === "ok" ? result.items[1] : fail(result.items[1])),
  "Exn.protect"(_, cleanUp, action) {
    const result = handling(
      () => apply(action, UNIT),
      (raised) => raised,
    );
    apply(cleanUp, UNIT);
    if (result instanceof Raised) throw result;
    return result;
  },
  "Probe.fail": (_, kind, reason, mark) => fail(reason, kind.atom, mark),
  "Probe.ending": (_, action) => ending(() => apply(action, UNIT)),
};

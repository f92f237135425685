// Names, blocks, conditions and loops.
import { armFor, bindPattern } from "./patterns.mjs";
import { inspector } from "./printing.mjs";
import { raise, UNIT } from "./terms.mjs";

function execute(it, statement, env) {
  if (statement.kind === "var") bindPattern(it, statement.pattern, it.evaluate(statement.value, env), env);
  else if (statement.kind !== "def") it.evaluate(statement, env);
  else for (const { local, value } of statement.bindings) env.set(local, it.evaluate(value, env));
}

export const rules = {
  local: (_, { local }, env) => env.get(local),
  global: (it, { global, type }) => (global.linkage.name === "inspect" ? inspector(it, type) : it.global(global)),

  block(it, { statements, result }, env) {
    for (const statement of statements) execute(it, statement, env);
    return it.evaluate(result, env);
  },

  if(it, { branches, otherwise }, env) {
    const taken = branches.find(({ condition }) => it.evaluate(condition, env))?.body ?? otherwise;
    const result = taken === null ? UNIT : it.evaluate(taken, env);
    return otherwise === null ? UNIT : result;
  },

  match(it, node, env) {
    const arm = armFor(it, node.arms, it.evaluate(node.subject, env), env);
    return arm === undefined ? raise("Pervasives.Match_failure", ...env.placeOf(node)) : it.evaluate(arm.body, env);
  },

  for(it, { counter, from, to, downward, body }, env) {
    const [first, last] = it.all([from, to], env);
    for (let i = first; downward ? i >= last : i <= last; i += downward ? -1n : 1n) {
      const turn = env.inside();
      turn.set(counter, i);
      it.evaluate(body, turn);
    }
    return UNIT;
  },

  while(it, { condition, body }, env) {
    while (it.evaluate(condition, env.inside())) it.evaluate(body, env.inside());
    return UNIT;
  },
};

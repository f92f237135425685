// Tries each arm in turn. A message may be any term, so no pattern assumes its subject's shape.
import { matchesBits } from "./bits.mjs";
import { isUsable } from "./cells.mjs";
import { hasShape } from "./shapes.mjs";
import { compare, leaveOut, literalValue, lookUp, raise, string, tagOf } from "./terms.mjs";

/** Whether the pattern may read a cell that raises. The manual does not say when, among its tests, it does so. */
function readsForeignCell(it, pattern, value) {
  const reads = (inner, part = value) => readsForeignCell(it, inner, part);
  if (pattern.kind === "array") return value?.kind === "array" && !isUsable(it, value);
  if (pattern.kind === "alias") return reads(pattern.pattern);
  if (pattern.kind === "or") return pattern.alternatives.some((each) => reads(each));
  if (pattern.kind === "tuple") return pattern.items.some((each, i) => reads(each, value?.items?.[i]));
  if (pattern.kind === "construct") return pattern.args.some((each, i) => reads(each, value?.items?.[i + 1]));
  if (pattern.kind !== "record") return false;
  const items = pattern.fields.map(({ index }) => value?.items?.[index + 1]);
  return items.some((item) => item?.kind === "ref" && !isUsable(it, item));
}

/** With `tested`, a name or `_` takes only a term with the outer shape of its type, as in a plain `receive`. */
export function matches(it, pattern, value, env, tested = false) {
  const all = (patterns, values, each = tested) =>
    patterns.length === values.length && patterns.every((one, i) => matches(it, one, values[i], env, each));
  switch (pattern.kind) {
    case "wildcard":
    case "bind":
      if (pattern.kind === "bind") env.set(pattern.local, value);
      return !tested || hasShape(pattern.type, value);
    case "alias":
      env.set(pattern.local, value);
      return matches(it, pattern.pattern, value, env, tested);
    case "literal": {
      const literal = literalValue(pattern.literal);
      return typeof literal === typeof value && compare(literal, value) === 0;
    }
    case "tuple":
      return value.items !== undefined && all(pattern.items, value.items);
    case "array":
      return value.kind === "array" && all(pattern.items, value.value);
    case "record": {
      const { name, body } = pattern.declaration;
      if (tagOf(value) !== name || value.items?.length !== body.fields.length + 1) return false;
      const items = pattern.fields.map(({ mutable, index }) =>
        mutable ? value.items[index + 1].value : value.items[index + 1],
      );
      return all(pattern.items, items, false);
    }
    case "list": {
      const { items, tail } = pattern;
      if (!Array.isArray(value)) return false;
      if (tail === null) return all(items, value);
      return all(items, value.slice(0, items.length)) && matches(it, tail, value.slice(items.length), env, tested);
    }
    case "construct":
      return tagOf(value) === pattern.variant.tag && all(pattern.args, value.items?.slice(1) ?? [], false);
    case "or":
      return pattern.alternatives.some((each) => matches(it, each, value, env, tested));
    case "prefix": {
      const { bits } = string(pattern.prefix);
      if (!value.bits?.startsWith(bits) || !hasShape(pattern.type, value)) return false;
      return matches(it, pattern.rest, { bits: value.bits.slice(bits.length) }, env);
    }
    case "map":
      if (value.pairs === undefined) return false;
      return pattern.entries.every((entry) => {
        const found = lookUp(value, it.evaluate(entry.key, env));
        return found !== undefined && matches(it, entry.pattern, found, env, tested);
      });
    case "bits":
      return value.bits !== undefined && matchesBits(it, pattern.segments, value.bits, env);
    default:
      throw new Error(`the interpreter has no rule for the pattern ${pattern.kind}`);
  }
}

export function armFor(it, arms, subject, env, tested = false) {
  if (arms.some(({ pattern }) => readsForeignCell(it, pattern, subject))) leaveOut("a pattern on a foreign cell");
  return arms.find(
    ({ pattern, guard }) => matches(it, pattern, subject, env, tested) && (guard === null || it.evaluate(guard, env)),
  );
}

export function bindPattern(it, pattern, value, env) {
  if (pattern.kind === "bind") env.set(pattern.local, value);
  else if (!armFor(it, [{ pattern, guard: null }], value, env))
    raise("Pervasives.Match_failure", ...env.placeOf(pattern));
}

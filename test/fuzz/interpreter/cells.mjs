// Refs, arrays and scopes. Every ref is a cell here: one that the compiler keeps in registers must act the same.
import { apply } from "./calls.mjs";
import { opaque, raise, string, UNIT } from "./terms.mjs";

export const newCell = (it, value, kind = "ref") => opaque(kind, { value, owner: it.process, scope: it.process.scope });

export const isUsable = (it, { owner, scope }) => owner === it.process && !scope?.hasEnded;

export const read = (it, cell) => (isUsable(it, cell) ? cell.value : raise("Pervasives.Not_owner"));

export function write(it, cell, value) {
  read(it, cell);
  cell.value = value;
  return UNIT;
}

export function inScope({ process }, scope, action) {
  const outer = process.scope;
  process.scope = scope;
  try {
    return action();
  } finally {
    process.scope = outer;
    if (scope !== null) scope.hasEnded = true;
  }
}

function itemsWith(it, array, index) {
  const items = read(it, array);
  return index >= 0 && index < items.length
    ? items
    : raise("Pervasives.Invalid_argument", string("index out of bounds"));
}

export const rules = {
  array: (it, { items }, env) => newCell(it, it.all(items, env), "array"),

  index(it, node, env) {
    const [array, index] = it.all([node.array, node.index], env);
    return itemsWith(it, array, index)[index];
  },

  setIndex(it, node, env) {
    const [array, index, value] = it.all([node.array, node.index, node.value], env);
    itemsWith(it, array, index)[index] = value;
    return UNIT;
  },
};

export const functions = {
  "Pervasives.ref": (it, value) => newCell(it, value),
  "Pervasives.incr": (it, cell) => write(it, cell, cell.value + 1n),
  "Pervasives.decr": (it, cell) => write(it, cell, cell.value - 1n),
  "Ref.scope": (it, action) => inScope(it, { hasEnded: false }, () => apply(action, UNIT)),
  "Array.make": (it, count, value) => newCell(it, Array(Number(count)).fill(value), "array"),
  "Array.length": (_, array) => BigInt(array.value.length),
  "Array.to_list": (it, array) => [...read(it, array)],
};

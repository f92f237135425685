// What the library's functions on plain data must do, and the externals of generator/modules.mjs.
import { apply } from "./calls.mjs";
import { failWith } from "./exceptions.mjs";
import { float, magnitude, sequence } from "./operators.mjs";
import { bounded, compare, isNone, lookUp, mapOf, NONE, some, tagged, tagOf, UNIT } from "./terms.mjs";

const map = (f, items) => items.map((item) => apply(f, item));

export const functions = {
  "Base.collect": (_, _unit) => UNIT,
  "Base.is_integer": (_, value) => typeof value === "bigint",
  "Base.foldl": (_, f, start, items) => items.reduce((state, item) => apply(f, item, state), start),
  "Probe.opaque": (_, value) => value,
  "Obj.magic": (_, value) => value,
  "Pervasives.ignore": (_, _value) => UNIT,
  "Pervasives.fst": (_, pair) => pair.items[0],
  "Pervasives.snd": (_, pair) => pair.items[1],
  "Pervasives.abs": (_, n) => magnitude(n),
  "Pervasives.sqrt": (_, x) => float(Math.sqrt(x)),
  "Pervasives.min": (_, a, b) => (compare(a, b) <= 0 ? a : b),
  "Pervasives.max": (_, a, b) => (compare(a, b) >= 0 ? a : b),
  "Pervasives.compare": (_, a, b) => BigInt(compare(a, b)),
  "Pervasives.float_of_int": (_, n) => bounded(Number(n), magnitude(n), 2n ** 1000n),
  "Pervasives.int_of_float": (_, x) => BigInt(Math.trunc(x)),
  "List.length": (_, items) => BigInt(items.length),
  "List.hd": (_, items) => items[0] ?? failWith("hd"),
  "List.rev": (_, items) => items.toReversed(),
  "List.map": (_, f, items) => map(f, items),
  "List.rev_map": (_, f, items) => map(f, items).reverse(),
  "List.mapi": (_, f, items) => items.map((item, index) => apply(f, BigInt(index), item)),
  "List.init": (_, count, f) => Array.from({ length: Number(count) }, (_, index) => apply(f, BigInt(index))),
  "List.iter": (_, f, items) => map(f, items) && UNIT,
  "List.filter": (_, f, items) => items.filter((item) => apply(f, item)),
  "List.filter_map": (_, f, items) => map(f, items).flatMap((kept) => (isNone(kept) ? [] : [kept.items[1]])),
  "List.exists": (_, f, items) => items.some((item) => apply(f, item)),
  "List.for_all": (_, f, items) => items.every((item) => apply(f, item)),
  "List.fold_left": (_, f, start, items) => items.reduce((state, item) => apply(f, state, item), start),
  "List.fold_right": (_, f, items, start) => items.reduceRight((state, item) => apply(f, item, state), start),
  "List.bind": (_, items, f) => sequence(map(f, items).flat()),
  "List.return": (_, item) => [item],
  "Option.bind": (_, option, f) => (isNone(option) ? NONE : apply(f, option.items[1])),
  "Option.return": (_, value) => some(value),
  "Option.map": (_, f, option) => (isNone(option) ? NONE : some(apply(f, option.items[1]))),
  "Result.bind": (_, result, f) => (tagOf(result) === "ok" ? apply(f, result.items[1]) : result),
  "Result.return": (_, value) => tagged("ok", value),
  "Map.add": (_, key, value, { pairs }) => mapOf([...pairs, [key, value]]),
  "Map.remove": (_, key, { pairs }) => mapOf(pairs.filter((entry) => entry[0] !== key)),
  "Map.cardinal": (_, { pairs }) => BigInt(pairs.length),
  "Map.find_opt": (_, key, table) => (lookUp(table, key) === undefined ? NONE : some(lookUp(table, key))),
  "Binary.length": (_, { bits }) => BigInt(bits.length / 8),
  "Bitstring.length": (_, { bits }) => BigInt(bits.length),
};

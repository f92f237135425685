// What the operators and library functions that random programs use must do.
import { bounded, compare, lookUp, mapOf, NONE, Raised, raise, some, tagged, UNIT } from "./terms.mjs";

const magnitude = (n) => (n < 0n ? -n : n);
const LARGEST = 2n ** 2000n;
const integer = (n) => bounded(n, magnitude(n), LARGEST);
const float = (x) => (Number.isFinite(x) ? x : raise("badarith"));
const divisor = (n) => (n === 0n ? raise("badarith") : n);
const sequence = (items) => bounded(items, items.length, 2000);

export const OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => integer(a * b),
  "/": (a, b) => a / divisor(b),
  mod: (a, b) => a % divisor(b),
  land: (a, b) => a & b,
  lor: (a, b) => a | b,
  lxor: (a, b) => a ^ b,
  lsl: (a, b) => integer(a << b),
  asr: (a, b) => integer(a >> b),
  "+.": (a, b) => float(a + b),
  "-.": (a, b) => float(a - b),
  "*.": (a, b) => float(a * b),
  "/.": (a, b) => float(a / b),
  "=": (a, b) => compare(a, b) === 0,
  "<>": (a, b) => compare(a, b) !== 0,
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
  "^": (a, b) => sequence(a + b),
  "++": (a, b) => sequence(a.concat(b)),
  "::": (a, b) => sequence([a, ...b]),
  ":=": assign,
};

function assign(cell, value) {
  cell.value = value;
  return UNIT;
}

export const PREFIXES = { "-": (a) => -a, "-.": (a) => -a, not: (a) => !a, "!": (cell) => cell.value };

/** A function value is `{ arity, run }`. */
export function apply(callee, ...args) {
  const { arity, run } = callee;
  if (args.length < arity) return { arity: arity - args.length, run: (...rest) => run(...args, ...rest) };
  const result = run(...args.slice(0, arity));
  return args.length === arity ? result : apply(result, ...args.slice(arity));
}

export const isNone = (option) => option.atom === "none";

/** `process` is `{ output, mailbox }`. */
export function libraryOf(process) {
  const effect = (_) => UNIT;
  const map = (f, items) => items.map((item) => apply(f, item));
  return {
    "Fuzzed.collect": effect,
    "Obj.magic": (value) => value,
    "Pervasives.ignore": effect,
    "Pervasives.print_int": (n) => effect(process.output.push(n)),
    "Pervasives.print_string": (text) => effect(process.output.push(text)),
    "Pervasives.self": effect,
    "Pervasives.send": (_, message) => effect(process.mailbox.push(message)),
    "Pervasives.failwith": (text) => raise("Pervasives.Failure", text),
    "Pervasives.exit": (reason) => {
      throw new Raised(reason, "exit");
    },
    "Pervasives.ref": (value) => ({ value }),
    "Pervasives.decr": (cell) => assign(cell, cell.value - 1n),
    "Pervasives.fst": (pair) => pair.items[0],
    "Pervasives.snd": (pair) => pair.items[1],
    "Pervasives.abs": magnitude,
    "Pervasives.min": (a, b) => (compare(a, b) <= 0 ? a : b),
    "Pervasives.max": (a, b) => (compare(a, b) >= 0 ? a : b),
    "Pervasives.compare": (a, b) => BigInt(compare(a, b)),
    // Releases round an integer of several words differently.
    "Pervasives.float_of_int": (n) => bounded(Number(n), magnitude(n), 2n ** 64n),
    "Pervasives.int_of_float": (x) => BigInt(Math.trunc(x)),
    "Pervasives.string_of_int": (n) => `${n}`,
    "List.length": (items) => BigInt(items.length),
    "List.hd": (items) => items[0] ?? raise("Pervasives.Failure", "hd"),
    "List.rev": (items) => items.toReversed(),
    "List.map": map,
    "List.rev_map": (f, items) => map(f, items).reverse(),
    "List.mapi": (f, items) => items.map((item, index) => apply(f, BigInt(index), item)),
    "List.init": (count, f) => Array.from({ length: Number(count) }, (_, index) => apply(f, BigInt(index))),
    "List.iter": (f, items) => effect(map(f, items)),
    "List.filter": (f, items) => items.filter((item) => apply(f, item)),
    "List.exists": (f, items) => items.some((item) => apply(f, item)),
    "List.for_all": (f, items) => items.every((item) => apply(f, item)),
    "List.fold_left": (f, start, items) => items.reduce((state, item) => apply(f, state, item), start),
    "List.fold_right": (f, items, start) => items.reduceRight((state, item) => apply(f, item, state), start),
    "List.bind": (items, f) => sequence(map(f, items).flat()),
    "List.return": (item) => [item],
    "Option.bind": (option, f) => (isNone(option) ? NONE : apply(f, option.items[1])),
    "Option.return": some,
    "Option.map": (f, option) => (isNone(option) ? NONE : tagged("some", apply(f, option.items[1]))),
    "Map.add": (key, value, { entries }) => mapOf([...entries, [key, value]]),
    "Map.remove": (key, { entries }) => mapOf(entries.filter((entry) => entry[0] !== key)),
    "Map.cardinal": ({ entries }) => BigInt(entries.length),
    "Map.find_opt": (key, table) => (lookUp(table, key) === undefined ? NONE : some(lookUp(table, key))),
    "Array.make": (count, value) => Array(Number(count)).fill(value),
    "Array.to_list": (array) => [...array],
    "Binary.length": ({ bits }) => BigInt(bits.length / 8),
    "Bitstring.length": ({ bits }) => BigInt(bits.length),
  };
}

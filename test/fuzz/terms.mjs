// The interpreter's values. An int is a bigint, a float a number and a list an array; the rest are below.

export const atom = (name) => ({ atom: name });
export const tuple = (...items) => ({ items });
export const tagged = (tag, ...items) => (items.length === 0 ? atom(tag) : tuple(atom(tag), ...items));
export const UNIT = tuple();
export const NONE = atom("none");
export const some = (value) => tagged("some", value);

/** An exception of the program's. */
export class Raised {
  constructor(reason, kind = "error") {
    this.reason = reason;
    this.kind = kind;
  }
}

/** The program takes too long or makes too large a value, and is left out. */
export class TooLarge {}

export function raise(tag, ...payload) {
  throw new Raised(tagged(tag, ...payload));
}

export function bounded(value, size, limit) {
  if (size > limit) throw new TooLarge();
  return value;
}

/** Erlang's order, for two values of one type. A bitstring is `{ bits }`, in binary digits, and a map `{ entries }`. */
export function compare(a, b) {
  if (typeof a !== "object") return a < b ? -1 : Number(a > b);
  if (Array.isArray(a)) {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = compare(a[i], b[i]);
      if (order !== 0) return order;
    }
    return compare(a.length, b.length);
  }
  if (a.items && b.items) return compare(a.items.length, b.items.length) || compare(a.items, b.items);
  if (a.items || b.items) return a.items ? 1 : -1;
  return compare(a.atom ?? a.bits ?? a.entries, b.atom ?? b.bits ?? b.entries);
}

export function mapOf(pairs) {
  return { entries: [...new Map(pairs)].sort((a, b) => compare(a[0], b[0])) };
}

export const lookUp = (map, key) => map.entries.find((entry) => entry[0] === key)?.[1];

export function integerBits(value, size, endianness) {
  const bits = size === 0 ? "" : BigInt.asUintN(size, value).toString(2).padStart(size, "0");
  if (endianness === "big") return bits;
  let swapped = "";
  for (let end = size; end > 0; end -= 8) swapped += bits.slice(Math.max(end - 8, 0), end);
  return swapped;
}

export function integerOf(bits, endianness, signed) {
  const ordered = endianness === "big" ? bits : (bits.match(/.{1,8}/g) ?? []).reverse().join("");
  const value = BigInt(`0b0${ordered}`);
  return signed ? BigInt.asIntN(bits.length, value) : value;
}

const view = new DataView(new ArrayBuffer(8));

export function floatWord(value) {
  view.setFloat64(0, value);
  return view.getBigUint64(0);
}

export function floatOf(word) {
  view.setBigUint64(0, word);
  return view.getFloat64(0);
}

export const textBits = (text) => Array.from(Buffer.from(text), (byte) => byte.toString(2).padStart(8, "0")).join("");

/** The same text as `show` in bran_fuzz_runner.erl. */
export function show(value) {
  if (typeof value === "number") return `f${floatWord(value)}`;
  if (typeof value === "string") return show({ bits: textBits(value) });
  if (typeof value !== "object") return `${value}`;
  if (Array.isArray(value)) return `[${value.map(show)}]`;
  if (value.items) return `{${value.items.map(show)}}`;
  if (value.entries) return `#${show(value.entries)}`;
  return value.atom ?? `<<${BigInt(`0b0${value.bits}`).toString(16).toUpperCase()}:${value.bits.length}>>`;
}

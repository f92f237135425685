// The interpreter's values, which are Erlang's terms. An int is a bigint, a float a number, a list an array, and a
// bitstring or a string `{ bits }` in binary digits. A map is `{ pairs }`. What Erlang cannot look into has an `id`.

export const atom = (name) => ({ atom: name });
export const tuple = (...items) => ({ items });
export const tagged = (tag, ...items) => (items.length === 0 ? atom(tag) : tuple(atom(tag), ...items));
export const tagOf = (value) => (value.items?.[0] ?? value).atom;
export const UNIT = tuple();
export const NONE = atom("none");
export const some = (value) => tagged("some", value);
export const isNone = (option) => option.atom === "none";

let lastId = 0;
export const opaque = (kind, fields) => ({ id: ++lastId, kind, ...fields });

/** An exception of the program's. `mark` is what `Probe.fail` put in its stack trace. */
export class Raised {
  constructor(reason, kind = "error", mark = 0n) {
    this.reason = reason;
    this.kind = kind;
    this.mark = mark;
  }
}

/** The call is too large to run, would wait for ever, or does what the manual leaves open. */
export class LeftOut {
  constructor(reason) {
    this.reason = reason;
  }
}

export function raise(tag, ...payload) {
  throw new Raised(tagged(tag, ...payload));
}

export function leaveOut(reason) {
  throw new LeftOut(reason);
}

export const bounded = (value, size, limit) => (size > limit ? leaveOut("too large") : value);

function rank(value) {
  if (typeof value !== "object") return typeof value === "boolean" ? 1 : 0;
  if (Array.isArray(value)) return 5;
  return value.atom ? 1 : value.id ? 2 : value.items ? 3 : value.pairs ? 4 : 6;
}

/** Erlang's order. */
export function compare(a, b) {
  if (typeof a !== "object" && typeof b !== "object") return a < b ? -1 : Number(a > b);
  if (rank(a) !== rank(b)) return Math.sign(rank(a) - rank(b));
  if (Array.isArray(a)) {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = compare(a[i], b[i]);
      if (order !== 0) return order;
    }
    return compare(a.length, b.length);
  }
  if (a.items) return compare(a.items.length, b.items.length) || compare(a.items, b.items);
  const key = (value) => value.atom ?? value.bits ?? value.pairs ?? value.id ?? `${value}`;
  return compare(key(a), key(b));
}

export function mapOf(pairs) {
  return { pairs: [...new Map(pairs)].sort((a, b) => compare(a[0], b[0])) };
}

export const lookUp = (map, key) => map.pairs.find((entry) => entry[0] === key)?.[1];

const BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(2).padStart(8, "0"));

export function bytesBits(bytes) {
  let bits = "";
  for (const byte of bytes) bits += BYTES[byte];
  return bits;
}

export const bytesOf = (bits) => Buffer.from((bits.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2)));

export const string = (text) => ({ bits: bytesBits(Buffer.from(text)) });

/** Undefined unless it is UTF-8. */
export function textOf({ bits }) {
  const text = bytesOf(bits).toString();
  return string(text).bits === bits ? text : undefined;
}

export function literalValue({ kind, value }) {
  if (kind === "int" || kind === "char") return BigInt(value);
  if (kind === "string") return string(value);
  return kind === "atom" ? atom(value) : kind === "unit" ? UNIT : value;
}

const view = new DataView(new ArrayBuffer(8));

/** The same text as `show` in bran_fuzz_runner.erl. */
export function show(value) {
  if (typeof value === "number") {
    view.setFloat64(0, value);
    return `f${view.getBigUint64(0)}`;
  }
  if (typeof value !== "object") return `${value}`;
  if (Array.isArray(value)) return `[${value.map(show)}]`;
  if (value.items) return `{${value.items.map(show)}}`;
  if (value.pairs) return `#${show(value.pairs)}`;
  if (value.bits === undefined) return value.atom ?? "?";
  return `<<${BigInt(`0b0${value.bits}`).toString(16).toUpperCase()}:${value.bits.length}>>`;
}

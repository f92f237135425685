// The formats of segments, which building and matching share so that what is built can match.
import { BASE, qualified } from "./modules.mjs";

/**
 * A small size, which may be negative or divide by zero. It has no effect, since the manual does not say how often a
 * pattern's size is evaluated.
 */
function computedSize(g) {
  const { stem } = g.module;
  const name = g.local("int") ?? `${stem}_count`;
  const top = () =>
    g.pick([`${stem}_width`, `${stem}_count`, qualified(g, BASE, "width"), qualified(g, BASE, "depth")]);
  return g.pick([
    () => `(${name} land 15)`,
    () => `(${name} land 3)`,
    () => `(${name} mod 9)`,
    () => `((${name} land 3) - 1)`,
    () => `(16 / ${name})`,
    () => `(${top()} ${g.pick(["/", "mod"])} ${name})`,
    () => `(abs (${name} mod 5))`,
    () => `(min 8 (24 / ${name}))`,
    () => `(${stem}_share ${name})`,
    top,
  ])();
}

/** `type` is the value's, and `oddBits` what the size is known to add to whole bytes, or null if it is not known. */
function format(type, size, specifiers, oddBits = 0) {
  const words = specifiers.filter((word) => word !== "").join("-");
  return { type, suffix: `${size === null ? "" : `:${size}`}${words === "" ? "" : `/${words}`}`, oddBits };
}

const order = (g) => g.pick(["", "", "little", "big", "native"]);
const sign = (g) => g.pick(["", "", "", "signed", "unsigned", "sint", "int", "integer-signed"]);
const byteCount = (g) => (g.oneIn(2) ? computedSize(g) : g.below(4));

function integer(g) {
  const size = g.pick([8, 16, 1, 3, 4, 4, 7, 12, 13, 24, 32, 53, 59, 60, 64, 65, 72, 0]);
  return format("int", size, [sign(g), order(g)], size % 8);
}

function units(g) {
  const [size, unit] = [g.below(4), g.pick([8, 1, 2, 3, 16, 256])];
  return format("int", size, [sign(g), order(g), `unit:${unit}`], (size * unit) % 8);
}

function float(g) {
  if (!g.oneIn(4)) return format("float", g.pick([null, 64, 32, 16]), ["float", order(g)]);
  const bytes = g.oneIn(2) ? `(2 lsl (${g.local("int") ?? 1} land 3))` : g.pick([8, 4, 2]);
  return format("float", bytes, ["float", order(g), "unit:8"]);
}

function bits(g) {
  if (g.oneIn(3)) return format("bitstring", computedSize(g), ["bits"], null);
  const size = g.pick([0, 1, 3, 8, 12]);
  return format("bitstring", size, [g.pick(["bits", "bitstring"])], size % 8);
}

const SIZED = [
  (g) => format("int", null, [sign(g)]),
  (g) => format("int", null, [sign(g)]),
  integer,
  integer,
  integer,
  units,
  (g) => format("int", computedSize(g), [sign(g), order(g)], null),
  (g) => format("int", computedSize(g), [order(g), "unit:8"]),
  float,
  float,
  () => format("char", null, ["utf8"]),
  (g) => format("char", null, [g.pick(["utf16", "utf32"]), order(g)]),
  (g) => format("binary", byteCount(g), [g.pick(["binary", "bytes", "binary-unit:16"])]),
  (g) => format("string", byteCount(g), ["string"]),
  bits,
];

export const sizedFormat = (g) => g.pick(SIZED)(g);

/** Plain fields that only together are whole bytes, as in a protocol's header. The compiler reads them as one. */
const FIELDS = [
  [4, 4],
  [1, 7],
  [3, 13],
  [1, 3, 4],
  [4, 12, 8],
  [7, 41],
];

/** At least `least` of them. */
export function sizedFormats(g, least) {
  const fields = g.oneIn(5) ? g.pick(FIELDS).map((size) => format("int", size, [], size % 8)) : [];
  return [...fields, ...g.repeat(fields.length > 0 ? 0 : least, fields.length > 0 ? 1 : 3, () => sizedFormat(g))];
}

/** All of a value, which in a pattern must come last. */
export function wholeFormat(g, type = g.pick(["binary", "string", "bitstring"])) {
  if (type === "bitstring") return format(type, null, ["bits"], null);
  return format(type, null, [type, type === "binary" && g.oneIn(8) ? "unit:16" : ""]);
}

/** What must follow `formats` for them to be whole bytes, if their sizes are known. */
export function padding(formats) {
  const odd = formats.reduce((sum, { oddBits }) => sum + oddBits, 0) % 8;
  return odd === 0 ? [] : [format("int", 8 - odd, [], 8 - odd)];
}

/** Whole segments that read the same in an expression and in a pattern. */
export const CONSTANT_SEGMENTS = [
  ...[
    "1",
    "0",
    "97",
    '"a"',
    '"ab"',
    '"a":16',
    '"\\x{e9}"/utf8',
    '"a"/string',
    '"ab"/string-unit:16',
    "233/utf8",
    "'a'",
  ],
  ...['"a\\x{1F600}"/utf16', '"a"/utf16-little', '"a"/utf32', "-1/signed", "256", "1:16/native", "0.5:32/float"],
];

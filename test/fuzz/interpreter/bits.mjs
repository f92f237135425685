// Bit syntax, on strings of binary digits.
import { endianness as machineOrder } from "node:os";
import { handling } from "./exceptions.mjs";
import { floatOf, floatWord } from "./floats.mjs";
import { matches } from "./patterns.mjs";
import { bounded, raise, string, textOf } from "./terms.mjs";

const MAX_BITS = 20_000;
const FLOAT_SIZES = [16, 32, 64];

const isLittle = ({ endianness }) => endianness === "little" || (endianness === "native" && machineOrder() === "LE");

function integerBits(value, size, segment) {
  const bits = size === 0 ? "" : BigInt.asUintN(size, value).toString(2).padStart(size, "0");
  if (!isLittle(segment)) return bits;
  let swapped = "";
  for (let end = size; end > 0; end -= 8) swapped += bits.slice(Math.max(end - 8, 0), end);
  return swapped;
}

function unsignedOf(bits, segment) {
  return BigInt(`0b0${isLittle(segment) ? (bits.match(/.{1,8}/g) ?? []).reverse().join("") : bits}`);
}

const isCodePoint = (code) => code >= 0n && code <= 0x10ffffn && (code < 0xd800n || code > 0xdfffn);

function characterBits(code, segment) {
  const text = String.fromCodePoint(Number(code));
  if (segment.type === "utf8") return string(text).bits;
  if (segment.type === "utf32") return integerBits(code, 32, segment);
  return Array.from({ length: text.length }, (_, i) => integerBits(BigInt(text.charCodeAt(i)), 16, segment)).join("");
}

/** Undefined if it cannot be built. `length` is null for a character or a whole value. */
function segmentBits(segment, value, length) {
  const { type, unit } = segment;
  if (length < 0) return undefined;
  if (type === "integer") return integerBits(value, bounded(length, length, MAX_BITS), segment);
  if (type === "float")
    return FLOAT_SIZES.includes(length) ? integerBits(floatWord(value, length), length, segment) : undefined;
  if (type.startsWith("utf")) return isCodePoint(value) ? characterBits(value, segment) : undefined;
  if (length === null) return value.bits.length % unit === 0 ? value.bits : undefined;
  return length <= value.bits.length ? value.bits.slice(0, length) : undefined;
}

const lengthOf = (it, { size, unit }, env) => (size === null ? null : Number(it.evaluate(size, env)) * unit);

export const rules = {
  /** As in Erlang, every value and size is evaluated before any is found wanting. */
  bits(it, { segments }, env) {
    const parts = segments.map((segment) => [segment, it.evaluate(segment.value, env), lengthOf(it, segment, env)]);
    const bits = parts.map((part) => segmentBits(...part) ?? raise("badarg")).join("");
    return bounded({ bits }, bits.length, MAX_BITS);
  },
};

/** The code point that `bits` would start with, if they were valid. */
function firstCharacter(bits, segment) {
  if (segment.type === "utf32") return unsignedOf(bits.slice(0, 32), segment);
  if (segment.type === "utf8") {
    const text = textOf({ bits: bits.slice(0, 8 * Math.max(bits.indexOf("0"), 1)) });
    return BigInt(text?.codePointAt(0) ?? -1);
  }
  const units = [0, 16].map((start) => Number(unsignedOf(bits.slice(start, start + 16), segment)));
  return BigInt(String.fromCharCode(...units).codePointAt(0));
}

/** Returns `{ value, length }`, or undefined if `bits` do not start with such a segment. */
function readSegment(segment, bits, wanted) {
  const { type, unit, signed } = segment;
  if (type.startsWith("utf")) {
    const value = firstCharacter(bits, segment);
    const encoded = segmentBits(segment, value, null);
    return encoded !== undefined && bits.startsWith(encoded) ? { value, length: encoded.length } : undefined;
  }
  const length = wanted ?? bits.length;
  if (length < 0 || length > bits.length || length % unit !== 0) return undefined;
  const taken = { bits: bits.slice(0, length) };
  if (type === "integer") {
    const value = unsignedOf(taken.bits, segment);
    return { value: signed ? BigInt.asIntN(length, value) : value, length };
  }
  if (type !== "float") return type === "string" && textOf(taken) === undefined ? undefined : { value: taken, length };
  const value = FLOAT_SIZES.includes(length) ? floatOf(unsignedOf(taken.bits, segment), length) : Number.NaN;
  return Number.isFinite(value) ? { value, length } : undefined;
}

/** A size that divides by zero matches nothing, like a negative one. */
function patternLength(it, segment, env) {
  const { literal } = segment.value;
  if (literal?.kind === "string" && segment.size === null) return string(literal.value).bits.length;
  return handling(
    () => lengthOf(it, segment, env),
    (raised) => {
      if (raised.reason.atom !== "badarith") throw raised;
      return -1;
    },
  );
}

export function matchesBits(it, segments, bits, env) {
  let rest = bits;
  for (const segment of segments) {
    const found = readSegment(segment, rest, patternLength(it, segment, env));
    if (found === undefined || !matches(it, segment.value, found.value, env)) return false;
    rest = rest.slice(found.length);
  }
  return rest === "";
}

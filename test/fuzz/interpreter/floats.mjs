// IEEE 754 in 16, 32 and 64 bits, and floats as text.
import { leaveOut } from "./terms.mjs";

const view = new DataView(new ArrayBuffer(8));

function roundToEven(x) {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 === 1 ? rounded - 1 : rounded;
}

function halfWord(x) {
  const sign = x < 0 || Object.is(x, -0) ? 0x8000 : 0;
  const size = Math.min(Math.abs(x), 65536);
  let exponent = -14;
  while (2 ** (exponent + 1) <= size) exponent++;
  return sign + (exponent + 14) * 1024 + roundToEven(size / 2 ** (exponent - 10));
}

export function floatWord(x, size) {
  if (size === 16) {
    // Some releases round to 32 bits first.
    return halfWord(x) === halfWord(Math.fround(x)) ? BigInt(halfWord(x)) : leaveOut("a float rounded twice");
  }
  if (size === 32) view.setFloat32(0, x);
  else view.setFloat64(0, x);
  return view.getBigUint64(0) >> BigInt(64 - size);
}

export function floatOf(word, size) {
  view.setBigUint64(0, word << BigInt(64 - size));
  if (size !== 16) return size === 32 ? view.getFloat32(0) : view.getFloat64(0);
  const [exponent, fraction] = [Number((word >> 10n) & 31n), Number(word & 1023n)];
  if (exponent === 31) return Number.NaN;
  return (word >> 15n ? -1 : 1) * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

/** The shorter of the two notations. From 2^53 on, Erlang always writes an exponent. */
export function floatText(x) {
  if (x < 0 || Object.is(x, -0)) return `-${floatText(-x)}`;
  const [mantissa, power] = x.toExponential().split("e");
  const [digits, point] = [mantissa.replace(".", ""), Number(power) + 1];
  const scientific = `${digits[0]}.${digits.slice(1) || "0"}e${point - 1}`;
  const plain =
    point <= 0
      ? `0.${"0".repeat(-point)}${digits}`
      : `${digits.slice(0, point).padEnd(point, "0")}.${digits.slice(point) || "0"}`;
  return plain.length <= scientific.length && x < 2 ** 53 ? plain : scientific;
}

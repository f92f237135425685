// The bits that one segment of a pattern matches, as forms: texts of `0`, `1`, and `.` for either.
// No bits fit two forms of one segment, and no form starts another.
import type { Expression, Local, Pattern, Segment } from "../typed-tree.ts";

type Endianness = Segment<Pattern>["endianness"];

/** The bits of the exponent, by the width of the float. */
const EXPONENT_BITS: Readonly<Record<number, number>> = { 16: 5, 32: 8, 64: 11 };

export const ASCII = "0.......";

/** The forms of the numbers from `low` to `high`. */
function range(low: number, high: number, width: number): string[] {
  const forms: string[] = [];
  for (let next = low; next <= high; ) {
    let free = 0;
    while (next % 2 ** (free + 1) === 0 && next + 2 ** (free + 1) - 1 <= high) free++;
    forms.push(digits(BigInt(next), width).slice(0, width - free) + ".".repeat(free));
    next += 2 ** free;
  }
  return forms;
}

function digits(number: bigint, width: number): string {
  return width === 0 ? "" : BigInt.asUintN(width, number).toString(2).padStart(width, "0");
}

/** The code points from `low` to `high`, without the surrogates. */
function codePoints(low: number, high: number, width: number): string[] {
  return [
    ...range(low, Math.min(high, 0xd7ff), width),
    ...range(Math.max(low, 0xe000), Math.min(high, 0x10ffff), width),
  ];
}

/** The forms of the code points from `low` to `high` in UTF-8. */
export function utf8Forms(low = 0, high = 0x10ffff): string[] {
  const encoded = (first: number, last: number, lead: string, width: number): string[] =>
    codePoints(Math.max(low, first), Math.min(high, last), width).map((form) => {
      const inLead = 8 - lead.length;
      return lead + form.slice(0, inLead) + form.slice(inLead).replace(/.{6}/g, "10$&");
    });
  return [
    ...encoded(0, 0x7f, "0", 7),
    ...encoded(0x80, 0x7ff, "110", 11),
    ...encoded(0x800, 0xffff, "1110", 16),
    ...encoded(0x10000, 0x10ffff, "11110", 21),
  ];
}

function utf16Forms(low: number, high: number, order: (form: string) => string): string[] {
  const pairs = range(Math.max(low - 0x10000, 0), Math.min(high, 0x10ffff) - 0x10000, 20);
  return [
    ...codePoints(low, Math.min(high, 0xffff), 16).map(order),
    ...pairs.map((form) => order(`110110${form.slice(0, 10)}`) + order(`110111${form.slice(10)}`)),
  ];
}

/** The low byte comes first, and what is left of the high end last. */
function littleEndian(form: string): string {
  let result = "";
  for (let end = form.length; end > 0; end -= 8) result += form.slice(Math.max(end - 8, 0), end);
  return result;
}

/** Null where the forms depend on the machine's byte order. */
function inOrder(endianness: Endianness, make: (order: (form: string) => string) => string[]): string[] | null {
  const big = make((form) => form);
  if (endianness === "big") return big;
  const little = make(littleEndian);
  return endianness === "little" || little.join() === big.join() ? little : null;
}

/** An exponent of all ones is an infinity or not a number, which the VM does not have. */
function anyFloat(width: number): string[] {
  return Array.from({ length: EXPONENT_BITS[width] }, (_, ones) => `.${"1".repeat(ones)}0`.padEnd(width, "."));
}

/** No form if the number has no exact value at this width. The two zeros are equal. */
function exactFloat(value: number, width: number): string[] {
  if (value === 0) return [".".padEnd(width, "0")];
  const exponentBits = EXPONENT_BITS[width];
  const fractionBits = width - 1 - exponentBits;
  const bias = 2 ** (exponentBits - 1) - 1;
  let exponent = bias;
  while (exponent > 1 - bias && 2 ** exponent > Math.abs(value)) exponent--;
  const mantissa = (Math.abs(value) / 2 ** exponent) * 2 ** fractionBits;
  if (!Number.isInteger(mantissa) || mantissa >= 2 ** (fractionBits + 1)) return [];
  // The leading one of a normal number carries into the exponent.
  const magnitude = (BigInt(exponent + bias - 1) << BigInt(fractionBits)) + BigInt(mantissa);
  return [(value < 0 ? "1" : "0") + digits(magnitude, width - 1)];
}

function textForm(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => digits(BigInt(byte), 8)).join("");
}

/** Whether it takes all that is left. */
export function takesRest({ size, type, value }: Segment<Pattern>): boolean {
  return size === null && !type.startsWith("utf") && value.kind !== "literal";
}

/**
 * `width` is the segment's size in bits, if it has a size. Null if the forms are too many to list, or are not known.
 * Not for a segment that takes the rest.
 */
export function formsOf(segment: Segment<Pattern>, width: number | null): string[] | null {
  const { type, value, signed, endianness } = segment;
  const literal = value.kind === "literal" ? value.literal.value : null;
  if (type.startsWith("utf")) {
    const [low, high] = literal === null ? [0, 0x10ffff] : [Math.max(Number(literal), 0), Number(literal)];
    if (type === "utf8") return utf8Forms(low, high);
    if (type === "utf16") return inOrder(endianness, (order) => utf16Forms(low, high, order));
    return inOrder(endianness, (order) => codePoints(low, high, 32).map(order));
  }
  if (typeof literal === "string") {
    const form = textForm(literal);
    if (width === null) return segment.unit === 8 ? [form] : null;
    return form.length === width ? [form] : [];
  }
  if (width === null) return null;
  if (width < 0) return [];
  if (type === "float") {
    if (EXPONENT_BITS[width] === undefined) return null;
    const forms = literal === null ? anyFloat(width) : exactFloat(Number(literal), width);
    return inOrder(endianness, (order) => forms.map(order));
  }
  if (type === "string" && width > 0) return width === 8 ? [ASCII] : null;
  if (literal === null) return [".".repeat(width)];
  const number = BigInt(literal);
  if ((signed ? BigInt.asIntN : BigInt.asUintN)(width, number) !== number) return [];
  return inOrder(endianness, (order) => [order(digits(number, width))]);
}

/** The value of a size that is made of literals and of the locals that are `known`. */
export function sizeValue(size: Expression, known: ReadonlyMap<Local, bigint>): bigint | undefined {
  if (size.kind === "literal") return size.literal.kind === "int" ? BigInt(size.literal.value) : undefined;
  if (size.kind === "local") return known.get(size.local);
  if (size.kind !== "chain") return undefined;
  let value = sizeValue(size.first, known);
  for (const { operator, operand } of size.links) {
    const next = sizeValue(operand, known);
    if (value === undefined || next === undefined) return undefined;
    if (operator === "+") value += next;
    else if (operator === "-") value -= next;
    else if (operator === "*") value *= next;
    else return undefined;
  }
  return value;
}

// What a whole bit pattern matches, as readings: each is one form of its first bits, and what may follow them.
import { type Length, segmentLength, totalLength } from "../expressions/bit-length.ts";
import { printLiteral } from "../print/literal.ts";
import type { Expression, Local, Pattern, PatternOf, Segment } from "../typed-tree.ts";
import { errorType } from "../types/builtins.ts";
import { formsOf, sizeValue, takesRest, utf8Forms } from "./segment-forms.ts";

export interface Reading {
  /** How every match starts: a form. */
  readonly bits: string;
  /** The lengths that a match can have. Null if nothing follows `bits`. */
  readonly lengths: Length | null;
  /** All that follows `bits` is UTF-8. */
  readonly endsInText: boolean;
  /** Names what else a match must pass. Readings with the same name ask the same. Null if they ask nothing. */
  readonly test: string | null;
  /** That test asks only that the rest be UTF-8. */
  readonly asksOnlyText: boolean;
}

/** What follows so many bits is left to the test. */
const MAX_BITS = 4096;
/** So is a segment that would make more readings than this. */
const MAX_READINGS = 32;
const NO_VALUES: ReadonlyMap<Local, bigint> = new Map();

/** In bits. Null if it has no size, and undefined if that is not known. */
function widthOf({ size, unit }: Segment<Pattern>, known: ReadonlyMap<Local, bigint>): number | null | undefined {
  if (size === null) return null;
  const value = sizeValue(size, known);
  return value === undefined ? undefined : Number(value) * unit;
}

/** Between them they hold all that the pattern matches. There are none if it can match nothing. */
export function readingsOf(pattern: PatternOf<"bits">): Reading[] {
  const { segments } = pattern;
  if (pattern.type === errorType) {
    return [
      { bits: "", lengths: { step: 1, offset: 0 }, endsInText: false, test: `${pattern.start}`, asksOnlyText: false },
    ];
  }
  let starts = [""];
  let isExact = true;
  /** The segments whose values `starts` hold. */
  const restated = new Set<Segment<Pattern>>();
  let next = 0;
  for (; next < segments.length && !takesRest(segments[next]); next++) {
    const width = widthOf(segments[next], NO_VALUES);
    if (width === undefined || starts[0].length + (width ?? 0) > MAX_BITS) break;
    const forms = formsOf(segments[next], width);
    if (forms?.length === 0) return [];
    if (forms !== null && forms.length * starts.length <= MAX_READINGS && forms[0].length <= MAX_BITS) {
      starts = starts.flatMap((start) => forms.map((form) => start + form));
      restated.add(segments[next]);
    } else if (width === null) {
      break;
    } else {
      starts = starts.map((start) => start + ".".repeat(width));
      isExact = false;
    }
  }

  const left = segments.slice(next);
  const rest = left.length > 0 && takesRest(left[0]) ? left[0] : null;
  const endsInText = rest?.type === "string";
  const asksOnlyText = isExact && endsInText && rest.unit === 8;
  isExact &&= left.length === 0 || (rest !== null && !endsInText && 8 % rest.unit === 0);
  const test = isExact ? null : describe(segments, restated);
  const padding = ".".repeat(Math.min(leastWidth(left), MAX_BITS));
  const leftLength = totalLength(left.map((segment) => segmentLength(segment, false)));
  return starts.map((start) => {
    const lengths = left.length === 0 ? null : totalLength([{ step: 8, offset: start.length % 8 }, leftLength]);
    return { bits: start + padding, lengths, endsInText, test, asksOnlyText };
  });
}

function leastWidth(segments: Segment<Pattern>[]): number {
  const least = (segment: Segment<Pattern>): number =>
    segment.type.startsWith("utf") ? 8 : Math.max(widthOf(segment, NO_VALUES) ?? 0, 0);
  return segments.reduce((sum, segment) => sum + least(segment), 0);
}

/** The same for two patterns that differ only in their names, and in the ints that are `restated`. */
function describe(segments: Segment<Pattern>[], restated: ReadonlySet<Segment<Pattern>>): string {
  const own = new Map<Local, number>();
  const describeSize = (size: Expression): string => {
    if (size.kind === "literal") return printLiteral(size.literal);
    if (size.kind === "local") return own.has(size.local) ? `segment ${own.get(size.local)}` : `local ${size.local.id}`;
    if (size.kind === "global") return `${size.global.erlangModule}.${size.global.name}`;
    if (size.kind !== "chain") return `at ${size.start}`;
    const links = size.links.map(({ operator, operand }) => `${operator} ${describeSize(operand)}`);
    return `(${describeSize(size.first)} ${links.join(" ")})`;
  };
  const parts = segments.map((segment, index) => {
    const { value, size, type, unit, signed, endianness } = segment;
    const isKept = value.kind === "literal" && !(type === "integer" && restated.has(segment));
    const part = [isKept && printLiteral(value.literal), size && describeSize(size), type, unit, signed, endianness];
    if (value.kind === "bind") own.set(value.local, index);
    return part;
  });
  return JSON.stringify(parts);
}

/** Whether all the bits that fit `bits` at `offset` fit `form` too. */
function fits(form: string, bits: string, offset: number): boolean {
  if (offset + form.length > bits.length) return false;
  for (let at = 0; at < form.length; at++) if (form[at] !== "." && form[at] !== bits[offset + at]) return false;
  return true;
}

let characters: string[] | undefined;

function isText(bits: string): boolean {
  characters ??= utf8Forms();
  for (let offset = 0; offset < bits.length; ) {
    const form = characters.find((one) => fits(one, bits, offset));
    if (form === undefined) return false;
    offset += form.length;
  }
  return true;
}

function restMatches({ type, unit }: Segment<Pattern>, reading: Reading, offset: number): boolean {
  const { bits, lengths, endsInText } = reading;
  if (type === "string" && !((lengths === null || endsInText) && isText(bits.slice(offset)))) return false;
  if (lengths === null) return (bits.length - offset) % unit === 0;
  return lengths.step % unit === 0 && (lengths.offset - offset) % unit === 0;
}

/** Whether the pattern surely matches all that another's reading holds. It is run on the bits that are known. */
export function matchesAll({ segments }: PatternOf<"bits">, reading: Reading): boolean {
  const { bits } = reading;
  const known = new Map<Local, bigint>();
  let offset = 0;
  for (const segment of segments) {
    if (takesRest(segment)) return restMatches(segment, reading, offset);
    const { type, value, signed, endianness } = segment;
    const width = widthOf(segment, known);
    if (width === undefined || offset + (width ?? 0) > bits.length) return false;
    if (type === "string" && value.kind !== "literal" && width !== null) {
      if (width < 0 || !isText(bits.slice(offset, offset + width))) return false;
      offset += width;
      continue;
    }
    const form = formsOf(segment, width)?.find((one) => fits(one, bits, offset));
    if (form === undefined) return false;
    const read = bits.slice(offset, offset + form.length);
    const isPlainInt = type === "integer" && !signed && (endianness === "big" || read.length <= 8);
    if (value.kind === "bind" && isPlainInt && !read.includes(".")) known.set(value.local, BigInt(`0b0${read}`));
    offset += form.length;
  }
  return reading.lengths === null && offset === bits.length;
}

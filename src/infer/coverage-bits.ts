// Restates a bit pattern in forms that the coverage search knows. A bitstring is seen as one of eight
// constructors, by its length modulo 8, which holds that many first bits, then a list of bytes, each a tuple of
// bools. A binary has only the first constructor. A last column holds a test that nothing else passes if the
// pattern asks more than is restated, so that it is never taken to cover another.
import { bitstringType, boolType, errorType } from "./builtins.ts";
import type { Choice, Head } from "./coverage.ts";
import { declarationOf } from "./expand.ts";
import type { Pattern, PatternOf, Segment } from "./typed-tree.ts";
import type { Constructor, TypeDeclaration } from "./types.ts";
import { declareType } from "./types.ts";

/** Null is either. */
type Bit = boolean | null;

/** What follows so many bits is not restated. */
const MOST_BITS = 4096;

/** The fields of a pattern that is not in the source. */
export const NOWHERE = { start: 0, end: 0, type: errorType };
export const ANYTHING: Pattern = { kind: "wildcard", ...NOWHERE };

const formsByCount: (readonly Constructor[])[] = [];
const VIEW = "<<>>";

function formsOf(count: 1 | 8): readonly Constructor[] {
  if (formsByCount[count] === undefined) {
    const owner = declareType(VIEW, "", 0);
    formsByCount[count] = Array.from({ length: count }, () => ({ name: VIEW, tag: "", payload: [], owner }));
    owner.body = { kind: "variant", constructors: formsByCount[count] };
  }
  return formsByCount[count];
}

export function isBitsView(declaration: TypeDeclaration): boolean {
  return declaration.name === VIEW;
}

/** A test that overlaps none but that of the same pattern. */
export function unknownTest({ start }: Pattern): Pattern {
  return { kind: "literal", ...NOWHERE, literal: { kind: "int", value: start } };
}

function bitPattern(bit: Bit): Pattern {
  return bit === null
    ? ANYTHING
    : { kind: "literal", start: 0, end: 0, type: boolType, literal: { kind: "bool", value: bit } };
}

export function restateBits(pattern: PatternOf<"bits">): Pattern {
  const { bits, rest, isExact } = readSegments(pattern.segments);
  const forms = formsOf(declarationOf(pattern.type) === bitstringType.declaration ? 8 : 1);
  const alternatives: Pattern[] = [];
  forms.forEach((variant, odd) => {
    if (rest !== "bits" && odd !== bits.length % 8) return;
    const cells = bits.map(bitPattern);
    while (cells.length % 8 !== odd) cells.push(ANYTHING);
    const items: Pattern[] = [];
    for (let at = odd; at < cells.length; at += 8) {
      const byte = cells.slice(at, at + 8);
      items.push(byte.every((bit) => bit === ANYTHING) ? ANYTHING : { kind: "tuple", ...NOWHERE, items: byte });
    }
    const bytes: Pattern = { kind: "list", ...NOWHERE, items, tail: rest === "none" ? null : ANYTHING };
    const args = [...cells.slice(0, odd), bytes, isExact ? ANYTHING : unknownTest(pattern)];
    alternatives.push({ kind: "construct", ...NOWHERE, variant, args });
  });
  return { kind: "or", ...NOWHERE, alternatives };
}

interface Reading {
  /** How every match starts. */
  readonly bits: Bit[];
  readonly rest: "none" | "bytes" | "bits";
  /** Whatever has that form matches. */
  readonly isExact: boolean;
}

function readSegments(segments: Segment<Pattern>[]): Reading {
  const bits: Bit[] = [];
  let isExact = true;
  for (const segment of segments) {
    const { value, size, type, unit } = segment;
    const literal = value.kind === "literal" ? value.literal : null;
    const text = size === null ? textOf(segment) : null;
    if (text !== null && bits.length + 8 * text.length <= MOST_BITS) {
      for (const byte of new TextEncoder().encode(text)) pushNumber(bits, BigInt(byte), 8, false);
      continue;
    }
    if (size === null && literal === null && !type.startsWith("utf") && (unit === 1 || unit === 8)) {
      return { bits, rest: unit === 1 ? "bits" : "bytes", isExact };
    }
    const width = size?.kind === "literal" ? Number(size.literal.value) * unit : Number.POSITIVE_INFINITY;
    if (bits.length + width > MOST_BITS) return { bits, rest: "bits", isExact: false };
    const number = literal?.kind === "int" ? BigInt(literal.value) : null;
    const hasKnownOrder =
      segment.endianness === "big" || width <= 8 || (segment.endianness === "little" && width % 8 === 0);
    if (
      number !== null &&
      hasKnownOrder &&
      (segment.signed ? BigInt.asIntN : BigInt.asUintN)(width, number) === number
    ) {
      pushNumber(bits, number, width, segment.endianness === "little" && width > 8);
    } else {
      // Some bits are no float at all.
      if (literal !== null || type === "float") isExact = false;
      for (let index = 0; index < width; index++) bits.push(null);
    }
  }
  return { bits, rest: "none", isExact };
}

/** The text of a literal that is matched as UTF-8. */
function textOf({ type, value }: Segment<Pattern>): string | null {
  if (value.kind !== "literal") return null;
  if (type === "string" && value.literal.kind === "string") return value.literal.value;
  return type === "utf8" && value.literal.kind === "char" ? String.fromCodePoint(value.literal.value) : null;
}

function pushNumber(bits: Bit[], number: bigint, width: number, isLittle: boolean): void {
  for (let index = 0; index < width; index++) {
    const place = isLittle ? (index & ~7) + 7 - (index & 7) : width - 1 - index;
    bits.push(((number >> BigInt(place)) & 1n) === 1n);
  }
}

const BYTES_SHOWN = 16;

/**
 * Writes the missing bitstring whose first choice is `choice`; `take` gives the later ones. Free bits are ones,
 * which make no UTF-8 and no float and are a large size, so the tests that were not restated fail too.
 */
export function printMissingBits(choice: Choice, take: () => Choice | undefined): string {
  let digits = "";
  const readBit = (): void => {
    const bit = take();
    const named = bit?.kind === "head" ? bit.head.pattern : bit?.heads[0]?.pattern;
    digits += named?.kind !== "literal" || named.literal.value === (bit?.kind === "head") ? "1" : "0";
  };
  if (choice.kind === "other") {
    const named = new Set(choice.heads.map(oddBitsOf));
    while (named.has(digits.length)) digits += "1";
  } else {
    while (digits.length < oddBitsOf(choice.head)) readBit();
    let list = take();
    for (; list?.kind === "head" && list.head.arity > 0; list = take()) {
      if (take()?.kind === "head") for (let index = 0; index < 8; index++) readBit();
      else digits += "11111111";
    }
    if (list?.kind === "other" && list.heads[0]?.arity === 0) digits += "11111111";
    take();
  }
  const parts = (digits.match(/.{1,8}/g) ?? []).map(
    (part) => `${Number.parseInt(part, 2)}${part.length === 8 ? "" : `:${part.length}`}`,
  );
  return `<<${(parts.length > BYTES_SHOWN ? [...parts.slice(0, BYTES_SHOWN), "..."] : parts).join(", ")}>>`;
}

function oddBitsOf({ arity }: Head): number {
  return arity - 2;
}

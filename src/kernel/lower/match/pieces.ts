// Bit patterns, string prefixes and strings in one form: a row of pieces, with constants split into bytes so that
// patterns which start alike can share their tests.

import type { Expression, Pattern, Segment } from "../../../infer/typed-tree.ts";
import { intType } from "../../../infer/types/builtins.ts";
import { builtinName, readsString } from "../../analysis/type-facts.ts";
import { Kind, utf8 } from "../../ir/constant.ts";
import type { SegmentFormat } from "../../ir/ir.ts";
import { constantBytes, formatOf } from "../bits.ts";
import { literalConstant } from "../literals.ts";

/** With `checksText`, a piece matches only bytes that are UTF-8. */
export type Piece =
  /** `byte` is its value, if it is one constant byte, or else -1. */
  | {
      readonly kind: "read";
      readonly format: SegmentFormat;
      readonly size: Expression | null;
      readonly value: Pattern;
      readonly byte: number;
      readonly checksText: boolean;
    }
  /** All that is left, which must be a multiple of `unit` bits. */
  | { readonly kind: "rest"; readonly unit: number; readonly value: Pattern; readonly checksText: boolean }
  | { readonly kind: "end" };

export const BITS: SegmentFormat = { type: "integer", unit: 1, signed: false, endianness: "big" };

function intLiteral(value: number): Extract<Pattern & Expression, { kind: "literal" }> {
  return { kind: "literal", start: 0, end: 0, type: intType, literal: { kind: "int", value } };
}

function addBytes(pieces: Piece[], bytes: string): void {
  const size = intLiteral(8);
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes.charCodeAt(i);
    pieces.push({ kind: "read", format: BITS, size, value: intLiteral(byte), byte, checksText: false });
  }
}

export function isBitPattern({ kind }: { readonly kind: string }): boolean {
  return kind === "bits" || kind === "prefix";
}

/**
 * With `trusted`, a string or a binary is taken to be whole bytes. Nothing unsafe follows if it is not. With `isText`
 * the subject came from a string, so what is left after whole characters needs no check, and a loop stays linear.
 */
export function piecesOf(whole: Pattern, trusted: boolean, isText: boolean): Piece[] {
  const pieces: Piece[] = [];
  let aligned = trusted && builtinName(whole.type) !== "bitstring";
  let pattern = whole;
  for (; pattern.kind === "prefix"; pattern = pattern.rest) addBytes(pieces, utf8(pattern.prefix));
  if (pattern.kind === "literal") {
    addBytes(pieces, utf8(String(pattern.literal.value)));
    return [...pieces, { kind: "end" }];
  }
  if (pattern.kind !== "bits")
    return [...pieces, { kind: "rest", unit: aligned ? 1 : 8, value: pattern, checksText: false }];

  let oddBits = 0;
  let restIsText = isText;
  for (const segment of pattern.segments) {
    const { value, size, unit } = segment;
    const format = formatOf(segment);
    const bytes = literalBytes(segment, format);
    if (bytes !== undefined) {
      addBytes(pieces, bytes);
    } else if (value.kind === "literal" && format.type === "binary" && size === null) {
      // The string is not a whole number of units, so nothing matches it.
      pieces.push({ kind: "read", format, size: intLiteral(-1), value, byte: -1, checksText: false });
    } else if (format.type === "binary" && size === null) {
      const isWhole = aligned && oddBits % 8 === 0 && 8 % unit === 0;
      const checksText = readsString(segment) && !restIsText;
      return [...pieces, { kind: "rest", unit: isWhole ? 1 : unit, value, checksText }];
    } else {
      pieces.push({ kind: "read", format, size, value, byte: -1, checksText: readsString(segment) });
      if (size?.kind === "literal") oddBits += Number((BigInt(size.literal.value as number) * BigInt(unit)) % 8n);
      else if (size !== null && unit % 8 !== 0) aligned = false;
    }
    restIsText &&= segment.type === "utf8" || segment.type === "string" || (bytes !== undefined && isAscii(bytes));
  }
  return [...pieces, { kind: "end" }];
}

function isAscii(bytes: string): boolean {
  return !/[\x80-\xff]/.test(bytes);
}

function literalBytes({ value, size }: Segment<Pattern>, format: SegmentFormat): string | undefined {
  if (value.kind !== "literal" || (size !== null && size.kind !== "literal")) return undefined;
  const constant = literalConstant(value.literal);
  const bytes = constantBytes(format, constant, size === null ? null : literalConstant(size.literal));
  if (bytes === undefined || format.type !== "integer" || constant.kind !== Kind.Integer) return bytes;
  // Building cuts a number to its size, but one that does not fit matches nothing.
  const number = BigInt(constant.value);
  return (format.signed ? BigInt.asIntN : BigInt.asUintN)(bytes.length * 8, number) === number ? bytes : undefined;
}

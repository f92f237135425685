// Decodes one operand of the compact encoding. Indexes into a module's tables stay indexes.

import { ExtendedTag, Tag } from "./tags.ts";

/** Where the bytes come from. Every method refuses to go past the end. */
export interface ByteSource {
  byte(): number;
  bytes(length: number): Uint8Array;
  float64(): number;
  /** The next `length` bytes as an unsigned integer. */
  bigInteger(length: number, order: "big" | "little"): bigint;
  /** Refuses a count of values that the remaining bytes cannot hold. */
  claim(count: number): void;
  fail(problem: string): never;
}

/** A number where that is exact, and a bigint otherwise. */
export type Integer = number | bigint;

export interface Register {
  readonly kind: "x" | "y";
  readonly index: number;
}

export interface Allocation {
  readonly what: "words" | "floats" | "funs";
  readonly count: number;
}

/** An operand that means the same without the module's tables. */
export type PlainOperand =
  | Register
  | { readonly kind: "floatRegister"; readonly index: number }
  | { readonly kind: "unsigned" | "integer" | "character"; readonly value: Integer }
  | { readonly kind: "float"; readonly value: number }
  | { readonly kind: "allocation"; readonly items: readonly Allocation[] };

export type RawOperand =
  | PlainOperand
  | { readonly kind: "atom"; readonly index: number }
  | { readonly kind: "label"; readonly label: number }
  | { readonly kind: "literal"; readonly index: number }
  | { readonly kind: "typedRegister"; readonly register: Register; readonly typeIndex: number }
  | { readonly kind: "list"; readonly items: readonly RawOperand[] };

/** Floats were written in line before they moved to the literal table. */
const INLINE_FLOAT = 0;
const ALLOCATED = ["words", "floats", "funs"] as const;

export function decodeOperand(source: ByteSource): RawOperand {
  return decodeFrom(source, source.byte());
}

/** An operand that has to be an unsigned number, such as a length. */
export function decodeUnsigned(source: ByteSource): number {
  const first = source.byte();
  if ((first & 7) !== Tag.Unsigned) source.fail("a count or index has the wrong tag");
  return decodeIndex(source, first);
}

export function narrowInteger(value: bigint): Integer {
  const narrow = Number(value);
  return Number.isSafeInteger(narrow) ? narrow : value;
}

function decodeFrom(source: ByteSource, first: number): RawOperand {
  const tag: Tag = first & 7;
  switch (tag) {
    case Tag.Unsigned:
      return { kind: "unsigned", value: decodeValue(source, first) };
    case Tag.Integer:
      return { kind: "integer", value: decodeValue(source, first) };
    case Tag.Character:
      return { kind: "character", value: decodeValue(source, first) };
    case Tag.Atom:
      return { kind: "atom", index: decodeIndex(source, first) };
    case Tag.X:
    case Tag.Y:
      return decodeRegister(source, first);
    case Tag.Label:
      return { kind: "label", label: decodeIndex(source, first) };
    case Tag.Extended:
      return decodeExtended(source, first);
  }
}

function decodeExtended(source: ByteSource, first: number): RawOperand {
  switch (first & 8 ? undefined : first >> 4) {
    case INLINE_FLOAT:
      return { kind: "float", value: source.float64() };
    case ExtendedTag.List:
      return { kind: "list", items: decodeCounted(source, decodeListItem) };
    case ExtendedTag.FloatRegister:
      return { kind: "floatRegister", index: decodeUnsigned(source) };
    case ExtendedTag.AllocationList:
      return { kind: "allocation", items: decodeCounted(source, decodeAllocation) };
    case ExtendedTag.Literal:
      return { kind: "literal", index: decodeUnsigned(source) };
    case ExtendedTag.TypedRegister: {
      const register = decodeRegister(source, source.byte());
      return { kind: "typedRegister", register, typeIndex: decodeUnsigned(source) };
    }
    default:
      return source.fail(`no operand starts with the byte ${first}`);
  }
}

function decodeCounted<Item>(source: ByteSource, decodeItem: (source: ByteSource) => Item): Item[] {
  const count = decodeUnsigned(source);
  source.claim(count);
  const items: Item[] = [];
  while (items.length < count) items.push(decodeItem(source));
  return items;
}

function decodeListItem(source: ByteSource): RawOperand {
  const first = source.byte();
  // No instruction nests lists, and refusing them bounds the recursion.
  if (first === ((ExtendedTag.List << 4) | Tag.Extended)) source.fail("an operand list holds another list");
  return decodeFrom(source, first);
}

function decodeAllocation(source: ByteSource): Allocation {
  const what = ALLOCATED[decodeUnsigned(source)] ?? source.fail("an allocation list asks for something unknown");
  return { what, count: decodeUnsigned(source) };
}

function decodeRegister(source: ByteSource, first: number): Register {
  const tag = first & 7;
  if (tag !== Tag.X && tag !== Tag.Y) source.fail("a typed register is not a register");
  return { kind: tag === Tag.X ? "x" : "y", index: decodeIndex(source, first) };
}

function decodeIndex(source: ByteSource, first: number): number {
  const value = decodeValue(source, first);
  return typeof value === "number" ? value : source.fail("a count or index is impossibly large");
}

function decodeValue(source: ByteSource, first: number): Integer {
  if ((first & 0x08) === 0) return first >> 4;
  if ((first & 0x10) === 0) return ((first & 0xe0) << 3) | source.byte();
  const length = first >> 5 === 7 ? decodeLongLength(source) + 9 : (first >> 5) + 2;
  const value = source.bigInteger(length, "big");
  return narrowInteger((first & 7) === Tag.Integer ? BigInt.asIntN(length * 8, value) : value);
}

/** A length never needs a long length of its own, and refusing one bounds the recursion. */
function decodeLongLength(source: ByteSource): number {
  const first = source.byte();
  if ((first & 7) !== Tag.Unsigned || first >= 0xf8) source.fail("a large integer has an impossible length");
  return decodeIndex(source, first);
}

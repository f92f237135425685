// The compact encoding of an operand: a tag in the low three bits, and a number in as few bytes as it fits.
import type { ByteWriter } from "./byte-writer.ts";
import { type ExtendedTag, Tag } from "./tags.ts";

export function encodeOperand(out: ByteWriter, tag: Tag, value: number): void {
  if (out.length + 3 > out.buffer.length) out.reserve(3);
  const { buffer } = out;
  if (value >= 0 && value < 16) {
    buffer[out.length++] = (value << 4) | tag;
  } else if (value >= 0 && value < 0x800) {
    buffer[out.length++] = ((value >> 3) & 0xe0) | 0x08 | tag;
    buffer[out.length++] = value;
  } else if (value >= -0x8000 && value < 0x8000) {
    buffer[out.length++] = 0x18 | tag;
    buffer[out.length++] = value >> 8;
    buffer[out.length++] = value;
  } else if (value >= 0 && value < 0x800000) {
    out.uint32(((0x38 | tag) << 24) | value);
  } else {
    encodeLarge(out, tag, BigInt(value));
  }
}

/** In two's complement, whatever the tag. This form has room for 8 bytes. */
export function encodeLarge(out: ByteWriter, tag: Tag, value: bigint): void {
  let size = 3;
  while (BigInt.asIntN(8 * size, value) !== value) size++;
  out.byte(((size - 2) << 5) | 0x18 | tag);
  for (let i = size - 1; i >= 0; i--) out.byte(Number((value >> BigInt(8 * i)) & 0xffn));
}

export function encodeExtended(out: ByteWriter, tag: ExtendedTag, value: number): void {
  encodeOperand(out, Tag.Extended, tag);
  encodeOperand(out, Tag.Unsigned, value);
}

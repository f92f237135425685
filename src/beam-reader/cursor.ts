import type { ByteSource } from "../opcodes/decode-operand.ts";
import { damaged, overLimit } from "./errors.ts";
import { type Budget, MAX_INTEGER_BYTES, MEBIBYTE } from "./limits.ts";

const HEX_DIGITS = "0123456789abcdef";

/** Reads one chunk from start to end. Going past the end, like any other fault, is an error that names the chunk. */
export class Cursor implements ByteSource {
  private offset = 0;

  constructor(
    private readonly data: Uint8Array,
    readonly chunk: string,
    readonly budget: Budget,
  ) {}

  get remaining(): number {
    return this.data.length - this.offset;
  }

  /** A cursor on data taken or unpacked from this chunk. */
  over(data: Uint8Array): Cursor {
    return new Cursor(data, this.chunk, this.budget);
  }

  fail(problem: string): never {
    throw damaged(`in the ${this.chunk} chunk, ${problem}`);
  }

  claim(count: number, bytesEach: number = 1): void {
    if (count * bytesEach > this.remaining) this.fail(`a count of ${count} is more than the chunk can hold`);
    this.budget.spendValues(count);
  }

  byte(): number {
    if (this.offset >= this.data.length) this.fail("the data ends too soon");
    return this.data[this.offset++];
  }

  uint16(): number {
    return (this.byte() << 8) | this.byte();
  }

  uint32(): number {
    return this.uint16() * 0x10000 + this.uint16();
  }

  int32(): number {
    return this.uint32() | 0;
  }

  int64(): bigint {
    return BigInt.asIntN(64, this.bigInteger(8, "big"));
  }

  float64(): number {
    const bytes = this.bytes(8);
    const value = new DataView(bytes.buffer, bytes.byteOffset, 8).getFloat64(0);
    return Number.isFinite(value) ? value : this.fail("a float is not a finite number");
  }

  bigInteger(length: number, order: "big" | "little"): bigint {
    const bytes = this.bytes(length);
    if (length > MAX_INTEGER_BYTES) {
      throw overLimit(`an integer is longer than the limit of ${MAX_INTEGER_BYTES / MEBIBYTE} MiB`);
    }
    // Shifting a byte in at a time would be quadratic.
    let digits = "0x0";
    for (let index = 0; index < length; index++) {
      const byte = bytes[order === "big" ? index : length - 1 - index];
      digits += HEX_DIGITS[byte >> 4] + HEX_DIGITS[byte & 15];
    }
    return BigInt(digits);
  }

  bytes(length: number): Uint8Array {
    if (length > this.remaining) this.fail("the data ends too soon");
    this.offset += length;
    return this.data.subarray(this.offset - length, this.offset);
  }

  rest(): Uint8Array {
    return this.bytes(this.remaining);
  }
}

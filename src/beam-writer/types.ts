// The `Type` chunk, which typed operands point into. It is OTP 27's version: 29 reads that too, and 25 ignores it.
import { ANY_INTEGER, type Numeric } from "../kernel/ir/numeric.ts";
import { ByteWriter } from "../opcodes/byte-writer.ts";

const VERSION = 3;
const ANY_TERM = 0x0fff;
const INTEGER = 1 << 5;
const HAS_BOUNDS = 3 << 12;

export class TypeTable {
  private readonly entries = new ByteWriter(64);
  private readonly indexes = new Map<Numeric | string, number>();

  indexOf(range: Numeric): number {
    const key = range === ANY_INTEGER ? range : `${range.low} ${range.high}`;
    let index = this.indexes.get(key);
    if (index !== undefined) return index;
    index = this.indexes.size + 1;
    this.indexes.set(key, index);
    this.entries.uint16(range === ANY_INTEGER ? INTEGER : INTEGER | HAS_BOUNDS);
    for (const bound of range === ANY_INTEGER ? [] : [range.low, range.high]) {
      this.entries.uint32(Math.floor(bound / 2 ** 32));
      this.entries.uint32(bound >>> 0);
    }
    return index;
  }

  write(out: ByteWriter): void {
    out.uint32(VERSION);
    out.uint32(this.indexes.size + 1);
    out.uint16(ANY_TERM);
    out.bytes(this.entries.contents());
  }
}

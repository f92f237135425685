// What the reader refuses. Each limit is far above what compilers write, and low enough to keep within Node's heap.

import { overLimit } from "./errors.ts";

export const MEBIBYTE = 1024 * 1024;
export const MAX_FILE_BYTES = 64 * MEBIBYTE;
export const MAX_INTEGER_BYTES = MEBIBYTE;
export const MAX_TERM_DEPTH = 100_000;
const MAX_VALUES = 10_000_000;

/** What one file may still cost. It is shared, because many small claims add up to a huge one. */
export class Budget {
  private values = MAX_VALUES;
  private unpackedBytes = MAX_FILE_BYTES;
  private stringBytes = MAX_FILE_BYTES;

  spendValues(count: number): void {
    this.values -= count;
    if (this.values < 0) {
      throw overLimit(`more than the limit of ${MAX_VALUES / 1e6} million instructions, operands and terms`);
    }
  }

  /** Any number of instructions can point at the same long string. */
  spendStringBytes(count: number): void {
    this.stringBytes -= count;
    if (this.stringBytes < 0) {
      throw overLimit(`the strings in the code add up to more than the limit of ${MAX_FILE_BYTES / MEBIBYTE} MiB`);
    }
  }

  spendUnpackedBytes(count: number): void {
    this.unpackedBytes -= count;
    if (this.unpackedBytes < 0) {
      throw overLimit(`compressed data unpacks to more than the limit of ${MAX_FILE_BYTES / MEBIBYTE} MiB`);
    }
  }
}

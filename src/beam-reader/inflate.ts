// Unpacks zlib and gzip data, stopping as soon as it grows past what was declared or allowed.

import { Inflate } from "pako";
import type { Cursor } from "./cursor.ts";
import { damaged } from "./errors.ts";
import type { Budget } from "./limits.ts";

export function gunzip(data: Uint8Array, budget: Budget): Uint8Array {
  const result = inflate(data, (length: number): void => budget.spendUnpackedBytes(length));
  if (result === undefined) throw damaged("its gzip data is cut short or corrupt");
  return result;
}

/** The rest of the cursor's data, which should unpack to exactly `size` bytes. */
export function inflateRest(cursor: Cursor, size: number): Cursor {
  const wrongSize = `compressed data does not unpack to the ${size} bytes it declares`;
  cursor.budget.spendUnpackedBytes(size);
  let total = 0;
  const result = inflate(cursor.rest(), (length: number): void => {
    total += length;
    if (total > size) cursor.fail(wrongSize);
  });
  if (result === undefined) cursor.fail("compressed data is cut short or corrupt");
  if (result.length !== size) cursor.fail(wrongSize);
  return cursor.over(result);
}

function inflate(data: Uint8Array, onGrowth: (length: number) => void): Uint8Array | undefined {
  const stream = new Inflate();
  stream.onData = (piece: Uint8Array<ArrayBuffer>): void => {
    onGrowth(piece.length);
    stream.chunks.push(piece);
  };
  return stream.push(data, true) ? stream.result : undefined;
}

// Splits the IFF container into chunks. Every chunk returned lies wholly inside the file.

import { Parser } from "binary-parser/dist/binary_parser.js";
import { BeamError, damaged, overLimit } from "./errors.ts";
import { gunzip } from "./inflate.ts";
import { type Budget, MAX_FILE_BYTES, MEBIBYTE } from "./limits.ts";
import { decodeLatin1, printable } from "./text.ts";

export interface Chunk {
  readonly id: string;
  readonly data: Uint8Array;
}

export interface Container {
  readonly gzipped: boolean;
  /** In bytes, once unpacked. */
  readonly size: number;
  readonly chunks: readonly Chunk[];
}

/** The file and each chunk in it start the same way. */
interface Header {
  readonly id: Uint8Array;
  readonly size: number;
}

const HEADER_SIZE = 8;
const FIRST_CHUNK = 12;

export function readContainer(file: Uint8Array, budget: Budget): Container {
  const gzipped = file[0] === 0x1f && file[1] === 0x8b;
  const bytes = gzipped ? gunzip(checkSize(file), budget) : file;
  checkSignature(bytes);
  checkSize(bytes);
  const header = new Parser().buffer("id", { length: 4 }).uint32be("size");
  const headerAt = (offset: number): Header => header.parse(bytes.subarray(offset, offset + HEADER_SIZE));

  // Like the VM, ignore whatever follows the declared size.
  const size = HEADER_SIZE + headerAt(0).size;
  if (size > bytes.length) {
    throw new BeamError(`truncated .beam file: its header declares ${size} bytes, but there are ${bytes.length}`);
  }
  const chunks: Chunk[] = [];
  for (let offset = FIRST_CHUNK; offset < size; ) {
    const start = offset + HEADER_SIZE;
    if (start > size) throw damaged("it ends in the middle of a chunk header");
    const chunk = headerAt(offset);
    const id = decodeLatin1(chunk.id);
    if (chunk.size > size - start) {
      throw damaged(`the ${printable(id)} chunk declares ${chunk.size} bytes, but only ${size - start} remain`);
    }
    budget.spendValues(HEADER_SIZE);
    chunks.push({ id, data: bytes.subarray(start, start + chunk.size) });
    offset = start + Math.ceil(chunk.size / 4) * 4;
  }
  return { gzipped, size, chunks };
}

function checkSize(bytes: Uint8Array): Uint8Array {
  if (bytes.length > MAX_FILE_BYTES) throw overLimit(`the file is over the limit of ${MAX_FILE_BYTES / MEBIBYTE} MiB`);
  return bytes;
}

function checkSignature(bytes: Uint8Array): void {
  if (bytes.length === 0) throw new BeamError("not a .beam file: it is empty");
  const start = decodeLatin1(bytes.subarray(0, FIRST_CHUNK));
  if (!"FOR1".startsWith(start.slice(0, 4)) || !"BEAM".startsWith(start.slice(HEADER_SIZE))) {
    throw new BeamError("not a .beam file: it does not start with a BEAM header");
  }
  if (bytes.length < FIRST_CHUNK) throw new BeamError("truncated .beam file: it ends inside its header");
}

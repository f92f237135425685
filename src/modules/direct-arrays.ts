// A module from Bran 0.1.0 has its own copy of the array functions, which cannot read the later forms of an array. The
// runtime makes those only while no such module is loaded: see `lib/runtime/runtime_versions.br`. It knows a later module
// by a mark in its compile information. A module that imports an unmarked one, which may load at any time, gets no mark.
import { findChunk } from "../beam-reader/find-chunk.ts";

const CHUNK = "CInf";
const SMALL_TUPLE = 104;
const SMALL_ATOM = 119;
/** Where a list in the external format has its length, after the version and its tag. */
const LENGTH_AT = 2;
const CHUNK_HEADER_BYTES = 8;

const atom = (name: string): number[] => [SMALL_ATOM, name.length, ...new TextEncoder().encode(name)];

/** `{direct_arrays, true}` */
const MARK = [SMALL_TUPLE, 2, ...atom("direct_arrays"), ...atom("true")];

/** The mark is the first item of the list. */
export function allowsDirectArrays(beam: Uint8Array): boolean {
  const info = findChunk(beam, CHUNK);
  return info !== undefined && MARK.every((byte, index) => info[LENGTH_AT + 4 + index] === byte);
}

/** A copy of a file that this compiler wrote, with the mark. */
export function withDirectArrays(beam: Uint8Array): Uint8Array {
  const info = findChunk(beam, CHUNK);
  if (info === undefined) throw new Error("a module was written with no compile information");
  const padded = (length: number): number => Math.ceil(length / 4) * 4;
  const start = info.byteOffset - beam.byteOffset;
  const itemsAt = start + LENGTH_AT + 4;
  const size = info.length + MARK.length;
  const rest = beam.subarray(start + padded(info.length));

  const marked = new Uint8Array(start + padded(size) + rest.length);
  marked.set(beam.subarray(0, itemsAt));
  marked.set(MARK, itemsAt);
  marked.set(beam.subarray(itemsAt, start + info.length), itemsAt + MARK.length);
  marked.set(rest, start + padded(size));
  const view = new DataView(marked.buffer);
  view.setUint32(4, marked.length - CHUNK_HEADER_BYTES);
  view.setUint32(start - 4, size);
  view.setUint32(start + LENGTH_AT, view.getUint32(start + LENGTH_AT) + 1);
  return marked;
}

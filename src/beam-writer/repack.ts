// Makes a .beam file out of the chunks of another.
import type { Chunk } from "../beam-reader/container.ts";
import { ByteWriter } from "../opcodes/byte-writer.ts";

export function packChunks(chunks: readonly Chunk[]): Uint8Array {
  const out = new ByteWriter();
  out.byteString("FOR1\0\0\0\0BEAM");
  for (const { id, data } of chunks) {
    out.byteString(id);
    out.uint32(data.length);
    out.bytes(data);
    while (out.length % 4 !== 0) out.byte(0);
  }
  out.patchUint32(4, out.length - 8);
  return out.contents();
}

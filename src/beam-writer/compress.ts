// The zlib stream that holds a module's literals.
import { deflate } from "pako";
import { ByteWriter } from "../opcodes/byte-writer.ts";

/** Below this, setting up the compressor takes longer than the rest of writing the module. */
const LEAST_COMPRESSED = 512;
const ADLER_MODULUS = 65521;

export function compress(bytes: Uint8Array): Uint8Array {
  return bytes.length < LEAST_COMPRESSED ? stored(bytes) : deflate(bytes, { level: 1 });
}

/** RFC 1950's header, one final block that is not compressed, and the Adler-32 checksum. */
function stored(bytes: Uint8Array): Uint8Array {
  const { length } = bytes;
  const out = new ByteWriter(length + 16);
  out.bytes(Uint8Array.of(0x18, 0x19, 1, length, length >> 8, ~length, ~length >> 8));
  out.bytes(bytes);
  let low = 1;
  let high = 0;
  for (let i = 0; i < length; i++) {
    low = (low + bytes[i]) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  out.uint32(high * 0x10000 + low);
  return out.contents();
}

// The chunks that Bran adds to a .beam file. Both hold UTF-8 text.
import { findChunk } from "../beam-reader/find-chunk.ts";

/** The module's interface, as JSON. A public format, which states its own version. */
export const INTERFACE_CHUNK = "BrIf";

/** Only in the standard library: its functions in the kernel IR. */
export const KERNEL_CHUNK = "BrKn";

export function chunkText(beam: Uint8Array, name: string): string | undefined {
  const bytes = findChunk(beam, name);
  return bytes === undefined ? undefined : new TextDecoder().decode(bytes);
}

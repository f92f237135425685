/**
 * One chunk of a .beam file, or undefined if the file has none or is damaged. Every compile looks up the
 * library's interfaces this way, so it does not load the full reader.
 */
export function findChunk(beam: Uint8Array, name: string): Uint8Array | undefined {
  const nameAt = (at: number): string => String.fromCharCode(beam[at], beam[at + 1], beam[at + 2], beam[at + 3]);
  if (nameAt(0) !== "FOR1" || nameAt(8) !== "BEAM") return undefined;
  for (let at = 12; at + 8 <= beam.length; ) {
    const size = beam[at + 4] * 2 ** 24 + (beam[at + 5] << 16) + (beam[at + 6] << 8) + beam[at + 7];
    if (at + 8 + size > beam.length) return undefined;
    if (nameAt(at) === name) return beam.subarray(at + 8, at + 8 + size);
    at += 8 + Math.ceil(size / 4) * 4;
  }
  return undefined;
}

// Reads the Line chunk: the places in the source that `line` instructions refer to, numbered from 1.

import { decodeOperand } from "../opcodes/decode-operand.ts";
import type { Cursor } from "./cursor.ts";
import type { Location } from "./module.ts";
import { readRows } from "./tables.ts";
import { decodeLoosely } from "./text.ts";

/** Undefined for an unknown version, which the VM ignores too. */
export function readLines(cursor: Cursor, module: string): Location[] | undefined {
  if (cursor.uint32() !== 0) return undefined;
  const [header] = readRows(cursor, 1, ["flags", "instructions", "locations", "files"]);

  cursor.claim(header.locations);
  const places: { fileIndex: number; line: number }[] = [];
  let fileIndex = 0;
  while (places.length < header.locations) {
    // An atom's tag switches to another file, for the lines that follow.
    const item = decodeOperand(cursor);
    if (item.kind === "atom") fileIndex = item.index;
    else if (item.kind === "integer") places.push({ fileIndex, line: Number(item.value) });
    else cursor.fail("an entry is neither a file nor a line");
  }

  cursor.claim(header.files, 2);
  const files = [`${module}.erl`];
  while (files.length <= header.files) files.push(decodeLoosely(cursor.bytes(cursor.uint16())));

  return places.map(
    (place: { fileIndex: number; line: number }): Location => ({
      file: files[place.fileIndex] ?? cursor.fail(`file ${place.fileIndex} does not exist`),
      line: place.line,
    }),
  );
}

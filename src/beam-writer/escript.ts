// An escript whose body is one module: three lines of text, and then a .beam file.

import { utf8 } from "../kernel/ir/constant.ts";
import { ByteWriter } from "../opcodes/byte-writer.ts";

/** Its first two lines, by which an executable of Bran's is known. */
export const ESCRIPT_MARK = "#!/usr/bin/env escript\n%% Written by Bran.\n";

/** `escript` reads the line of flags into a buffer of 1024 bytes, and splits it at each space. */
const LONGEST_LINE = 1022;

function flagLine(flags: readonly string[]): string {
  return utf8(`%%! ${flags.join(" ")}\n`);
}

export function fitsEscript(flags: readonly string[]): boolean {
  return flagLine(flags).length <= LONGEST_LINE;
}

/** No flag may hold white space. */
export function writeEscript(flags: readonly string[], beam: Uint8Array): Uint8Array {
  const out = new ByteWriter();
  out.byteString(ESCRIPT_MARK + flagLine(flags));
  out.bytes(beam);
  return out.contents();
}

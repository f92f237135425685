import { printable } from "../../diagnostics/cells.ts";
import { VERSION } from "../../modules/version.ts";

const LONGEST_CAUSE = 200;

/** What to tell a user when the compiler itself throws. */
export function describeFault(error: unknown, path: string, withStack: boolean): string {
  const cause = (error instanceof Error ? error.message : String(error)).split("\n")[0].slice(0, LONGEST_CAUSE);
  const stack = error instanceof Error && error.stack !== undefined ? error.stack : String(error);
  const runtime = process.versions.bun === undefined ? `Node ${process.version}` : `Bun ${process.versions.bun}`;
  return (
    `bran: internal error while compiling ${printable(path)}: ${printable(cause)}\n` +
    "This is a fault in the compiler, not in your program. No output was written for this file.\n" +
    `Please report it with the source file and the versions: bran ${VERSION}, ${runtime}.` +
    (withStack ? `\n${stack}\n` : " BRAN_DEBUG=1 shows details.\n")
  );
}

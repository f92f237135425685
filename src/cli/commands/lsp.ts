// `bran lsp`
import { serve } from "../../tools/lsp/server.ts";
import type { Installation } from "../installation.ts";
import { asksForHelp } from "../options/help.ts";
import { writeError, writeOut } from "../terminal/output.ts";

const HELP = `Usage: bran lsp

Runs the language server on standard input and output. An editor starts it: see docs/editors.md.
`;

/** The editor opens the library's sources, to show a definition. All else works without that. */
function rootFor(installation: Installation): string {
  try {
    return installation.rootOnDisk();
  } catch {
    return installation.root;
  }
}

/** The server ends the process itself, when the editor says so or goes away. */
export function lspCommand(argv: readonly string[], installation: Installation): number | Promise<number> {
  if (asksForHelp(argv)) {
    writeOut(HELP);
    return 0;
  }
  // Clients add these of their own accord.
  const unknown = argv.find((word) => word !== "--stdio" && !word.startsWith("--clientProcessId="));
  if (unknown === undefined) return new Promise(() => serve(rootFor(installation)));
  writeError(`bran: lsp does not take ${unknown}\n\n${HELP}`);
  return 2;
}

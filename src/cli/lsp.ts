// `bran lsp`
import { serve } from "../tools/lsp/server.ts";
import type { Installation } from "./installation.ts";
import { writeError, writeOut } from "./output.ts";

const HELP = `Usage: bran lsp

Runs the language server on standard input and output. An editor starts it: see docs/editors.md.
`;

/** The server ends the process itself, when the editor says so or goes away. */
export function lspCommand(argv: readonly string[], { root }: Installation): number | Promise<number> {
  if (argv.some((word) => ["-h", "-help", "--help"].includes(word))) {
    writeOut(HELP);
    return 0;
  }
  // Clients add these of their own accord.
  const unknown = argv.find((word) => word !== "--stdio" && !word.startsWith("--clientProcessId="));
  if (unknown === undefined) return new Promise(() => serve(root));
  writeError(`bran: lsp does not take ${unknown}\n\n${HELP}`);
  return 2;
}

// `bran env [--root]`
import { delimiter } from "node:path";
import { prebuiltRoot } from "../../build/disk/prebuilt.ts";
import type { Installation } from "../installation.ts";
import { SUCCESS, withUsage } from "../options/command.ts";
import { asksForHelp } from "../options/help.ts";
import { HELP, UsageError } from "../options/options.ts";
import { writeOut } from "../terminal/output.ts";

export function envCommand(argv: readonly string[], installation: Installation): number {
  return withUsage(() => {
    if (asksForHelp(argv)) writeOut(HELP);
    else if (argv.length === 0) writeOut(librarySetting(installation.rootOnDisk()));
    else if (argv.length === 1 && argv[0] === "--root") writeOut(`${installation.rootOnDisk()}\n`);
    else throw new UsageError("`bran env` takes no arguments but --root");
    return SUCCESS;
  });
}

function librarySetting(root: string): string {
  const folders = new Set([prebuiltRoot(root), ...(process.env.ERL_LIBS?.split(delimiter).filter(Boolean) ?? [])]);
  return `export ERL_LIBS=${shellWord([...folders].join(delimiter))}\n`;
}

function shellWord(text: string): string {
  return /^[\w./:@+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

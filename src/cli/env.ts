// `bran env`
import { delimiter } from "node:path";
import { prebuiltRoot } from "../build/prebuilt.ts";
import { SUCCESS, withUsage } from "./command.ts";
import type { Installation } from "./installation.ts";
import { HELP, UsageError } from "./options.ts";
import { writeOut } from "./output.ts";

export function envCommand(argv: readonly string[], { root }: Installation): number {
  return withUsage(() => {
    const wantsHelp = argv.some((word) => /^(-h|--?help)$/.test(word));
    if (argv.length > 0 && !wantsHelp) throw new UsageError("`bran env` takes no arguments");
    const folders = new Set([prebuiltRoot(root), ...(process.env.ERL_LIBS?.split(delimiter).filter(Boolean) ?? [])]);
    writeOut(wantsHelp ? HELP : `export ERL_LIBS=${shellWord([...folders].join(delimiter))}\n`);
    return SUCCESS;
  });
}

function shellWord(text: string): string {
  return /^[\w./:@+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

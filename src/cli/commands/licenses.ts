// `bran licenses` prints the notices that the build has gathered.
import { readBytesIfPresent } from "../../build/disk/files.ts";
import { FileProblem } from "../../build/graph/file-tree.ts";
import type { Installation } from "../installation.ts";
import { SUCCESS, withUsage } from "../options/command.ts";
import { asksForHelp } from "../options/help.ts";
import { UsageError } from "../options/options.ts";
import { writeOut } from "../terminal/output.ts";

const HELP = `Usage: bran licenses

Prints Bran's licence, and the notices for other people's code and data that this installation includes.
`;

export function licensesCommand(argv: readonly string[], { noticesFile }: Installation): number {
  return withUsage(() => {
    if (asksForHelp(argv)) {
      writeOut(HELP);
      return SUCCESS;
    }
    if (argv.length > 0) throw new UsageError("`bran licenses` takes no arguments");
    const notices = readBytesIfPresent(noticesFile);
    if (notices === undefined) throw new FileProblem(`${noticesFile} is missing: install Bran again`);
    writeOut(new TextDecoder().decode(notices));
    return SUCCESS;
  });
}

// What the commands that read sources share: their exit statuses, and the checks of their command lines.
import { type Stats, statSync } from "node:fs";
import { basename, join } from "node:path";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { printable } from "../../diagnostics/cells.ts";
import { mendedStem } from "../../modules/names.ts";
import { writeError } from "../terminal/output.ts";
import { UsageError } from "./options.ts";

export const SUCCESS = 0;
export const FAILURE = 1;
const WRONG_USAGE = 2;

/** The command's exit status, or that of the `UsageError` or `FileProblem` that it throws. */
export function withUsage<Status>(command: () => Status): Status | number {
  try {
    return command();
  } catch (error) {
    if (error instanceof FileProblem) {
      writeError(`bran: ${printable(error.message)}\n`);
      return FAILURE;
    }
    if (!(error instanceof UsageError)) throw error;
    writeError(`bran: ${printable(error.message)}\nTry \`bran -help\`.\n`);
    return WRONG_USAGE;
  }
}

export function checkInputs(files: readonly string[]): void {
  for (const path of files) checkInput(path);
}

function checkInput(path: string): void {
  const found = lookAt(path);
  if (found?.isDirectory())
    throw new UsageError(`${path} is a folder: name the files in it, as in ${join(path, "*.br")}`);
  if (!path.endsWith(".br") && !path.endsWith(".bri")) {
    let advice = "its name must end in .br";
    // Windows tools change the case of an ending, or add one of their own.
    const [, stem, ending] = /^(.*)(\.bri?)(?:\.txt)?$/i.exec(basename(path)) ?? [];
    if (ending !== undefined) {
      const lower = ending.toLowerCase();
      advice = `its name must end in ${lower}${lower === ending ? "" : ", in lower case"}. Rename it to ${mendedStem(stem)}${lower}`;
    } else if (path.endsWith(".beam")) advice = `\`bran disasm ${path}\` shows what it holds`;
    else if (lookAt(`${path}.br`)) advice = `did you mean ${path}.br?`;
    throw new UsageError(`${path} is not a Bran source file: ${advice}`);
  }
  if (found === undefined) throw new UsageError(`cannot read ${path}: there is no such file`);
}

/** Undefined if nothing is there, and null if that cannot be told: reading the file then gives the cause. */
function lookAt(path: string): Stats | undefined | null {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return null;
  }
}

// `bran [options] FILE...`

import { type Stats, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { printable } from "../diagnostics/cells.ts";
import { VERSION } from "../version.ts";
import { tuneEngine } from "./engine.ts";
import { HELP, parseOptions, UsageError } from "./options.ts";
import { writeError, writeOut } from "./output.ts";
import { writeOutputs } from "./outputs.ts";
import { answerQuery } from "./query.ts";
import { type Installation, Run } from "./run.ts";

const SUCCESS = 0;
const FAILURE = 1;
const WRONG_USAGE = 2;

/** Returns the exit status. */
export function compileCommand(argv: readonly string[], installation: Installation): number {
  try {
    const options = parseOptions(argv);
    const { files, goal, query } = options;
    if (options.help || options.version) {
      writeOut(options.help ? HELP : `bran ${VERSION}\n`);
      return SUCCESS;
    }
    if (files.length === 0) throw new UsageError("no input file. Usage: bran [options] FILE...");
    tuneEngine(files.reduce((bytes, path) => bytes + checkInput(path), 0));
    if (options.hasErlangOptions) writeError("bran: note: -erl is ignored, since no Erlang compiler runs\n");
    const run = new Run(options, installation);
    if (query !== null) answerQuery(run, files[0], query);
    else if (goal !== "syntax") writeOutputs(run, run.compile(goal));
    else for (const path of new Map(files.map((each) => [resolve(each), each])).values()) run.parse(path);
    return run.hasFailed ? FAILURE : SUCCESS;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    writeError(`bran: ${printable(error.message)}\nTry \`bran -help\`.\n`);
    return WRONG_USAGE;
  }
}

/** Returns the size of the file. */
function checkInput(path: string): number {
  const found = lookAt(path);
  if (found?.isDirectory())
    throw new UsageError(`${path} is a folder: name the files in it, as in ${join(path, "*.br")}`);
  if (!path.endsWith(".br") && !path.endsWith(".bri")) {
    let advice = "its name must end in .br";
    if (path.endsWith(".beam")) advice = `\`bran disasm ${path}\` shows what it holds`;
    else if (lookAt(`${path}.br`)) advice = `did you mean ${path}.br?`;
    throw new UsageError(`${path} is not a Bran source file: ${advice}`);
  }
  if (found === undefined) throw new UsageError(`cannot read ${path}: there is no such file`);
  return found?.size ?? 0;
}

/** Undefined if nothing is there, and null if that cannot be told: reading the file then gives the cause. */
function lookAt(path: string): Stats | undefined | null {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return null;
  }
}

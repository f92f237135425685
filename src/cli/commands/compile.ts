// `bran [options] FILE...`
import { resolve } from "node:path";
import { VERSION } from "../../modules/version.ts";
import { Compilation } from "../compiling/compilation.ts";
import { writeOutputs } from "../compiling/write-files.ts";
import type { Installation } from "../installation.ts";
import { checkInputs, FAILURE, SUCCESS, withUsage } from "../options/command.ts";
import { HELP, parseOptions, UsageError } from "../options/options.ts";
import { writeError, writeOut } from "../terminal/output.ts";
import { answerQuery } from "./query.ts";

/** Returns the exit status. `buildExecutable` is given whenever `-escript` is, so that this bundle need not hold it. */
export function compileCommand(
  argv: readonly string[],
  installation: Installation,
  buildExecutable?: (run: Compilation) => void,
): number {
  return withUsage(() => {
    const options = parseOptions(argv);
    const { files, goal, query } = options;
    if (options.help || options.version) {
      writeOut(options.help ? HELP : `bran ${VERSION}\n`);
      return SUCCESS;
    }
    if (files.length === 0) throw new UsageError("no input file. Usage: bran [options] FILE...");
    checkInputs(files);
    if (options.hasErlangOptions) writeError("bran: note: -erl is ignored, since no Erlang compiler runs\n");
    const run = new Compilation(options, installation);
    if (query !== null) answerQuery(run, files[0], query);
    else if (goal === "executable") buildExecutable?.(run);
    else if (goal !== "syntax") writeOutputs(run, run.compile(goal));
    else for (const path of new Map(files.map((each) => [resolve(each), each])).values()) run.parse(path);
    return run.hasFailed ? FAILURE : SUCCESS;
  });
}

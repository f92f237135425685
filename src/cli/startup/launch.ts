// The bundle of the commands that run or package a program. A plain compile does not load it.

import { compileCommand } from "../commands/compile.ts";
import { envCommand } from "../commands/env.ts";
import { buildExecutable } from "../commands/escript.ts";
import { runCommand } from "../commands/run.ts";
import type { Installation } from "../installation.ts";

/** Gives the exit status. `develop` hands the command to the bundle that knows projects and watching. */
export function launchCommand(
  argv: readonly string[],
  installation: Installation,
  develop: () => number | Promise<number>,
): number | Promise<number> {
  if (argv[0] === "run") return runCommand(argv.slice(1), installation, develop);
  if (argv[0] === "env") return envCommand(argv.slice(1), installation);
  return compileCommand(argv, installation, buildExecutable);
}

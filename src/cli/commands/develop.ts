// The bundle of `check`, `test`, `run` in a project, `build --escript` and `--watch`.

import type { Installation } from "../installation.ts";
import { reportingProblems } from "../terminal/build-report.ts";
import { checkCommand } from "./check.ts";
import { developBuildCommand } from "./develop-build.ts";
import { developRunCommand } from "./develop-run.ts";
import { testCommand } from "./test.ts";

/** Gives the exit status. */
export function developCommand([command, ...argv]: readonly string[], installation: Installation): Promise<number> {
  return reportingProblems(async () => {
    if (command === "check") return checkCommand(argv, installation);
    if (command === "test") return testCommand(argv, installation);
    return command === "run" ? developRunCommand(argv, installation) : developBuildCommand(argv, installation);
  });
}

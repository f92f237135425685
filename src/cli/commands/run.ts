// `bran run [options] FILE [ARGUMENT...]`
import type { Bundle } from "../../build/run/bundle.ts";
import { bundleFiles } from "../compiling/bundling.ts";
import { Compilation } from "../compiling/compilation.ts";
import type { Status } from "../dispatch.ts";
import type { Installation } from "../installation.ts";
import { originalBytes } from "../options/arguments.ts";
import { checkInputs, FAILURE, SUCCESS, withUsage } from "../options/command.ts";
import { HELP, parseRunOptions, type RunLine } from "../options/options.ts";
import { PendingLaunch } from "../running/launching.ts";
import { writeOut } from "../terminal/output.ts";

/** Gives the exit status. `otherwise` takes a command that watches, or that may be meant for a project. */
export function runCommand(argv: readonly string[], installation: Installation, otherwise: () => Status): Status {
  return withUsage(() => {
    const line = parseRunOptions(argv);
    if (line.options.help) {
      writeOut(HELP);
      return SUCCESS;
    }
    return namesFile(line) && !line.watches ? runFile(line, installation) : otherwise();
  });
}

export function namesFile({ options, hasDashes }: RunLine): boolean {
  return !hasDashes && /\.bri?$/.test(options.files[0] ?? "");
}

export function runFile({ options, args }: RunLine, installation: Installation): Status {
  checkInputs(options.files);
  const launch = new PendingLaunch(installation, "program", options.vmFlags);
  const compilation = new Compilation(options, installation);
  return runOnce(launch, bundleFiles(compilation, compilation.compile("beam")), options.files[0], args);
}

/** `bundle` is undefined after a build that failed. */
export function runOnce(
  launch: PendingLaunch,
  bundle: Bundle | undefined,
  name: string,
  args: readonly string[],
): Status {
  if (bundle !== undefined) return launch.run(bundle, name, originalBytes(args));
  launch.cancel();
  return FAILURE;
}

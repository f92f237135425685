// `bran run [options] FILE [ARGUMENT...]`
import { constants } from "node:os";
import { type Ending, Vm } from "../build/vm.ts";
import { printable } from "../diagnostics/cells.ts";
import { originalBytes } from "./arguments.ts";
import { bundleFiles } from "./bundling.ts";
import { checkInputs, FAILURE, SUCCESS, withUsage } from "./command.ts";
import { Compilation, type Installation } from "./compilation.ts";
import { HELP, parseRunOptions, UsageError } from "./options.ts";
import { writeError, writeOut } from "./output.ts";

const FORWARDED: readonly NodeJS.Signals[] = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGUSR1", "SIGUSR2"];

const NO_ERL = `bran: running a program needs Erlang/OTP 25 or later, and there is no \`erl\` on the PATH. To install it:
  Debian, Ubuntu   sudo apt install erlang-base
  Fedora           sudo dnf install erlang
  macOS            brew install erlang
  others           https://www.erlang.org/downloads
`;

/** Gives the exit status. */
export function runCommand(argv: readonly string[], installation: Installation): number | Promise<number> {
  return withUsage(() => {
    const { options, args } = parseRunOptions(argv);
    if (options.help) {
      writeOut(HELP);
      return SUCCESS;
    }
    if (options.files.length === 0) throw new UsageError("no input file. Usage: bran run [options] FILE [ARGUMENT...]");
    checkInputs(options.files);
    const vm = new Vm(installation.root, options.vmFlags);
    const compilation = new Compilation(options, installation);
    const bundle = bundleFiles(compilation, compilation.compile("beam"));
    if (bundle === undefined) {
      vm.stop();
      return FAILURE;
    }
    for (const signal of FORWARDED) process.on(signal, () => vm.signal(signal));
    vm.run(bundle, options.files[0], originalBytes(args));
    return vm.ended.then(statusAfter);
  });
}

export function statusAfter(ending: Ending): number {
  switch (ending.kind) {
    case "status":
      if (ending.tookProgram) return ending.status;
      writeError("bran: `erl` ended before the program began. Check any -emu-args, and that OTP is 25 or later.\n");
      return FAILURE;
    case "signal":
      // A shell stops a loop or a script only if its child has itself died of the signal.
      process.removeAllListeners(ending.signal);
      process.kill(process.pid, ending.signal);
      return 128 + constants.signals[ending.signal];
    case "no erl":
      writeError(NO_ERL);
      return FAILURE;
    case "not started":
      writeError(`bran: cannot start \`erl\`: ${printable(ending.cause)}\n`);
      return FAILURE;
  }
}

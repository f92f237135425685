// Waits for a VM, and turns the way in which it ended into this command's status.
import { constants } from "node:os";
import { ALL_PASSED, SOME_FAILED } from "../../build/run/launcher.ts";
import type { Vm } from "../../build/run/vm.ts";
import type { Ending } from "../../build/run/vm-process.ts";
import { printable } from "../../diagnostics/cells.ts";
import { FAILURE, SUCCESS } from "../options/command.ts";
import { writeError, writeOut } from "../terminal/output.ts";

const FORWARDED: readonly NodeJS.Signals[] = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGUSR1", "SIGUSR2"];

const NO_ERL = `bran: running a program needs Erlang/OTP 25 or later, and there is no \`erl\` on the PATH. To install it:
  Debian, Ubuntu   sudo apt install erlang-base
  Fedora           sudo dnf install erlang
  macOS            brew install erlang
  others           https://www.erlang.org/downloads
`;

export function forwardSignals(vm: Vm): void {
  for (const signal of FORWARDED) process.on(signal, () => vm.signal(signal));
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

export function statusAfterTests(ending: Ending): number {
  if (ending.kind !== "status" || !ending.tookProgram) return statusAfter(ending);
  if (ending.status === ALL_PASSED) return SUCCESS;
  if (ending.status !== SOME_FAILED) {
    writeOut("\n");
    writeError(`bran: the VM halted with status ${ending.status} before the tests were over\n`);
  }
  return FAILURE;
}

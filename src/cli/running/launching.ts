// Runs a program or its tests in a VM. As a bundle, this is all that a client of the server needs for that.
import type { Bundle } from "../../build/run/bundle.ts";
import { programMessage, Vm } from "../../build/run/vm.ts";
import type { Status } from "../dispatch.ts";
import type { Installation } from "../installation.ts";
import { SUCCESS, withUsage } from "../options/command.ts";
import { forwardSignals, statusAfter, statusAfterTests } from "./ending.ts";

export type Purpose = "program" | "tests";

export interface Launch {
  readonly purpose: Purpose;
  readonly vmFlags: readonly string[];
  /** What the launcher reads from its pipe. */
  readonly message: Uint8Array;
}

/** Make it before the compile, so that the VM boots meanwhile. Then call one of its methods. */
export class PendingLaunch {
  private readonly purpose: Purpose;
  private readonly vmFlags: readonly string[];
  private readonly taker: Vm | ((launch: Launch) => void);

  constructor(installation: Installation, purpose: Purpose, vmFlags: readonly string[]) {
    this.purpose = purpose;
    this.vmFlags = vmFlags;
    this.taker = installation.handOver ?? new Vm(installation.rootOnDisk(), vmFlags);
  }

  /** `name` and `args` are what `Sys` gives the program. */
  run(bundle: Bundle, name: string, args: readonly Uint8Array[]): Status {
    const { purpose, vmFlags, taker } = this;
    const launch = { purpose, vmFlags, message: programMessage(bundle, name, args) };
    if (taker instanceof Vm) return runIn(taker, launch);
    taker(launch);
    return SUCCESS;
  }

  cancel(): void {
    if (this.taker instanceof Vm) this.taker.stop();
  }
}

export function launchNow(launch: Launch, installation: Installation): Status {
  return withUsage(() => runIn(new Vm(installation.rootOnDisk(), launch.vmFlags), launch));
}

function runIn(vm: Vm, { purpose, message }: Launch): Promise<number> {
  if (purpose === "program") forwardSignals(vm);
  vm.send(message);
  return vm.ended.then(purpose === "program" ? statusAfter : statusAfterTests);
}

// An `erl` process that runs one of the runtime's modules, with a pipe to it on descriptor 3. Each message on the pipe
// has its length in front, in four bytes. The module halts when the pipe closes, so the VM never outlives this process.
import { type ChildProcess, type IOType, spawn } from "node:child_process";
import type { Duplex } from "node:stream";
import { errorCode } from "../disk/files.ts";
import { prebuiltFolder } from "../disk/prebuilt.ts";
import { VM_FLAGS } from "./launcher.ts";

export type Ending =
  | { readonly kind: "status"; readonly status: number; readonly tookProgram: boolean }
  | { readonly kind: "signal"; readonly signal: NodeJS.Signals }
  | { readonly kind: "no erl" }
  | { readonly kind: "not started"; readonly cause: string };

export interface VmStart {
  /** The installed package, whose library the VM loads as it needs it. */
  readonly root: string;
  /** The Erlang module whose `start` is called. */
  readonly module: string;
  /** Folders to search after the library's and OTP's. */
  readonly codePath?: readonly string[];
  /** The user's flags for `erl`. */
  readonly flags: readonly string[];
  readonly streams: readonly [input: IOType, output: IOType, error: IOType];
  /** In a process group of its own, the VM does not get the terminal's Ctrl-C. */
  readonly isDetached?: boolean;
}

/** As `escript` starts a VM: Ctrl-C ends it, and the user's `.erlang` is not read. */
const SCRIPT_FLAGS = ["+B", "-noshell", "-boot", "no_dot_erlang"];

export abstract class VmProcess {
  readonly ended: Promise<Ending>;
  protected readonly child: ChildProcess;
  /** Missing if the system could not start a process. */
  protected readonly pipe: Duplex | undefined;
  /** Whether the exit status is that of the user's code, and not that of a VM which failed to boot. */
  protected abstract tookProgram: boolean;

  constructor({ root, module, codePath = [], flags, streams, isDetached = false }: VmStart) {
    const paths = ["-pa", prebuiltFolder(root), ...codePath.flatMap((folder) => ["-pz", folder])];
    const args = [...SCRIPT_FLAGS, ...paths, ...VM_FLAGS, ...flags, "-s", module, "start"];
    this.child = spawn("erl", args, { stdio: [...streams, "pipe"], detached: isDetached, windowsHide: isDetached });
    this.pipe = this.child.stdio?.[3] as Duplex | undefined;
    // An error on the pipe means that the VM has gone, and `ended` says why.
    this.pipe?.on("error", () => {});
    this.ended = new Promise((resolve) => {
      this.child.on("error", (error) => {
        resolve(errorCode(error) === "ENOENT" ? { kind: "no erl" } : { kind: "not started", cause: error.message });
      });
      // Not "close": a daemon that the VM started, such as epmd, may hold the pipe for ever.
      this.child.on("exit", (status, signal) => {
        setImmediate(() => {
          for (const stream of this.child.stdio) stream?.destroy();
          const { tookProgram } = this;
          resolve(signal === null ? { kind: "status", status: status ?? 1, tookProgram } : { kind: "signal", signal });
        });
      });
    });
  }

  /** `term` is in Erlang's external term format. */
  send(term: Uint8Array): void {
    const length = Buffer.alloc(4);
    length.writeUInt32BE(term.length);
    this.pipe?.write(Buffer.concat([length, term]));
  }
}

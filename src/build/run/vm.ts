// A VM for one run of a program. It boots while the program is being compiled, and then takes it through a pipe, so
// nothing is written to the disk. The launcher halts when the pipe closes, so the VM never outlives this process.
import { type ChildProcess, spawn } from "node:child_process";
import type { Duplex } from "node:stream";
import { atom, list, text, tuple } from "../../kernel/ir/constant.ts";
import { errorCode } from "../disk/files.ts";
import { prebuiltFolder } from "../disk/prebuilt.ts";
import type { Bundle } from "./bundle.ts";
import { bytesTerm, codeTerm, encodeTerm, LAUNCHER, programTerm, VM_FLAGS } from "./launcher.ts";
import type { PackedModule } from "./packed-module.ts";

export type Ending =
  | { readonly kind: "status"; readonly status: number; readonly tookProgram: boolean }
  | { readonly kind: "signal"; readonly signal: NodeJS.Signals }
  | { readonly kind: "no erl" }
  | { readonly kind: "not started"; readonly cause: string };

/** In the order of lib/runtime/runtime_reload.br's answers, which count from 2. */
const RELOADS = ["loaded", "loaded, old code runs", "refused"] as const;
export type Reload = (typeof RELOADS)[number];

/** Each answer is one byte after its length. */
const ANSWER_BYTES = 5;

/** As `escript` starts one: Ctrl-C ends it, and the user's `.erlang` is not read. */
export const SCRIPT_FLAGS = ["+B", "-noshell", "-boot", "no_dot_erlang"];

/** `name` and `args` are what `Sys` gives the program. */
export function programMessage(bundle: Bundle, name: string, args: readonly Uint8Array[]): Uint8Array {
  return encodeTerm(tuple([programTerm(bundle), text(name), list(args.map(bytesTerm))]));
}

/** It shares this process's standard streams. */
export class Vm {
  readonly ended: Promise<Ending>;
  private readonly child: ChildProcess;
  /** Missing if the system could not start a process. */
  private readonly pipe: Duplex | undefined;
  private onReload: ((answer: Reload) => void) | undefined;

  /** `root` is the installed package, whose library the VM loads as it needs it. */
  constructor(root: string, vmFlags: readonly string[]) {
    const flags = [...SCRIPT_FLAGS, "-pa", prebuiltFolder(root), ...VM_FLAGS, ...vmFlags, "-s", LAUNCHER, "start"];
    this.child = spawn("erl", flags, { stdio: ["inherit", "inherit", "inherit", "pipe"] });
    this.pipe = this.child.stdio?.[3] as Duplex | undefined;
    let tookProgram = false;
    let received = 0;
    this.pipe?.on("data", (bytes: Buffer) => {
      tookProgram = true;
      for (const byte of bytes) if (++received % ANSWER_BYTES === 0 && byte > 1) this.onReload?.(RELOADS[byte - 2]);
    });
    // The VM has gone, and its ending says why.
    this.pipe?.on("error", () => {});
    this.ended = new Promise((resolve) => {
      this.child.on("error", (error) => {
        resolve(errorCode(error) === "ENOENT" ? { kind: "no erl" } : { kind: "not started", cause: error.message });
      });
      // Not "close": a daemon that the VM started, such as epmd, may hold the pipe for ever.
      this.child.on("exit", (status, signal) => {
        setImmediate(() => {
          this.pipe?.destroy();
          resolve(signal === null ? { kind: "status", status: status ?? 1, tookProgram } : { kind: "signal", signal });
        });
      });
    });
  }

  /** Loads all of the modules into the running program, or none. One call at a time. */
  reload(modules: readonly PackedModule[]): Promise<Reload> {
    this.send(encodeTerm(tuple([atom("bran_lib_runtime_reload"), codeTerm(modules)])));
    return new Promise((resolve) => {
      this.onReload = resolve;
      this.ended.then(() => resolve("refused"));
    });
  }

  /** The first message must be from `programMessage`. */
  send(term: Uint8Array): void {
    const length = Buffer.alloc(4);
    length.writeUInt32BE(term.length);
    this.pipe?.write(Buffer.concat([length, term]));
  }

  signal(signal: NodeJS.Signals): void {
    this.child.kill(signal);
  }

  /** Halts it, whether or not it has a program. */
  stop(): void {
    this.pipe?.destroy();
  }
}

// The shell's one VM, whose side is lib/runtime/runtime_shell.br. It halts when the pipe closes.
import { type ChildProcess, spawn } from "node:child_process";
import type { Duplex } from "node:stream";
import { errorCode } from "../../build/disk/files.ts";
import { prebuiltFolder } from "../../build/disk/prebuilt.ts";
import { bytesTerm, encodeTerm, VM_FLAGS } from "../../build/run/launcher.ts";
import { type Ending, SCRIPT_FLAGS } from "../../build/run/vm.ts";
import { exnType } from "../../infer/types/builtins.ts";
import type { Type } from "../../infer/types/types.ts";
import { describeType } from "../../kernel/analysis/type-description.ts";
import { atom, type Constant, list, text, tuple } from "../../kernel/ir/constant.ts";
import type { InputCode } from "./input-code.ts";
import type { Code } from "./modules.ts";
import { SHELL } from "./scope.ts";

export interface VmSettings {
  readonly root: string;
  readonly codePath: readonly string[];
  readonly flags: readonly string[];
  /** Takes what the VM prints. Without it, the VM shares this process's output streams. */
  readonly onOutput?: (descriptor: 1 | 2, text: string) => void;
}

const SUCCEEDED = 0;

export class ShellVm {
  readonly ended: Promise<Ending>;
  private readonly child: ChildProcess;
  private readonly pipe: Duplex | undefined;
  private readonly names: Constant[] = [];
  private received: Buffer = Buffer.alloc(0);
  private onAnswer: ((values: string[] | null) => void) | null = null;

  constructor({ root, codePath, flags, onOutput }: VmSettings) {
    const paths = ["-pa", prebuiltFolder(root), ...codePath.flatMap((folder) => ["-pz", folder])];
    const args = [...SCRIPT_FLAGS, ...paths, ...VM_FLAGS, ...flags, "-s", "bran_lib_runtime_shell", "start"];
    const output = onOutput === undefined ? "inherit" : "pipe";
    // In a process group of its own, it does not get the terminal's Ctrl-C.
    this.child = spawn("erl", args, { stdio: ["ignore", output, output, "pipe"], detached: true, windowsHide: true });
    this.child.stdout?.setEncoding("utf8").on("data", (piece: string) => onOutput?.(1, piece));
    this.child.stderr?.setEncoding("utf8").on("data", (piece: string) => onOutput?.(2, piece));
    this.pipe = this.child.stdio?.[3] as Duplex | undefined;
    this.pipe?.on("data", (piece: Buffer) => this.receive(piece));
    // The VM has gone, and its ending says why.
    this.pipe?.on("error", () => {});
    this.ended = new Promise((resolve) => {
      this.child.on("error", (error) => {
        resolve(errorCode(error) === "ENOENT" ? { kind: "no erl" } : { kind: "not started", cause: error.message });
      });
      this.child.on("exit", (status, signal) => {
        setImmediate(() => {
          for (const stream of this.child.stdio) stream?.destroy();
          resolve(
            signal === null ? { kind: "status", status: status ?? 1, tookProgram: true } : { kind: "signal", signal },
          );
        });
      });
    });
  }

  /** Gives the text of each binding's value, or null after a failure, which the VM has reported. */
  run(input: InputCode, needed: readonly Code[]): Promise<string[] | null> {
    const modules = [...needed, { ...input, name: SHELL }];
    for (const { erlangName, name } of modules) this.names.push(tuple([atom(erlangName), text(name)]));
    const describe = (type: Type): Constant[] =>
      describeType(type, { currentModule: SHELL, modules: [input.exceptions] });
    const steps = input.steps.map(({ name, bindings }) => {
      const described = bindings.map(({ key, type }) =>
        tuple([key === null ? atom("none") : tuple([atom("some"), atom(key)]), ...describe(type)]),
      );
      return tuple([atom(name), list(described)]);
    });
    const code = list(modules.map(({ erlangName, beam }) => tuple([atom(erlangName), bytesTerm(beam)])));
    const guide = tuple([atom("guide"), ...describe(exnType), list(this.names)]);
    this.send(tuple([atom("run"), tuple([atom("input"), code, atom(input.erlangName), list(steps), guide])]));
    return new Promise((resolve) => {
      this.onAnswer = resolve;
    });
  }

  interrupt(): void {
    this.send(atom("interrupt"));
  }

  quit(): void {
    this.send(atom("quit"));
  }

  private send(message: Constant): void {
    const term = encodeTerm(message);
    const length = Buffer.alloc(4);
    length.writeUInt32BE(term.length);
    this.pipe?.write(Buffer.concat([length, term]));
  }

  /** There is one answer for each input, so nothing follows a whole one. */
  private receive(piece: Buffer): void {
    const packet = Buffer.concat([this.received, piece]);
    this.received = packet;
    if (packet.length < 4 || packet.length < 4 + packet.readUInt32BE()) return;
    this.received = Buffer.alloc(0);
    const { onAnswer } = this;
    this.onAnswer = null;
    // What the input printed is in other pipes, which are read first.
    setImmediate(() => onAnswer?.(packet[4] === SUCCEEDED ? packet.toString("utf8", 5).split("\0") : null));
  }
}

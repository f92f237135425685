import { bytesTerm, encodeTerm } from "../../build/run/launcher.ts";
import { VmProcess } from "../../build/run/vm-process.ts";
import { exnType } from "../../infer/types/builtins.ts";
import type { Type } from "../../infer/types/types.ts";
import { describeType } from "../../kernel/analysis/type-description.ts";
import { atom, type Constant, list, text, tuple } from "../../kernel/ir/constant.ts";
import { libraryModule } from "../../modules/library-names.ts";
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

export class ShellVm extends VmProcess {
  protected tookProgram = true;
  private readonly names: Constant[] = [];
  private received: Buffer = Buffer.alloc(0);
  private onAnswer: ((values: string[] | null) => void) | null = null;

  constructor({ root, codePath, flags, onOutput }: VmSettings) {
    const output = onOutput === undefined ? "inherit" : "pipe";
    const module = libraryModule("runtime_shell");
    super({ root, module, codePath, flags, streams: ["ignore", output, output], isDetached: true });
    this.child.stdout?.setEncoding("utf8").on("data", (piece: string) => onOutput?.(1, piece));
    this.child.stderr?.setEncoding("utf8").on("data", (piece: string) => onOutput?.(2, piece));
    this.pipe?.on("data", (piece: Buffer) => this.receive(piece));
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
    this.tell(tuple([atom("run"), tuple([atom("input"), code, atom(input.erlangName), list(steps), guide])]));
    return new Promise((resolve) => {
      this.onAnswer = resolve;
    });
  }

  interrupt(): void {
    this.tell(atom("interrupt"));
  }

  quit(): void {
    this.tell(atom("quit"));
  }

  private tell(message: Constant): void {
    this.send(encodeTerm(message));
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

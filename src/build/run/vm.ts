import { atom, list, text, tuple } from "../../kernel/ir/constant.ts";
import { libraryModule } from "../../modules/library-names.ts";
import type { Bundle } from "./bundle.ts";
import { bytesTerm, codeTerm, encodeTerm, LAUNCHER, programTerm } from "./launcher.ts";
import type { PackedModule } from "./packed-module.ts";
import { VmProcess } from "./vm-process.ts";

/** In the order of lib/runtime/runtime_reload.br's answers, which count from 2. */
const RELOADS = ["loaded", "loaded, old code runs", "refused"] as const;
export type Reload = (typeof RELOADS)[number];

/** Each answer is one byte after its length. */
const ANSWER_BYTES = 5;

/** `name` and `args` are what `Sys` gives the program. */
export function programMessage(bundle: Bundle, name: string, args: readonly Uint8Array[]): Uint8Array {
  return encodeTerm(tuple([programTerm(bundle), text(name), list(args.map(bytesTerm))]));
}

/** It shares this process's standard streams. The first message sent to it must be from `programMessage`. */
export class Vm extends VmProcess {
  protected tookProgram = false;
  private onReload: ((answer: Reload) => void) | undefined;

  /** `root` is the installed package, whose library the VM loads as it needs it. */
  constructor(root: string, flags: readonly string[]) {
    super({ root, module: LAUNCHER, flags, streams: ["inherit", "inherit", "inherit"] });
    let received = 0;
    this.pipe?.on("data", (bytes: Buffer) => {
      this.tookProgram = true;
      for (const byte of bytes) if (++received % ANSWER_BYTES === 0 && byte > 1) this.onReload?.(RELOADS[byte - 2]);
    });
  }

  /** Loads all of the modules into the running program, or none. One call at a time. */
  reload(modules: readonly PackedModule[]): Promise<Reload> {
    this.send(encodeTerm(tuple([atom(libraryModule("runtime_reload")), codeTerm(modules)])));
    return new Promise((resolve) => {
      this.onReload = resolve;
      this.ended.then(() => resolve("refused"));
    });
  }

  signal(signal: NodeJS.Signals): void {
    this.child.kill(signal);
  }

  /** Halts it, whether or not it has a program. */
  stop(): void {
    this.pipe?.destroy();
  }
}

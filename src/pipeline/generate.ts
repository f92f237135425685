// The back end: a typed module to bytes or a listing. Each group of definitions goes through every pass before the
// next is lowered, so that its intermediate forms die young, which is what the garbage collector is quick at.

import type { FunctionSink } from "../beam-asm/instruction.ts";
import type { Outline } from "../front/outline.ts";
import { encodeInterface } from "../infer/interface/stored-interface.ts";
import type { Definition, TypedModule } from "../infer/typed-tree.ts";
import type { KernelFunction, ModuleHeader } from "../kernel/ir/ir.ts";
import { printKernel } from "../kernel/ir/print.ts";
import { LibraryCode, storeCode } from "../kernel/link/library-code.ts";
import { type Linked, Linker } from "../kernel/link/link.ts";
import { MAX_REGISTERS, mayLackRegisters, relievePressure } from "../kernel/link/spill.ts";
import { ModuleLowering } from "../kernel/lower/module.ts";
import { matchesBits } from "../kernel/optimise/contexts.ts";
import { Optimiser } from "../kernel/optimise/optimise.ts";
import { withoutNeedlessMoves } from "../kernel/optimise/positions.ts";
import { INTERFACE_CHUNK, KERNEL_CHUNK } from "../modules/chunks.ts";
import { exportedName } from "../modules/names.ts";
import type { Target } from "../opcodes/target.ts";
import { type CodeEmitter, DirectEmitter } from "./emit.ts";
import { KeptBodies } from "./kept-bodies.ts";
import type { Library } from "./library.ts";
import { type EmitChannel, ThreadedEmitter } from "./threaded-emit.ts";

/** Called each time a pass has done a piece of the module. `describe` prints the result, if it is called at once. */
export type Trace = (stage: string, describe: () => string) => void;

export interface GenerateOptions {
  readonly isLibrary?: boolean;
  readonly output: "beam" | "listing";
  /** With the output `beam`, gives the listing of the same code too. */
  readonly withListing?: boolean;
  /** False turns the optimiser off. */
  readonly optimise?: boolean;
  /** True checks the instructions, and throws if they could harm the VM. */
  readonly verify?: boolean;
  /** For testing the compiler: spill as if the VM had only so many registers, so that small programs do it too. */
  readonly registerLimit?: number;
  /** True makes a failed `assert` carry its line and the values that it compared. */
  readonly forTests?: boolean;
  /** Is shown each function before it is verified and written. */
  readonly observer?: FunctionSink;
  readonly target?: Target;
  readonly trace?: Trace;
  /** Gives a second thread for the last passes, if one would gain for so many characters of source. */
  readonly secondThread?: (sourceLength: number) => EmitChannel | null;
}

export interface Generated {
  readonly beam: Uint8Array | null;
  readonly listing: string | null;
}

export class CodeGenerator {
  private readonly outline: Outline;
  private readonly kept = new KeptBodies((fn) => this.release(fn));
  private readonly options: GenerateOptions;
  private readonly lowering: ModuleLowering;
  private readonly linker: Linker;
  private readonly optimiser: Optimiser | null;
  readonly emitter: CodeEmitter;
  /** A library module stores its functions. */
  private readonly stored: KernelFunction[] = [];

  /** `first` is the first part that will be added. */
  constructor(first: TypedModule, library: Library, options: GenerateOptions) {
    const libraryCode = new LibraryCode(first.file.baseName, (erlangName) => library.code(erlangName));
    const natives = Array.from(first.roles.natives.keys(), ({ name }) => name);
    this.options = options;
    this.outline = first.outline;
    this.lowering = new ModuleLowering(first, libraryCode, options.forTests);
    const fixedNames = first.exportedNames.concat(natives).map(exportedName);
    this.linker = new Linker(libraryCode, fixedNames, (fn) => this.bodyToWrite(fn));
    this.optimiser = options.optimise === false ? null : new Optimiser(libraryCode, options.target ?? 25);
    this.emitter = emitterFor(this.lowering.header, first.file.text.length, options);
  }

  add(part: TypedModule): void {
    const { lowering } = this;
    lowering.enter(part);
    for (let group = lowering.nextGroup(); group.length > 0; group = lowering.nextGroup()) this.addGroup(group);
  }

  private addGroup(group: KernelFunction[]): void {
    const { optimiser } = this;
    const { trace, isLibrary } = this.options;
    trace?.("lower", () => printKernel(group));
    optimiser?.optimise(group);
    const written = this.write(this.linker.link(group));
    if (optimiser !== null && !isLibrary) this.keepBodies(group, written);
  }

  private write(linked: readonly Linked[]): KernelFunction[] {
    const { optimiser } = this;
    const { trace, isLibrary } = this.options;
    const needed = linked.map(({ fn }) => fn);
    trace?.("optimise", () => printKernel(needed));
    for (let i = 0; i < needed.length; i++) {
      const fn = needed[i];
      this.emitter.add(linked[i]);
      if (isLibrary) this.stored.push(fn);
      else if (fn.origin === null && !optimiser?.wantsBody(fn)) this.release(fn);
    }
    return needed;
  }

  private release(fn: KernelFunction): void {
    if (this.optimiser === null) fn.release();
    else this.optimiser.release(fn);
  }

  private bodyToWrite(fn: KernelFunction): KernelFunction {
    const { optimise, registerLimit = MAX_REGISTERS } = this.options;
    const body = optimise !== false && matchesBits(fn) ? withoutNeedlessMoves(fn) : fn;
    return mayLackRegisters(body, registerLimit) ? relievePressure(body, registerLimit) : body;
  }

  private keepBodies(group: KernelFunction[], written: KernelFunction[]): void {
    const { kept } = this;
    const definitions = this.lowering.groupDefinitions();
    let lastMention = 0;
    for (let i = 0; i < definitions.length; i++) {
      lastMention = Math.max(lastMention, this.lastMentionOf(definitions[i]));
    }
    if (definitions.length === 1) this.noteOnlyUse(definitions[0]);
    kept.keep(group, lastMention);
    for (let i = 0; i < written.length; i++) {
      if (written[i].origin === null && !kept.has(written[i])) this.release(written[i]);
    }
    kept.advanceTo(definitions[definitions.length - 1].end);
  }

  private lastMentionOf(definition: Definition): number {
    const { outline } = this;
    if (definition.kind !== "value") return outline.lastMention(definition.global.name);
    return definition.bindings.reduce((last, { global }) => Math.max(last, outline.lastMention(global.name)), 0);
  }

  /** A private function whose name occurs twice has one use at most, and is better inlined there. */
  private noteOnlyUse(definition: Definition): void {
    if (definition.kind !== "function") return;
    const fn = this.lowering.functionFor(definition.global);
    if (fn === undefined || fn.exported || fn.reached || this.outline.occurrences(definition.global.name) !== 2) return;
    this.optimiser?.noteOnlyUse(fn);
  }

  finish(last: TypedModule): Generated {
    this.add(last);
    const table = this.lowering.finish();
    if (table !== null) this.write(this.linker.link([table], true));
    return this.emitter.finish(() => {
      const chunks = new Map([[INTERFACE_CHUNK, encodeInterface(last.interface)]]);
      if (this.options.isLibrary) chunks.set(KERNEL_CHUNK, storeCode(this.lowering.header, this.stored));
      return chunks;
    });
  }
}

function emitterFor(header: ModuleHeader, sourceLength: number, options: GenerateOptions): CodeEmitter {
  const { output, withListing, observer, trace } = options;
  const verify = options.verify === true || options.registerLimit !== undefined;
  const wantsOnlyBytes = output === "beam" && !withListing && observer === undefined && trace === undefined;
  const channel = wantsOnlyBytes ? options.secondThread?.(sourceLength) : null;
  if (channel) return new ThreadedEmitter(header, verify, channel);
  return new DirectEmitter(header, { output, withListing, verify, observer, trace });
}

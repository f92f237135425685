// The back end: a typed module to bytes or a listing. Each group of definitions goes through every pass before the
// next is lowered, so that its intermediate forms die young, which is what the garbage collector is quick at.

import { Assembler } from "./beam-asm/assemble.ts";
import type { AssemblyFunction, FunctionSink } from "./beam-asm/instruction.ts";
import { Listing, printFunction } from "./beam-asm/listing.ts";
import { Verifier } from "./beam-asm/verify/verifier.ts";
import { BeamWriter } from "./beam-writer/write-beam.ts";
import { INTERFACE_CHUNK, KERNEL_CHUNK } from "./chunks.ts";
import type { Outline } from "./front/outline.ts";
import { encodeInterface } from "./infer/stored-interface.ts";
import type { Definition, TypedModule } from "./infer/typed-tree.ts";
import { KeptBodies } from "./kept-bodies.ts";
import { Do, type KernelFunction } from "./kernel/ir.ts";
import { LibraryCode, storeCode } from "./kernel/library-code.ts";
import { type Linked, Linker } from "./kernel/link.ts";
import { ModuleLowering } from "./kernel/lower/module.ts";
import { exportedName } from "./kernel/lower/names.ts";
import { matchesBits } from "./kernel/optimise/contexts.ts";
import { Optimiser } from "./kernel/optimise/optimise.ts";
import { withoutNeedlessMoves } from "./kernel/optimise/positions.ts";
import { summaryOf } from "./kernel/optimise/summary.ts";
import { MAX_REGISTERS, mayLackRegisters, relievePressure } from "./kernel/pressure.ts";
import { printKernel } from "./kernel/print.ts";
import type { Library } from "./library.ts";
import type { Target } from "./opcodes/target.ts";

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
}

export interface Generated {
  readonly beam: Uint8Array | null;
  readonly listing: string | null;
}

/** In a chain of functions that are each used once, every link copies all before it, so the size has to be bounded. */
const MAX_USED_ONCE = 300;
/** Only a function with more variables than this takes the seldom used paths for many values, so it is always verified. */
const MAX_UNVERIFIED = 120;

export class CodeGenerator {
  private readonly outline: Outline;
  private readonly libraryCode: LibraryCode;
  private readonly kept = new KeptBodies();
  private readonly options: GenerateOptions;
  private readonly lowering: ModuleLowering;
  private readonly linker: Linker;
  private readonly optimiser: Optimiser | null;
  private readonly assembler: Assembler;
  private readonly verifier: Verifier | null;
  private readonly sink: Listing | BeamWriter;
  private readonly listing: Listing | null;
  /** A library module stores its functions. */
  private readonly stored: KernelFunction[] = [];

  /** `first` is the first part that will be added. */
  constructor(first: TypedModule, library: Library, options: GenerateOptions) {
    const libraryCode = new LibraryCode(first.file.baseName, (erlangName) => library.code(erlangName));
    const natives = Array.from(first.roles.natives.keys(), ({ name }) => name);
    this.options = options;
    this.outline = first.outline;
    this.libraryCode = libraryCode;
    this.lowering = new ModuleLowering(first, libraryCode, options.forTests);
    const { header } = this.lowering;
    const fixedNames = first.exportedNames.concat(natives).map(exportedName);
    this.linker = new Linker(libraryCode, fixedNames, (fn) => this.bodyToWrite(fn));
    this.optimiser = options.optimise === false ? null : new Optimiser(libraryCode, options.target ?? 25);
    this.assembler = new Assembler(header.name);
    this.verifier = options.verify || options.registerLimit !== undefined ? new Verifier() : null;
    this.sink = options.output === "listing" ? new Listing(header) : new BeamWriter(header);
    this.listing = options.withListing ? new Listing(header) : null;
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
      const assembled = this.assembler.assemble(fn, linked[i].body);
      trace?.("assemble", () => printFunction(assembled, this.lowering.header.files));
      this.options.observer?.add(assembled);
      this.verify(assembled, linked[i]);
      this.listing?.add(assembled);
      this.sink.add(assembled);
      trace?.("write", () => "");
      if (isLibrary) this.stored.push(fn);
      else if (fn.origin === null && !optimiser?.wantsBody(fn)) fn.release();
    }
    return needed;
  }

  private bodyToWrite(fn: KernelFunction): KernelFunction {
    const { optimise, registerLimit = MAX_REGISTERS } = this.options;
    const body = optimise !== false && matchesBits(fn) ? withoutNeedlessMoves(fn) : fn;
    return mayLackRegisters(body, registerLimit) ? relievePressure(body, registerLimit) : body;
  }

  private verify(assembled: AssemblyFunction, { fn, body }: Linked): void {
    if (this.verifier === null && fn.variableCount <= MAX_UNVERIFIED) return;
    (this.verifier ?? this.verifierForOne(fn, body)).add(assembled);
    this.options.trace?.("verify", () => "");
  }

  /** It sees no other function's code, so it is told what the callees expect. */
  private verifierForOne(fn: KernelFunction, body: KernelFunction): Verifier {
    const verifier = new Verifier();
    for (const { steps } of body.blocks) {
      for (const one of steps) {
        const callee = one.op === Do.Call || one.op === Do.Closure || one.op === Do.Apply ? one.detail : null;
        if (callee === null || callee === fn || callee.origin?.remote) continue;
        verifier.declare(this.assembler.entryOf(callee).entry.number, callee);
      }
    }
    return verifier;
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
      if (written[i].origin === null && !kept.has(written[i])) written[i].release();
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
    const { size, raises } = summaryOf(fn, this.libraryCode);
    // A stack trace should show both a function that raises on purpose and its caller.
    if (size <= MAX_USED_ONCE && !raises) fn.mentions = 1;
  }

  finish(last: TypedModule): Generated {
    const { sink, assembler } = this;
    this.add(last);
    const table = this.lowering.finish();
    if (table !== null) this.write(this.linker.link([table], true));
    for (const info of [assembler.moduleInfo(0), assembler.moduleInfo(1)]) {
      this.verifier?.add(info);
      this.listing?.add(info);
      sink.add(info);
    }
    this.verifier?.finish();
    if (sink instanceof Listing) return { beam: null, listing: sink.finish(assembler.labelCount) };

    const chunks = new Map([[INTERFACE_CHUNK, encodeInterface(last.interface)]]);
    if (this.options.isLibrary) chunks.set(KERNEL_CHUNK, storeCode(this.lowering.header, this.stored));
    const beam = sink.finish(assembler.labelCount, chunks);
    this.options.trace?.("write", () => `${beam.length} bytes\n`);
    return { beam, listing: this.listing?.finish(assembler.labelCount) ?? null };
  }
}

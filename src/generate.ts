// The back end: a typed module to bytes or a listing. Each group of definitions goes through every pass before the
// next is lowered, so that its intermediate forms die young, which is what the garbage collector is quick at.

import { Assembler } from "./beam-asm/assemble.ts";
import { Listing, printFunction } from "./beam-asm/listing.ts";
import { BeamWriter } from "./beam-writer/write-beam.ts";
import { INTERFACE_CHUNK, KERNEL_CHUNK } from "./chunks.ts";
import { encodeInterface } from "./infer/stored-interface.ts";
import type { TypedModule } from "./infer/typed-tree.ts";
import type { KernelFunction } from "./kernel/ir.ts";
import { LibraryCode, storeCode } from "./kernel/library-code.ts";
import { Linker } from "./kernel/link.ts";
import { ModuleLowering } from "./kernel/lower/module.ts";
import { exportedName } from "./kernel/lower/names.ts";
import { Optimiser } from "./kernel/optimise/optimise.ts";
import { printKernel } from "./kernel/print.ts";
import type { Library } from "./library.ts";
import type { Target } from "./opcodes/target.ts";

/** Called each time a pass has done a piece of the module. `describe` prints the result, if it is called at once. */
export type Trace = (stage: string, describe: () => string) => void;

export interface GenerateOptions {
  readonly isLibrary?: boolean;
  readonly output: "beam" | "listing";
  /** False turns the optimiser off. */
  readonly optimise?: boolean;
  readonly target?: Target;
  readonly trace?: Trace;
}

export interface Generated {
  readonly beam: Uint8Array | null;
  readonly listing: string | null;
}

export class CodeGenerator {
  private readonly options: GenerateOptions;
  private readonly lowering: ModuleLowering;
  private readonly linker: Linker;
  private readonly optimiser: Optimiser | null;
  private readonly assembler: Assembler;
  private readonly sink: Listing | BeamWriter;
  /** A library module stores its functions. */
  private readonly stored: KernelFunction[] = [];

  /** `first` is the first part that will be added. */
  constructor(first: TypedModule, library: Library, options: GenerateOptions) {
    const libraryCode = new LibraryCode(first.file.baseName, (erlangName) => library.code(erlangName));
    const natives = Array.from(first.roles.natives.keys(), ({ name }) => name);
    this.options = options;
    this.lowering = new ModuleLowering(first, libraryCode);
    const { header } = this.lowering;
    this.linker = new Linker(libraryCode, first.exportedNames.concat(natives).map(exportedName));
    this.optimiser = options.optimise === false ? null : new Optimiser(libraryCode, options.target ?? 25);
    this.assembler = new Assembler(header.name);
    this.sink = options.output === "listing" ? new Listing(header) : new BeamWriter(header);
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
    const needed = this.linker.link(group);
    trace?.("optimise", () => printKernel(needed));
    for (let i = 0; i < needed.length; i++) {
      const fn = needed[i];
      const assembled = this.assembler.assemble(fn);
      trace?.("assemble", () => printFunction(assembled, this.lowering.header.files));
      this.sink.add(assembled);
      trace?.("write", () => "");
      if (isLibrary) this.stored.push(fn);
      else if (fn.origin === null && !optimiser?.wantsBody(fn)) fn.release();
    }
  }

  finish(last: TypedModule): Generated {
    const { sink, assembler } = this;
    this.add(last);
    sink.add(assembler.moduleInfo(0));
    sink.add(assembler.moduleInfo(1));
    if (sink instanceof Listing) return { beam: null, listing: sink.finish(assembler.labelCount) };

    const chunks = new Map([[INTERFACE_CHUNK, encodeInterface(last.interface)]]);
    if (this.options.isLibrary) chunks.set(KERNEL_CHUNK, JSON.stringify(storeCode(this.lowering.header, this.stored)));
    const beam = sink.finish(assembler.labelCount, chunks);
    this.options.trace?.("write", () => `${beam.length} bytes\n`);
    return { beam, listing: null };
  }
}

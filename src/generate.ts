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

export function generate(module: TypedModule, library: Library, options: GenerateOptions): Generated {
  const { trace, isLibrary } = options;
  const libraryCode = new LibraryCode(module.file.baseName, (erlangName) => library.code(erlangName));
  const lowering = new ModuleLowering(module, libraryCode);
  const { header } = lowering;
  const linker = new Linker(
    libraryCode,
    [...module.exported, ...module.roles.natives.keys()].map(({ name }) => exportedName(name)),
  );
  const optimiser = options.optimise === false ? null : new Optimiser(libraryCode, options.target ?? 25);
  const assembler = new Assembler(header.name);
  const sink = options.output === "listing" ? new Listing(header) : new BeamWriter(header);
  const kept: KernelFunction[] = [];

  for (let group = lowering.nextGroup(); group.length > 0; group = lowering.nextGroup()) {
    trace?.("lower", () => printKernel(group));
    optimiser?.optimise(group);
    const needed = linker.link(group);
    trace?.("optimise", () => printKernel(needed));
    for (const fn of needed) {
      const assembled = assembler.assemble(fn);
      trace?.("assemble", () => printFunction(assembled, header.files));
      sink.add(assembled);
      trace?.("write", () => "");
      if (isLibrary) kept.push(fn);
      else if (fn.origin === null && !optimiser?.wantsBody(fn)) fn.release();
    }
  }
  sink.add(assembler.moduleInfo(0));
  sink.add(assembler.moduleInfo(1));
  if (sink instanceof Listing) return { beam: null, listing: sink.finish(assembler.labelCount) };

  const chunks = new Map([[INTERFACE_CHUNK, encodeInterface(module.interface)]]);
  if (isLibrary) chunks.set(KERNEL_CHUNK, JSON.stringify(storeCode(header, kept)));
  const beam = sink.finish(assembler.labelCount, chunks);
  trace?.("write", () => `${beam.length} bytes\n`);
  return { beam, listing: null };
}

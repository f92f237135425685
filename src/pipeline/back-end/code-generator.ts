// Sets up the back end for one module, and finishes the module once all its definitions have been through.
import { encodeInterface } from "../../infer/interface/stored-interface.ts";
import type { TypedModule } from "../../infer/typed-tree.ts";
import type { KernelFunction, ModuleHeader } from "../../kernel/ir/ir.ts";
import { LibraryCode, storeCode } from "../../kernel/link/library-code.ts";
import { Linker } from "../../kernel/link/link.ts";
import { MAX_REGISTERS, mayLackRegisters, relievePressure } from "../../kernel/link/spill.ts";
import { ModuleLowering } from "../../kernel/lower/module.ts";
import { matchesBits } from "../../kernel/optimise/contexts.ts";
import { Optimiser } from "../../kernel/optimise/optimise.ts";
import { withoutNeedlessMoves } from "../../kernel/optimise/positions.ts";
import { INTERFACE_CHUNK, KERNEL_CHUNK } from "../../modules/chunks.ts";
import { exportedName } from "../../modules/names.ts";
import type { Target } from "../../opcodes/target.ts";
import type { Library } from "../library.ts";
import { lowerAndOptimise } from "../pipeline.ts";
import { KeptBodies } from "../streaming/kept-bodies.ts";
import { type CodeEmitter, DirectEmitter, type EmitOptions, type Generated } from "./emitter.ts";
import { type EmitChannel, ThreadedEmitter } from "./threaded-emitter.ts";

export interface GenerateOptions extends EmitOptions {
  readonly isLibrary?: boolean;
  /** False turns the optimiser off. */
  readonly optimise?: boolean;
  /** For testing the compiler: spill as if the VM had only so many registers, so that small programs do it too. */
  readonly registerLimit?: number;
  /** True makes a failed `assert` carry its line and the values that it compared. */
  readonly forTests?: boolean;
  readonly target?: Target;
  /** Gives a second thread for the last passes, if one would gain for so many characters of source. */
  readonly secondThread?: (sourceLength: number) => EmitChannel | null;
}

export interface KernelPasses {
  readonly lowering: ModuleLowering;
  readonly optimiser: Optimiser | null;
  readonly linker: Linker;
  readonly emitter: CodeEmitter;
  readonly bodies: KeptBodies;
}

export class CodeGenerator {
  readonly passes: KernelPasses;
  private readonly options: GenerateOptions;

  /** `first` is the first part that will be added. */
  constructor(first: TypedModule, library: Library, options: GenerateOptions) {
    const libraryCode = new LibraryCode(first.file.baseName, (erlangName) => library.code(erlangName));
    const natives = Array.from(first.roles.natives.keys(), ({ name }) => name);
    const fixedNames = first.exportedNames.concat(natives).map(exportedName);
    const lowering = new ModuleLowering(first, libraryCode, options.forTests);
    const optimiser = options.optimise === false ? null : new Optimiser(libraryCode, options.target ?? 25);
    this.options = options;
    this.passes = {
      lowering,
      optimiser,
      linker: new Linker(libraryCode, fixedNames, (fn) => bodyToWrite(fn, options)),
      emitter: emitterFor(lowering.header, first.file.text.length, options),
      bodies: new KeptBodies(first.outline, lowering, optimiser, options.isLibrary === true),
    };
  }

  add(part: TypedModule): void {
    lowerAndOptimise(part, this.passes, this.options.onPass);
  }

  finish(last: TypedModule): Generated {
    const { lowering, linker, emitter, bodies } = this.passes;
    this.add(last);
    const typeTable = lowering.finish();
    const linked = typeTable === null ? [] : linker.link([typeTable], true);
    this.options.onPass?.({ pass: "optimise", functions: linked.map(({ fn }) => fn) });
    for (const each of linked) emitter.add(each);
    return emitter.finish(() => {
      const chunks = new Map([[INTERFACE_CHUNK, encodeInterface(last.interface)]]);
      if (!this.options.isLibrary) return chunks;
      return chunks.set(KERNEL_CHUNK, storeCode(lowering.header, [...bodies.all, ...linked.map(({ fn }) => fn)]));
    });
  }
}

/** These two passes leave the function's own body alone, since it may yet be inlined. */
function bodyToWrite(fn: KernelFunction, { optimise, registerLimit = MAX_REGISTERS }: GenerateOptions): KernelFunction {
  const body = optimise !== false && matchesBits(fn) ? withoutNeedlessMoves(fn) : fn;
  return mayLackRegisters(body, registerLimit) ? relievePressure(body, registerLimit) : body;
}

function emitterFor(header: ModuleHeader, sourceLength: number, options: GenerateOptions): CodeEmitter {
  const { output, withListing, onPass } = options;
  const verify = options.verify === true || options.registerLimit !== undefined;
  const channel =
    output === "beam" && !withListing && onPass === undefined ? options.secondThread?.(sourceLength) : null;
  if (channel) return new ThreadedEmitter(header, verify, channel);
  return new DirectEmitter(header, { output, withListing, verify, onPass });
}

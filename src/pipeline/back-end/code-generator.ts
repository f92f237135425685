// Sets up the back end for one module, and finishes the module once all its definitions have been through.
import { encodeInterface } from "../../infer/interface/stored-interface.ts";
import type { TypedModule } from "../../infer/typed-tree.ts";
import type { External } from "../../kernel/ir/constant.ts";
import type { KernelFunction, ModuleHeader } from "../../kernel/ir/ir.ts";
import { LibraryCode, storeCode } from "../../kernel/link/library-code.ts";
import { Linker } from "../../kernel/link/link.ts";
import { referencesOf } from "../../kernel/link/references.ts";
import { MAX_REGISTERS, mayLackRegisters, relievePressure } from "../../kernel/link/spill.ts";
import { ModuleLowering } from "../../kernel/lower/module.ts";
import { matchesBits } from "../../kernel/optimise/contexts.ts";
import { Optimiser } from "../../kernel/optimise/optimise.ts";
import { withoutNeedlessMoves } from "../../kernel/optimise/positions.ts";
import { INTERFACE_CHUNK, KERNEL_CHUNK } from "../../modules/chunks.ts";
import { exportedName } from "../../modules/names.ts";
import type { Target } from "../../opcodes/target.ts";
import type { Library } from "../library.ts";
import type { PassListener } from "../pass-results.ts";
import { lowerAndOptimise } from "../pipeline.ts";
import { KeptBodies } from "../streaming/kept-bodies.ts";
import type { WholeProgram } from "../whole-program/whole-program.ts";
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
  /** The module may inline what is there already, and is added to it. */
  readonly wholeProgram?: WholeProgram;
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
  /** Only for a whole program: the functions of other modules that the source names. */
  private readonly named: External[] = [];

  /** `first` is the first part that will be added. */
  constructor(first: TypedModule, library: Library, options: GenerateOptions) {
    const libraryCode = new LibraryCode(
      first.file.baseName,
      (erlangName) => library.code(erlangName),
      options.wholeProgram,
    );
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
      bodies: new KeptBodies(
        first.outline,
        lowering,
        optimiser,
        options.isLibrary === true || options.wholeProgram !== undefined,
      ),
    };
  }

  add(part: TypedModule): void {
    const { onPass, wholeProgram } = this.options;
    const noteNames: PassListener = (result) => {
      if (result.pass === "lower")
        for (const fn of result.functions) for (const one of referencesOf(fn).remote) this.named.push(one);
      onPass?.(result);
    };
    lowerAndOptimise(part, this.passes, wholeProgram === undefined ? onPass : noteNames);
  }

  finish(last: TypedModule): Generated {
    const { lowering, linker, emitter, bodies } = this.passes;
    this.add(last);
    const typeTable = lowering.finish();
    const linked = typeTable === null ? [] : linker.link([typeTable], true);
    this.options.onPass?.({ pass: "optimise", functions: linked.map(({ fn }) => fn) });
    for (const each of linked) emitter.add(each);
    const functions = bodies.all.concat(linked);
    const generated = emitter.finish(() => {
      const chunks = new Map([[INTERFACE_CHUNK, encodeInterface(last.interface)]]);
      if (!this.options.isLibrary) return chunks;
      return chunks.set(
        KERNEL_CHUNK,
        storeCode(
          lowering.header,
          functions.map(({ fn }) => fn),
        ),
      );
    });
    this.options.wholeProgram?.add({ header: lowering.header, functions, named: this.named, options: this.options });
    return generated;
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

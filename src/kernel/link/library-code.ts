// The kernel functions of other modules, as one module's compilation sees them: the standard library's, and under
// `--whole-program` the user's too.

import { isAlwaysCopied, LIBRARY_PREFIX, type RuntimeModule } from "../../modules/library-names.ts";
import { KernelFunction, type LibraryOrigin, MAX_FILES, type ModuleHeader } from "../ir/ir.ts";
import { loadFunction, type Reference, storeFunction } from "./stored.ts";

/** A library module's stored functions, each on a line after its key, so that one is found without parsing the rest. */
export type StoredCode = string;

function keyOf(name: string, arity: number): string {
  return `\n${JSON.stringify(name)}/${arity} `;
}

function findStored(code: StoredCode, name: string, arity: number): string | undefined {
  const key = keyOf(name, arity);
  const at = code.indexOf(key);
  return at < 0 ? undefined : code.slice(at + key.length, code.indexOf("\n", at + 1));
}

/** The user's modules that have been compiled so far. */
export interface ProgramCode {
  /** Whether its functions may be inlined. */
  offers(erlangName: string): boolean;
  code(erlangName: string): StoredCode | undefined;
  /** Of its source file. */
  stemOf(erlangName: string): string | undefined;
  isSource(baseName: string): boolean;
}

export function isLibraryFunction({ origin }: KernelFunction): boolean {
  return origin?.module.startsWith(LIBRARY_PREFIX) === true;
}

export class LibraryCode {
  /** The module's own source, then those that copied code comes from. */
  readonly files: string[];
  private readonly read: (erlangName: string) => StoredCode | undefined;
  private readonly known = new Map<string, KernelFunction>();
  private readonly usedModules = new Set<string>();
  private readonly program: ProgramCode | undefined;

  constructor(sourceName: string, read: (erlangName: string) => StoredCode | undefined, program?: ProgramCode) {
    this.files = [sourceName];
    this.read = (erlangName) => (erlangName.startsWith(LIBRARY_PREFIX) ? read(erlangName) : program?.code(erlangName));
    this.program = program;
  }

  /** Undefined for a module whose code cannot be seen. */
  exported(module: string, name: string, arity: number): KernelFunction | undefined {
    const isVisible = module.startsWith(LIBRARY_PREFIX) || this.program?.offers(module);
    return isVisible ? this.resolve([module, name, arity, true]) : undefined;
  }

  /** Whether any code so far has named one of its functions. */
  isUsed(module: string): boolean {
    return this.usedModules.has(module);
  }

  /** By its index in `files`. */
  isLibraryFile(file: number): boolean {
    return file !== 0 && !this.program?.isSource(this.files[file]);
  }

  /** The same function, to be copied into this module though its own exports it. */
  localCopy({ module, name, arity }: LibraryOrigin): KernelFunction {
    return this.resolve([module, name, arity, false]);
  }

  runtime(module: RuntimeModule, name: string, arity: number): KernelFunction {
    return this.resolve([LIBRARY_PREFIX + module, name, arity, true]);
  }

  /** The runtime needs itself while it is being compiled. */
  defineOwn(module: string, fn: KernelFunction): void {
    if (isAlwaysCopied(module)) this.known.set(`${module}:${fn.name}/${fn.arity}`, fn);
  }

  private resolve([module, name, arity, exported]: Reference): KernelFunction {
    const remote = exported && !isAlwaysCopied(module);
    const key = `${module}:${name}/${arity}${remote ? " remote" : ""}`;
    let fn = this.known.get(key);
    if (fn === undefined) {
      const stem = this.program?.stemOf(module) ?? module.slice(LIBRARY_PREFIX.length);
      fn = new KernelFunction(`-${stem}.${name.replace(/^-|-$/g, "")}-`, arity, 0);
      fn.origin = { module, name, arity, remote };
      this.known.set(key, fn);
      this.usedModules.add(module);
    }
    return fn;
  }

  /** Gives a library function its blocks, unless its stored form is longer than `limit`. */
  load(fn: KernelFunction, limit: number = Infinity): void {
    if (fn.origin === null || fn.blocks.length > 0) return;
    const { module, name, arity } = fn.origin;
    const text = findStored(this.read(module) ?? "", name, arity);
    if (text === undefined) throw new Error(`the library has no ${module}:${name}/${arity}`);
    if (text.length > limit) return;
    loadFunction(
      fn,
      text,
      (file) => this.fileIndex(file),
      (reference) => this.resolve(reference),
    );
  }

  /** Undefined once the table is full. */
  private fileIndex(name: string): number | undefined {
    const index = this.files.indexOf(name, 1);
    if (index >= 0) return index;
    return this.files.length < MAX_FILES ? this.files.push(name) - 1 : undefined;
  }
}

/** The functions that a module defines itself, once they have their final names. */
export function storeCode({ name: module, files }: ModuleHeader, functions: readonly KernelFunction[]): StoredCode {
  const refer = (fn: KernelFunction): Reference =>
    fn.origin === null
      ? [module, fn.name, fn.arity, fn.exported]
      : [fn.origin.module, fn.origin.name, fn.origin.arity, fn.origin.remote];
  const own = functions.filter((fn) => fn.origin === null);
  return `${own.map((fn) => keyOf(fn.name, fn.arity) + storeFunction(fn, files, refer)).join("")}\n`;
}

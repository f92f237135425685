// What a build needs of the compiler. It is loaded only when there is something to compile.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { CompileOptions } from "../../pipeline/compile.ts";
import type { KnownHashes } from "./cache/hash.ts";
import type { Helper } from "./parallel/pool.ts";

/** Plain data, since all of it is part of the cache's key. */
export type BuildSettings = Omit<
  CompileOptions,
  "output" | "onPass" | "isLibrary" | "withListing" | "secondThread" | "wholeProgram"
>;

/** All that a compile may read, as it was when it was hashed. */
export interface Inputs {
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** The path of each of the modules being built, by its Bran name. */
  readonly sources: ReadonlyMap<string, string>;
  readonly searchPath: readonly string[];
  readonly settings: BuildSettings;
}

export interface Compiled {
  readonly isSound: boolean;
  readonly erlangName: string;
  /** Null after an error, and for a set of bindings. */
  readonly beam: Uint8Array | null;
  readonly diagnostics: readonly Diagnostic[];
}

/** Modules go by their Bran names. */
export interface Compiler {
  /** The modules that this one names. */
  references(name: string): string[];
  /** From now on the module is known by the interface in this file. */
  provide(name: string, erlangName: string, readBeam: () => Uint8Array): void;
  compile(name: string): Compiled;
}

export interface Toolchain {
  /** Differs whenever the compiler or its library does. */
  readonly identity: string;
  /** `changedBytes` is how much source is sure to be compiled. */
  start(inputs: Inputs, jobs: number | undefined, changedBytes?: number): Compiler;
  /** Without them, the main thread compiles everything. */
  readonly threads?: Threads;
  readonly hashes?: KnownHashes;
}

export interface Threads {
  /** The bytes of source that a helper must have to compile, to be worth its cost. */
  readonly leastShare: number;
  /** At most `useful` helpers, and fewer than `jobs` or its default. */
  hire(useful: number, jobs: number | undefined): readonly Helper[];
}

/** The compiler threw, which is its own fault. */
export class CompilerFault extends Error {
  readonly path: string;

  constructor(path: string, cause: unknown) {
    super(`internal error while compiling ${path}`, { cause });
    this.path = path;
  }
}

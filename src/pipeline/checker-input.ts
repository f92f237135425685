// Sets up the type checker for one module: its names, its prelude, and how it finds the standard library's modules.
// The compiler, the language server, the linter and the shell all start here, so they agree on what a name means.
import { erlangNameOf } from "../front/module-name.ts";
import type { CheckInput } from "../infer/context.ts";
import type { ModuleInterface } from "../infer/types/types.ts";
import { isRuntimeModule, libraryModule } from "../modules/library-names.ts";
import { branName, stemOf } from "../modules/names.ts";
import type { Library } from "./library.ts";

const PRELUDE = "Pervasives";

export interface ModuleToCheck extends Pick<CheckInput, "tree" | "signature" | "moduleId" | "explainMissing"> {
  readonly library: Library;
  /** The user's other modules, by their Bran names. They hide the library's. */
  readonly findModule?: (name: string) => ModuleInterface | undefined;
  /** The module is itself part of the standard library. */
  readonly isLibrary?: boolean;
}

export function checkerInput(module: ModuleToCheck): CheckInput {
  const { tree, library, findModule, isLibrary = false } = module;
  const stem = stemOf(tree.file);
  const name = branName(stem);
  // The prelude is built on the runtime's modules, so neither can have it open.
  const hasPrelude = !isLibrary || (name !== PRELUDE && !isRuntimeModule(name));
  return {
    tree,
    signature: module.signature,
    name,
    erlangName: isLibrary ? libraryModule(stem) : erlangNameOf(tree),
    moduleId: module.moduleId,
    findModule: (other) => findModule?.(other) ?? visibleLibraryModule(library, other, isLibrary),
    findLibraryModule: (other) => library.interface(other),
    explainMissing: module.explainMissing,
    prelude: hasPrelude ? preludeOf(library) : null,
    isLibrary,
  };
}

/** Only the library's own modules may name those of the runtime. */
export function visibleLibraryModule(library: Library, name: string, isLibrary: boolean): ModuleInterface | undefined {
  return isLibrary || !isRuntimeModule(name) ? library.interface(name) : undefined;
}

/** The module that is open in every other. */
export function preludeOf(library: Library): ModuleInterface {
  const found = library.interface(PRELUDE);
  if (found === undefined) throw new Error("the standard library is missing from this installation");
  return found;
}

// Compiles the standard library from nothing: each module against those already compiled in this run.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { isRuntimeModule } from "../../modules/library-names.ts";
import { branName } from "../../modules/names.ts";
import { Library } from "../../pipeline/library.ts";
import { baseNameOf, type Content, folderOf, MemoryTree } from "./file-tree.ts";
import { ModuleFinder } from "./finder.ts";
import { Workspace } from "./workspace.ts";

export interface CompiledLibrary {
  readonly modules: { readonly erlangName: string; readonly beam: Uint8Array }[];
  readonly diagnostics: Diagnostic[];
}

/**
 * `sources` are the `.br` and `.bri` files, by path. Each sees all the others, whichever folder it is in.
 * It stops at the first module that has an error.
 */
export function compileLibrary(sources: ReadonlyMap<string, Content>): CompiledLibrary {
  const paths = [...sources.keys()].sort();
  const beams = new Map<string, Uint8Array>();
  const finder = new ModuleFinder(new MemoryTree(sources), [...new Set(paths.map(folderOf))]);
  const workspace = new Workspace(finder, new Library((erlangName) => beams.get(erlangName)));
  const named = (test: (name: string) => boolean): string[] =>
    paths.filter((path) => test(branName(baseNameOf(path).split(".")[0])));
  // The others need these without naming them. The formats of interpolation are built on the rest, which uses none.
  const runtime = named((name) => isRuntimeModule(name) && name !== "Runtime_format");
  for (const path of [...runtime, ...named((name) => name === "Pervasives"), ...paths]) workspace.add(path);

  const diagnostics: Diagnostic[] = [];
  for (const module of workspace.pending()) {
    if (module.kind !== "source") continue;
    const compiled = workspace.compile(module, { isLibrary: true, verify: true, output: "beam" });
    diagnostics.push(...compiled.diagnostics);
    if (!compiled.isSound) break;
    if (compiled.beam !== null) beams.set(compiled.erlangName, compiled.beam);
  }
  return { modules: Array.from(beams, ([erlangName, beam]) => ({ erlangName, beam })), diagnostics };
}

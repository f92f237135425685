// Compiles the standard library from nothing: each module against those already compiled in this run.
import { baseNameOf, type Content, folderOf, MemoryTree } from "../build/graph/file-tree.ts";
import { ModuleFinder } from "../build/graph/finder.ts";
import { ModuleGraph } from "../build/graph/graph.ts";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import { isRuntimeModule } from "../modules/library-names.ts";
import { branName } from "../modules/names.ts";
import { compileModule } from "./compile.ts";
import { Library } from "./library.ts";

export interface CompiledLibrary {
  readonly modules: { readonly erlangName: string; readonly beam: Uint8Array }[];
  readonly diagnostics: Diagnostic[];
}

/** `sources` are the `.br` and `.bri` files, by path. Each sees all the others, whichever folder it is in. It stops at the first module that has an error. */
export function compileLibrary(sources: ReadonlyMap<string, Content>): CompiledLibrary {
  const paths = [...sources.keys()].sort();
  const graph = new ModuleGraph(new ModuleFinder(new MemoryTree(sources), [...new Set(paths.map(folderOf))]));
  const named = (test: (name: string) => boolean): string[] =>
    paths.filter((path) => test(branName(baseNameOf(path).split(".")[0])));
  // The others need these without naming them.
  for (const path of [...named(isRuntimeModule), ...named((name) => name === "Pervasives"), ...paths]) graph.add(path);

  const beams = new Map<string, Uint8Array>();
  const library = new Library((erlangName) => beams.get(erlangName));
  const diagnostics = graph.order.flatMap((module) =>
    module.kind === "source" ? module.diagnostics.concat(module.tree?.diagnostics ?? []) : [],
  );
  for (const module of graph.order) {
    if (hasErrors(diagnostics)) break;
    if (module.kind !== "source" || module.tree === null) continue;
    const { tree, signature } = module;
    const compiled = compileModule({ tree, signature, library, isLibrary: true, verify: true, output: "beam" });
    diagnostics.push(...compiled.diagnostics);
    if (compiled.beam !== null) beams.set(compiled.erlangName, compiled.beam);
  }
  return { modules: Array.from(beams, ([erlangName, beam]) => ({ erlangName, beam })), diagnostics };
}

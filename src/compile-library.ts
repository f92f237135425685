// Compiles the standard library from nothing: each module against those already compiled in this run.

import { compileModule } from "./compile.ts";
import { type Diagnostic, hasErrors } from "./diagnostics/diagnostic.ts";
import type { SourceFile } from "./diagnostics/source.ts";
import { parse } from "./front/parse.ts";
import { isRuntimeModule } from "./kernel/library-code.ts";
import { Library } from "./library.ts";
import { branName, stemOf } from "./module-name.ts";

export interface CompiledLibrary {
  readonly modules: { readonly erlangName: string; readonly beam: Uint8Array }[];
  readonly diagnostics: Diagnostic[];
}

export function compileLibrary(sources: readonly SourceFile[]): CompiledLibrary {
  const beams = new Map<string, Uint8Array>();
  const library = new Library((erlangName) => beams.get(erlangName));
  const pending = new Map(sources.map((file) => [branName(stemOf(file)), file]));
  const diagnostics: Diagnostic[] = [];

  const compile = (name: string): void => {
    const file = pending.get(name);
    if (file === undefined) return;
    pending.delete(name);
    const parsed = parse(file, "implementation");
    diagnostics.push(...parsed.diagnostics);
    for (const reference of parsed.tree.moduleReferences) compile(reference.text);
    if (hasErrors(diagnostics)) return;
    const compiled = compileModule({ file, tree: parsed.tree, library, isLibrary: true, output: "beam" });
    diagnostics.push(...compiled.diagnostics);
    if (compiled.beam !== null) beams.set(compiled.erlangName, compiled.beam);
  };
  const names = [...pending.keys()].sort();
  for (const name of [...names.filter(isRuntimeModule), "Pervasives", ...names]) compile(name);
  return { modules: Array.from(beams, ([erlangName, beam]) => ({ erlangName, beam })), diagnostics };
}

// Compiles in this process, from the compiler's sources, against the prebuilt library.
import { root } from "../../scripts/root.mjs";
import { readPrebuilt } from "../../src/build/prebuilt.ts";
import { compileModule } from "../../src/compile.ts";
import { hasErrors } from "../../src/diagnostics/diagnostic.ts";
import { decodeSource } from "../../src/front/decode.ts";
import { parse } from "../../src/front/parse.ts";
import { Library } from "../../src/library.ts";

/**
 * Returns what `compileModule` does, with both `beam` and `listing`, the diagnostics of every stage, and
 * `libraryModules`, the Erlang names of the library modules that were read. `options` go to `compileModule`.
 */
export function compileSource(path, source, options = {}) {
  const libraryModules = new Set();
  const library = new Library((erlangName) => {
    const bytes = readPrebuilt(root, erlangName);
    if (bytes !== undefined) libraryModules.add(erlangName);
    return bytes;
  });
  const { file, diagnostics: encodingProblems } = decodeSource(path, Buffer.from(source));
  const { tree, diagnostics: syntaxProblems } = parse(file, "implementation");
  const early = [...encodingProblems, ...syntaxProblems];
  if (hasErrors(early)) return { diagnostics: early, interface: null, beam: null, listing: null, libraryModules };

  const compiled = compileModule({ ...options, file, tree, library, output: "beam" });
  const fresh = parse(file, "implementation").tree;
  const { listing } = compileModule({ ...options, file, tree: fresh, library, output: "listing" });
  return { ...compiled, listing, diagnostics: [...early, ...compiled.diagnostics], libraryModules };
}

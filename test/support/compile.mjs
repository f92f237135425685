// Compiles in this process, from the compiler's sources, against the prebuilt library.
import { root } from "../../scripts/root.mjs";
import { prebuiltLibrary, readPrebuilt } from "../../src/build/disk/prebuilt.ts";
import { MemoryTree } from "../../src/build/graph/file-tree.ts";
import { ModuleFinder } from "../../src/build/graph/finder.ts";
import { Workspace } from "../../src/build/graph/workspace.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { Library } from "../../src/pipeline/library.ts";
import { WholeProgram } from "../../src/pipeline/whole-program/whole-program.ts";

/**
 * `files` maps paths to contents. `entries` are the sources to start from, by default all. Other options but
 * `searchPath`, `library`, `withListings` and `roots` go to `compileModule`. With `roots`, which is a function that says
 * whether a path is one, they are compiled as a whole program.
 *
 * Returns `{ modules, diagnostics, workspace, libraryModules }`. Each of `modules` is what `compileModule` gives, with its
 * `path` and its `node` of the graph. `libraryModules` are the Erlang names of the library modules that were read.
 */
export function compileFiles(files, options = {}) {
  const { entries = Object.keys(files).filter((path) => /\.bri?$/.test(path)), searchPath = [] } = options;
  const libraryModules = new Set();
  const read = (erlangName) => {
    const bytes = readPrebuilt(root, erlangName);
    if (bytes !== undefined) libraryModules.add(erlangName);
    return bytes;
  };
  const library = options.library ?? new Library(read, () => prebuiltLibrary(root).list());
  const workspace = new Workspace(new ModuleFinder(new MemoryTree(Object.entries(files)), searchPath), library);
  for (const path of entries) workspace.add(path);
  const wholeProgram = options.roots && new WholeProgram();
  const settings = { output: "beam", verify: true, withListing: options.withListings, wholeProgram, ...options };
  const all = Array.from(workspace.compileAll(settings), ([node, output]) => ({ ...output, path: node.path, node }));
  const shaken = wholeProgram?.shake(all.filter(({ path }) => options.roots(path)).map(({ erlangName }) => erlangName));
  const modules = all.map((module) => ({ ...module, ...shaken?.get(module.erlangName) }));
  return { modules, diagnostics: modules.flatMap(({ diagnostics }) => diagnostics), workspace, libraryModules };
}

/** One module, with both `beam` and `listing`, and `libraryModules`. */
export function compileSource(path, source, options = {}) {
  const { modules, libraryModules } = compileFiles({ [path]: Buffer.from(source) }, { ...options, withListings: true });
  return { ...modules[0], libraryModules };
}

/** The .beam of one module of a program, which must have no diagnostics. */
export function beamOf(files, erlangName, options) {
  const { modules, diagnostics } = compileFiles(files, options);
  if (diagnostics.length > 0) throw new Error(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n"));
  return modules.find((module) => module.erlangName === erlangName).beam;
}

/** Each diagnostic of a program, as `path:line code`. */
export function faultsOf(files, options) {
  return compileFiles(files, options).diagnostics.map(
    ({ file, start, code }) => `${file.path}:${file.lineAt(start)} ${code}`,
  );
}

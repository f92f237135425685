// The compiler as a pure function, for a browser, an editor or a build tool.
import prebuilt from "bran:prebuilt";
import { type Content, MemoryTree } from "./build/graph/file-tree.ts";
import { ModuleFinder } from "./build/graph/finder.ts";
import { Workspace } from "./build/graph/workspace.ts";
import type { Diagnostic } from "./diagnostics/diagnostic.ts";
import { Library } from "./pipeline/library.ts";

export type { Content } from "./build/graph/file-tree.ts";
export type { Diagnostic } from "./diagnostics/diagnostic.ts";
export { renderDiagnostic } from "./diagnostics/render.ts";
export { VERSION } from "./modules/version.ts";

export interface ProgramOptions {
  /** The sources to compile, with all that they need. By default, every `.br` and `.bri`. */
  readonly entries?: readonly string[];
  /** Folders in which to look for a module, after that of the file which uses it. */
  readonly searchPath?: readonly string[];
}

export interface ProgramOutput {
  /** Each after those that it uses. A module is left out if it, or one that it needs, has an error. */
  readonly modules: { readonly path: string; readonly erlangName: string; readonly beam: Uint8Array }[];
  readonly diagnostics: Diagnostic[];
}

const library = new Library(
  (erlangName) =>
    Object.hasOwn(prebuilt, erlangName)
      ? Uint8Array.from(atob(prebuilt[erlangName]), (c) => c.charCodeAt(0))
      : undefined,
  () => Object.keys(prebuilt),
);

/** `files` are `.br`, `.bri` and `.beam` files by their paths. Throws if an entry is not among them. */
export function compileProgram(files: Readonly<Record<string, Content>>, options: ProgramOptions = {}): ProgramOutput {
  const { entries = Object.keys(files).filter((path) => /\.bri?$/.test(path)), searchPath = [] } = options;
  const workspace = new Workspace(new ModuleFinder(new MemoryTree(Object.entries(files)), searchPath), library);
  for (const path of entries) workspace.add(path);
  const outputs = [...workspace.compileAll({ output: "beam" })];
  return {
    modules: outputs.flatMap(([{ path }, { erlangName, beam }]) => (beam === null ? [] : { path, erlangName, beam })),
    diagnostics: outputs.flatMap(([, { diagnostics }]) => diagnostics),
  };
}

/** One module. `path` names it, and is used in diagnostics. `beam` is null after an error. */
export function compile(path: string, text: string): { beam: Uint8Array | null; diagnostics: Diagnostic[] } {
  const { modules, diagnostics } = compileProgram({ [path]: text }, { entries: [path] });
  return { beam: modules[0]?.beam ?? null, diagnostics };
}

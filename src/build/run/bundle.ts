// Gathers what a VM needs to run a program: its modules, and those that they reach.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { ModuleInterface } from "../../infer/types/types.ts";
import { describeProgramExceptions } from "../../kernel/analysis/type-description.ts";
import type { Constant } from "../../kernel/ir/constant.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import { isOtpModule } from "../../modules/otp-modules.ts";
import type { CompileOutput } from "../../pipeline/compile.ts";
import { FileProblem, type FileTree, folderOf, pathIn } from "../graph/file-tree.ts";
import { hasCode, readBinary, type SourceModule } from "../graph/modules.ts";
import type { Workspace } from "../graph/workspace.ts";
import { type EntryPoint, findEntryPoint } from "./entry-point.ts";
import { type PackedModule, packModule } from "./packed-module.ts";

/** A program that has compiled without an error. */
export interface CompiledProgram {
  readonly workspace: Workspace;
  readonly outputs: ReadonlyMap<SourceModule, CompileOutput>;
}

/** All but the standard library. */
export interface Bundle {
  readonly entry: EntryPoint;
  /** Each after those that it calls, which its `on_load` may need. */
  readonly modules: readonly PackedModule[];
  /** By Erlang name. */
  readonly branNames: ReadonlyMap<string, string>;
  readonly interfaces: readonly ModuleInterface[];
  /** The type `exn` with all the program's exceptions, as `inspect` takes it. */
  readonly exceptions: readonly [shape: Constant, table: Constant];
}

/** Gives a diagnostic if the module has no fitting `main`. Throws `FileProblem`. */
export function bundleProgram(compiled: CompiledProgram, main: SourceModule): Bundle | Diagnostic {
  const { workspace, outputs } = compiled;
  const { files, searchPath } = workspace.finder;
  const output = outputs.get(main);
  if (main.tree === null || output === undefined) throw new Error("the main module has not been compiled");
  const entry = findEntryPoint(main.tree, output);
  if ("severity" in entry) return entry;

  const own = new Map<string, { readonly path: string; readonly packed: PackedModule }>();
  const nodes = workspace.modules.filter(hasCode);
  for (const node of nodes) {
    const { path, moduleId } = node;
    const rival = own.get(moduleId)?.path;
    if (rival !== undefined)
      throw new FileProblem(`${rival} and ${path} are both the Erlang module ${moduleId}: rename one`);
    const beam = node.kind === "source" ? outputs.get(node)?.beam : undefined;
    own.set(moduleId, { path, packed: packModule(path, beam ?? readBinary(files, path)) });
  }
  const folders = [...new Set([main, ...workspace.modules].map(({ path }) => folderOf(path)).concat(searchPath))];
  const modules = reachedFrom(own.keys(), (name) => own.get(name)?.packed ?? findForeign(files, folders, name));
  const interfaces = [...interfacesOf(compiled)];
  return {
    entry,
    modules,
    branNames: new Map(nodes.map(({ moduleId, name }) => [moduleId, name])),
    interfaces,
    exceptions: describeProgramExceptions(interfaces),
  };
}

/** The modules that `find` gives for these names and for all that they reach, each after those that it reaches. */
export function reachedFrom(names: Iterable<string>, find: (name: string) => PackedModule | undefined): PackedModule[] {
  const ordered: PackedModule[] = [];
  const seen = new Set<string>();
  const pending: (string | PackedModule)[] = [...names].reverse();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next !== "string") {
      ordered.push(next);
    } else if (!seen.has(next)) {
      seen.add(next);
      const module = find(next);
      if (module !== undefined) pending.push(module, ...module.reaches);
    }
  }
  return ordered;
}

/** A module that an `external` names, such as one of `erlc`'s, if its .beam file is where modules are looked for. */
export function findForeign(files: FileTree, folders: readonly string[], name: string): PackedModule | undefined {
  if (name.startsWith(LIBRARY_PREFIX) || isOtpModule(name)) return undefined;
  const file = `${name}.beam`;
  const folder = folders.find((each) => files.list(each).includes(file));
  if (folder === undefined) return undefined;
  const path = pathIn(folder, file);
  const module = packModule(path, readBinary(files, path));
  if (module.erlangName !== name) throw new FileProblem(`cannot use ${path}: it holds the module ${module.erlangName}`);
  return module;
}

/** Those of the program's sources, with what they keep private, and of the modules that they name. */
function interfacesOf({ workspace, outputs }: CompiledProgram): Set<ModuleInterface> {
  const interfaces = new Set([...outputs.values()].map(({ inferred }) => inferred));
  for (const module of outputs.keys()) {
    const references = module.tree?.moduleReferences ?? [];
    for (const name of new Set(["Pervasives", ...references.map(({ text }) => text)])) {
      const found = workspace.moduleNamed(name, module);
      if (found !== undefined) interfaces.add(found);
    }
  }
  return interfaces;
}

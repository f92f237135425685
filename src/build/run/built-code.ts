// Reads back what a project's build has written, to run it or to package it.
import type { ModuleInterface } from "../../infer/types/types.ts";
import { describeProgramExceptions } from "../../kernel/analysis/type-description.ts";
import { DISK } from "../disk/files.ts";
import { prebuiltLibrary } from "../disk/prebuilt.ts";
import { FileProblem, pathIn } from "../graph/file-tree.ts";
import { ModuleFinder } from "../graph/finder.ts";
import { hasCode } from "../graph/modules.ts";
import { Workspace } from "../graph/workspace.ts";
import { type Bundle, findForeign, reachedFrom } from "./bundle.ts";
import type { EntryPoint } from "./entry-point.ts";
import { type PackedModule, packModule } from "./packed-module.ts";

export class BuiltCode {
  private readonly folders: readonly string[];
  readonly workspace: Workspace;
  private readonly byName = new Map<string, ModuleInterface>();

  /** `names` are the Bran modules that are wanted, and `root` is the installed package. Throws `FileProblem`. */
  constructor(folders: readonly string[], names: readonly string[], root: string) {
    const finder = new ModuleFinder(DISK, folders);
    this.folders = folders;
    this.workspace = new Workspace(finder, prebuiltLibrary(root));
    for (const name of names) {
      const module = finder.find(name, pathIn(folders[0], name));
      if (module !== undefined) this.workspace.addModule(module);
    }
    this.workspace.compileAll({ output: "types" });
    for (const module of this.workspace.modules) {
      const found = this.workspace.interfaceOf(module);
      if (found === undefined) throw new FileProblem(`cannot use ${module.path}: run \`bran clean\`, and try again`);
      this.byName.set(module.name, found);
    }
  }

  interfaceOf(name: string): ModuleInterface | undefined {
    return this.byName.get(name);
  }

  /** `instead` has other code for some modules, by their Erlang names. Throws `FileProblem`. */
  bundle(entry: EntryPoint, instead?: ReadonlyMap<string, Uint8Array>): Bundle {
    const find = (name: string): PackedModule | undefined => {
      const beam = instead?.get(name);
      return beam === undefined ? findForeign(DISK, this.folders, name) : packModule(name, beam);
    };
    const nodes = this.workspace.modules.filter(hasCode);
    const branNames = new Map(nodes.map(({ moduleId, name }) => [moduleId, name]));
    const interfaces = [...this.byName.values()];
    return {
      entry,
      modules: reachedFrom(branNames.keys(), find),
      branNames,
      interfaces,
      exceptions: describeProgramExceptions(interfaces),
    };
  }
}

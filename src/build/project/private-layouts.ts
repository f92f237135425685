// The private layouts of a project's modules. A .beam file does not hold them, so the sources are checked again.
import type { Library } from "../../pipeline/library.ts";
import { DISK } from "../disk/files.ts";
import { folderOf, pathIn } from "../graph/file-tree.ts";
import { readBinary, readCompiledModule } from "../graph/modules.ts";
import { Workspace } from "../graph/workspace.ts";
import { type Layout, privateLayouts } from "../run/layouts.ts";
import { BuildFinder } from "./compiler.ts";
import type { BuiltModule } from "./folder.ts";
import type { Inputs } from "./toolchain.ts";

/** It remembers the last build, so that a save costs a check of only the modules that were compiled for it. */
export class PrivateLayouts {
  private readonly library: Library;
  private byVersion = new Map<string, readonly Layout[]>();

  constructor(library: Library) {
    this.library = library;
  }

  /** By Erlang name. Throws `FileProblem`. */
  of(modules: readonly BuiltModule[]): Map<string, readonly Layout[]> {
    const byVersion = new Map<string, readonly Layout[]>();
    const byName = new Map<string, readonly Layout[]>();
    for (const inputs of new Set(modules.map((module) => module.inputs))) {
      const built = modules.filter((module) => module.inputs === inputs);
      const checked = this.check(inputs, built);
      for (const { name, erlangName, version } of built) {
        const layouts = this.byVersion.get(version) ?? checked.get(name);
        if (layouts === undefined) continue;
        byVersion.set(version, layouts);
        byName.set(erlangName, layouts);
      }
    }
    this.byVersion = byVersion;
    return byName;
  }

  /** Reads the sources as they were when they were built, since they may have been saved again meanwhile. */
  private check(inputs: Inputs, modules: readonly BuiltModule[]): Map<string, Layout[]> {
    const finder = new BuildFinder(inputs);
    const workspace = new Workspace(finder, this.library);
    for (const { name, erlangName, source, beam, version } of modules) {
      if (!this.byVersion.has(version)) continue;
      const path = pathIn(folderOf(source), `${erlangName}.beam`);
      finder.provided.set(name, () => readCompiledModule(name, path, readBinary(DISK, beam)));
    }
    for (const { source, version } of modules) if (!this.byVersion.has(version)) workspace.add(source);
    const layouts = new Map<string, Layout[]>();
    for (const [module, output] of workspace.compileAll({ output: "types", keepsDefinitions: true })) {
      if (output.isSound && inputs.sources.get(module.name) === module.path)
        layouts.set(module.name, privateLayouts(output));
    }
    return layouts;
  }
}

// Finds the modules of a project and of its dependencies as sources, so that a tool can check them without a build.
import type { FileTree } from "./file-tree.ts";
import { ModuleFinder } from "./finder.ts";
import type { ModuleNode } from "./modules.ts";

/** For the source at a path: the paths of the sources that it can name, by their Bran names. */
export type ScopeOf = (importer: string) => ReadonlyMap<string, string> | undefined;

/** A name that is not in the importer's scope is looked for in folders, as usual. */
export class ScopedFinder extends ModuleFinder {
  private readonly scopeOf: ScopeOf;

  constructor(files: FileTree, searchPath: readonly string[], scopeOf: ScopeOf) {
    super(files, searchPath);
    this.scopeOf = scopeOf;
  }

  override find(name: string, importer: string, moduleId?: string): ModuleNode | undefined {
    const path = this.scopeOf(importer)?.get(name);
    return path === undefined ? super.find(name, importer, moduleId) : this.source(path);
  }
}

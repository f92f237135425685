// The sources that are linted together, checked as they are or as they would be after some fixes.
import type { Content, FileTree } from "../../build/graph/file-tree.ts";
import { ModuleFinder } from "../../build/graph/finder.ts";
import { ModuleGraph } from "../../build/graph/graph.ts";
import type { ModuleNode, SourceModule } from "../../build/graph/modules.ts";
import { Program } from "../../build/graph/program.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { checkModule } from "../../infer/check.ts";
import type { ModuleInterface } from "../../infer/types/types.ts";
import { isInterfaceFile } from "../../modules/names.ts";
import type { CompileOptions } from "../../pipeline/compile.ts";
import type { Library } from "../../pipeline/library.ts";
import type { Subject } from "./rule.ts";

export interface Workspace {
  readonly files: FileTree;
  readonly library: Library;
  readonly searchPath: readonly string[];
  /** All that must compile. */
  readonly entries: readonly string[];
  /** Those of `entries` that rules see. */
  readonly targets: readonly string[];
  /** In a project: for each source, the paths of the modules that it can name. */
  readonly scopes?: ReadonlyMap<string, ReadonlyMap<string, string>>;
}

/** New contents, by path. */
export type Changes = ReadonlyMap<string, string>;

class ScopedFinder extends ModuleFinder {
  private readonly scopes: Workspace["scopes"];

  constructor({ files, searchPath, scopes }: Workspace, changes: Changes) {
    const read = (path: string): Content | undefined => changes.get(path) ?? files.read(path);
    super({ read, list: (folder) => files.list(folder), identify: (folder) => files.identify(folder) }, searchPath);
    this.scopes = scopes;
  }

  override find(name: string, importer: string, moduleId?: string): ModuleNode | undefined {
    const path = this.scopes?.get(importer)?.get(name);
    return path === undefined ? super.find(name, importer, moduleId) : this.source(path);
  }
}

export class Analysis {
  readonly errors: Diagnostic[] = [];
  private readonly library: Library;
  private readonly program: Program;
  private readonly targets: ReadonlySet<SourceModule>;

  /** Throws `FileProblem`. */
  constructor(workspace: Workspace, changes: Changes, output: CompileOptions["output"]) {
    const finder = new ScopedFinder(workspace, changes);
    const graph = new ModuleGraph(finder);
    this.library = workspace.library;
    this.program = new Program(finder, this.library);
    // First, so that each is read by the path that `changes` has for it.
    this.targets = new Set(workspace.targets.map((path) => finder.source(path)));
    for (const path of workspace.entries) graph.add(path);
    for (const module of graph.order) {
      if (module.kind !== "source") {
        this.program.load(module);
        continue;
      }
      const { diagnostics } = this.program.compile(module, { output });
      for (const each of diagnostics) if (each.severity === "error") this.errors.push(each);
    }
  }

  /** The targets that have no errors. A compile keeps no typed tree, so each is inferred again when its turn comes. */
  *subjects(): Generator<Subject> {
    for (const source of this.targets) {
      const { tree, signature, name, moduleId, path } = source;
      if (tree === null || isInterfaceFile(path) || this.program.interfaceOf(source) === undefined) continue;
      const findModule = (other: string): ModuleInterface | undefined => this.program.moduleNamed(other, source);
      const findLibraryModule = (other: string): ModuleInterface | undefined => this.library.interface(other);
      const prelude = findLibraryModule("Pervasives") ?? null;
      const { module } = checkModule({
        tree,
        signature,
        name,
        erlangName: moduleId,
        findModule,
        findLibraryModule,
        prelude,
        isLibrary: false,
        spellsOutPatterns: true,
      });
      yield { file: tree.file, syntax: tree, module, findModule };
    }
  }
}

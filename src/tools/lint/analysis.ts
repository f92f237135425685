// The sources that are linted together, checked as they are or as they would be after some fixes.
import type { FileTree } from "../../build/graph/file-tree.ts";
import { withChanges } from "../../build/graph/file-tree.ts";
import type { SourceModule } from "../../build/graph/modules.ts";
import { ScopedFinder } from "../../build/graph/scoped-finder.ts";
import { Workspace } from "../../build/graph/workspace.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { isInterfaceFile } from "../../modules/names.ts";
import type { CompileOptions } from "../../pipeline/compile.ts";
import type { Library } from "../../pipeline/library.ts";
import type { Subject } from "./rule.ts";

export interface LintInput {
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

export class Analysis {
  readonly errors: Diagnostic[] = [];
  private readonly workspace: Workspace;
  private readonly targets: ReadonlySet<SourceModule>;

  /** Throws `FileProblem`. */
  constructor(input: LintInput, changes: Changes, output: CompileOptions["output"]) {
    const files = withChanges(input.files, changes);
    const finder = new ScopedFinder(files, input.searchPath, (path) => input.scopes?.get(path));
    this.workspace = new Workspace(finder, input.library);
    // The targets are read first, so that each is known by the path that `changes` has for it.
    this.targets = new Set(input.targets.map((path) => finder.source(path)));
    for (const path of input.entries) this.workspace.add(path);
    for (const { diagnostics } of this.workspace.compileAll({ output }).values()) {
      for (const each of diagnostics) if (each.severity === "error") this.errors.push(each);
    }
  }

  /** The targets that have no errors. Each typed tree is made only when it is asked for, so few are alive at once. */
  *subjects(): Generator<Subject> {
    const { workspace } = this;
    for (const source of this.targets) {
      const { tree, path } = source;
      const module = isInterfaceFile(path) ? undefined : workspace.typedTreeOf(source);
      if (tree === null || module === undefined) continue;
      yield { file: tree.file, syntax: tree, module, findModule: (name) => workspace.moduleNamed(name, source) };
    }
  }
}

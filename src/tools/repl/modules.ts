// The user's modules. Each is compiled in memory when an input first names it, and then stays as it is, since live
// values have its types. One that had errors is read again at the next mention.
import { resolve } from "node:path";
import { DISK } from "../../build/disk/files.ts";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { ModuleFinder } from "../../build/graph/finder.ts";
import { notFound } from "../../build/graph/messages.ts";
import { hasCode, type ModuleNode, readBinary, type SourceModule } from "../../build/graph/modules.ts";
import { Workspace } from "../../build/graph/workspace.ts";
import type { Diagnostic, Message } from "../../diagnostics/diagnostic.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import type { ModuleInterface } from "../../infer/types/types.ts";
import { isRuntimeModule } from "../../modules/library-names.ts";
import type { Library } from "../../pipeline/library.ts";

export interface Code {
  readonly name: string;
  readonly erlangName: string;
  readonly beam: Uint8Array;
}

export interface Folders {
  /** A project's `ebin` folders. They come before any source, so that a loaded file uses the same modules as they do. */
  readonly built: readonly string[];
  readonly searchPath: readonly string[];
}

/** Reads the disk afresh for each input, apart from the modules that are settled. */
class ShellFinder extends ModuleFinder {
  readonly settled = new Map<string, ModuleNode>();
  private readonly built: ModuleFinder | null;
  private disk = new ModuleFinder(DISK, this.searchPath);

  constructor({ built, searchPath }: Folders) {
    super(DISK, [...built, ...searchPath]);
    this.built = built.length === 0 ? null : new ModuleFinder(DISK, built);
  }

  refresh(): void {
    this.disk = new ModuleFinder(DISK, this.searchPath);
  }

  override find(name: string, importer: string, moduleId?: string): ModuleNode | undefined {
    const found =
      this.built?.find(name, `${this.searchPath[0]}/`, moduleId) ?? this.disk.find(name, importer, moduleId);
    return found && (this.settled.get(resolve(found.path)) ?? found);
  }

  explainMissing(name: string, importer: string, library: Library): Message {
    return notFound(name, this.disk.describeSearch(name, importer), library.names());
  }

  namesOnDisk(): readonly string[] {
    this.disk.find("_", "");
    return this.disk.describeSearch("_", "").names;
  }
}

/** The modules as one input sees them. */
export interface Reached {
  readonly diagnostics: Diagnostic[];
  readonly isSound: boolean;
  readonly findModule: (name: string) => ModuleInterface | undefined;
  readonly explainMissing: (name: string) => Message;
}

export class Modules {
  readonly library: Library;
  /** Every module that an input has named or needed. */
  readonly interfaces = new Set<ModuleInterface>();
  /** Compiled, and not yet given to the VM. */
  readonly unloaded: Code[] = [];
  private readonly finder: ShellFinder;
  private readonly workspace: Workspace;
  private readonly pathsByErlangName = new Map<string, string>();

  constructor(library: Library, folders: Folders) {
    this.library = library;
    this.finder = new ShellFinder(folders);
    this.workspace = new Workspace(this.finder, library);
  }

  names(): string[] {
    return [...this.finder.namesOnDisk(), ...this.library.names()];
  }

  /** Compiles what `tree` needs. Throws `FileProblem`. */
  reach(tree: SyntaxTree): Reached {
    const { finder, workspace, library } = this;
    const { file, outline, comments, moduleReferences } = tree;
    const mentions = { file, outline, comments, moduleReferences, items: [], diagnostics: [], forEachItem: () => {} };
    const input: SourceModule = {
      ...{ kind: "source", name: "", moduleId: "", path: file.path, tree: mentions, signature: null },
      ...{ imports: [], diagnostics: [] },
    };
    finder.refresh();
    workspace.restart();
    workspace.addModule(input);
    const diagnostics = [...workspace.pending()].flatMap((module) => (module === input ? [] : this.settle(module)));
    const own = workspace.compile(input, { output: "types" });
    const findModule = (name: string): ModuleInterface | undefined => {
      const found = isRuntimeModule(name) ? undefined : workspace.moduleNamed(name, input);
      if (found !== undefined && own.isSound) this.interfaces.add(found);
      return found;
    };
    return {
      diagnostics: diagnostics.concat(own.diagnostics),
      isSound: own.isSound,
      findModule,
      explainMissing: (name) => finder.explainMissing(name, file.path, library),
    };
  }

  private settle(module: ModuleNode): Diagnostic[] {
    const { finder, workspace } = this;
    const path = resolve(module.path);
    if (finder.settled.has(path)) return [];
    const output =
      module.kind === "source" ? workspace.compile(module, { output: "beam" }) : void workspace.load(module);
    if (module.kind === "unusable" || output?.isSound === false) return output?.diagnostics ?? [];
    if (hasCode(module)) {
      const rival = this.pathsByErlangName.get(module.moduleId);
      if (rival !== undefined) {
        throw new FileProblem(`${rival} and ${module.path} are both the Erlang module ${module.moduleId}: rename one`);
      }
      this.pathsByErlangName.set(module.moduleId, module.path);
      const beam = output?.beam ?? readBinary(DISK, module.path);
      this.unloaded.push({ name: module.name, erlangName: module.moduleId, beam });
    }
    finder.settled.set(path, module);
    if (output !== undefined) this.interfaces.add(output.inferred);
    return output?.diagnostics ?? [];
  }
}

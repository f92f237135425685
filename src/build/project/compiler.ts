// Compiles a build's modules one at a time. A sound module is known to the others only by its stored interface,
// whether it was compiled just now or long ago, so that a clean build and an incremental one give the same bytes.
import type { CompileOptions } from "../../pipeline/compile.ts";
import type { Library } from "../../pipeline/library.ts";
import { baseNameOf, folderOf, MemoryTree, pathIn } from "../graph/file-tree.ts";
import { ModuleFinder } from "../graph/finder.ts";
import { type ModuleNode, readCompiledModule, type SourceModule } from "../graph/modules.ts";
import { Workspace } from "../graph/workspace.ts";
import { isSealed } from "./sealed.ts";
import type { Compiled, Compiler, Inputs } from "./toolchain.ts";

/** The build's own modules see each other, whichever folders they are in. */
export class BuildFinder extends ModuleFinder {
  readonly provided = new Map<string, ModuleNode | (() => ModuleNode)>();
  private readonly sources: Inputs["sources"];
  private readonly ownFolders: ReadonlySet<string>;

  constructor({ files, sources, searchPath }: Inputs) {
    super(new MemoryTree(files), searchPath);
    this.sources = sources;
    this.ownFolders = new Set(Array.from(sources.values(), folderOf));
  }

  override find(name: string, importer: string, moduleId?: string): ModuleNode | undefined {
    const path = this.sources.get(name);
    if (path === undefined || !this.ownFolders.has(folderOf(importer))) return super.find(name, importer, moduleId);
    const known = this.provided.get(name) ?? this.source(path);
    const module = typeof known === "function" ? known() : known;
    if (module !== known) this.provided.set(name, module);
    const isAnother = moduleId !== undefined && module.kind !== "unusable" && module.moduleId !== moduleId;
    return isAnother ? super.find(name, importer, moduleId) : module;
  }
}

export class ModuleCompiler implements Compiler {
  private readonly inputs: Inputs;
  private readonly finder: BuildFinder;
  private readonly workspace: Workspace;
  private readonly results = new Map<ModuleNode, Compiled>();
  private readonly compiledSources = new Map<string, SourceModule>();
  private readonly secondThread: CompileOptions["secondThread"];
  private readonly isSealed: boolean;

  constructor(inputs: Inputs, library: Library, secondThread?: CompileOptions["secondThread"]) {
    this.secondThread = secondThread;
    this.inputs = inputs;
    this.isSealed = isSealed(inputs);
    this.finder = new BuildFinder(inputs);
    this.workspace = new Workspace(this.finder, library);
  }

  references(name: string): string[] {
    const { tree, signature } = this.finder.source(this.pathOf(name));
    const mentions = [...(signature?.moduleReferences ?? []), ...(tree?.moduleReferences ?? [])];
    return [...new Set(mentions.map(({ text }) => text))];
  }

  provide(name: string, erlangName: string, readBeam: () => Uint8Array): void {
    const path = pathIn(folderOf(this.pathOf(name)), `${erlangName}.beam`);
    this.finder.provided.set(name, () => readCompiledModule(name, path, readBeam()));
    // Its inferred types are many times the size of its source, and would keep the garbage collector busy.
    const source = this.compiledSources.get(name);
    if (source !== undefined && this.isSealed) this.workspace.forget(source);
  }

  compile(name: string): Compiled {
    const { workspace, inputs, secondThread } = this;
    const root = workspace.add(this.pathOf(name));
    const isOwn = (module: SourceModule): boolean => inputs.sources.get(module.name) === module.path;
    const outputs = workspace.compileAll((module) => ({
      ...inputs.settings,
      output: isOwn(module) ? "beam" : "types",
      secondThread,
    }));
    // A source on the search path is never asked for by name, so its errors are reported with its first importer's.
    let causes: Compiled["diagnostics"] = [];
    for (const [module, { isSound, erlangName, beam, diagnostics }] of outputs) {
      if (isOwn(module)) this.results.set(module, { isSound, erlangName, beam, diagnostics });
      else if (!isSound) causes = causes.concat(diagnostics);
    }
    const result = this.results.get(root);
    if (result === undefined) throw new Error(`${baseNameOf(root.path)} was left out of the build`);
    this.compiledSources.set(name, root);
    return { ...result, diagnostics: causes.concat(result.diagnostics) };
  }

  private pathOf(name: string): string {
    const path = this.inputs.sources.get(name);
    if (path === undefined) throw new Error(`${name} is not in the build`);
    return path;
  }
}

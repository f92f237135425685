// Checks modules on demand, and records what each name in them means. It is incremental: a module is parsed again only
// if its text has changed, and checked again only if that, or the interface of a module that it names, is new.
import { dirname, join } from "node:path";
import { prebuiltLibrary } from "../../build/disk/prebuilt.ts";
import type { Content } from "../../build/graph/file-tree.ts";
import { withChanges } from "../../build/graph/file-tree.ts";
import { ModuleFinder } from "../../build/graph/finder.ts";
import * as messages from "../../build/graph/messages.ts";
import { nameErrors, readSourceModule, type SourceModule } from "../../build/graph/modules.ts";
import { Workspace } from "../../build/graph/workspace.ts";
import { type Diagnostic, errorAt, type Message } from "../../diagnostics/diagnostic.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import { checkModule } from "../../infer/check.ts";
import { unknownModule } from "../../infer/messages/names.ts";
import type { Meaning } from "../../infer/observer.ts";
import { unreadableModule } from "../../infer/scope/declared.ts";
import type { ModuleInterface } from "../../infer/types/types.ts";
import { stemFor } from "../../modules/names.ts";
import { checkerInput, visibleLibraryModule } from "../../pipeline/checker-input.ts";
import type { Library } from "../../pipeline/library.ts";
import { Recorder } from "./recorder.ts";
import { Sources } from "./sources.ts";

export interface Analysis {
  readonly module: SourceModule;
  readonly imports: ReadonlyMap<string, ModuleInterface | undefined>;
  readonly interface: ModuleInterface;
  /** Of the `.br` and the `.bri`. */
  readonly diagnostics: readonly Diagnostic[];
  readonly names: Recorder;
}

interface Parsed {
  readonly text: Content | undefined;
  readonly signature: Content | undefined;
  readonly module: SourceModule;
}

/** Leads each name to the source as the editor has it. It finds no compiled module: see `Analyser.importsOf`. */
class EditorFinder extends ModuleFinder {
  private readonly lookUp: (name: string, importer: string) => SourceModule | undefined;

  constructor(sources: Sources, lookUp: EditorFinder["lookUp"]) {
    super(sources, []);
    this.lookUp = lookUp;
  }

  override find(name: string, importer: string): SourceModule | undefined {
    return this.lookUp(name, importer);
  }
}

export class Analyser {
  readonly sources = new Sources();
  readonly library: Library;
  /** The path of the module that declares it. */
  readonly origins = new WeakMap<Meaning, string>();
  private readonly parsed = new Map<string, Parsed>();
  private readonly analyses = new WeakMap<SourceModule, Analysis>();
  /** Those known to be up to date. */
  private readonly current = new Map<string, Analysis>();
  private readonly libraryFolders: readonly string[];
  /** Holds the sources that were asked about since the last `refresh`. */
  private readonly workspace: Workspace;
  /** For compiled modules: one for each list of folders that is searched. */
  private readonly loaders = new Map<string, Workspace>();

  /** `root` is the folder of the Bran package. */
  constructor(root: string) {
    this.library = prebuiltLibrary(root);
    this.libraryFolders = [join(root, "lib"), join(root, "lib", "runtime")];
    const finder = new EditorFinder(this.sources, (name, importer) => {
      const path = this.userModule(name, importer);
      return path === undefined ? undefined : (this.current.get(path)?.module ?? this.parse(path));
    });
    this.workspace = new Workspace(finder, this.library);
  }

  /** Call it whenever a file may have changed. */
  refresh(): void {
    this.sources.refresh();
    this.workspace.restart();
    this.current.clear();
    this.loaders.clear();
  }

  /** Throws `FileProblem`. */
  parse(file: string): SourceModule {
    const path = this.sources.modulePath(file);
    const [text, signature] = [this.sources.read(path), this.sources.read(`${path}i`)];
    const known = this.parsed.get(path);
    if (known !== undefined && known.text === text && known.signature === signature) return known.module;
    const module = readSourceModule(this.sources, path);
    this.parsed.set(path, { text, signature, module });
    return module;
  }

  /** Of the module that this `.br` or `.bri` belongs to. Throws `FileProblem`. */
  analyse(file: string): Analysis {
    const known = this.current.get(file);
    if (known !== undefined) return known;
    const root = this.parse(file);
    this.workspace.addModule(root);
    for (const module of this.workspace.pending()) if (module.kind === "source") this.currentAnalysis(module);
    return this.currentAnalysis(root);
  }

  /** Checks the module as if this file held `text`. Nothing is kept. */
  tryOut(file: string, text: string, names = new Recorder()): Analysis {
    const files = withChanges(this.sources, new Map([[file, text]]));
    const module = readSourceModule(files, this.sources.modulePath(file));
    for (const path of this.neededBy(module)) this.analyse(path);
    return this.check(module, this.importsOf(module), names);
  }

  /** The source of the module that has this name in `file`. */
  pathOf(name: string, file: string): string | undefined {
    const importer = this.sources.modulePath(file);
    return this.userModule(name, importer) ?? (this.compiled(name, importer) ? undefined : this.libraryPath(name));
  }

  libraryPath(name: string): string | undefined {
    const paths = this.libraryFolders.map((folder) => join(folder, `${stemFor(name)}.br`));
    return paths.flatMap((path) => [path, `${path}i`]).find((path) => this.sources.read(path) !== undefined);
  }

  /** Whether it is a source of the standard library or of its runtime. */
  isLibraryFile(path: string): boolean {
    return this.libraryFolders.includes(dirname(path));
  }

  /** The cycle through this module, as an error at the mention that starts it. */
  cycleAt({ module }: Analysis): Diagnostic[] {
    const seen = new Set<string>();
    for (const { file, moduleReferences } of treesOf(module)) {
      for (const mention of moduleReferences) {
        const first = this.userModule(mention.text, module.path);
        const pending = first === undefined ? [] : [{ path: first, names: [module.name] }];
        for (const { path, names } of pending) {
          if (path === module.path) return [errorAt(file, mention, messages.cycle(names))];
          if (seen.has(path)) continue;
          seen.add(path);
          const other = this.analyse(path).module;
          for (const next of this.neededBy(other)) pending.push({ path: next, names: [...names, other.name] });
        }
      }
    }
    return [];
  }

  private userModule(name: string, importer: string): string | undefined {
    if (this.isLibraryFile(importer)) return undefined;
    const path = this.sources.around(importer).modules.get(name);
    return path === importer ? undefined : path;
  }

  private neededBy(module: SourceModule): string[] {
    return namesIn(module).flatMap((name) => this.userModule(name, module.path) ?? []);
  }

  /** A name means a source of the user's, or else a compiled module, or else a module of the library. */
  private importsOf(module: SourceModule): Analysis["imports"] {
    const find = (name: string): ModuleInterface | undefined => {
      const path = this.userModule(name, module.path);
      // Only a cycle leaves an import unchecked.
      if (path !== undefined) return this.current.get(path)?.interface ?? unreadableModule(name);
      return (
        this.compiled(name, module.path) ?? visibleLibraryModule(this.library, name, this.isLibraryFile(module.path))
      );
    };
    return new Map(namesIn(module).map((name) => [name, find(name)]));
  }

  private compiled(name: string, importer: string): ModuleInterface | undefined {
    if (this.isLibraryFile(importer)) return undefined;
    const folders = this.sources.around(importer).compiled;
    const loader =
      this.loaders.get(folders.join()) ?? new Workspace(new ModuleFinder(this.sources, folders), this.library);
    this.loaders.set(folders.join(), loader);
    const found = loader.finder.find(name, importer);
    if (found?.kind !== "compiled") return undefined;
    loader.addModule(found);
    loader.compileAll({ output: "types" });
    return loader.interfaceOf(found);
  }

  private currentAnalysis(module: SourceModule): Analysis {
    const analysis = this.current.get(module.path) ?? this.update(module);
    this.current.set(module.path, analysis);
    return analysis;
  }

  /** Keeps the last analysis of this text if each module that it names still has the very same interface. */
  private update(module: SourceModule): Analysis {
    const imports = this.importsOf(module);
    const known = this.analyses.get(module);
    if (known !== undefined && [...imports].every(([name, found]) => known.imports.get(name) === found)) return known;
    const analysis = this.check(module, imports, new Recorder());
    this.analyses.set(module, analysis);
    return analysis;
  }

  private check(module: SourceModule, imports: Analysis["imports"], names: Recorder): Analysis {
    const { tree, signature, name, path } = module;
    if (tree === null)
      return { module, imports, names, interface: unreadableModule(name), diagnostics: module.diagnostics };
    const isLibrary = this.isLibraryFile(path);
    const input = checkerInput({
      tree,
      signature,
      library: this.library,
      isLibrary,
      moduleId: isLibrary ? undefined : module.moduleId,
      findModule: (other) => imports.get(other),
      explainMissing: (other) => this.explainMissing(other, module),
    });
    const checked = checkModule({ ...input, observer: names });
    const exported = checked.module.interface;
    for (const { meaning, defines } of names.occurrences)
      if (defines && !("id" in meaning)) this.origins.set(meaning, path);
    for (const each of exported.declarations()) this.origins.set(each, path);
    for (const each of exported.names("value").flatMap((value) => exported.value(value) ?? []))
      this.origins.set(each, path);
    const diagnostics = [
      ...module.diagnostics,
      ...tree.diagnostics,
      ...checked.diagnostics,
      ...(isLibrary ? [] : nameErrors(tree)),
    ];
    return { module, imports, names, interface: exported, diagnostics };
  }

  private explainMissing(name: string, importer: SourceModule): Message {
    if (name === importer.name) return unknownModule(name, true);
    const { compiled, modules } = this.sources.around(importer.path);
    const folders = [...new Set([dirname(importer.path), ...compiled])];
    const search = { folders, foreign: null, capitalised: null, names: [...modules.keys()] };
    return messages.notFound(name, search, this.library.names());
  }
}

export function treesOf({ tree, signature }: SourceModule): SyntaxTree[] {
  return [tree ?? [], signature ?? []].flat();
}

function namesIn(module: SourceModule): string[] {
  return treesOf(module).flatMap((tree) => tree.moduleReferences.map(({ text }) => text));
}

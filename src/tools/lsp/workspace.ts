// Checks modules on demand. One is checked again only if its text, or a module that it names, has changed.
import { dirname, join } from "node:path";
import { prebuiltLibrary } from "../../build/disk/prebuilt.ts";
import type { Content, FileTree } from "../../build/graph/file-tree.ts";
import { ModuleFinder } from "../../build/graph/finder.ts";
import { ModuleGraph } from "../../build/graph/graph.ts";
import * as messages from "../../build/graph/messages.ts";
import { readSourceModule, type SourceModule } from "../../build/graph/modules.ts";
import { Program } from "../../build/graph/program.ts";
import { type Diagnostic, errorAt } from "../../diagnostics/diagnostic.ts";
import { erlangNameOf, fileNameProblem, otpClash } from "../../front/module-name.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import { checkModule } from "../../infer/check.ts";
import { unknownModule } from "../../infer/messages/names.ts";
import type { Meaning } from "../../infer/observer.ts";
import { unreadableModule } from "../../infer/scope/declared.ts";
import type { ModuleInterface } from "../../infer/types/types.ts";
import { isRuntimeModule, LIBRARY_PREFIX } from "../../modules/library-names.ts";
import { isInterfaceFile, stemFor } from "../../modules/names.ts";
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

export class Workspace {
  readonly sources = new Sources();
  readonly library: Library;
  readonly libraryFolder: string;
  /** The path of the module that declares it. */
  readonly origins = new WeakMap<Meaning, string>();
  private readonly parsed = new Map<string, Parsed>();
  private readonly analyses = new WeakMap<SourceModule, Analysis>();
  /** Those known to be up to date. */
  private readonly current = new Map<string, Analysis>();
  private readonly loaders = new Map<string, { graph: ModuleGraph; program: Program }>();

  constructor(root: string) {
    this.library = prebuiltLibrary(root);
    this.libraryFolder = join(root, "lib");
  }

  /** Call it whenever a file may have changed. */
  refresh(): void {
    this.sources.refresh();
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
    const trail = [this.parse(file)];
    for (;;) {
      const module = trail[trail.length - 1];
      const needed = this.neededBy(module).filter((path) => !this.current.has(path));
      const next = needed.find((path) => !trail.some((each) => each.path === path));
      if (next !== undefined) {
        trail.push(this.parse(next));
        continue;
      }
      const analysis = this.current.get(module.path) ?? this.update(module);
      this.current.set(module.path, analysis);
      trail.pop();
      if (trail.length === 0) return analysis;
    }
  }

  /** Checks the module as if this file held `text`. Nothing is kept. */
  tryOut(file: string, text: string, names = new Recorder()): Analysis {
    const { sources } = this;
    const read = (path: string): Content | undefined => (path === file ? text : sources.read(path));
    const files: FileTree = { read, list: sources.list, identify: sources.identify };
    const module = readSourceModule(files, sources.modulePath(file));
    for (const path of this.neededBy(module)) this.analyse(path);
    return this.check(module, this.importsOf(module), names);
  }

  /** The source of the module that has this name in `file`. */
  pathOf(name: string, file: string): string | undefined {
    return this.userModule(name, this.sources.modulePath(file)) ?? this.libraryPath(name);
  }

  libraryPath(name: string): string | undefined {
    const path = join(this.libraryFolder, `${stemFor(name)}.br`);
    return [path, `${path}i`].find((each) => this.sources.read(each) !== undefined);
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
    if (dirname(importer) === this.libraryFolder) return undefined;
    const path = this.sources.around(importer).modules.get(name);
    return path === importer ? undefined : path;
  }

  private neededBy(module: SourceModule): string[] {
    return namesIn(module).flatMap((name) => this.userModule(name, module.path) ?? []);
  }

  private importsOf(module: SourceModule): Analysis["imports"] {
    const find = (name: string): ModuleInterface | undefined => {
      const path = this.userModule(name, module.path);
      // Only a cycle leaves an import unchecked.
      if (path !== undefined) return this.current.get(path)?.interface ?? unreadableModule(name);
      const isHidden = isRuntimeModule(name) && dirname(module.path) !== this.libraryFolder;
      return (isHidden ? undefined : this.library.interface(name)) ?? this.compiled(name, module.path);
    };
    return new Map(namesIn(module).map((name) => [name, find(name)]));
  }

  private compiled(name: string, importer: string): ModuleInterface | undefined {
    const folders = this.sources.around(importer).compiled;
    let loader = this.loaders.get(folders.join());
    if (loader === undefined) {
      const finder = new ModuleFinder(this.sources, folders);
      loader = { graph: new ModuleGraph(finder), program: new Program(finder, this.library) };
      this.loaders.set(folders.join(), loader);
    }
    const { graph, program } = loader;
    const found = graph.finder.find(name, importer);
    if (found?.kind !== "compiled") return undefined;
    const loaded = graph.order.length;
    graph.addModule(found);
    for (const each of graph.order.slice(loaded)) {
      if (each.kind === "source") program.compile(each, { output: "types" });
      else program.load(each);
    }
    return program.interfaceOf(found);
  }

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
    const isLibrary = dirname(path) === this.libraryFolder;
    const hasPrelude = !isLibrary || (name !== "Pervasives" && !isRuntimeModule(name));
    const checked = checkModule({
      tree,
      signature,
      name,
      erlangName: isLibrary ? LIBRARY_PREFIX + stemFor(name) : erlangNameOf(tree),
      moduleId: isLibrary ? undefined : module.moduleId,
      findModule: (other) => imports.get(other),
      findLibraryModule: (other) => this.library.interface(other),
      explainMissing: (other) => {
        if (other === name) return unknownModule(other, true);
        const { compiled, modules } = this.sources.around(path);
        const search = {
          folders: [...new Set([dirname(path), ...compiled])],
          foreign: null,
          capitalised: null,
          names: [...modules.keys()],
        };
        return messages.notFound(other, search, this.library.names());
      },
      prelude: (hasPrelude ? this.library.interface("Pervasives") : null) ?? null,
      isLibrary,
      observer: names,
    });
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
      ...(isLibrary ? [] : nameProblems(tree)),
    ];
    return { module, imports, names, interface: exported, diagnostics };
  }
}

export function treesOf({ tree, signature }: SourceModule): SyntaxTree[] {
  return [tree ?? [], signature ?? []].flat();
}

function namesIn(module: SourceModule): string[] {
  return treesOf(module).flatMap((tree) => tree.moduleReferences.map(({ text }) => text));
}

function nameProblems(tree: SyntaxTree): Diagnostic[] {
  const badName = fileNameProblem(tree.file);
  if (badName !== null) return [errorAt(tree.file, { start: 0, end: 0 }, badName)];
  return [(isInterfaceFile(tree.file.path) ? null : otpClash(tree)) ?? []].flat();
}

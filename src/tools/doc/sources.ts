// Reads and checks the modules to document.
import { join } from "node:path";
import { DISK } from "../../build/disk/files.ts";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { ModuleFinder } from "../../build/graph/finder.ts";
import { ScopedFinder } from "../../build/graph/scoped-finder.ts";
import { Workspace } from "../../build/graph/workspace.ts";
import { Snapshot } from "../../build/project/cache/snapshot.ts";
import { applicationsOf } from "../../build/project/check.ts";
import type { Project } from "../../build/project/settings/manifest.ts";
import { type Diagnostic, errorAt } from "../../diagnostics/diagnostic.ts";
import { fileNameProblem } from "../../front/module-name.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import { stemFor } from "../../modules/names.ts";
import type { Library } from "../../pipeline/library.ts";
import type { Group, ModuleSource } from "./catalogue.ts";

const LIBRARY: Group = { title: "Standard library", folder: "library" };
const OWN: Group = { title: "Modules", folder: "modules" };

/** It is compiled for `Application.define` to name, and programs have no use for it. */
const UNLISTED = ["Application_root"];

/** The types come from the compiled library, and the comments from the sources that the package ships. */
export function librarySources(root: string, library: Library, names = library.names()): ModuleSource[] {
  return names.toSorted().flatMap((name) => {
    const compiled = library.names().includes(name) && !UNLISTED.includes(name) ? library.interface(name) : undefined;
    if (compiled === undefined) return [];
    const stem = stemFor(name);
    const { tree, signature, path } = new ModuleFinder(DISK, []).source(join(root, "lib", `${stem}.br`));
    if (tree === null) throw new FileProblem(`${path} is damaged: install Bran again`);
    return {
      group: LIBRARY,
      moduleId: LIBRARY_PREFIX + stem,
      interface: compiled,
      tree,
      signature,
      imports: new Map(),
    };
  });
}

interface Package {
  readonly group: Group;
  /** The path of each of its modules, by name. */
  readonly own: ReadonlyMap<string, string>;
  /** Those, and the modules of its dependencies. */
  readonly visible: ReadonlyMap<string, string>;
}

/** Also knows which package each source is in, and so which group its page belongs to. */
export class PackageFinder extends ScopedFinder {
  /** The project's own is the first. Loose files are in none. */
  readonly packages: readonly Package[];
  private readonly owners = new Map<string, Package>();

  constructor(packages: readonly Package[], searchPath: readonly string[]) {
    super(DISK, searchPath, (importer) => this.owners.get(importer)?.visible);
    this.packages = packages;
    for (const each of packages) for (const path of each.own.values()) this.owners.set(path, each);
  }

  groupOf(path: string): Group {
    return this.owners.get(path)?.group ?? OWN;
  }
}

export function projectFinder(project: Project): PackageFinder {
  const packages = new Map<string, Package>();
  const searchPath: string[] = [];
  for (const application of applicationsOf(project)) {
    if (application.kind === "otp") {
      searchPath.push(application.ebin);
      continue;
    }
    const { name, root, dependencies } = application.project;
    const { units } = new Snapshot([join(root, "src")], []);
    const own = new Map(Array.from(units.values(), (unit) => [unit.name, unit.path]));
    const inherited = dependencies.toReversed().flatMap((each) => [...(packages.get(each.name)?.visible ?? [])]);
    const group = name === project.name ? OWN : { title: name, folder: `dependency-${name}` };
    packages.set(name, { group, own, visible: new Map([...inherited, ...own]) });
  }
  return new PackageFinder([...packages.values()].reverse(), searchPath);
}

export interface Checked {
  /** Of the modules at the paths, and of all the sources that they need. */
  readonly sources: ModuleSource[];
  readonly errors: Diagnostic[];
}

export function checkSources(finder: PackageFinder, paths: readonly string[], library: Library): Checked {
  const workspace = new Workspace(finder, library);
  for (const path of paths) workspace.add(path);
  const { sources, errors }: Checked = { sources: [], errors: [] };
  for (const [module, output] of workspace.compileAll({ output: "types" })) {
    const { tree, signature, moduleId, path } = module;
    for (const diagnostic of output.diagnostics) if (diagnostic.severity === "error") errors.push(diagnostic);
    if (tree === null) continue;
    // The name becomes that of a page.
    const badName = fileNameProblem(tree.file);
    if (badName !== null) errors.push(errorAt(tree.file, { start: 0, end: 0 }, badName));
    const imports = new Map(
      module.imports.map(({ target }) => [target.name, "moduleId" in target ? target.moduleId : ""]),
    );
    sources.push({ group: finder.groupOf(path), moduleId, interface: output.interface, tree, signature, imports });
  }
  const rank = ({ group }: ModuleSource): number => finder.packages.findIndex((each) => each.group === group);
  sources.sort((a, b) => rank(a) - rank(b) || (a.interface.name < b.interface.name ? -1 : 1));
  return { sources, errors };
}

/** Two modules cannot share a page, nor an Erlang name, by which types are traced to their pages. */
export function refuseNamesakes(sources: readonly ModuleSource[]): void {
  const seen = new Map<string, string>();
  for (const { group, moduleId, tree, interface: module } of sources) {
    for (const key of [`${group.folder}/${module.name}`, moduleId]) {
      const rival = seen.get(key);
      if (rival !== undefined) throw new FileProblem(`${rival} and ${tree.file.path} have one module name: rename one`);
      seen.set(key, tree.file.path);
    }
  }
}

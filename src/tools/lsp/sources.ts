// The files as the editor has them, and where a module's name leads. What is read from the disk holds until `refresh`.
import { statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { DISK } from "../../build/disk/files.ts";
import { searchPathOf } from "../../build/disk/search-path.ts";
import { type Content, FileProblem, type FileTree } from "../../build/graph/file-tree.ts";
import { sourcesUnder } from "../../build/project/cache/snapshot.ts";
import { applicationsOf } from "../../build/project/check.ts";
import { findProject, type Project } from "../../build/project/settings/manifest.ts";
import { branName } from "../../modules/names.ts";

/** What the files of one folder can see. */
export interface Surroundings {
  /** The path of each source module, by its Bran name. */
  readonly modules: ReadonlyMap<string, string>;
  /** Folders that may hold compiled modules. */
  readonly compiled: readonly string[];
  /** The modules that are the user's to change. */
  readonly own: readonly string[];
  readonly problem: string | null;
}

export class Sources implements FileTree {
  /** Text that stands for the file at a path. */
  readonly open = new Map<string, string>();
  readonly list = DISK.list;
  readonly identify = DISK.identify;
  private readonly saved = new Map<string, { readonly stamp: string; readonly content: Content | undefined }>();
  private readonly byFolder = new Map<string, Surroundings>();
  private readonly dependencies = new Map<string, { readonly stamp: string; readonly found: Needed }>();

  refresh(): void {
    this.byFolder.clear();
  }

  /** Gives the same object for as long as the file is unchanged. */
  read(path: string): Content | undefined {
    const text = this.open.get(path);
    if (text !== undefined) return text;
    const stamp = stampOf(path);
    if (stamp === "") return undefined;
    if (this.saved.get(path)?.stamp !== stamp) this.saved.set(path, { stamp, content: DISK.read(path) });
    return this.saved.get(path)?.content;
  }

  /** The `.br` of this file's module, or the `.bri` if that is all. */
  modulePath(path: string): string {
    return path.endsWith(".bri") && this.read(path.slice(0, -1)) !== undefined ? path.slice(0, -1) : path;
  }

  around(path: string): Surroundings {
    const folder = dirname(path);
    const found = this.byFolder.get(folder) ?? this.survey(folder);
    this.byFolder.set(folder, found);
    return found;
  }

  private survey(folder: string): Surroundings {
    let problem: string | null = null;
    try {
      const project = findProject(folder);
      const [src, test] = ["src", "test"].map((name) => resolve(project?.root ?? "", name));
      const isIn = (top: string): boolean => (folder + sep).startsWith(top + sep);
      if (project !== undefined && (isIn(src) || isIn(test))) {
        const needed = this.neededBy(project);
        const [main, tests] = [this.under(src), this.under(test)];
        const visible = [...(isIn(test) ? tests : []), ...main, ...sourcesUnder(needed.sources)];
        return { ...needed, modules: byName(visible), own: [...byName(main).values(), ...byName(tests).values()] };
      }
    } catch (error) {
      if (!(error instanceof FileProblem)) throw error;
      problem = error.message;
    }
    const compiled = [folder, ...searchPathOf([]).map((each) => resolve(each))];
    const own = [...byName(this.within(folder)).values()];
    return { modules: byName(compiled.flatMap((each) => this.within(each))), compiled, own, problem };
  }

  /** Asked again only when the manifest or the lock changes, since it may run git. */
  private neededBy(project: Project): Needed {
    const root = resolve(project.root);
    const stamp = stampOf(join(root, "bran.json")) + stampOf(join(root, "bran.lock"));
    const known = this.dependencies.get(root);
    if (known?.stamp === stamp) return known.found;
    const found: Needed = { sources: [], compiled: [], problem: null };
    try {
      for (const each of applicationsOf(project).slice(0, -1)) {
        if (each.kind === "otp") found.compiled.push(resolve(each.ebin));
        else found.sources.push(resolve(each.project.root, "src"));
      }
    } catch (error) {
      if (!(error instanceof FileProblem)) throw error;
      found.problem = error.message;
    }
    this.dependencies.set(root, { stamp, found });
    return found;
  }

  private under(top: string): string[] {
    return sourcesUnder([top]).concat([...this.open.keys()].filter((path) => path.startsWith(top + sep)));
  }

  private within(folder: string): string[] {
    const unsaved = [...this.open.keys()].filter((path) => dirname(path) === folder);
    return [...this.list(folder).map((file) => join(folder, file)), ...unsaved];
  }
}

interface Needed {
  readonly sources: string[];
  readonly compiled: string[];
  problem: string | null;
}

function stampOf(path: string): string {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    return found?.isFile() ? `${found.ctimeMs} ${found.size}` : "";
  } catch {
    return "";
  }
}

/** The first of each name, and a `.br` rather than its `.bri`. */
function byName(paths: readonly string[]): Map<string, string> {
  const modules = new Map<string, string>();
  for (const path of paths) {
    const stem = /^([a-z]\w*)\.bri?$/.exec(basename(path))?.[1];
    if (stem === undefined) continue;
    const rival = modules.get(branName(stem));
    if (rival === undefined || rival === `${path}i`) modules.set(branName(stem), path);
  }
  return modules;
}

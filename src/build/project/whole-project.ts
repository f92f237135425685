// Compiles a project that has been built once more, with its dependencies, as one whole program.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Library } from "../../pipeline/library.ts";
import { WholeProgram } from "../../pipeline/whole-program/whole-program.ts";
import { DISK } from "../disk/files.ts";
import { pathIn } from "../graph/file-tree.ts";
import { ModuleFinder } from "../graph/finder.ts";
import { checkpoint } from "../graph/host.ts";
import type { ModuleNode } from "../graph/modules.ts";
import { Workspace } from "../graph/workspace.ts";
import type { ProjectBuild, ProjectModule } from "./build.ts";
import type { BuildSettings } from "./toolchain.ts";

/** Gives each name the meaning that it had in the build, but as a source where there is one. */
class SourceFinder extends ModuleFinder {
  private readonly codePath: readonly string[];
  private readonly bySource: ReadonlyMap<string, ProjectModule>;
  /** By output folder, and then by Bran name. */
  private readonly sources = new Map<string, Map<string, string>>();

  constructor({ modules, codePath }: ProjectBuild) {
    super(DISK, []);
    this.codePath = codePath;
    this.bySource = new Map(modules.map((module) => [module.source, module]));
    for (const { name, source, sees } of modules)
      this.sources.set(sees[0], (this.sources.get(sees[0]) ?? new Map<string, string>()).set(name, source));
  }

  override find(name: string, importer: string, moduleId?: string): ModuleNode | undefined {
    for (const folder of this.bySource.get(importer)?.sees ?? this.codePath) {
      const source = this.sources.get(folder)?.get(name);
      const found = source === undefined ? super.find(name, pathIn(folder, name), moduleId) : this.source(source);
      if (found === undefined) continue;
      if (moduleId === undefined || found.kind === "unusable" || found.moduleId === moduleId) return found;
    }
    return undefined;
  }
}

export interface WholeProject {
  /** By Erlang name. Empty after an error. */
  readonly beams: ReadonlyMap<string, Uint8Array>;
  /** The build has reported the warnings. There are errors only if a source has changed since. */
  readonly errors: readonly Diagnostic[];
}

/** The modules `roots` keep their exports. With null, all do. Throws `FileProblem`, or on an internal error. */
export function compileWholeProject(
  build: ProjectBuild,
  library: Library,
  settings: BuildSettings,
  roots: readonly string[] | null,
): WholeProject {
  const workspace = new Workspace(new SourceFinder(build), library);
  for (const { source } of build.modules) workspace.add(source);
  const wholeProgram = new WholeProgram();
  const outputs = workspace.compileAll(() => {
    checkpoint();
    return { ...settings, output: "beam", wholeProgram };
  });
  const errors = [...outputs.values()]
    .flatMap(({ diagnostics }) => diagnostics)
    .filter(({ severity }) => severity === "error");
  const beams = new Map<string, Uint8Array>();
  if (errors.length > 0) return { beams, errors };
  const hasCompiled = workspace.modules.some(({ kind }) => kind === "compiled");
  const shaken = roots === null || hasCompiled ? undefined : wholeProgram.shake(roots);
  for (const output of outputs.values()) {
    const { beam } = shaken?.get(output.erlangName) ?? output;
    if (beam !== null) beams.set(output.erlangName, beam);
  }
  return { beams, errors };
}

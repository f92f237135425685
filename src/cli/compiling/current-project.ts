// The project around the current folder, as `run`, `test` and `build --escript` need it.
import { join } from "node:path";
import { prebuiltLibrary } from "../../build/disk/prebuilt.ts";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { buildProject, type ProjectBuild } from "../../build/project/build.ts";
import { applicationsOf } from "../../build/project/check.ts";
import type { Project } from "../../build/project/settings/manifest.ts";
import type { BuildSettings, Toolchain } from "../../build/project/toolchain.ts";
import { compileWholeProject } from "../../build/project/whole-project.ts";
import { BuiltCode } from "../../build/run/built-code.ts";
import type { Bundle } from "../../build/run/bundle.ts";
import { entryPointOf } from "../../build/run/entry-point.ts";
import { branName } from "../../modules/names.ts";
import type { Installation } from "../installation.ts";
import { SUCCESS } from "../options/command.ts";
import { opensProgram, parseOptions, UsageError } from "../options/options.ts";
import type { Scope } from "../running/watching.ts";
import { startCompiler } from "../startup/builder.ts";
import { BuildReport, currentProject, reportingProblems } from "../terminal/build-report.ts";
import { printDiagnostics } from "../terminal/print-diagnostics.ts";
import { bundleFiles } from "./bundling.ts";
import { Compilation } from "./compilation.ts";
import { installedToolchain } from "./toolchain.ts";

export interface BuiltProject {
  readonly project: Project;
  readonly build: ProjectBuild;
  readonly code: BuiltCode;
}

export interface BuildRequest {
  readonly forTests: boolean;
  readonly verbose: boolean;
  readonly noCache: boolean;
  readonly jobs: number | undefined;
}

export function toolchainOf(installation: Installation): Toolchain {
  return installedToolchain(installation, { startCompiler });
}

/** Builds it, and gives what `use` does. Undefined after an error, which has been reported. */
export async function withBuiltProject<Result>(
  { forTests, verbose, noCache, jobs }: BuildRequest,
  installation: Installation,
  use: (built: BuiltProject) => Result,
): Promise<Result | undefined> {
  let result: Result | undefined;
  await reportingProblems(async () => {
    const project = currentProject();
    const report = new BuildReport(installation, verbose);
    const testing = forTests ? { settings: { forTests }, withTests: true, profile: "test" } : {};
    const options = { toolchain: toolchainOf(installation), noCache, jobs, ...testing, ...report.listeners };
    const build = await report.show(buildProject(project, options));
    if (build.ok) result = use(readBack(project, build, installation));
    return SUCCESS;
  });
  return result;
}

export function readBack(project: Project, build: ProjectBuild, { root }: Installation): BuiltProject {
  const names = build.modules.map(({ name }) => name);
  return { project, build, code: new BuiltCode(build.codePath, names, root) };
}

/** The modules' code as one whole program, by their Erlang names. */
export type WholeCode = ReadonlyMap<string, Uint8Array>;

/** Undefined after an error, which has been reported. A project with no `main` and no `start` keeps its own exports. */
export function wholeCodeOf(
  { project, build, code }: BuiltProject,
  settings: BuildSettings,
  vmFlags: readonly string[],
  installation: Installation,
): WholeCode | undefined {
  const own = build.modules.filter(({ origin }) => origin === "src");
  const starts = own.filter(({ name, erlangName }) => {
    const module = name === branName(project.name) ? code.interfaceOf(name) : undefined;
    return erlangName === project.start || (module !== undefined && entryPointOf(module) !== undefined);
  });
  const roots = opensProgram(vmFlags) ? null : (starts.length > 0 ? starts : own).map(({ erlangName }) => erlangName);
  const { beams, errors } = compileWholeProject(build, prebuiltLibrary(installation.root), settings, roots);
  if (errors.length === 0) return beams;
  printDiagnostics(errors, installation);
  return undefined;
}

/** Undefined if `main` will not do, which has been reported. Throws `FileProblem`. */
export function bundleMain(
  { project, build, code }: BuiltProject,
  installation: Installation,
  wholeCode?: WholeCode,
): Bundle | undefined {
  const name = branName(project.name);
  const source = build.modules.find((module) => module.name === name && module.origin === "src")?.source;
  const module = code.interfaceOf(name);
  if (source === undefined || module === undefined) {
    const path = join(project.root, "src", `${project.name}.br`);
    throw new FileProblem(`there is no ${path}, whose \`main\` would start the program`);
  }
  const entry = entryPointOf(module);
  if (entry !== undefined) return code.bundle(entry, wholeCode);
  // Only the source can show what is wrong.
  const compilation = new Compilation({ ...parseOptions([]), files: [source], includes: build.codePath }, installation);
  bundleFiles(compilation, compilation.compile("beam"));
  return undefined;
}

/** Its sources and those of its dependencies. Some are missing while a manifest is wrong, which the build reports. */
export function projectScope(): Scope {
  const [projects, folders]: [string[], string[]] = [[], []];
  try {
    const project = currentProject();
    projects.push(project.root);
    for (const each of applicationsOf(project)) {
      if (each.kind === "otp") folders.push(each.ebin);
      else projects.push(each.project.root);
    }
  } catch (error) {
    if (!(error instanceof FileProblem || error instanceof UsageError)) throw error;
  }
  return { projects, trees: [], folders };
}

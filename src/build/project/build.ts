// Builds a project and its dependencies, each as an OTP application under `_build/lib`.
import { existsSync, readlinkSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { createFolder, DISK, holds, listFolder, removeFile, writeAtomically } from "../disk/files.ts";
import { FileProblem } from "../graph/file-tree.ts";
import { appFile } from "./app-file.ts";
import { Checkouts } from "./dependencies/git.ts";
import { resolveApplications, warningsOfManifests } from "./dependencies/resolve.ts";
import { type BuildOptions, type BuiltModule, buildFolder, type FolderBuild } from "./folder.ts";
import type { Project } from "./settings/manifest.ts";

export interface ProjectOptions extends BuildOptions {
  /** Also build `test/`, into a folder of its own. */
  readonly withTests?: boolean;
  /** Build in `_build/PROFILE`, so that other settings do not displace the usual build. */
  readonly profile?: string;
  /** Pin git dependencies anew. */
  readonly update?: boolean;
}

export interface ProjectModule extends BuiltModule {
  readonly origin: "src" | "test" | "dependency";
  /** The output folders in which it finds a module, its own first. */
  readonly sees: readonly string[];
}

export interface ProjectBuild extends FolderBuild {
  readonly modules: readonly ProjectModule[];
  /** The project's own. */
  readonly ebin: string;
  /** For the VM: that of the tests, the project's, and those of its dependencies. Not the standard library's. */
  readonly codePath: readonly string[];
  /** Those of the project and of its Bran dependencies. */
  readonly sourceFolders: readonly string[];
}

/** It stops after the first application that has an error. Throws `FileProblem` and `CompilerFault`. */
export async function buildProject(project: Project, options: ProjectOptions): Promise<ProjectBuild> {
  const base = join(project.root, "_build", options.profile ?? "");
  const homeOf = (name: string): string => join(base, "lib", name);
  const applications = resolveApplications(
    project,
    new Checkouts(project.root, options.update === true, options.onNote),
  );
  const sourceFolders = applications.flatMap((each) => (each.kind === "bran" ? join(each.project.root, "src") : []));
  if (options.withTests) sourceFolders.push(join(project.root, "test"));
  const [modules, removed, codePath]: [ProjectModule[], string[], string[]] = [[], [], []];
  let diagnostics = warningsOfManifests(applications);
  const owners = new Map<string, string>();
  const claim = (erlangName: string, path: string): void => {
    const rival = owners.get(erlangName);
    if (rival !== undefined)
      throw new FileProblem(`${rival} and ${path} are both the Erlang module ${erlangName}: rename one`);
    owners.set(erlangName, path);
  };
  const build = async (
    source: string,
    home: string,
    searchPath: string[],
    origin: ProjectModule["origin"],
  ): Promise<FolderBuild> => {
    const output = join(home, "ebin");
    const built = await buildFolder({ sources: [source], searchPath, output, state: home, ownsOutput: true }, options);
    for (const module of built.modules) {
      claim(module.erlangName, module.source);
      modules.push({ ...module, origin, sees: [output, ...searchPath] });
    }
    diagnostics = diagnostics.concat(built.diagnostics);
    removed.push(...built.removed);
    codePath.unshift(output);
    return built;
  };

  let ok = true;
  /** By application: its own folder, and those of all that it needs. */
  const visible = new Map<string, string[]>();
  for (const application of applications) {
    const { name } = application;
    if (application.kind === "otp") {
      const { ebin } = application;
      for (const file of listFolder(ebin)) if (file.endsWith(".beam")) claim(file.slice(0, -5), join(ebin, file));
      visible.set(name, [ebin]);
      codePath.unshift(ebin);
      link(dirname(ebin), homeOf(name));
      continue;
    }
    const { root, dependencies } = application.project;
    const searchPath = [...new Set(dependencies.flatMap((each) => visible.get(each.name) ?? []))];
    // It may have been a compiled application, whose folder is not ours to write in.
    if (linkTarget(homeOf(name)) !== undefined) removeFile(homeOf(name));
    const built = await build(
      join(root, "src"),
      homeOf(name),
      searchPath,
      name === project.name ? "src" : "dependency",
    );
    ok = built.ok;
    if (!ok) break;
    visible.set(name, [codePath[0], ...searchPath]);
    finishApplication(application.project, homeOf(name), built);
  }
  if (ok) {
    for (const name of listFolder(join(base, "lib"))) if (!visible.has(name)) removeFile(homeOf(name));
    if (options.withTests)
      ok = (await build(join(project.root, "test"), join(base, "tests"), [...codePath], "test")).ok;
  }
  return { ok, diagnostics, modules, removed, ebin: join(homeOf(project.name), "ebin"), codePath, sourceFolders };
}

function finishApplication(project: Project, home: string, { modules }: FolderBuild): void {
  const names = modules.map(({ erlangName }) => erlangName);
  if (project.start !== null && !names.includes(project.start)) {
    throw new FileProblem(
      `${join(project.root, "bran.json")}: "start" names ${project.start}, and src has no such module`,
    );
  }
  const path = join(home, "ebin", `${project.name}.app`);
  const text = appFile(project, names);
  if (!holds(path, text)) writeAtomically(path, text);
  link(join(project.root, "priv"), join(home, "priv"));
}

function linkTarget(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}

/** Makes `path` lead to the folder `target`, or removes it if there is none. */
function link(target: string, path: string): void {
  if (!existsSync(target)) {
    removeFile(path);
    return;
  }
  createFolder(dirname(path));
  const wanted = relative(DISK.identify(dirname(path)), DISK.identify(target));
  if (linkTarget(path) === wanted) return;
  removeFile(path);
  try {
    symlinkSync(wanted, path, "junction");
  } catch (error) {
    // A build beside this one may have made it.
    if (!existsSync(path)) throw new FileProblem(`cannot link ${path} to ${target}: ${(error as Error).message}`);
  }
}

export function cleanProject({ root }: Project): void {
  removeFile(join(root, "_build"));
}

// `bran build` with `--escript` or `--watch`.
import { join } from "node:path";
import type { ProjectBuild } from "../../build/project/build.ts";
import { executableOf, flagsFitExecutable, writeExecutable } from "../../build/run/executable.ts";
import { bundleMain, projectScope, readBack, toolchainOf } from "../compiling/current-project.ts";
import type { Installation } from "../installation.ts";
import { FAILURE, SUCCESS } from "../options/command.ts";
import { inUsualForm, jobsOf, UsageError, vmFlagsIn } from "../options/options.ts";
import { watching } from "../running/watching.ts";
import { currentProject, reportingProblems } from "../terminal/build-report.ts";
import { buildAsGiven, projectCommand, readBuildOptions } from "./project.ts";

export function developBuildCommand(argv: readonly string[], installation: Installation): Promise<number> {
  const words = inUsualForm(argv);
  if (words.includes("--help") || words.includes("-h")) return projectCommand(["build", "--help"], installation);
  const given = readBuildOptions(words);
  const { "--src": sources, "--include": includes = [], "--escript": packs } = given;
  const vmFlags = given["--emu-args"]?.flatMap(vmFlagsIn) ?? [];
  if (packs && sources !== undefined) throw new UsageError("--escript is for a project: try `bran -escript FILE`");
  if (!flagsFitExecutable(vmFlags)) throw new UsageError("-emu-args is too long for an executable");
  jobsOf(given["--jobs"]);
  if (sources === undefined) currentProject();
  const build = (): Promise<number> =>
    reportingProblems(async () => {
      const built = await buildAsGiven(given, installation, toolchainOf(installation));
      if (!built.ok) return FAILURE;
      return packs && "codePath" in built ? pack(built, vmFlags, installation) : SUCCESS;
    });
  if (!given["--watch"]) return build();
  return watching(
    sources === undefined ? projectScope : () => ({ projects: [], trees: sources, folders: includes }),
    build,
  );
}

function pack(build: ProjectBuild, vmFlags: readonly string[], installation: Installation): number {
  const project = currentProject();
  const bundle = bundleMain(readBack(project, build, installation), installation);
  if (bundle === undefined) return FAILURE;
  writeExecutable(join(project.root, project.name), executableOf(bundle, vmFlags, installation.root));
  return SUCCESS;
}

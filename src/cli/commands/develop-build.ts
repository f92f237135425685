// `bran build` with `--escript`, `--whole-program` or `--watch`.
import { join } from "node:path";
import { writeAtomically } from "../../build/disk/files.ts";
import type { ProjectBuild } from "../../build/project/build.ts";
import { executableOf, flagsFitExecutable, writeExecutable } from "../../build/run/executable.ts";
import {
  bundleMain,
  projectScope,
  readBack,
  toolchainOf,
  type WholeCode,
  wholeCodeOf,
} from "../compiling/current-project.ts";
import type { Installation } from "../installation.ts";
import { FAILURE, SUCCESS } from "../options/command.ts";
import { inUsualForm, isWholeProgram, jobsOf, UsageError, vmFlagsIn } from "../options/options.ts";
import { watching } from "../running/watching.ts";
import { currentProject, reportingProblems } from "../terminal/build-report.ts";
import { buildAsGiven, projectCommand, readBuildOptions, settingsOf } from "./project.ts";

type Given = ReturnType<typeof readBuildOptions>;

export function developBuildCommand(argv: readonly string[], installation: Installation): Promise<number> {
  const words = inUsualForm(argv);
  if (words.includes("--help") || words.includes("-h")) return projectCommand(["build", "--help"], installation);
  const given = readBuildOptions(words);
  const { "--src": sources, "--include": includes = [], "--escript": packs } = given;
  const vmFlags = given["--emu-args"]?.flatMap(vmFlagsIn) ?? [];
  if (packs && sources !== undefined) throw new UsageError("--escript is for a project: try `bran -escript FILE`");
  const isWhole = isWholeProgram(given);
  if (isWhole && sources !== undefined)
    throw new UsageError("--whole-program is for a project: try `bran --whole-program FILE`");
  if (!flagsFitExecutable(vmFlags)) throw new UsageError("-emu-args is too long for an executable");
  jobsOf(given["--jobs"]);
  if (sources === undefined) currentProject();
  const build = (): Promise<number> =>
    reportingProblems(async () => {
      const built = await buildAsGiven(given, installation, toolchainOf(installation));
      if (!built.ok) return FAILURE;
      return (packs || isWhole) && "codePath" in built ? finish(built, given, vmFlags, installation) : SUCCESS;
    });
  if (!given["--watch"]) return build();
  return watching(
    sources === undefined ? projectScope : () => ({ projects: [], trees: sources, folders: includes }),
    build,
  );
}

/** The executable gets a whole program's code. `_build` gets it only if that is asked for, and until the next build. */
function finish(build: ProjectBuild, given: Given, vmFlags: readonly string[], installation: Installation): number {
  const project = currentProject();
  const built = readBack(project, build, installation);
  const wholeCode: WholeCode | undefined = isWholeProgram(given)
    ? wholeCodeOf(built, settingsOf(given), vmFlags, installation)
    : new Map();
  if (wholeCode === undefined) return FAILURE;
  if (given["--escript"]) {
    const bundle = bundleMain(built, installation, wholeCode);
    if (bundle === undefined) return FAILURE;
    writeExecutable(join(project.root, project.name), executableOf(bundle, vmFlags, installation.root));
  } else {
    for (const { erlangName, beam } of build.modules) {
      const code = wholeCode.get(erlangName);
      if (code !== undefined) writeAtomically(beam, code);
    }
  }
  return SUCCESS;
}

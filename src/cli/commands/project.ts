// `bran new`, `bran build` and `bran clean`. This bundle holds no compiler, so a build with nothing to do is quick.
import arg from "arg";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { buildProject, cleanProject, type ProjectBuild } from "../../build/project/build.ts";
import { isFolder } from "../../build/project/cache/snapshot.ts";
import { buildFolder, type FolderBuild } from "../../build/project/folder.ts";
import { createProject } from "../../build/project/settings/scaffold.ts";
import type { BuildSettings } from "../../build/project/toolchain.ts";
import { printable } from "../../diagnostics/cells.ts";
import { installedToolchain } from "../compiling/toolchain.ts";
import type { Installation } from "../installation.ts";
import { FAILURE, SUCCESS } from "../options/command.ts";
import { asksForHelp } from "../options/help.ts";
import { jobsOf, targetOf, UsageError, usageErrorOf } from "../options/options.ts";
import { BuildReport, currentProject, reportingProblems } from "../terminal/build-report.ts";
import { writeError, writeOut } from "../terminal/output.ts";

const HELP = `Usage: bran new FOLDER
       bran build [options]
       bran build --src DIR -o DIR [-I DIR] [options]
       bran clean

\`new\` starts a project. \`build\` compiles what has changed in the project around the current
folder, into _build/lib/NAME/ebin. \`clean\` removes _build.

Options of build:
  --no-cache              compile everything, as BRAN_NO_CACHE=1 does
  --jobs N                compile at most N modules at once
  --watch                 build again after each save
  --escript               also write the executable NAME beside bran.json
  --whole-program         inline across the modules, and drop what is never reached; the default for --escript
  --no-whole-program      keep the modules of the executable apart, and whole
  --emu-args FLAGS        start the executable's VM with these flags
  --update                pin each git dependency to the newest commit of its ref
  -v, --verbose           say why each module is compiled
  -O0, --no-optimise      turn the optimiser off
  --verify                check the generated code before it is written
  --target RELEASE        25 (the default), 27 or 29
  --src DIR               build the sources under DIR, with no bran.json
  -o, --output DIR        with --src: write into DIR, leaving its other files alone
  -I, --include DIR       with --src: look for modules in DIR too
`;

const BUILD_OPTIONS = {
  "--no-cache": Boolean,
  "--jobs": String,
  "--watch": Boolean,
  "--escript": Boolean,
  "--whole-program": Boolean,
  "--no-whole-program": Boolean,
  "--emu-args": [String] as [StringConstructor],
  "--update": Boolean,
  "--verbose": Boolean,
  "--no-optimise": Boolean,
  "--verify": Boolean,
  "--target": String,
  "--src": [String] as [StringConstructor],
  "--output": String,
  "--include": [String] as [StringConstructor],
  "-v": "--verbose",
  "-o": "--output",
  "-I": "--include",
};

export function projectCommand([command, ...argv]: readonly string[], installation: Installation): Promise<number> {
  return reportingProblems(async () => {
    if (asksForHelp(argv)) writeOut(HELP);
    else if (command === "build")
      return (await buildAsGiven(readBuildOptions(argv), installation)).ok ? SUCCESS : FAILURE;
    else if (command === "new") create(argv);
    else if (argv.length > 0) throw new UsageError("`bran clean` takes no arguments");
    else cleanProject(currentProject());
    return SUCCESS;
  });
}

function create(argv: readonly string[]): void {
  if (argv.length !== 1 || argv[0].startsWith("-")) throw new UsageError("give one name, as in `bran new demo`");
  const name = createProject(argv[0]);
  writeError(`Created the project ${name} in ${printable(argv[0])}. There, try \`bran run\` and \`bran test\`.\n`);
}

export function readBuildOptions(argv: readonly string[]): arg.Result<typeof BUILD_OPTIONS> {
  try {
    return arg(BUILD_OPTIONS, { argv: argv.map((word) => (word === "-O0" ? "--no-optimise" : word)) });
  } catch (error) {
    if (!(error instanceof arg.ArgError)) throw error;
    throw usageErrorOf(error);
  }
}

export function settingsOf(given: arg.Result<typeof BUILD_OPTIONS>): BuildSettings {
  return { optimise: !given["--no-optimise"], verify: given["--verify"], target: targetOf(given["--target"]) };
}

export async function buildAsGiven(
  given: arg.Result<typeof BUILD_OPTIONS>,
  installation: Installation,
  toolchain = installedToolchain(installation),
): Promise<FolderBuild | ProjectBuild> {
  const { "--src": sources, "--output": output, "--include": searchPath = [] } = given;
  if (given._.length > 0) throw new UsageError("`bran build` takes no files: `bran FILE...` compiles those");
  if (sources === undefined && (output !== undefined || searchPath.length > 0))
    throw new UsageError("-o and -I need --src");
  if (sources !== undefined && !output) throw new UsageError("--src needs -o, with the folder to write into");
  if (given["--emu-args"] && !given["--escript"]) throw new UsageError("--emu-args needs --escript");
  const missing = sources?.find((folder) => !isFolder(folder));
  if (missing !== undefined) throw new FileProblem(`cannot read ${missing}: there is no such folder`);
  const report = new BuildReport(installation, given["--verbose"] === true);
  const options = {
    toolchain,
    settings: settingsOf(given),
    noCache: given["--no-cache"],
    jobs: jobsOf(given["--jobs"]),
    update: given["--update"],
    ...report.listeners,
  };
  return report.show(
    sources && output ? buildFolder({ sources, searchPath, output }, options) : buildProject(currentProject(), options),
  );
}

// `bran run` in a project, and `bran run --watch`.

import { prebuiltLibrary } from "../../build/disk/prebuilt.ts";
import { PrivateLayouts } from "../../build/project/private-layouts.ts";
import { findProject } from "../../build/project/settings/manifest.ts";
import type { Bundle } from "../../build/run/bundle.ts";
import { type Version, versionOf } from "../../build/run/changes.ts";
import { privateLayouts } from "../../build/run/layouts.ts";
import { programMessage, Vm } from "../../build/run/vm.ts";
import { bundleFiles } from "../compiling/bundling.ts";
import { Compilation } from "../compiling/compilation.ts";
import {
  type BuiltProject,
  bundleMain,
  projectScope,
  wholeCodeOf,
  withBuiltProject,
} from "../compiling/current-project.ts";
import type { Installation } from "../installation.ts";
import { originalBytes } from "../options/arguments.ts";
import { checkInputs } from "../options/command.ts";
import { parseRunOptions, type RunLine, UsageError } from "../options/options.ts";
import { PendingLaunch } from "../running/launching.ts";
import { LiveProgram } from "../running/live-program.ts";
import { filesScope, watching } from "../running/watching.ts";
import { namesFile, runFile, runOnce } from "./run.ts";

export function developRunCommand(argv: readonly string[], installation: Installation): number | Promise<number> {
  const line = parseRunOptions(argv);
  if (!namesFile(line) && findProject() !== undefined) return runProject(line, installation);
  const { options, args } = line;
  if (options.files.length === 0) {
    throw new UsageError("no input file, and no bran.json here or above. Usage: bran run [options] FILE [ARGUMENT...]");
  }
  if (!line.watches) return runFile(line, installation);
  checkInputs(options.files);
  const program = new LiveProgram((bundle) => launch(bundle, options.files[0], args, line, installation));
  return watching(
    () => filesScope(options.files, options.includes),
    () => program.update(versionOfFiles(new Compilation(options, installation))),
  );
}

function versionOfFiles(compilation: Compilation): Version | undefined {
  const modules = compilation.compile("beam", { keepsDefinitions: true });
  const bundle = bundleFiles(compilation, modules);
  const privates = new Map(modules.map(({ module, output }) => [module.moduleId, privateLayouts(output)]));
  return bundle && versionOf(bundle, compilation.workspace, privates);
}

async function runProject(line: RunLine, installation: Installation): Promise<number> {
  const { options, noCache } = line;
  const changesCode = !options.optimise || options.target !== 25 || options.registerLimit !== undefined;
  if (options.includes.length > 0 || options.debug || options.verify || changesCode) {
    throw new UsageError(
      "-I, -d, -O0, --verify, --register-limit and --target are for `bran run FILE`, not for a project",
    );
  }
  const args = [...options.files, ...line.args];
  let name = "";
  const build = <Result>(use: (bundle: Bundle, built: BuiltProject) => Result): Promise<Result | undefined> =>
    withBuiltProject(
      { forTests: false, verbose: options.verbose, noCache, jobs: options.jobs },
      installation,
      (built) => {
        name = built.project.name;
        const wholeCode = options.isWholeProgram ? wholeCodeOf(built, {}, options.vmFlags, installation) : new Map();
        const bundle = wholeCode && bundleMain(built, installation, wholeCode);
        return bundle && use(bundle, built);
      },
    );
  if (line.watches) {
    const program = new LiveProgram((bundle) => launch(bundle, name, args, line, installation));
    const privates = new PrivateLayouts(prebuiltLibrary(installation.root));
    const version = (bundle: Bundle, built: BuiltProject): Version =>
      versionOf(bundle, built.code.workspace, privates.of(built.build.modules));
    return watching(projectScope, async () => program.update(await build(version)));
  }
  const pending = new PendingLaunch(installation, "program", options.vmFlags);
  const bundle = await build((made) => made);
  return runOnce(pending, bundle, name, args);
}

function launch(bundle: Bundle, name: string, args: readonly string[], line: RunLine, installation: Installation): Vm {
  const vm = new Vm(installation.rootOnDisk(), line.options.vmFlags);
  vm.send(programMessage(bundle, name, originalBytes(args)));
  return vm;
}

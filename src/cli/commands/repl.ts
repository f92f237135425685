import { prebuiltLibrary } from "../../build/disk/prebuilt.ts";
import { searchPathOf } from "../../build/disk/search-path.ts";
import { buildProject } from "../../build/project/build.ts";
import { findProject } from "../../build/project/settings/manifest.ts";
import { VERSION } from "../../modules/version.ts";
import { complete } from "../../tools/repl/completion.ts";
import { gatherInput } from "../../tools/repl/gather.ts";
import { type Folders, Modules } from "../../tools/repl/modules.ts";
import { Prompt } from "../../tools/repl/prompt.ts";
import { Scope } from "../../tools/repl/scope.ts";
import { type Screen, Shell } from "../../tools/repl/shell.ts";
import { ShellVm } from "../../tools/repl/shell-vm.ts";
import { installedToolchain } from "../compiling/toolchain.ts";
import type { Installation } from "../installation.ts";
import { FAILURE, SUCCESS } from "../options/command.ts";
import { parseRunOptions, UsageError } from "../options/options.ts";
import { statusAfter } from "../running/ending.ts";
import { BuildReport, reportingProblems } from "../terminal/build-report.ts";
import { describeFault } from "../terminal/internal-error.ts";
import { writeError, writeOut } from "../terminal/output.ts";
import { printDiagnostics } from "../terminal/print-diagnostics.ts";

const HELP = `Usage: bran repl [-I DIR] [-emu-args FLAGS]

Starts a typed shell on one live VM. The modules of the project, or else of the current folder, are in scope.

Options:
  -I, --include DIR       look for modules in DIR too
  -emu-args, --emu-args FLAGS
                          start the VM with these flags
`;

/** Gives the exit status. */
export function replCommand(argv: readonly string[], installation: Installation): Promise<number> {
  return reportingProblems(async () => {
    const { options } = parseRunOptions(argv);
    if (options.help) {
      writeOut(HELP);
      return SUCCESS;
    }
    if (options.files.length > 0) throw new UsageError("`bran repl` takes no file: use `:load FILE` at its prompt");
    const searchPath = searchPathOf(options.includes);
    const project = findProject();
    if (project === undefined) return converse(installation, { built: [], searchPath }, options.vmFlags);
    const report = new BuildReport(installation, options.verbose);
    const toolchain = installedToolchain(installation);
    const { ok, codePath } = await report.show(buildProject(project, { toolchain, ...report.listeners }));
    return ok ? converse(installation, { built: codePath, searchPath }, options.vmFlags) : FAILURE;
  });
}

async function converse(installation: Installation, folders: Folders, flags: readonly string[]): Promise<number> {
  const root = installation.rootOnDisk();
  const library = prebuiltLibrary(root);
  const modules = new Modules(library, folders);
  const scope = new Scope(library);
  const prompt: Prompt = new Prompt({
    complete: (line) => complete(line, scope, modules),
    interrupt: () => vm.interrupt(),
  });
  const onOutput = prompt.isTerminal ? prompt.show.bind(prompt) : undefined;
  const vm = new ShellVm({ root, codePath: [...folders.built, ...folders.searchPath], flags, onOutput });
  const screen = screenOf(prompt, installation);
  const shell = new Shell(scope, modules, vm, screen);
  if (prompt.isTerminal) writeOut(`Bran ${VERSION}. Enter :help for help, and Ctrl-D to leave.\n`);

  const readInputs = async (): Promise<void> => {
    for (let text = await gatherInput(prompt); text !== null; text = await gatherInput(prompt)) {
      try {
        if ((await shell.enter(text)) === "quit") break;
      } catch (error) {
        screen.complain(describeFault(error, "this input", process.env.BRAN_DEBUG === "1"));
      }
    }
    vm.quit();
  };
  void readInputs();
  const ending = await vm.ended;
  prompt.close();
  return statusAfter(ending);
}

function screenOf(prompt: Prompt, installation: Installation): Screen {
  return {
    answer: (text) => {
      prompt.endLine();
      writeOut(text);
    },
    complain: writeError,
    report: (diagnostics) => printDiagnostics(diagnostics, installation),
  };
}

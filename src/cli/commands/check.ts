// `bran check [options] [FILE...]`
import { join, resolve, sep } from "node:path";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { nameErrors } from "../../build/graph/modules.ts";
import { checkProject } from "../../build/project/check.ts";
import { findProject } from "../../build/project/settings/manifest.ts";
import { CompilerFault } from "../../build/project/toolchain.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { Compilation } from "../compiling/compilation.ts";
import { projectScope, toolchainOf } from "../compiling/current-project.ts";
import type { Installation } from "../installation.ts";
import { checkInputs, SUCCESS } from "../options/command.ts";
import { readFlags } from "../options/develop-options.ts";
import { jobsOf, parseOptions } from "../options/options.ts";
import { filesScope, watching } from "../running/watching.ts";
import { currentProject } from "../terminal/build-report.ts";
import { type Findings, formatOf, printFindings } from "../terminal/findings.ts";
import { describeFault } from "../terminal/internal-error.ts";
import { writeError, writeOut } from "../terminal/output.ts";

const HELP = `Usage: bran check [options] [FILE...]

Checks the files and the modules that they need, or else the project with its tests. Writes nothing.

Options:
  --format FORM           text (the default), json or github
  --warnings-as-errors    report each warning as an error
  -I, --include DIR       look for the files' modules in DIR too
  --jobs N                in a project: check at most N modules at once
  --watch                 check again after each save
`;

const FLAGS = {
  "--format": String,
  "--warnings-as-errors": Boolean,
  "--include": [String] as [StringConstructor],
  "--jobs": String,
  "--watch": Boolean,
  "--help": Boolean,
  "-I": "--include",
  "-h": "--help",
};

export function checkCommand(argv: readonly string[], installation: Installation): number | Promise<number> {
  const given = readFlags(FLAGS, argv);
  if (given["--help"]) {
    writeOut(HELP);
    return SUCCESS;
  }
  const { _: files, "--include": includes = [] } = given;
  const reporting = { format: formatOf(given["--format"]), warningsAreErrors: given["--warnings-as-errors"] === true };
  const jobs = jobsOf(given["--jobs"]);
  checkInputs(files);
  const inProject = files.length === 0 || areInProject(files);
  const check = async (): Promise<number> => {
    const findings = inProject
      ? await checkInProject(files, jobs, installation)
      : checkFiles(files, includes, installation);
    return printFindings(findings, reporting, installation);
  };
  if (!given["--watch"]) return check();
  return watching(inProject ? projectScope : () => filesScope(files, includes), check);
}

function areInProject(files: readonly string[]): boolean {
  const project = findProject();
  if (project === undefined) return false;
  const folders = ["src", "test"].map((name) => resolve(join(project.root, name)) + sep);
  return files.every((path) => folders.some((folder) => resolve(path).startsWith(folder)));
}

/** With `files`, the warnings of other files are left out. Their errors are not, since those can hide the files' own. */
async function checkInProject(
  files: readonly string[],
  jobs: number | undefined,
  installation: Installation,
): Promise<Findings> {
  const named = new Set(files.map((path) => resolve(path)));
  const isWanted = ({ severity, file }: Diagnostic): boolean =>
    named.size === 0 || severity === "error" || named.has(resolve(file.path));
  try {
    const diagnostics = await checkProject(currentProject(), toolchainOf(installation), jobs);
    return { diagnostics: diagnostics.filter(isWanted), failures: [] };
  } catch (error) {
    if (error instanceof CompilerFault)
      writeError(describeFault(error.cause, error.path, process.env.BRAN_DEBUG === "1"));
    else if (!(error instanceof FileProblem)) throw error;
    return { diagnostics: [], failures: [error.message] };
  }
}

/** Keeps its messages instead of printing them. */
class QuietCompilation extends Compilation {
  readonly findings: Findings = { diagnostics: [], failures: [] };

  override fail(message: string): void {
    this.findings.failures.push(message);
  }

  override report(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.findings.diagnostics.push(diagnostic);
  }
}

function checkFiles(files: readonly string[], includes: readonly string[], installation: Installation): Findings {
  const compilation = new QuietCompilation({ ...parseOptions([]), files, includes }, installation);
  compilation.compile("types");
  // Inference alone does not mind what a module is called, but a build does.
  for (const module of compilation.workspace.modules) {
    if (module.kind === "source" && module.tree !== null) compilation.report(nameErrors(module.tree));
  }
  const { findings } = compilation;
  const isExplained = findings.failures.length > 0 || findings.diagnostics.some(({ severity }) => severity === "error");
  if (compilation.hasFailed && !isExplained) findings.failures.push("the check could not be finished");
  return findings;
}

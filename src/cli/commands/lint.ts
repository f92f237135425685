// `bran lint [options] [FILE...]`
import { chmodSync, realpathSync, statSync } from "node:fs";
import { DISK, holds, writeAtomically } from "../../build/disk/files.ts";
import { prebuiltLibrary } from "../../build/disk/prebuilt.ts";
import { searchPathOf } from "../../build/disk/search-path.ts";
import { type Content, FileProblem, type FileTree } from "../../build/graph/file-tree.ts";
import { findProject } from "../../build/project/settings/manifest.ts";
import { printable } from "../../diagnostics/cells.ts";
import type { Changes } from "../../tools/lint/analysis.ts";
import { lint, lintAndFix } from "../../tools/lint/lint.ts";
import { projectInput } from "../../tools/lint/project.ts";
import { loadSettings, type Settings } from "../../tools/lint/settings.ts";
import type { Installation } from "../installation.ts";
import { checkInputs, FAILURE, SUCCESS } from "../options/command.ts";
import { readFlags } from "../options/develop-options.ts";
import { currentProject, reportingProblems } from "../terminal/build-report.ts";
import { formatOf, printFindings } from "../terminal/findings.ts";
import { writeError, writeOut } from "../terminal/output.ts";

const HELP = `Usage: bran lint [options] [FILE...]

Looks for likely mistakes in the files, or else in the project with its tests.

Options:
  --fix                   make each fix after which the code still compiles
  --format FORM           text (the default), json or github
  --warnings-as-errors    report each warning as an error
  -I, --include DIR       look for the files' modules in DIR too
  --list                  list the rules, with their settings and tags
`;

const FLAGS = {
  "--fix": Boolean,
  "--format": String,
  "--warnings-as-errors": Boolean,
  "--include": [String] as [StringConstructor],
  "--list": Boolean,
  "--help": Boolean,
  "-I": "--include",
  "-h": "--help",
};

/** Gives the exit status. */
export function lintCommand(argv: readonly string[], installation: Installation): Promise<number> {
  return reportingProblems(async () => {
    const given = readFlags(FLAGS, argv);
    if (given["--help"]) {
      writeOut(HELP);
      return SUCCESS;
    }
    const { _: named, "--include": includes = [] } = given;
    const reporting = {
      format: formatOf(given["--format"]),
      warningsAreErrors: given["--warnings-as-errors"] === true,
    };
    checkInputs(named);
    try {
      const project = named.length > 0 || given["--list"] ? findProject() : currentProject();
      const settings = await loadSettings(project);
      if (given["--list"]) return listRules(settings);
      const library = prebuiltLibrary(installation.root);
      const searchPath = searchPathOf(includes);
      const scope = (project && projectInput(project, named, library)) ?? {
        library,
        searchPath,
        entries: named,
        targets: named,
      };
      const files = readingOnce();
      const outcome = await (given["--fix"] ? lintAndFix : lint)({ ...scope, files }, settings.active);
      save(outcome.changes, files);
      const diagnostics = settings.warnings.concat(outcome.errors, outcome.findings);
      return printFindings(
        { diagnostics, failures: settings.failures.concat(outcome.failures) },
        reporting,
        installation,
      );
    } catch (error) {
      if (!(error instanceof FileProblem)) throw error;
      return printFindings({ diagnostics: [], failures: [error.message] }, reporting, installation);
    }
  });
}

function listRules({ known, active, failures }: Settings): number {
  for (const rule of known) {
    const setting = active.find((each) => each.rule === rule);
    const notes = [setting === undefined ? "off" : (setting.severity ?? "on"), ...(rule.tags ?? [])];
    writeOut(`${printable(`${rule.name} (${notes.join(", ")}): ${rule.description}`)}\n`);
  }
  for (const failure of failures) writeError(`bran: ${printable(failure)}\n`);
  return failures.length > 0 ? FAILURE : SUCCESS;
}

/** A fix is then made to the text that its rule saw. */
function readingOnce(): FileTree {
  const contents = new Map<string, Content | undefined>();
  const read = (path: string): Content | undefined => {
    if (!contents.has(path)) contents.set(path, DISK.read(path));
    return contents.get(path);
  };
  return { ...DISK, read };
}

function save(changes: Changes, seen: FileTree): void {
  for (const path of changes.keys()) {
    if (!holds(path, seen.read(path) ?? ""))
      throw new FileProblem(`${path} changed meanwhile, so nothing was fixed: try again`);
  }
  for (const [path, text] of changes) {
    if (holds(path, text)) continue;
    const target = realpathSync(path);
    const { mode } = statSync(target);
    writeAtomically(target, text, mode);
    chmodSync(target, mode);
    writeError(`fixed ${printable(path)}\n`);
  }
}

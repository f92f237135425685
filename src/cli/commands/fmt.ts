// `bran fmt [--check] [--stdin] [FILE...]`
import { isUtf8 } from "node:buffer";
import { accessSync, constants, lstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { DISK, errorCode, listFolder, writeAtomically } from "../../build/disk/files.ts";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { readBinary } from "../../build/graph/modules.ts";
import { findProject } from "../../build/project/settings/manifest.ts";
import { printable } from "../../diagnostics/cells.ts";
import { renderDiagnostic } from "../../diagnostics/render.ts";
import { formatText } from "../../tools/format/format.ts";
import { checkInputs, FAILURE, SUCCESS, withUsage } from "../options/command.ts";
import { readFlags } from "../options/develop-options.ts";
import { UsageError } from "../options/options.ts";
import { writeError, writeOut } from "../terminal/output.ts";

const HELP = `Usage: bran fmt [--check] [--stdin] [FILE...]

Rewrites the .br and .bri files, or else those in the project's src and test, in Bran's one style.

Options:
  --check    write nothing; list the files that would change, and exit with 1 if there are any
  --stdin    format standard input to standard output; a FILE only names it, as an interface needs
`;

const FLAGS = { "--check": Boolean, "--stdin": Boolean, "--help": Boolean, "-h": "--help" };

/** `input` is standard input, if that has been read already. */
export function fmtCommand(argv: readonly string[], input?: Buffer): number {
  return withUsage(() => {
    const { _: files, "--check": onlyChecks = false, "--stdin": readsInput, "--help": help } = readFlags(FLAGS, argv);
    if (help) {
      writeOut(HELP);
      return SUCCESS;
    }
    if (readsInput && files.length > 1) throw new UsageError("--stdin takes at most one FILE, which names the input");
    if (!readsInput) checkInputs(files);
    const succeeded = reporting(() => {
      if (readsInput) return formatInput(files[0] ?? "stdin.br", input ?? readInput(), onlyChecks);
      const paths = files.length > 0 ? files : projectSources();
      return !paths.map((path) => reporting(() => formatFile(path, onlyChecks))).includes(false);
    });
    return succeeded ? SUCCESS : FAILURE;
  });
}

function reporting(work: () => boolean): boolean {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FileProblem)) throw error;
    writeError(`bran: ${printable(error.message)}\n`);
    return false;
  }
}

function projectSources(): string[] {
  const project = findProject();
  if (project === undefined) throw new UsageError("there is no bran.json in this folder or above it: name the files");
  const folders = [join(project.root, "src"), join(project.root, "test")];
  const sources: string[] = [];
  for (const folder of folders) {
    for (const name of listFolder(folder).sort()) {
      const path = join(folder, name);
      if (name.startsWith(".")) continue;
      if (lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) folders.push(path);
      else if (/\.bri?$/.test(name)) sources.push(path);
    }
  }
  return sources;
}

function readInput(): Buffer {
  try {
    return readFileSync(0);
  } catch (error) {
    throw new FileProblem(`cannot read standard input (${errorCode(error)}): pipe the source in`);
  }
}

function formatInput(name: string, bytes: Buffer, onlyChecks: boolean): boolean {
  const text = formatted(name, bytes);
  if (text === null) return false;
  if (onlyChecks) return text === bytes.toString() || listAsUnformatted(name);
  writeOut(text);
  return true;
}

function formatFile(path: string, onlyChecks: boolean): boolean {
  const bytes = Buffer.from(readBinary(DISK, path));
  const text = formatted(path, bytes);
  if (text === null) return false;
  if (text === bytes.toString()) return true;
  if (onlyChecks) return listAsUnformatted(path);
  try {
    // Replacing a file would succeed even if it is read-only.
    accessSync(path, constants.W_OK);
  } catch {
    throw new FileProblem(`cannot write ${path}: it is read-only`);
  }
  writeAtomically(realpathSync(path), text, statSync(path).mode & 0o777);
  return true;
}

function listAsUnformatted(path: string): false {
  writeOut(`${printable(path)}\n`);
  return false;
}

/** Null after syntax errors, which have been reported. */
function formatted(path: string, bytes: Buffer): string | null {
  // The compiler passes over bad bytes in comments, but writing the text back would lose them.
  if (!isUtf8(bytes)) throw new FileProblem(`${path} is left as it is, since it is not UTF-8: save it as UTF-8`);
  const outcome = formatText(path, bytes.toString());
  if (outcome.kind === "formatted") return outcome.text;
  if (outcome.kind === "refused") {
    throw new FileProblem(`${path} is left as it is: ${outcome.reason}. Please report this, with the file`);
  }
  writeError(outcome.diagnostics.map((diagnostic) => `${renderDiagnostic(diagnostic)}\n`).join(""));
  return null;
}

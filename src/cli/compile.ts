// `bran [options] FILE...`

import { fstatSync, type Stats, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Artifact, compileFile, type Goal } from "../build/compile-file.ts";
import { createFolder, FileProblem, writeAtomically } from "../build/files.ts";
import { readPrebuilt } from "../build/prebuilt.ts";
import { printable } from "../diagnostics/cells.ts";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import { PLAIN, renderDiagnostic, type Style } from "../diagnostics/render.ts";
import { Library } from "../library.ts";
import { VERSION } from "../version.ts";
import { tuneEngine } from "./engine.ts";
import { describeFault } from "./fault.ts";
import { HELP, type Options, parseOptions, UsageError } from "./options.ts";
import { writeError, writeOut } from "./output.ts";
import { watchPasses } from "./progress.ts";

const SUCCESS = 0;
const FAILURE = 1;
const WRONG_USAGE = 2;

/** What the command needs from the installed package. */
export interface Installation {
  readonly root: string;
  readonly loadColours: () => Style;
}

interface Output extends Artifact {
  readonly source: string;
  readonly path: string;
}

/** Returns the exit status. */
export function compileCommand(argv: readonly string[], installation: Installation): number {
  try {
    const options = parseOptions(argv);
    if (options.help || options.version) {
      writeOut(options.help ? HELP : `bran ${VERSION}\n`);
      return SUCCESS;
    }
    if (options.files.length === 0) throw new UsageError("no input file. Usage: bran [options] FILE...");
    tuneEngine(options.files.reduce((bytes, path) => bytes + checkInput(path, options.goal), 0));
    return compileAll(options, installation);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    writeError(`bran: ${printable(error.message)}\nTry \`bran -help\`.\n`);
    return WRONG_USAGE;
  }
}

/** Returns the size of the file. */
function checkInput(path: string, goal: Goal): number {
  const found = lookAt(path);
  if (found?.isDirectory())
    throw new UsageError(`${path} is a folder: name the files in it, as in ${join(path, "*.br")}`);
  if (path.endsWith(".bri")) {
    if (goal !== "syntax") throw new UsageError(`${path} is an interface, which yields no .beam: -s checks its syntax`);
  } else if (!path.endsWith(".br")) {
    let advice = "its name must end in .br";
    if (path.endsWith(".beam")) advice = `\`bran disasm ${path}\` shows what it holds`;
    else if (lookAt(`${path}.br`)) advice = `did you mean ${path}.br?`;
    throw new UsageError(`${path} is not a Bran source file: ${advice}`);
  }
  if (found === undefined) throw new UsageError(`cannot read ${path}: there is no such file`);
  return found?.size ?? 0;
}

/** Undefined if nothing is there, and null if that cannot be told: reading the file then gives the cause. */
function lookAt(path: string): Stats | undefined | null {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return null;
  }
}

/** An error in one file does not stop the others. Nothing is written until every output's name is known. */
function compileAll(options: Options, installation: Installation): number {
  const library = new Library((erlangName) => readPrebuilt(installation.root, erlangName));
  const seen = new Set<string>();
  const outputs = new Map<string, Output>();
  let status = SUCCESS;
  for (const source of options.files) {
    if (seen.has(resolve(source))) continue;
    seen.add(resolve(source));
    let artifact: Artifact | null = null;
    try {
      const passes = watchPasses(source, options);
      const compiled = compileFile(source, { goal: options.goal, library, trace: passes?.trace });
      passes?.report();
      report(compiled.diagnostics, installation);
      if (hasErrors(compiled.diagnostics)) status = FAILURE;
      else artifact = compiled.artifact;
    } catch (error) {
      status = reportFailure(error, source);
    }
    if (artifact === null) continue;
    const path = join(options.outputFolder ?? dirname(source), artifact.fileName);
    const rival = outputs.get(resolve(path));
    if (rival !== undefined) {
      throw new UsageError(`${rival.source} and ${source} would both write ${path}: rename one, or compile them apart`);
    }
    outputs.set(resolve(path), { ...artifact, source, path });
  }
  for (const output of outputs.values()) {
    try {
      if (options.outputFolder !== undefined) createFolder(options.outputFolder);
      writeAtomically(output.path, output.content);
      if (options.verbose) writeError(`wrote ${printable(output.path)}\n`);
    } catch (error) {
      status = reportFailure(error, output.source);
    }
  }
  return status;
}

function report(diagnostics: readonly Diagnostic[], installation: Installation): void {
  if (diagnostics.length === 0) return;
  // Chalk tells a terminal from other devices, and knows which terminals have no colours.
  const style = !process.env.NO_COLOR && fstatSync(2).isCharacterDevice() ? installation.loadColours() : PLAIN;
  writeError(diagnostics.map((diagnostic) => `${renderDiagnostic(diagnostic, style)}\n`).join(""));
}

function reportFailure(error: unknown, source: string): number {
  if (error instanceof FileProblem) writeError(`bran: ${printable(error.message)}\n`);
  else writeError(describeFault(error, source, process.env.BRAN_DEBUG === "1"));
  return FAILURE;
}

// Prints what a check has found, in the form that the command line asks for.
import { isAbsolute, relative, sep } from "node:path";
import { type Diagnostic, hasErrors } from "../../diagnostics/diagnostic.ts";
import { FORMATS, type Format, renderGithub, renderJson } from "../../diagnostics/formats.ts";
import { Compilation } from "../compiling/compilation.ts";
import type { Installation } from "../installation.ts";
import { FAILURE, SUCCESS } from "../options/command.ts";
import { parseOptions, UsageError } from "../options/options.ts";
import { writeOut } from "./output.ts";

export interface Findings {
  readonly diagnostics: Diagnostic[];
  /** Errors that have no place in a source. */
  readonly failures: string[];
}

export interface Reporting {
  readonly format: Format;
  readonly warningsAreErrors: boolean;
}

export function formatOf(name = "text"): Format {
  const format = FORMATS.find((each) => each === name);
  if (format === undefined) throw new UsageError(`--format takes text, json or github, and ${name} is none of them`);
  return format;
}

/** Gives the exit status. Text goes to standard error, and the other forms to standard output. */
export function printFindings(findings: Findings, reporting: Reporting, installation: Installation): number {
  const { failures } = findings;
  const diagnostics = findings.diagnostics.map(
    (each): Diagnostic => (reporting.warningsAreErrors ? { ...each, severity: "error" } : each),
  );
  if (reporting.format === "json") {
    writeOut(renderJson(diagnostics, failures));
  } else if (reporting.format === "github") {
    writeOut(renderGithub(diagnostics, failures, inRepository));
  } else {
    const printer = new Compilation(parseOptions([]), installation);
    printer.report(diagnostics);
    for (const failure of failures) printer.fail(failure);
  }
  return hasErrors(diagnostics) || failures.length > 0 ? FAILURE : SUCCESS;
}

/** A job may run in a subfolder of the checkout. */
function inRepository(path: string): string {
  const within = relative(process.env.GITHUB_WORKSPACE ?? ".", path);
  return (within.startsWith(`..${sep}`) || isAbsolute(within) ? path : within).replaceAll(sep, "/");
}

// Diagnostics for other programs to read: JSON for editors and hooks, and GitHub's workflow commands.
import { printable } from "./cells.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { SourceFile, Span } from "./source.ts";

export const FORMATS = ["text", "json", "github"] as const;
export type Format = (typeof FORMATS)[number];

const JSON_VERSION = 1;

/** Lines and columns count from 1, columns in code points. The end is exclusive. */
interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

function placeOf(file: SourceFile, { start, end }: Span): Place {
  return {
    file: file.path,
    line: file.lineAt(start),
    column: file.columnAt(start),
    endLine: file.lineAt(end),
    endColumn: file.columnAt(end),
  };
}

/** One document, on one line. `failures` are errors with no place, such as a file that cannot be read. */
export function renderJson(diagnostics: readonly Diagnostic[], failures: readonly string[]): string {
  const entries = diagnostics.map((diagnostic) => ({
    severity: diagnostic.severity,
    code: diagnostic.code,
    ...placeOf(diagnostic.file, diagnostic),
    message: diagnostic.title,
    details: diagnostic.details ?? [],
    hint: diagnostic.hint ?? null,
    related: (diagnostic.related ?? []).map((place) => ({ ...placeOf(place.file, place), message: place.note })),
  }));
  return `${JSON.stringify({ version: JSON_VERSION, diagnostics: entries, failures })}\n`;
}

/** A line for each diagnostic, which GitHub Actions turns into an annotation. `locate` gives a path within the repository. */
export function renderGithub(
  diagnostics: readonly Diagnostic[],
  failures: readonly string[],
  locate: (path: string) => string = (path) => path,
): string {
  const annotations = diagnostics.map((diagnostic) => annotation(diagnostic, locate));
  return annotations.concat(failures.map((failure) => `::error::${escapeData(failure)}\n`)).join("");
}

function annotation(diagnostic: Diagnostic, locate: (path: string) => string): string {
  const { severity, code, title, details = [], related = [], hint } = diagnostic;
  const { file, line, column, endLine, endColumn } = placeOf(diagnostic.file, diagnostic);
  // GitHub takes columns only within one line, and its end is inclusive.
  const extent = line === endLine ? `col=${column},endColumn=${Math.max(column, endColumn - 1)}` : `endLine=${endLine}`;
  const notes = related.map((place) => `${place.file.path}:${place.file.lineAt(place.start)}: note: ${place.note}`);
  const message = [title, ...details, ...notes, ...(hint === undefined ? [] : [`hint: ${hint}`])].join("\n");
  const properties = `file=${escapeProperty(locate(file))},line=${line},${extent},title=${escapeProperty(code)}`;
  return `::${severity} ${properties}::${escapeData(message)}\n`;
}

function escapeData(text: string): string {
  return text.replace(/%/g, "%25").split("\n").map(printable).join("%0A");
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/:/g, "%3A").replace(/,/g, "%2C");
}

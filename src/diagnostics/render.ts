// Renders a diagnostic for a person to read. Control characters in the source or the message are escaped.
import { MAX_ATOM_CHARACTERS } from "../modules/limits.ts";
import { printable } from "./cells.ts";
import type { Diagnostic } from "./diagnostic.ts";
import { excerpt, lastLineOf, type Paint } from "./excerpt.ts";
import type { SourceFile, Span } from "./source.ts";

/** How each part is coloured. */
export interface Style {
  readonly error: Paint;
  readonly warning: Paint;
  readonly note: Paint;
  readonly hint: Paint;
  readonly emphasis: Paint;
  readonly gutter: Paint;
}

function unchanged(text: string): string {
  return text;
}

export const PLAIN: Style = {
  error: unchanged,
  warning: unchanged,
  note: unchanged,
  hint: unchanged,
  emphasis: unchanged,
  gutter: unchanged,
};

/**
 * Every line of the result, the last too, ends with a newline. The code follows the title, as in gcc's and clang's
 * messages, because editors and build tools match on `file:line:column: error: title`.
 */
export function renderDiagnostic(diagnostic: Diagnostic, style: Style = PLAIN): string {
  const { file, severity, code, title, details = [], related = [], hint } = diagnostic;
  let highestLine = lastLineOf(file, diagnostic);
  for (const place of related) highestLine = Math.max(highestLine, lastLineOf(place.file, place));
  const digits = String(highestLine).length;
  const paintGutter = style.gutter;
  const paint = style[severity];

  const heading = `${style.emphasis(placeOf(file, diagnostic))} ${paint(`${severity}:`)} ${style.emphasis(displayed(title))}`;
  const rows = [
    `${heading} [${printable(code)}]`,
    ...excerpt(file, diagnostic, { digits, marker: "^", paintMarker: paint, paintGutter }),
  ];
  for (const detail of details) rows.push(indented(detail, "  ", "  "));
  for (const place of related) {
    rows.push(
      `${placeOf(place.file, place)} ${style.note("note:")} ${displayed(place.note)}`,
      ...excerpt(place.file, place, { digits, marker: "-", paintMarker: style.note, paintGutter }),
    );
  }
  if (hint !== undefined) rows.push(indented(hint, `  ${style.hint("hint:")} `, "        "));
  return `${rows.join("\n")}\n`;
}

/**
 * A message quotes names and literals, which can be of any length, so a very long word is shortened. The limit is that
 * of file names and atoms, which are therefore always shown whole.
 */
function displayed(text: string): string {
  return printable(
    text.replace(/\w+/g, (word) => (word.length > MAX_ATOM_CHARACTERS ? `${word.slice(0, 40)}...` : word)),
  );
}

function placeOf(file: SourceFile, span: Span): string {
  return `${printable(file.path)}:${file.lineAt(span.start)}:${file.columnAt(span.start)}:`;
}

function indented(text: string, first: string, rest: string): string {
  return text
    .split("\n")
    .map((line, index) => (line === "" ? "" : (index === 0 ? first : rest) + displayed(line)))
    .join("\n");
}

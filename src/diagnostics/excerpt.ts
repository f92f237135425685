// The numbered source lines of a diagnostic, with a marker under the span.
import { type Cell, cellsOf } from "./cells.ts";
import type { SourceFile, Span } from "./source.ts";

/** A longer line is cut to this many UTF-16 units around the marker. */
const MAX_LINE_LENGTH = 120;
const CONTEXT_BEFORE_MARKER = 40;
/** A span of more lines shows its first two and its last. */
const MAX_LINES = 4;
const ELLIPSIS = "...";

/** Adds a terminal's colour codes, or nothing. */
export type Paint = (text: string) => string;

export interface ExcerptStyle {
  /** Digits in the largest line number of the whole diagnostic, so that its excerpts line up. */
  readonly digits: number;
  readonly marker: string;
  readonly paintMarker: Paint;
  readonly paintGutter: Paint;
}

export function lastLineOf(file: SourceFile, span: Span): number {
  return file.lineAt(Math.max(span.start, span.end - 1));
}

export function excerpt(file: SourceFile, span: Span, style: ExcerptStyle): string[] {
  const first = file.lineAt(span.start);
  const last = lastLineOf(file, span);
  const blankGutter = style.paintGutter(`${" ".repeat(style.digits + 1)} |`);
  const rows: string[] = [];
  for (let line = first; line <= last; line++) {
    if (line === first + 2 && last - first >= MAX_LINES) {
      rows.push(`${blankGutter} ${ELLIPSIS}`);
      line = last;
    }
    const text = file.lineText(line);
    const lineStart = file.lineStart(line);
    const start =
      line === first ? Math.min(span.start - lineStart, text.length) : text.length - text.trimStart().length;
    const end = Math.min(span.end - lineStart, text.length);
    const { shown, indent, width } = layOut(text, start, end);
    const gutter = style.paintGutter(`${String(line).padStart(style.digits + 1)} |`);
    rows.push(shown === "" ? gutter : `${gutter} ${shown}`);
    if (width === 0 && line !== first) continue;
    rows.push(`${blankGutter} ${" ".repeat(indent)}${style.paintMarker(style.marker.repeat(Math.max(width, 1)))}`);
  }
  return rows;
}

/** The visible part of a line. `indent` is the number of columns before the marker, and `width` is the marker's. */
function layOut(text: string, start: number, end: number): { shown: string; indent: number; width: number } {
  const wanted = Math.max(0, Math.min(start - CONTEXT_BEFORE_MARKER, text.length - MAX_LINE_LENGTH));
  const from = wholeCharacterAt(text, wanted);
  const to = wholeCharacterAt(text, Math.min(text.length, wanted + MAX_LINE_LENGTH));
  const cells: Cell[] = cellsOf(text, from, to);
  let shown = from > 0 ? ELLIPSIS : "";
  let indent = shown.length;
  let width = 0;
  for (const cell of cells) {
    shown += cell.text;
    if (cell.offset < start) indent += cell.width;
    else if (cell.offset < end) width += cell.width;
  }
  return { shown: to < text.length ? shown + ELLIPSIS : shown.replace(/ +$/, ""), indent, width };
}

/** Steps back from the middle of a surrogate pair. */
function wholeCharacterAt(text: string, offset: number): number {
  return offset > 0 && (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}

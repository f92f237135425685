// The numbered source lines of a diagnostic, with a marker under the span.
import { type Cell, cellsOf } from "./cells.ts";
import type { SourceFile, Span } from "./source.ts";

/** A longer line is cut to this many UTF-16 units around the marker. */
const LONGEST_LINE = 120;
const KEPT_BEFORE_MARKER = 40;
/** A span of more lines shows its first two and its last. */
const MOST_LINES = 4;
const CUT = "...";

export type Paint = (text: string) => string;

export interface ExcerptLook {
  /** Digits in the largest line number of the whole diagnostic, so that its excerpts line up. */
  readonly digits: number;
  readonly marker: string;
  readonly paintMarker: Paint;
  readonly paintGutter: Paint;
}

export function lastLineOf(file: SourceFile, span: Span): number {
  return file.lineAt(Math.max(span.start, span.end - 1));
}

export function excerpt(file: SourceFile, span: Span, look: ExcerptLook): string[] {
  const first = file.lineAt(span.start);
  const last = lastLineOf(file, span);
  const blankGutter = look.paintGutter(`${" ".repeat(look.digits + 1)} |`);
  const rows: string[] = [];
  for (let line = first; line <= last; line++) {
    if (line === first + 2 && last - first >= MOST_LINES) {
      rows.push(`${blankGutter} ${CUT}`);
      line = last;
    }
    const text = file.lineText(line);
    const lineStart = file.lineStart(line);
    const start =
      line === first ? Math.min(span.start - lineStart, text.length) : text.length - text.trimStart().length;
    const end = Math.min(span.end - lineStart, text.length);
    const { shown, indent, width } = layOut(text, start, end);
    const gutter = look.paintGutter(`${String(line).padStart(look.digits + 1)} |`);
    rows.push(shown === "" ? gutter : `${gutter} ${shown}`);
    if (width === 0 && line !== first) continue;
    rows.push(`${blankGutter} ${" ".repeat(indent)}${look.paintMarker(look.marker.repeat(Math.max(width, 1)))}`);
  }
  return rows;
}

/** The visible part of a line, and the columns before and under the marked part of it. */
function layOut(text: string, start: number, end: number): { shown: string; indent: number; width: number } {
  const wanted = Math.max(0, Math.min(start - KEPT_BEFORE_MARKER, text.length - LONGEST_LINE));
  const from = wholeCharacterAt(text, wanted);
  const to = wholeCharacterAt(text, Math.min(text.length, wanted + LONGEST_LINE));
  const cells: Cell[] = cellsOf(text, from, to);
  let shown = from > 0 ? CUT : "";
  let indent = shown.length;
  let width = 0;
  for (const cell of cells) {
    shown += cell.text;
    if (cell.offset < start) indent += cell.width;
    else if (cell.offset < end) width += cell.width;
  }
  return { shown: to < text.length ? shown + CUT : shown.replace(/ +$/, ""), indent, width };
}

/** Steps back from the middle of a surrogate pair. */
function wholeCharacterAt(text: string, offset: number): number {
  return offset > 0 && (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}

// Offsets to and from the protocol's positions. Both count UTF-16 units, and a line's ending changes neither.
import { pathToFileURL } from "node:url";
import type { Location, Position, Range } from "vscode-languageserver";
import type { SourceFile, Span } from "../../diagnostics/source.ts";

export interface Place extends Span {
  readonly file: SourceFile;
}

export interface Cursor {
  readonly file: SourceFile;
  readonly offset: number;
}

export interface Edit extends Span {
  readonly text: string;
}

export function offsetAt(file: SourceFile, { line, character }: Position): number {
  if (line >= file.lineCount) return file.text.length;
  return file.lineStart(line + 1) + Math.min(character, file.lineText(line + 1).length);
}

export function positionAt(file: SourceFile, offset: number): Position {
  const line = file.lineAt(offset);
  return { line: line - 1, character: offset - file.lineStart(line) };
}

export function rangeOf(file: SourceFile, { start, end }: Span): Range {
  return { start: positionAt(file, start), end: positionAt(file, end) };
}

export function locationOf(place: Place): Location {
  return { uri: pathToFileURL(place.file.path).href, range: rangeOf(place.file, place) };
}

export function isAt(place: Place, { file, offset }: Cursor): boolean {
  return place.start <= offset && offset <= place.end && place.file.path === file.path;
}

export function edited(text: string, edits: readonly Edit[]): string {
  let result = "";
  let at = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

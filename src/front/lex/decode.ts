// Bytes to text. Guarantees text with no byte-order mark and `\n` for every newline. Bytes that do not decode become
// U+FFFD, and draw one error for the file unless all of them are in comments.
import { type Diagnostic, errorAt } from "../../diagnostics/diagnostic.ts";
import { SourceFile, type Span } from "../../diagnostics/source.ts";
import * as messages from "../errors/text-messages.ts";
import { markedUtf8, markedUtf16, normalised, wideEncodingOf } from "./encodings.ts";
import { lex } from "./lexer.ts";

const REPLACEMENT = "\ufffd";

/** A file for which an encoding error has been reported. */
class MisencodedFile extends SourceFile {}

type Decoded = { file: SourceFile; diagnostics: Diagnostic[] };

export function sourceFromText(path: string, text: string): SourceFile {
  return new SourceFile(path, normalised(text));
}

export function decodeSource(path: string, bytes: Uint8Array): Decoded {
  const wide = wideEncodingOf(bytes);
  if (wide === null) {
    const text = new TextDecoder().decode(bytes);
    if (!text.includes(REPLACEMENT)) return { file: sourceFromText(path, text), diagnostics: [] };
    return withBadUnits(path, markedUtf8(bytes), false);
  }
  if (wide.readable) return withBadUnits(path, markedUtf16(bytes, wide.littleEndian), true);
  // Read as UTF-8 it would be noise, so nothing of it is kept.
  const file = new SourceFile(path, "");
  return { file, diagnostics: [errorAt(file, { start: 0, end: 0 }, messages.unreadableEncoding(wide.name))] };
}

/** Whether a syntax error only repeats the file's encoding error. */
export function isReportedByDecoding({ file, start, end }: Diagnostic): boolean {
  return file instanceof MisencodedFile && file.text.slice(start, end).includes(REPLACEMENT);
}

function withBadUnits(path: string, marked: string, isUtf16: boolean): Decoded {
  const source = normalised(marked);
  const offsets: number[] = [];
  const text = source.replace(/\p{Surrogate}/gu, (_: string, offset: number): string => {
    offsets.push(offset);
    return REPLACEMENT;
  });
  const bad = offsets.length === 0 ? offsets : outside(offsets, lex(text).comments);
  if (bad.length === 0) return { file: new SourceFile(path, text), diagnostics: [] };
  const file = new MisencodedFile(path, text);
  const start = bad[0];
  let end = start + 1;
  while (bad[end - start] === end) end++;
  const message = isUtf16 ? messages.damagedUtf16() : messages.notUtf8(source.charCodeAt(start) & 0xff, end - start);
  return { file, diagnostics: [errorAt(file, { start, end }, message)] };
}

/** Both are in order. */
function outside(offsets: number[], spans: Span[]): number[] {
  let index = 0;
  return offsets.filter((offset) => {
    while (index < spans.length && spans[index].end <= offset) index++;
    return index === spans.length || offset < spans[index].start;
  });
}

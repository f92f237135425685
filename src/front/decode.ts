// Bytes to text. Guarantees text with no byte-order mark and `\n` for every newline. Bytes that do not decode become
// U+FFFD, and draw one error for the file unless all of them are in comments.
import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.ts";
import { SourceFile, type Span } from "../diagnostics/source.ts";
import { lex } from "./lexer.ts";
import * as messages from "./text-messages.ts";

const REPLACEMENT = "\ufffd";

/** A file for which an encoding error has been reported. */
class MisencodedFile extends SourceFile {}

type Decoded = { file: SourceFile; diagnostics: Diagnostic[] };

export function sourceFromText(path: string, text: string): SourceFile {
  return new SourceFile(path, normalised(text));
}

function normalised(text: string): string {
  const unmarked = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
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

function wideEncodingOf(bytes: Uint8Array): { name: string; readable: boolean; littleEndian: boolean } | null {
  if (bytes.length < 2) return null;
  const first = (bytes[0] << 8) | bytes[1];
  const second = bytes.length < 4 ? -1 : (bytes[2] << 8) | bytes[3];
  if ((first === 0xfffe && second === 0) || (first === 0 && second === 0xfeff)) {
    return { name: "UTF-32", readable: false, littleEndian: first !== 0 };
  }
  if (first === 0xfffe || first === 0xfeff) return { name: "UTF-16", readable: true, littleEndian: first === 0xfffe };
  const zeroAt = (index: number): boolean => bytes[index] === 0;
  if (second > 0 && zeroAt(0) !== zeroAt(1) && zeroAt(0) === zeroAt(2) && zeroAt(1) === zeroAt(3)) {
    return { name: "UTF-16 without a byte-order mark", readable: false, littleEndian: zeroAt(1) };
  }
  return null;
}

/** Text in which a lone low surrogate, which no decoding yields, stands for each bad byte and holds it. */
function markedUtf8(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let text = "";
  let from = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = sequenceLength(bytes, at);
    if (length === 0) {
      text += decoder.decode(bytes.subarray(from, at)) + String.fromCharCode(0xdc00 | bytes[at]);
      from = at + 1;
    }
    at += length || 1;
  }
  return text + decoder.decode(bytes.subarray(from));
}

/** 0 if no well-formed UTF-8 sequence starts here. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (length === 0 || at + length > bytes.length) return 0;
  let value = lead & (0x7f >> length);
  for (let index = 1; index < length; index++) {
    if ((bytes[at + index] & 0xc0) !== 0x80) return 0;
    value = (value << 6) | (bytes[at + index] & 0x3f);
  }
  const least = length === 2 ? 0x80 : length === 3 ? 0x800 : 0x10000;
  return value < least || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff) ? 0 : length;
}

/** By hand, since a Node built without ICU has no big-endian decoder. */
function markedUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at + 1 < bytes.length; at += 2) text += String.fromCharCode(view.getUint16(at, littleEndian));
  return bytes.length % 2 === 0 ? text : `${text} \udc00`;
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

// Names text that is no token of Bran: other languages' comments and operators, and characters from word processors.
import type { Message } from "../../diagnostics/diagnostic.ts";
import { foreignSyntax } from "../errors/foreign-syntax-messages.ts";
import * as messages from "../errors/text-messages.ts";
import { codeAt, endOfLine, isWordCharacter } from "./characters.ts";
import { Token, type Tokens } from "./tokens.ts";

interface ForeignText {
  readonly end: number;
  readonly message: Message;
}

/** A comment that can be skipped with no doubt about where it ends. */
export function foreignComment(
  text: string,
  start: number,
  startsLine: boolean,
): (ForeignText & { readonly markerEnd: number }) | null {
  const pair = text.slice(start, start + 2);
  if (pair === "(*" || pair === "/*") {
    const closer = pair === "(*" ? "*)" : "*/";
    const end = endOfBlockComment(text, start, pair, closer);
    return { end, markerEnd: start + 2, message: messages.foreignComment(`${pair} ... ${closer}`) };
  }
  const marker = pair === "//" ? pair : pair[0] === "%" ? "%" : null;
  if (marker === null || !startsLine) return null;
  // A run of such lines is one comment.
  let end = endOfLine(text, start);
  while (end < text.length) {
    const nextEnd = endOfLine(text, end + 1);
    const next = text.slice(end + 1, nextEnd).trimStart();
    if (!next.startsWith(marker) || next.startsWith("%{")) break;
    end = nextEnd;
  }
  return { end, markerEnd: start + marker.length, message: messages.foreignComment(marker) };
}

function endOfBlockComment(text: string, start: number, opener: string, closer: string): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text.startsWith(opener, at) && (depth === 0 || opener === "(*")) {
      depth++;
      at++;
    } else if (text.startsWith(closer, at) && --depth === 0) return at + 2;
  }
  return text.length;
}

export function foreignToken(text: string, start: number): ForeignText {
  const ahead = text.slice(start, start + 100);
  if (/^&[(\w]/.test(ahead) && /[\s(,]/.test(text[start - 1] ?? ""))
    return { end: start + 1, message: foreignSyntax("capture") };
  if (ahead.startsWith("\\\\ ")) return { end: start + 2, message: foreignSyntax("default") };
  if (/^%[A-Z][\w.]*\{/.test(ahead)) return { end: start + 1, message: foreignSyntax("struct") };
  for (const operator of ["===", "!==", "==", "!=", "&"]) {
    if (text.startsWith(operator, start)) {
      return { end: start + operator.length, message: messages.foreignOperator(operator) };
    }
  }
  if (text.startsWith(";;", start)) return { end: start + 2, message: messages.doubleSemicolon() };
  // The rest of the line may be prose, whose quotes must not open a string.
  if (text.startsWith("//", start)) return { end: endOfLine(text, start), message: messages.doubleSlash() };
  if (text[start] === "%") return { end: endOfLine(text, start), message: messages.percent() };
  const codePoint = text.codePointAt(start) ?? 0;
  return { end: start + (codePoint > 0xffff ? 2 : 1), message: messages.strayCharacter(codePoint) };
}

/** Of the strings before one that never closes, the first that seems to have swallowed code. */
export function likeliestUnclosedString(text: string, tokens: Tokens, lastOpened: number): number {
  let swallowing = -1;
  for (let index = 0; tokens.starts[index] < lastOpened; index++) {
    if (tokens.kinds[index] !== Token.String && tokens.kinds[index] !== Token.Atom) continue;
    const start = tokens.starts[index];
    const end = tokens.ends[index];
    const contents = text.slice(start, end);
    if (!contents.includes("\n")) continue;
    if (isWordCharacter(codeAt(text, end)) || /\n(def|var|type) /.test(contents)) return start;
    // From the lost quote on, every line with a string in it ends inside one.
    if (swallowing < 0 && tokens.lineHeads[index] === tokens.lineHeads[tokenAt(tokens, index, lastOpened)]) {
      swallowing = start;
    }
  }
  return swallowing < 0 ? lastOpened : swallowing;
}

function tokenAt(tokens: Tokens, from: number, offset: number): number {
  let index = from;
  while (tokens.starts[index] < offset && tokens.lineHeads[index] === tokens.lineHeads[from]) index++;
  return index;
}

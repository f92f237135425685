// Where a literal ends. A malformed one is taken whole, so that it draws one error.
import { Code, codeAt, isDigit, isLetter, isLowSurrogate } from "./characters.ts";

function endOfDigits(text: string, from: number): number {
  let at = from;
  while (isDigit(codeAt(text, at)) || codeAt(text, at) === Code.Underscore) at++;
  return at;
}

function isAlphanumeric(code: number): boolean {
  return isLetter(code) || isDigit(code) || code === Code.Underscore;
}

function isExponentMark(code: number): boolean {
  return code === Code.LowerE || code === Code.UpperE;
}

export function endOfNumber(text: string, start: number): number {
  let at = endOfDigits(text, start);
  if (codeAt(text, at) === Code.Hash) return endOfErlangRadix(text, start, at);
  if (codeAt(text, at) === Code.Dot) at = endOfDigits(text, at + 1);
  const sign = codeAt(text, at + 1);
  if (isExponentMark(codeAt(text, at)) && (sign === Code.Plus || sign === Code.Minus)) at += 2;
  while (isAlphanumeric(codeAt(text, at))) at++;
  return at;
}

/** `16#ff` would silently be 16 and a comment, so whatever Erlang would read as a number is taken, to be refused. */
function endOfErlangRadix(text: string, start: number, hash: number): number {
  const base = Number(text.slice(start, hash));
  if (!(base >= 2 && base <= 36)) return hash;
  let at = hash + 1;
  for (; isAlphanumeric(codeAt(text, at)); at++) {
    if (text[at] !== "_" && !(Number.parseInt(text[at], 36) < base)) return hash;
  }
  return at > hash + 1 ? at : hash;
}

export function isFloat(text: string, start: number, end: number): boolean {
  const at = endOfDigits(text, start);
  return at < end && (text.charCodeAt(at) === Code.Dot || isExponentMark(text.charCodeAt(at)));
}

/** Just past the closing quote, or -1. If the string `mayHaveHoles`, it also ends just past a `\{`. */
export function endOfString(text: string, quote: number, mayHaveHoles: boolean): number {
  for (let at = quote + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Code.Quote) return at + 1;
    if (code === Code.Backslash && codeAt(text, ++at) === Code.LeftBrace && mayHaveHoles) return at + 1;
  }
  return -1;
}

/** Just past the closing apostrophe, or -1 if no char starts here. */
export function endOfChar(text: string, start: number): number {
  const first = codeAt(text, start + 1);
  if (first === Code.Newline || first === Code.Apostrophe) return -1;
  let at = start + 2;
  if (first === Code.Backslash) {
    if (codeAt(text, at++) === Code.Newline) return -1;
    for (let code = codeAt(text, at); isAlphanumeric(code) || code === Code.LeftBrace || code === Code.RightBrace; ) {
      code = codeAt(text, ++at);
    }
  } else if (isLowSurrogate(codeAt(text, at))) at++;
  return codeAt(text, at) === Code.Apostrophe ? at + 1 : -1;
}

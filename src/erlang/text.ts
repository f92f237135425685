// Erlang's spelling of atoms, strings and floats, for every listing, header and `.app` file that Bran writes.
// The quote and the backslash are always escaped, so no text can end its own quotes.

export type Quote = "'" | '"';

const RESERVED_WORD =
  /^(?:after|and|andalso|band|begin|bnot|bor|bsl|bsr|bxor|case|catch|cond|div|else|end|fun|if|let|maybe|not|of|or|orelse|receive|rem|try|when|xor)$/;

/** Whether the atom can be written without quotes. */
export function isBareAtom(name: string): boolean {
  return /^[a-z][A-Za-z0-9_@]*$/.test(name) && !RESERVED_WORD.test(name);
}

/** `escapeOthers` deals with all but the quote and the backslash. By default the result is printable ASCII. */
export function quoted(text: string, quote: Quote, escapeOthers: (text: string) => string = toAscii): string {
  return quote + escapeOthers(text.replace(quote === "'" ? /['\\]/g : /["\\]/g, "\\$&")) + quote;
}

/** As `quoted`, but both quotes and the backslash are written in hexadecimal too. */
export function quotedInHex(text: string, quote: Quote): string {
  return quote + toAscii(text.replace(/['"\\]/g, hexEscape)) + quote;
}

/** Erlang needs a point in every float, even before an exponent. `spelling` is one of JavaScript's for the value. */
export function floatText(value: number, spelling = String(value)): string {
  if (Object.is(value, -0)) return "-0.0";
  const [digits, exponent] = spelling.split("e");
  return (digits.includes(".") ? digits : `${digits}.0`) + (exponent === undefined ? "" : `e${exponent}`);
}

function toAscii(text: string): string {
  return text.replace(/[^ -~]/gu, hexEscape);
}

function hexEscape(character: string): string {
  return `\\x{${character.codePointAt(0)?.toString(16)}}`;
}

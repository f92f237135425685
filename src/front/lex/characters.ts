// biome-ignore format: a table
export const enum Code {
  Tab = 9, Newline = 10, FormFeed = 12, Space = 32, Bang = 33, Quote = 34, Hash = 35, Dollar = 36, Percent = 37,
  Ampersand = 38, Apostrophe = 39, LeftParen = 40, RightParen = 41, Star = 42, Plus = 43, Comma = 44, Minus = 45,
  Dot = 46, Slash = 47, Zero = 48, Nine = 57, Colon = 58, Semicolon = 59, Less = 60, Equal = 61, Greater = 62,
  Question = 63, At = 64, UpperA = 65, UpperE = 69, UpperZ = 90, LeftBracket = 91, Backslash = 92,
  RightBracket = 93, Caret = 94, Underscore = 95, LowerA = 97, LowerE = 101, LowerZ = 122, LeftBrace = 123,
  Bar = 124, RightBrace = 125, Tilde = 126, Delete = 127,
}

/** Past the end this is 0, where `charCodeAt` would give NaN and throw away the caller's optimised code. */
export function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}

export function isDigit(code: number): boolean {
  return code >= Code.Zero && code <= Code.Nine;
}

export function isLetter(code: number): boolean {
  return (code >= Code.LowerA && code <= Code.LowerZ) || (code >= Code.UpperA && code <= Code.UpperZ);
}

export function isWordCharacter(code: number): boolean {
  return isLetter(code) || isDigit(code) || code === Code.Underscore || code === Code.Apostrophe;
}

export function isLowSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xdc00;
}

export function endOfWord(text: string, from: number): number {
  let at = from;
  while (isWordCharacter(codeAt(text, at))) at++;
  return at;
}

export function endOfLine(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

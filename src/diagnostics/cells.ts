// How text looks on a terminal: what is printed for each character, and how many columns that takes.
import { eastAsianWidth } from "get-east-asian-width";

const TAB_WIDTH = 4;

/** One character of a source line, as shown. */
export interface Cell {
  /** Where the character starts in its line, in UTF-16 units. */
  readonly offset: number;
  readonly text: string;
  /** In columns. */
  readonly width: number;
}

/**
 * Control characters, line separators, bidirectional overrides, invisible spaces and lone surrogates. Printed as they
 * are, these could drive the terminal, or make a line look other than it is.
 */
function isUnsafe(code: number): boolean {
  if (code < 0xa0) return code < 0x20 || code >= 0x7f;
  return (
    (code >= 0x2028 && code <= 0x202e) ||
    (code >= 0x2066 && code <= 0x2069) ||
    (code >= 0xd800 && code <= 0xdfff) ||
    code === 0x061c ||
    code === 0x200b ||
    code === 0x200e ||
    code === 0x200f ||
    code === 0xfeff
  );
}

function nameOf(code: number): string {
  return `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>`;
}

/** Combining marks and format characters take no column. The first of those is U+0300, and no wide one is lower. */
function widthOf(character: string, code: number): number {
  if (code < 0x300) return 1;
  return /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(code);
}

/** The cells of `line` between two offsets. A tab becomes spaces, so a marker lines up whatever the tab stops are. */
export function cellsOf(line: string, from: number, to: number): Cell[] {
  const cells: Cell[] = [];
  let offset = from;
  let column = 0;
  for (const character of line.slice(from, to)) {
    const code = character.codePointAt(0) ?? 0;
    let text = character;
    if (code === 9) text = " ".repeat(TAB_WIDTH - (column % TAB_WIDTH));
    else if (isUnsafe(code)) text = nameOf(code);
    const width = text === character ? widthOf(character, code) : text.length;
    cells.push({ offset, text, width });
    offset += character.length;
    column += width;
  }
  return cells;
}

/** `text` on one line, with each character that could drive a terminal replaced by its code, as in `<U+001B>`. */
export function printable(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  let result = "";
  for (const character of text) {
    const code = character.codePointAt(0) ?? 0;
    result += isUnsafe(code) ? nameOf(code) : character;
  }
  return result;
}

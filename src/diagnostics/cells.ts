// How text looks on a terminal: what is printed for each character, and how many columns that takes.

const TAB_WIDTH = 4;

/** Ranges of East Asian wide and full-width characters, as first and last code point. */
const WIDE = [
  0x1100, 0x115f, 0x2329, 0x232a, 0x2e80, 0x303e, 0x3041, 0xa4cf, 0xa960, 0xa97f, 0xac00, 0xd7a3, 0xf900, 0xfaff,
  0xfe10, 0xfe19, 0xfe30, 0xfe6f, 0xff01, 0xff60, 0xffe0, 0xffe6, 0x20000, 0x3fffd,
];

/** One character of a source line, as shown. */
export interface Cell {
  /** Where the character starts in its line, in UTF-16 units. */
  readonly offset: number;
  readonly text: string;
  readonly width: number;
}

/** Controls, line separators, marks that reorder text, and halves of surrogate pairs. */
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

function widthOf(character: string, code: number): number {
  if (code < 0x300) return 1;
  if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) return 0;
  for (let i = 0; i < WIDE.length; i += 2) if (code >= WIDE[i] && code <= WIDE[i + 1]) return 2;
  return /\p{Emoji_Presentation}/u.test(character) ? 2 : 1;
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

/** `text` on one line, with each character that could drive a terminal replaced by its name. */
export function printable(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  let result = "";
  for (const character of text) {
    const code = character.codePointAt(0) ?? 0;
    result += isUnsafe(code) ? nameOf(code) : character;
  }
  return result;
}

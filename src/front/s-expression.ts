// Lays out nested, bracketed text for `print.ts`: a group takes one line if it fits, and otherwise a line for each part.

export type Text = string | Group;

interface Group {
  readonly open: string;
  readonly parts: readonly Text[];
  readonly close: string;
  /** Its length when written on one line, with a space between parts. */
  readonly length: number;
}

/** What a group is made of. Arrays are spliced in, and null is left out. */
export type Parts = readonly (Text | null | readonly Text[])[];

export function group(open: string, written: Parts, close: string): Text {
  const parts = written.flat().filter((part) => part !== null);
  const spaces = Math.max(parts.length - 1, 0);
  const length = parts.reduce((sum, part) => sum + part.length, open.length + spaces + close.length);
  return { open, parts, close, length };
}

/** Adds to both ends of `text`, with no space between. */
export function surround(before: string, text: Text, after = ""): Text {
  if (typeof text === "string") return before + text + after;
  const length = before.length + text.length + after.length;
  return { open: before + text.open, parts: text.parts, close: text.close + after, length };
}

export function oneLine(text: Text): string {
  return typeof text === "string" ? text : text.open + text.parts.map(oneLine).join(" ") + text.close;
}

/** A line may pass `width` where it holds a long name or string, or where the nesting alone takes up the width. */
export function layOut(whole: Text, width: number): string {
  const lines: string[] = [];
  let line = "";

  function write(text: Text, indent: number): void {
    if (typeof text === "string" || line.length + text.length <= width) {
      line += oneLine(text);
      return;
    }
    line += text.open;
    const { parts } = text;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      if (index > 0) {
        // A keyword keeps its first operand beside it, and single words fill the line.
        const mayFollow = typeof parts[index - 1] === "string" && (index === 1 || typeof part === "string");
        if (mayFollow && line.length + 1 + part.length <= width) line += " ";
        else {
          lines.push(line);
          line = " ".repeat(indent + 2);
        }
      }
      write(part, indent + 2);
    }
    line += text.close;
  }

  write(whole, 0);
  lines.push(line);
  return lines.join("\n");
}

// A source file's text, and the conversion of offsets in it to lines and columns.

/** Offsets count UTF-16 units of `SourceFile.text`; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Decoded text, in which every newline is `\n`. */
export class SourceFile {
  /** As the user gave it. Only its last component goes into a .beam, so the bytes do not depend on the folder. */
  readonly path: string;
  readonly text: string;
  /** Computed at the first question about a line. */
  private lineStarts: number[] | undefined = undefined;
  private lastLine = 0;

  constructor(path: string, text: string) {
    this.path = path;
    this.text = text;
  }

  get baseName(): string {
    return this.path.slice(Math.max(this.path.lastIndexOf("/"), this.path.lastIndexOf("\\")) + 1);
  }

  get lineCount(): number {
    return this.starts().length;
  }

  /** Lines count from 1. */
  lineAt(offset: number): number {
    const starts = this.starts();
    // Passes ask about neighbouring offsets, so try the last answer before the binary search.
    const last = this.lastLine;
    if (starts[last] <= offset && (last + 1 === starts.length || offset < starts[last + 1])) return last + 1;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    this.lastLine = low;
    return low + 1;
  }

  /** Columns count code points, from 1. */
  columnAt(offset: number): number {
    return [...this.text.slice(this.lineStart(this.lineAt(offset)), offset)].length + 1;
  }

  lineStart(line: number): number {
    return this.starts()[line - 1];
  }

  lineText(line: number): string {
    const starts = this.starts();
    return this.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined);
  }

  private starts(): number[] {
    if (this.lineStarts === undefined) {
      const starts = [0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) starts.push(at + 1);
      this.lineStarts = starts;
    }
    return this.lineStarts;
  }
}

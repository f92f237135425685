// What the syntax tree does not hold: comments, blank lines, parentheses and the spelling of literals.
// Comments are handed out once each, so layouts must be made in source order.
import type { Span } from "../../diagnostics/source.ts";
import { lex } from "../../front/lex/lexer.ts";
import { Token, type Tokens } from "../../front/lex/tokens.ts";
import { breakParent, type Doc, hardline, join, line, lineSuffix, literalline } from "./layout.ts";

export class Source {
  readonly text: string;
  /** Whether the parser ignores newlines at the place being laid out. */
  newlinesIgnored = false;
  private readonly tokens: Tokens;
  /** The `)` of each `(`, as tokens. */
  private readonly closers = new Map<number, number>();
  private nextComment = 0;

  constructor(text: string) {
    this.text = text;
    this.tokens = lex(text);
    const open: number[] = [];
    for (let token = 0; token < this.tokens.count; token++) {
      if (this.tokens.kinds[token] === Token.LeftParen) open.push(token);
      else if (this.tokens.kinds[token] === Token.RightParen) this.closers.set(open.pop() ?? -1, token);
    }
  }

  within<Result>(newlinesIgnored: boolean, layOut: () => Result): Result {
    const outer = this.newlinesIgnored;
    this.newlinesIgnored = newlinesIgnored;
    const result = layOut();
    this.newlinesIgnored = outer;
    return result;
  }

  /** The first token that starts at the offset or after it. */
  private tokenFrom(offset: number): number {
    let low = 0;
    let high = this.tokens.count - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.tokens.starts[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  kindAt(offset: number): Token {
    return this.tokens.kinds[this.tokenFrom(offset)];
  }

  /** Where the next token starts, closing parentheses and semicolons apart. */
  after(offset: number): number {
    const { kinds, starts } = this.tokens;
    let token = this.tokenFrom(offset);
    while (kinds[token] === Token.RightParen || kinds[token] === Token.Semicolon) token++;
    return starts[token];
  }

  /** The tokens as they were written, with nothing between them. */
  spelling({ start, end }: Span): Doc {
    const { starts, ends, count } = this.tokens;
    let text = "";
    for (let token = this.tokenFrom(start); token < count && starts[token] < end; token++) {
      text += this.text.slice(starts[token], ends[token]);
    }
    return text.includes("\n") ? join(literalline, text.split("\n")) : text;
  }

  /** All the text of the span, with any comments in it, which are then no longer due. */
  verbatim({ start, end }: Span): Doc {
    const { comments } = this.tokens;
    let first = this.nextComment;
    while (comments[first]?.start < start) first++;
    while (comments[first]?.start < end) comments.splice(first, 1);
    return join(literalline, this.text.slice(start, end).split("\n"));
  }

  isParenthesised({ start, end }: Span): boolean {
    return this.closers.get(this.tokenFrom(start) - 1) === this.tokenFrom(end);
  }

  /** Whether the span's first and last tokens are a pair of parentheses. */
  ownsParentheses({ start, end }: Span): boolean {
    return this.closers.get(this.tokenFrom(start)) === this.tokenFrom(end) - 1;
  }

  spansLines({ start, end }: Span): boolean {
    return this.tokens.lineHeads[this.tokenFrom(start)] !== this.tokens.lineHeads[this.tokenFrom(end) - 1];
  }

  /** How many newlines come before the offset, or before the `(` and `|` that lead up to it. */
  newlinesBefore(offset: number, earliest = 0): number {
    let at = offset - 1;
    while (at >= earliest && " \t\f(|".includes(this.text[at])) at--;
    let count = 0;
    for (; at >= earliest && " \t\f\n".includes(this.text[at]); at--) if (this.text[at] === "\n") count++;
    return count;
  }

  hasCommentBefore(offset: number): boolean {
    return this.nextComment < this.tokens.comments.length && this.tokens.comments[this.nextComment].start < offset;
  }

  /** The comments that are still due before the offset. A line break must follow. */
  comments(offset: number, keepsFirstBlank = true): Doc[] {
    const parts: Doc[] = [];
    while (this.hasCommentBefore(offset)) {
      const { start, end } = this.tokens.comments[this.nextComment++];
      const text = this.text.slice(start, end).trimEnd();
      const before = this.tokenFrom(start) - 1;
      const followsCode = before >= 0 && !this.text.slice(this.tokens.ends[before], start).includes("\n");
      if (followsCode && parts.length === 0) parts.push([lineSuffix(` ${text}`), breakParent]);
      else {
        const blank = (keepsFirstBlank || parts.length > 0) && !followsCode && this.newlinesBefore(start) > 1;
        parts.push([blank ? hardline : "", hardline, text]);
      }
    }
    return parts;
  }

  /** A place where the line may break, ahead of what starts at the offset. */
  gap(offset: number, separator: Doc = line): Doc {
    const comments = this.comments(offset, false);
    return [comments, comments.length > 0 && this.newlinesBefore(offset) > 1 ? hardline : "", separator];
  }

  /** The same between two of a kind, where one blank line is kept. */
  between(offset: number, separator: Doc = line): Doc {
    return [this.comments(offset), this.newlinesBefore(offset) > 1 ? hardline : "", separator];
  }
}

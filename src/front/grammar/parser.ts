// The parser's state: a cursor over the tokens, and the constructs that are open around it.
import { type Diagnostic, errorAt, type Message } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import * as messages from "../errors/messages.ts";
import type { Token, Tokens } from "../lex/tokens.ts";
import type { Name } from "../syntax.ts";
import type { LineEnds } from "./end-ownership.ts";

/** Later passes recurse over the tree, and this keeps them within the stack. */
export const NESTING_LIMIT = 1100;

/** What a newline does to an expression that could go on. */
export const enum Newlines {
  EndStatements,
  Ignored,
  /** Ignored, unless the next line starts a field of the record. */
  EndFields,
}

/** What an open construct is waiting for. */
export const enum Awaits {
  /** The top level, or a bracket. */
  Boundary,
  /** A keyword that must come before any `end` of its own: `then`, `with`, `in`. */
  Keyword,
  /** The `do` of a loop. */
  LoopDo,
  End,
  /** A then branch. */
  ElseOrEnd,
  /** Layout will close it: an else branch whose `end` is optional, or the value of a local `var`. */
  Nothing,
}

export interface Frame {
  /** The token that opened it. */
  readonly opener: number;
  readonly outer: Frame | null;
  readonly outerDepth: number;
  awaits: Awaits;
  newlines: Newlines;
  /** A line that starts left of this column is outside the block; in a record, the current field's column. */
  margin: number;
}

/** Thrown to abandon the current top-level item. Not an `Error`, which would capture a stack. */
export class ParseError {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    this.diagnostic = diagnostic;
  }
}

export class Parser {
  readonly file: SourceFile;
  readonly text: string;
  readonly tokens: Tokens;
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly columns: Int32Array;
  readonly lineHeads: Int32Array;
  readonly values: Int32Array;
  readonly words: string[];
  /** The current token, its kind and offset, and where the one before it ends. */
  at = 0;
  kind: Token;
  start: number;
  lastEnd = 0;
  frame: Frame;
  depth = 0;
  /** Pairs of an opening token and its `end` in the current item, from which a missing or spare one is traced. */
  closed: number[] = [];
  /** The latest line whose `end`s were counted. */
  lineEnds: LineEnds | null = null;
  /** Words that the file seems to bind; found on first need. */
  boundWords: Set<string> | null = null;

  constructor(file: SourceFile, tokens: Tokens) {
    this.file = file;
    this.text = file.text;
    this.tokens = tokens;
    this.kinds = tokens.kinds;
    this.starts = tokens.starts;
    this.ends = tokens.ends;
    this.columns = tokens.columns;
    this.lineHeads = tokens.lineHeads;
    this.values = tokens.values;
    this.words = tokens.words;
    this.kind = tokens.kinds[0];
    this.start = tokens.starts[0];
    this.frame = topFrame(0);
  }

  beginItem(): void {
    this.frame = topFrame(this.at);
    this.depth = 0;
    if (this.closed.length > 0) this.closed = [];
  }

  /** Returns the token that it passes, which must not be the last. */
  advance(): number {
    const token = this.at++;
    this.lastEnd = this.ends[token];
    this.kind = this.kinds[token + 1];
    this.start = this.starts[token + 1];
    return token;
  }

  moveTo(token: number): void {
    this.at = token - 1;
    this.advance();
  }

  /** For where the compiler would otherwise assume that `kind` has not changed since it was last tested. */
  is(kind: Token): boolean {
    return this.kind === kind;
  }

  accept(kind: Token): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  /** Up to three tokens ahead. */
  peek(distance: number): Token {
    return this.kinds[this.at + distance];
  }

  startsLine(token: number): boolean {
    return this.lineHeads[token] === token;
  }

  /** The indentation of the line that holds the token. */
  indentOf(token: number): number {
    return this.columns[this.lineHeads[token]];
  }

  /** Whether no space parts the token from the one before. */
  touchesPrevious(token: number): boolean {
    return this.starts[token] === this.ends[token - 1];
  }

  textOf(token: number): string {
    return this.text.slice(this.starts[token], this.ends[token]);
  }

  spanOf(token: number): Span {
    return { start: this.starts[token], end: this.ends[token] };
  }

  /** Passes the current token, a word. `advance` is written out, as a third of all tokens come this way. */
  takeWord(): string {
    const token = this.at++;
    this.lastEnd = this.ends[token];
    this.kind = this.kinds[token + 1];
    this.start = this.starts[token + 1];
    return this.words[this.values[token]];
  }

  takeName(): Name {
    const start = this.start;
    const text = this.takeWord();
    return { start, end: this.lastEnd, text };
  }

  /** Counts one more level of the tree. The caller, or the `close` of the frame, takes it back. */
  deepen(): void {
    if (++this.depth > NESTING_LIMIT) this.fail(this.spanOf(this.at), messages.nestedTooDeeply(NESTING_LIMIT));
  }

  /** Passes the current token, which opens a construct. */
  open(awaits: Awaits, newlines: Newlines): void {
    this.frame = { opener: this.at, outer: this.frame, outerDepth: this.depth, awaits, newlines, margin: 0 };
    this.deepen();
    this.advance();
  }

  /** The open construct goes on into a block. */
  beginBlock(awaits: Awaits): void {
    this.frame.awaits = awaits;
    this.frame.newlines = Newlines.EndStatements;
  }

  /** Returns the offset at which the construct began. */
  close(): number {
    const frame = this.frame;
    this.depth = frame.outerDepth;
    this.frame = frame.outer ?? frame;
    return this.starts[frame.opener];
  }

  fail(span: Span, message: Message): never {
    throw new ParseError(errorAt(this.file, span, message));
  }

  failWithNote(span: Span, message: Message, place: Span, note: string): never {
    const related = [{ file: this.file, start: place.start, end: place.end, note }];
    throw new ParseError({ ...errorAt(this.file, span, message), related });
  }
}

function topFrame(opener: number): Frame {
  return { opener, outer: null, outerDepth: 0, awaits: Awaits.Boundary, newlines: Newlines.EndStatements, margin: 0 };
}

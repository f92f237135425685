// Text to tokens, in one pass. Guarantees a token stream for any text: what is no token of Bran becomes an
// `Invalid` one with its reason. Literals are only delimited here; literals.ts reads and checks their values.
import type { Message } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import * as messages from "../errors/text-messages.ts";
import { Code, codeAt, endOfLine, endOfWord, isDigit, isLetter, isLowSurrogate } from "./characters.ts";
import { foreignComment, foreignToken, likeliestUnclosedString } from "./foreign-text.ts";
import { endOfChar, endOfNumber, endOfString, isFloat } from "./literal-extents.ts";
import { keywords, Token, type Tokens } from "./tokens.ts";

export function lex(text: string): Tokens {
  const first = new Lexer(text, -1);
  first.run();
  if (first.unclosedString < 0) return first;
  // Strings may span lines, so a lost quote turns all later ones inside out. Start again from the likely cause.
  const second = new Lexer(text, likeliestUnclosedString(text, first, first.unclosedString));
  second.run();
  return second;
}

const TAB_WIDTH = 8;
const MAX_DIGITS_IN_A_VALUE = 9;

class Lexer implements Tokens {
  count = 0;
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly columns: Int32Array;
  readonly lineHeads: Int32Array;
  readonly values: Int32Array;
  readonly words: string[] = [];
  readonly comments: Span[] = [];
  readonly invalidMessages = new Map<number, Message>();
  readonly foreignComments: (Span & { readonly message: Message })[] = [];
  /** Where the first string that ran to the end of the text starts. */
  unclosedString = -1;
  private readonly text: string;
  /** Where a string starts that is known to lack its closing quote. */
  private readonly brokenString: number;
  readonly wordIndexes = new Map<string, number>();
  private readonly keywordKinds: Token[] = [];
  /** An offset less this is its column. */
  private columnOrigin = 0;
  private lineHead = 0;
  /** For each hole of an interpolated string that is open, how many braces are open inside it. */
  private readonly holes: number[] = [];

  constructor(text: string, brokenString: number) {
    this.text = text;
    this.brokenString = brokenString;
    // Pages that are never written cost nothing, so room for the worst case is cheaper than growing.
    const room = text.length + 4;
    this.kinds = new Uint8Array(room);
    this.starts = new Int32Array(room);
    this.ends = new Int32Array(room);
    this.columns = new Int32Array(room);
    this.lineHeads = new Int32Array(room);
    this.values = new Int32Array(room);
    for (const [word, kind] of keywords()) {
      this.wordIndexes.set(word, this.words.push(word) - 1);
      this.keywordKinds.push(kind);
    }
  }

  run(): void {
    const length = this.text.length;
    for (let at = 0; at < length; ) at = this.line(at);
    this.lineHead = this.count;
    this.columnOrigin = length;
    this.add(Token.EndOfFile, length, length, -1);
    // The parser may look a few tokens ahead without checking.
    this.kinds.fill(Token.EndOfFile, this.count, this.count + 3);
  }

  private line(from: number): number {
    const text = this.text;
    const length = text.length;
    this.columnOrigin = from;
    this.lineHead = this.count;
    let at = from;
    while (at < length) {
      const code = text.charCodeAt(at);
      if (code === Code.Space) at++;
      else if (code >= Code.LowerA ? code <= Code.LowerZ : code === Code.Underscore) at = this.word(at, Token.Name);
      else if (code === Code.Newline) return at + 1;
      else if (code >= Code.UpperA && code <= Code.UpperZ) at = this.word(at, Token.Upper);
      else if (code >= Code.Zero && code <= Code.Nine) at = this.number(at);
      else at = this.symbol(at, code, at + 1 < length ? text.charCodeAt(at + 1) : 0);
    }
    return at;
  }

  private add(kind: Token, start: number, end: number, value: number): number {
    const index = this.count++;
    this.kinds[index] = kind;
    this.starts[index] = start;
    this.ends[index] = end;
    this.columns[index] = start - this.columnOrigin;
    this.lineHeads[index] = this.lineHead;
    this.values[index] = value;
    return end;
  }

  private invalid(start: number, end: number, message: Message): number {
    this.invalidMessages.set(this.count, message);
    return this.add(Token.Invalid, start, end, -1);
  }

  private word(start: number, plainKind: Token): number {
    const text = this.text;
    const length = text.length;
    let end = start + 1;
    // `isWordCharacter`, written out: this loop sees most of the text before the engine would inline a call.
    for (; end < length; end++) {
      const code = text.charCodeAt(end);
      if (code >= Code.LowerA) {
        if (code > Code.LowerZ) break;
      } else if (code <= Code.Nine) {
        if (code < Code.Zero && code !== Code.Apostrophe) break;
      } else if (code < Code.UpperA || (code > Code.UpperZ && code !== Code.Underscore)) break;
    }
    const word = text.slice(start, end);
    let index = this.wordIndexes.get(word);
    if (index === undefined) {
      index = this.words.push(word) - 1;
      this.wordIndexes.set(word, index);
    }
    if (index >= this.keywordKinds.length) return this.add(plainKind, start, end, index);
    let kind = this.keywordKinds[index];
    if (start === this.columnOrigin) {
      if (kind === Token.Def) kind = Token.TopDef;
      else if (kind === Token.Var) kind = Token.TopVar;
      // A hole that was never closed ends with its item.
      if (kind >= Token.Type && this.holes.length > 0) this.holes.length = 0;
    } else if (kind === Token.Attribute) kind = Token.Name;
    else if (kind === Token.Exception && this.startsArm()) kind = Token.ArmException;
    return this.add(kind, start, end, index);
  }

  private startsArm(): boolean {
    const previous: Token = this.kinds[this.count - 1];
    return previous === Token.Bar || previous === Token.With;
  }

  private number(start: number): number {
    const text = this.text;
    let end = start;
    let value = 0;
    let code = text.charCodeAt(end);
    for (; isDigit(code) && end - start < MAX_DIGITS_IN_A_VALUE; code = codeAt(text, ++end)) {
      value = value * 10 + code - Code.Zero;
    }
    if (!isDigit(code) && !isLetter(code) && code !== Code.Dot && code !== Code.Underscore && code !== Code.Hash) {
      return this.add(Token.Int, start, end, value);
    }
    end = endOfNumber(text, start);
    return this.add(isFloat(text, start, end) ? Token.Float : Token.Int, start, end, -1);
  }

  // biome-ignore format: a table
  private symbol(at: number, code: number, next: number): number {
    let kind = Token.Invalid;
    let pair = Token.Invalid;
    switch (code) {
      case Code.LeftParen: if (next !== Code.Star || this.isStarOperator(at + 2)) kind = Token.LeftParen; break;
      case Code.RightParen: kind = Token.RightParen; break;
      case Code.Comma: kind = Token.Comma; break;
      case Code.Equal:
        if (next === Code.Greater) pair = Token.FatArrow;
        else if (next !== Code.Equal) kind = Token.Equal;
        break;
      case Code.Bar:
        kind = Token.Bar;
        if (next === Code.Greater) pair = Token.Pipe;
        else if (next === Code.Bar) pair = Token.OrElse;
        else if (next === Code.RightBracket) pair = Token.RightArray;
        break;
      case Code.Minus:
        kind = Token.Minus;
        if (next === Code.Greater) pair = Token.Arrow;
        else if (next === Code.Dot) pair = Token.MinusDot;
        break;
      case Code.Plus:
        kind = Token.Plus;
        if (next === Code.Plus) pair = Token.Append;
        else if (next === Code.Dot) pair = Token.PlusDot;
        break;
      case Code.Star: kind = Token.Star; if (next === Code.Dot) pair = Token.StarDot; break;
      case Code.Slash:
        if (next === Code.Dot) pair = Token.SlashDot;
        else if (next !== Code.Slash && next !== Code.Star) kind = Token.Slash;
        break;
      case Code.Colon:
        kind = Token.Colon;
        if (next === Code.Colon) pair = Token.Cons;
        else if (next === Code.Equal) pair = Token.Assign;
        break;
      case Code.Less:
        kind = Token.Less;
        if (next === Code.Minus) pair = Token.LeftArrow;
        else if (next === Code.Equal) pair = Token.LessEqual;
        else if (next === Code.Greater) pair = Token.NotEqual;
        else if (next === Code.Less && this.opensBits(at)) pair = Token.LeftBits;
        break;
      case Code.Greater:
        kind = Token.Greater;
        if (next === Code.Greater) pair = Token.RightBits;
        else if (next === Code.Equal) pair = Token.GreaterEqual;
        break;
      case Code.Dot: kind = Token.Dot; break;
      case Code.LeftBracket: kind = Token.LeftBracket; if (next === Code.Bar) pair = Token.LeftArray; break;
      case Code.RightBracket: kind = Token.RightBracket; break;
      case Code.LeftBrace: kind = Token.LeftBrace; this.countBrace(1); break;
      case Code.RightBrace:
        if (this.holes.at(-1) === 0) return this.resumeString(at, at);
        kind = Token.RightBrace;
        this.countBrace(-1);
        break;
      case Code.Percent:
        if (next !== Code.LeftBrace) return this.holes.at(-1) === 0 ? this.format(at) : this.foreign(at);
        pair = Token.LeftMap;
        this.countBrace(1);
        break;
      case Code.Semicolon: if (next !== Code.Semicolon) kind = Token.Semicolon; break;
      case Code.Bang: if (next !== Code.Equal) kind = Token.Bang; break;
      case Code.Ampersand: if (next === Code.Ampersand) pair = Token.AndAlso; break;
      case Code.Question:
        kind = Token.Question;
        if (next === Code.Question) pair = Token.Default;
        else if (next === Code.Dot) pair = Token.QuestionDot;
        break;
      case Code.Tilde: kind = Token.Tilde; break;
      case Code.Caret: kind = Token.Caret; break;
      case Code.Dollar: kind = Token.Dollar; break;
      case Code.Quote: return this.quoted(Token.String, at, at);
      case Code.Apostrophe: return this.charOrTypeVariable(at, next);
      case Code.At: return this.atom(at, next);
      case Code.Hash: return this.comment(at);
      case Code.Tab: this.widenTab(at); return at + 1;
      case Code.FormFeed: this.columnOrigin++; return at + 1;
    }
    if (pair !== Token.Invalid) return this.add(pair, at, at + 2, -1);
    return kind === Token.Invalid ? this.foreign(at) : this.add(kind, at, at + 1, -1);
  }

  /** `(*)` and `(*.)`, against an OCaml comment. */
  private isStarOperator(afterStar: number): boolean {
    let at = codeAt(this.text, afterStar) === Code.Dot ? afterStar + 1 : afterStar;
    while (codeAt(this.text, at) === Code.Space) at++;
    return codeAt(this.text, at) === Code.RightParen;
  }

  /** In an odd run of `<`, as in `a<<<1>>`, the first is a comparison. */
  private opensBits(at: number): boolean {
    if (at > 0 && this.text.charCodeAt(at - 1) === Code.Less) return true;
    let end = at;
    while (codeAt(this.text, end) === Code.Less) end++;
    return (end - at) % 2 === 0;
  }

  private widenTab(at: number): void {
    this.columnOrigin -= TAB_WIDTH - 1 - ((at - this.columnOrigin) % TAB_WIDTH);
  }

  private comment(start: number): number {
    const end = endOfLine(this.text, start);
    this.comments.push({ start, end });
    return end;
  }

  private atom(start: number, next: number): number {
    if (next === Code.Quote) return this.quoted(Token.Atom, start, start + 1);
    if (!isLetter(next) && next !== Code.Underscore) return this.invalid(start, start + 1, messages.bareAt());
    return this.add(Token.Atom, start, endOfWord(this.text, start + 1), -1);
  }

  private countBrace(change: number): void {
    if (this.holes.length > 0) this.holes[this.holes.length - 1] += change;
  }

  /** A hole's format is the start of the token that ends the hole. The parser checks it. */
  private format(start: number): number {
    let brace = start;
    while (brace < this.text.length && !'}"\n'.includes(this.text[brace])) brace++;
    return this.text[brace] === "}" ? this.resumeString(start, brace) : this.foreign(start);
  }

  private resumeString(start: number, brace: number): number {
    this.holes.pop();
    return this.quoted(Token.StringTail, start, brace);
  }

  /** `whole` is the token's kind if it goes on to the closing quote. The text starts after `quote`. */
  private quoted(whole: Token, start: number, quote: number): number {
    const text = this.text;
    const isBroken = start === this.brokenString || this.unclosedString >= 0;
    const end = isBroken ? -1 : endOfString(text, quote, whole !== Token.Atom);
    if (end < 0) {
      if (start !== this.brokenString && this.unclosedString < 0) this.unclosedString = start;
      return this.invalid(start, endOfLine(text, start), messages.unclosedString());
    }
    const opensHole = text.charCodeAt(end - 1) !== Code.Quote;
    if (opensHole) this.holes.push(0);
    this.add(!opensHole ? whole : whole === Token.String ? Token.StringHead : Token.StringMiddle, start, end, 0);
    for (let at = quote; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === Code.Backslash) this.values[this.count - 1] = -1;
      else if (code === Code.Newline) this.columnOrigin = at + 1;
      else if (code === Code.Tab) this.widenTab(at);
      else if (code > Code.Delete && isLowSurrogate(code)) this.columnOrigin++;
    }
    return end;
  }

  private charOrTypeVariable(start: number, next: number): number {
    const end = endOfChar(this.text, start);
    if (end >= 0) {
      this.add(Token.Char, start, end, -1);
      if (isLowSurrogate(this.text.charCodeAt(end - 2))) this.columnOrigin++;
      return end;
    }
    const wordEnd = endOfWord(this.text, start + 1);
    if (isLetter(next) || next === Code.Underscore) return this.add(Token.TypeVariable, start, wordEnd, -1);
    return this.invalid(start, wordEnd, messages.malformedChar());
  }

  private foreign(start: number): number {
    const comment = foreignComment(this.text, start, this.lineHead === this.count);
    if (comment !== null) {
      this.foreignComments.push({ start, end: comment.markerEnd, message: comment.message });
      return comment.end;
    }
    const { end, message } = foreignToken(this.text, start);
    return this.invalid(start, end, message);
  }
}

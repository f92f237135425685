// Patterns. From loosest to tightest: `as`, `|`, `::`, `"prefix" ^`, a constructor's payload.

import { expected } from "../errors/causes.ts";
import * as messages from "../errors/messages.ts";
import { holeInPattern } from "../errors/text-messages.ts";
import { isLiteral, startsPattern, Token } from "../lex/tokens.ts";
import type { Name, Pattern, PatternOf } from "../syntax.ts";
import { appended } from "./append.ts";
import { parseSegments } from "./bits.ts";
import { closeBracket, moreFields, moreItems, newlineStops, openBracket } from "./brackets.ts";
import { parseExpression } from "./expressions.ts";
import { atNegativeNumber, parseLiteral } from "./literals.ts";
import { expect, parseName, parsePath } from "./names.ts";
import { Awaits, Newlines, type Parser } from "./parser.ts";
import { parseType } from "./type-expressions.ts";

export function parsePattern(p: Parser): Pattern {
  return continuePattern(p, p.start, parseConstructorPattern(p));
}

/** The rest of a pattern whose first operand has been read. */
export function continuePattern(p: Parser, start: number, first: Pattern): Pattern {
  const depth = p.depth;
  let pattern = p.kind === Token.Caret ? parsePrefixPattern(p, first) : first;
  for (;;) {
    if (p.kind === Token.Cons) pattern = parseConsPattern(p, start, pattern);
    else if (p.kind === Token.Bar && p.kinds[p.frame.opener] !== Token.LeftBracket) {
      pattern = parseAlternatives(p, start, pattern);
    } else if (p.kind === Token.Bar) pattern = parseAlternativesInList(p, start, pattern);
    else if (p.kind === Token.As) {
      p.deepen();
      p.advance();
      const name = parseName(p, "variable");
      pattern = { kind: "alias", start, end: p.lastEnd, pattern, name };
    } else break;
  }
  p.depth = depth;
  return pattern;
}

function parseAlternatives(p: Parser, start: number, first: Pattern): Pattern {
  const alternatives = [first];
  while (p.accept(Token.Bar)) {
    const from = p.start;
    const operand = parseOperandPattern(p);
    alternatives.push(p.kind === Token.Cons ? parseConsPattern(p, from, operand) : operand);
  }
  return { kind: "or", start, end: p.lastEnd, alternatives };
}

/** `[x | rest]` could only be an or-pattern whose sides bind different names, so it is Erlang's list. */
function parseAlternativesInList(p: Parser, start: number, first: Pattern): Pattern {
  const isTailName = p.peek(1) === Token.Name && p.peek(2) === Token.RightBracket && p.textOf(p.at + 1) !== "_";
  if (isTailName && first.kind === "name" && first.name !== p.textOf(p.at + 1)) {
    p.fail(p.spanOf(p.at), messages.barInList());
  }
  return parseAlternatives(p, start, first);
}

function parseConsPattern(p: Parser, start: number, first: Pattern): Pattern {
  let items: Pattern[] = [];
  let tail = first;
  while (p.accept(Token.Cons)) {
    items = appended(items, tail);
    tail = parseOperandPattern(p);
  }
  return { kind: "list", start, end: p.lastEnd, items, tail };
}

function parseOperandPattern(p: Parser): Pattern {
  const pattern = parseConstructorPattern(p);
  return p.kind === Token.Caret ? parsePrefixPattern(p, pattern) : pattern;
}

function parsePrefixPattern(p: Parser, left: Pattern): Pattern {
  if (left.kind !== "literal" || left.literal.kind !== "string") p.fail(left, messages.prefixNotLiteral());
  p.deepen();
  p.advance();
  const rest = parseOperandPattern(p);
  p.depth--;
  return { kind: "prefix", start: left.start, end: p.lastEnd, prefix: left.literal.value, rest };
}

function atPayload(p: Parser): boolean {
  return startsPattern(p.kind) && !(p.frame.newlines === Newlines.EndFields && newlineStops(p));
}

function parseConstructorPattern(p: Parser): Pattern {
  if (p.kind !== Token.Upper) return p.kind === Token.ArmException ? parseExceptionPattern(p) : parseSimplePattern(p);
  const path = parsePath(p, "constructor");
  let payload: Pattern | null = null;
  if (atPayload(p)) {
    if (p.is(Token.Upper)) {
      p.deepen();
      payload = parseConstructorPattern(p);
      p.depth--;
    } else payload = parseSimplePattern(p);
    if (startsPattern(p.kind) && !p.startsLine(p.at)) p.fail(p.spanOf(p.at), messages.curriedConstructor(path.text));
  }
  return { kind: "construct", start: path.start, end: p.lastEnd, path, payload };
}

function parseExceptionPattern(p: Parser): Pattern {
  const start = p.starts[p.advance()];
  const pattern = parseConstructorPattern(p);
  return { kind: "exception", start, end: p.lastEnd, pattern };
}

export function namePattern(name: Name): Pattern {
  if (name.text === "_") return { kind: "wildcard", start: name.start, end: name.end };
  return { kind: "name", start: name.start, end: name.end, name: name.text };
}

/** What may stand as a parameter. */
export function parseSimplePattern(p: Parser): Pattern {
  const start = p.start;
  switch (p.kind) {
    case Token.Name:
    case Token.Return: {
      const name = p.takeWord();
      return name === "_" ? { kind: "wildcard", start, end: p.lastEnd } : { kind: "name", start, end: p.lastEnd, name };
    }
    case Token.LeftParen:
      return parseParenthesisedPattern(p);
    case Token.Upper: {
      const path = parsePath(p, "constructor");
      return { kind: "construct", start, end: p.lastEnd, path, payload: null };
    }
    case Token.LeftBracket: {
      const items = parseItems(p, Token.RightBracket);
      return { kind: "list", start, end: p.lastEnd, items, tail: null };
    }
    case Token.LeftArray: {
      const items = parseItems(p, Token.RightArray);
      return { kind: "array", start, end: p.lastEnd, items };
    }
    case Token.LeftBrace:
      return parseRecordPattern(p);
    case Token.LeftMap:
      return parseMapPattern(p);
    case Token.LeftBits: {
      const segments = parseSegments(p, parseSimplePattern);
      return { kind: "bits", start, end: p.lastEnd, segments };
    }
    case Token.StringHead:
      return p.fail(p.spanOf(p.at), holeInPattern());
    default: {
      if (!isLiteral(p.kind) && !atNegativeNumber(p)) expected(p, "pattern");
      const literal = parseLiteral(p);
      return { kind: "literal", start, end: p.lastEnd, literal };
    }
  }
}

function parseItems(p: Parser, closer: Token): Pattern[] {
  let items: Pattern[] = [];
  openBracket(p);
  if (p.kind !== closer) {
    do items = appended(items, continuePattern(p, p.start, parseConstructorPattern(p)));
    while (moreItems(p, closer));
  }
  closeBracket(p, closer);
  return items;
}

function parseParenthesisedPattern(p: Parser): Pattern {
  const start = p.start;
  openBracket(p);
  if (p.kind === Token.RightParen) {
    closeBracket(p, Token.RightParen);
    return { kind: "literal", start, end: p.lastEnd, literal: { kind: "unit", value: null } };
  }
  let pattern = continuePattern(p, p.start, parseConstructorPattern(p));
  if (p.accept(Token.Comma)) {
    let items = [pattern];
    do items = appended(items, continuePattern(p, p.start, parseConstructorPattern(p)));
    while (moreItems(p, Token.RightParen));
    pattern = { kind: "tuple", start, end: p.is(Token.RightParen) ? p.ends[p.at] : p.lastEnd, items };
  }
  if (p.accept(Token.Colon)) {
    const type = parseType(p);
    pattern = { kind: "annotated", start, end: p.ends[p.at], pattern, type };
  }
  closeBracket(p, Token.RightParen);
  return pattern;
}

/** `pattern : t` where no parentheses are needed, if the annotation is there. */
export function withAnnotation(p: Parser, pattern: Pattern): Pattern {
  if (!p.accept(Token.Colon)) return pattern;
  const type = parseType(p);
  return { kind: "annotated", start: pattern.start, end: p.lastEnd, pattern, type };
}

function parseRecordPattern(p: Parser): Pattern {
  let fields: PatternOf<"record">["fields"] = [];
  p.open(Awaits.Boundary, Newlines.EndFields);
  do {
    p.frame.margin = p.columns[p.at];
    const path = parsePath(p, "field");
    // OCaml's `{ a; _ }` says what any record pattern means here.
    if (path.text === "_" && fields.length > 0) continue;
    const punned = !p.accept(Token.Equal);
    const pattern = punned ? namePattern(path) : continuePattern(p, p.start, parseConstructorPattern(p));
    fields = appended(fields, { path, pattern, punned });
  } while (moreFields(p));
  const start = closeBracket(p, Token.RightBrace);
  return { kind: "record", start, end: p.lastEnd, fields };
}

function parseMapPattern(p: Parser): Pattern {
  const entries: PatternOf<"map">["entries"] = [];
  openBracket(p);
  if (p.kind !== Token.RightBrace) {
    do {
      const key = parseExpression(p);
      expect(p, Token.FatArrow, "map-arrow");
      entries.push({ key, pattern: parsePattern(p) });
    } while (moreItems(p, Token.RightBrace));
  }
  const start = closeBracket(p, Token.RightBrace);
  return { kind: "map", start, end: p.lastEnd, entries };
}

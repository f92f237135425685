// Expressions in brackets: parentheses, lists, arrays, maps, records and bitstrings.

import * as messages from "../errors/messages.ts";
import { binaryOperator, isBinaryOperator, isName, LOOSEST_LEVEL, Token } from "../lex/tokens.ts";
import type { Expression, ExpressionOf, Path } from "../syntax.ts";
import { appended } from "./append.ts";
import { parseSegments } from "./bits.ts";
import { parseBlock } from "./blocks.ts";
import { afterFieldName, closeBracket, moreFields, moreItems, openBracket } from "./brackets.ts";
import { constructParser } from "./constructs.ts";
import {
  nameExpression,
  parseApplication,
  parseAtom,
  parseExpression,
  parseOperand,
  parseOperators,
} from "./expressions.ts";
import { expect, parsePath } from "./names.ts";
import { Newlines, type Parser } from "./parser.ts";
import { parseType } from "./type-expressions.ts";

export function parseParenthesised(p: Parser): Expression {
  openBracket(p);
  if (p.kind === Token.RightParen || (p.peek(1) === Token.RightParen && namesOperator(p.kind))) {
    return parseUnitOrOperator(p);
  }
  const parseConstruct = constructParser(p.kind);
  let first: Expression;
  if (parseConstruct !== null) {
    // `(fun ... end)` is one level, to a reader and in the tree.
    p.depth--;
    first = parseConstruct(p);
    p.depth++;
    if (p.kinds[p.frame.opener + 1] === Token.Fun) first = parseApplication(p, first.start, first);
  } else if (p.kind === Token.Var || p.kind === Token.Def) first = parseBlock(p, null);
  else first = parseOperand(p);
  if (!p.is(Token.RightParen)) {
    first = parseOperators(p, p.starts[p.frame.opener + 1], first, LOOSEST_LEVEL);
    if (p.kind === Token.Semicolon) first = parseBlock(p, first);
    else if (p.kind === Token.Comma) first = parseTuple(p, first);
    if (p.kind === Token.Colon) first = parseAnnotation(p, first);
  }
  closeBracket(p, Token.RightParen);
  return first;
}

function namesOperator(kind: Token): boolean {
  return kind === Token.Not || kind === Token.Bang || (isBinaryOperator(kind) && kind !== Token.LeftArrow);
}

function parseUnitOrOperator(p: Parser): Expression {
  const kind = p.kind;
  if (kind !== Token.RightParen) p.advance();
  const start = closeBracket(p, Token.RightParen);
  const end = p.lastEnd;
  if (kind === Token.RightParen) return { kind: "literal", start, end, literal: { kind: "unit", value: null } };
  const operator = kind === Token.Not ? "not" : kind === Token.Bang ? "!" : binaryOperator(kind);
  return { kind: "operator", start, end, operator };
}

function parseTuple(p: Parser, first: Expression): Expression {
  let items = [first];
  p.advance();
  do items = appended(items, parseOperators(p, p.start, parseOperand(p), LOOSEST_LEVEL));
  while (moreItems(p, Token.RightParen));
  const end = p.kind === Token.RightParen ? p.ends[p.at] : p.lastEnd;
  return { kind: "tuple", start: p.starts[p.frame.opener], end, items };
}

function parseAnnotation(p: Parser, value: Expression): Expression {
  p.advance();
  const type = parseType(p);
  return { kind: "annotated", start: p.starts[p.frame.opener], end: p.ends[p.at], value, type };
}

function parseItems(p: Parser, closer: Token): Expression[] {
  let items: Expression[] = [];
  openBracket(p);
  if (p.kind !== closer) {
    do items = appended(items, parseOperators(p, p.start, parseOperand(p), LOOSEST_LEVEL));
    while (moreItems(p, closer));
  }
  closeBracket(p, closer);
  return items;
}

export function parseList(p: Parser): Expression {
  const start = p.start;
  const items = parseItems(p, Token.RightBracket);
  return { kind: "list", start, end: p.lastEnd, items };
}

export function parseArray(p: Parser): Expression {
  const start = p.start;
  const items = parseItems(p, Token.RightArray);
  return { kind: "array", start, end: p.lastEnd, items };
}

export function parseBits(p: Parser): Expression {
  const start = p.start;
  const segments = parseSegments(p, parseAtom);
  return { kind: "bits", start, end: p.lastEnd, segments };
}

export function parseMap(p: Parser): Expression {
  const entries: ExpressionOf<"map">["entries"] = [];
  openBracket(p);
  if (p.kind !== Token.RightBrace) {
    do {
      const key = parseExpression(p);
      expect(p, Token.FatArrow, "map-arrow");
      entries.push({ key, value: parseExpression(p) });
    } while (moreItems(p, Token.RightBrace));
  }
  const start = closeBracket(p, Token.RightBrace);
  return { kind: "map", start, end: p.lastEnd, entries };
}

export function parseRecord(p: Parser): Expression {
  let fields: ExpressionOf<"record">["fields"] = [];
  openBracket(p);
  if (p.kind === Token.RightBrace) p.fail({ start: p.starts[p.at - 1], end: p.ends[p.at] }, messages.emptyRecord());
  let base: Expression | null = null;
  if (!atField(p)) {
    base = parseExpression(p);
    expect(p, Token.With, "record-with");
  }
  p.frame.newlines = Newlines.EndFields;
  do {
    p.frame.margin = p.columns[p.at];
    const path = parsePath(p, "field");
    const inner = base !== null && p.is(Token.Dot) ? parseInnerFields(p) : null;
    const punned = !p.accept(Token.Equal);
    const value = punned ? nameExpression(inner?.at(-1) ?? path) : parseExpression(p);
    fields = appended(fields, { path, inner, value, punned });
  } while (moreFields(p));
  const start = closeBracket(p, Token.RightBrace);
  return { kind: "record", start, end: p.lastEnd, base, fields };
}

/** Each is one more level of the typed tree. */
function parseInnerFields(p: Parser): Path[] {
  const depth = p.depth;
  const paths: Path[] = [];
  while (p.accept(Token.Dot)) {
    p.deepen();
    paths.push(parsePath(p, "field"));
  }
  p.depth = depth;
  return paths;
}

/** Against the record that `with` copies. */
function atField(p: Parser): boolean {
  const after = afterFieldName(p);
  if (after < 0) return p.peek(1) === Token.Equal;
  const next: Token = p.kinds[after];
  if (p.startsLine(after) && (isName(next) || next === Token.Upper)) return true;
  return next === Token.Equal || next === Token.Colon || next === Token.Semicolon || next >= Token.Comma;
}

// The expressions that open with a keyword and close with `end`, but for `if` and `fun`.

import { expected } from "../errors/causes.ts";
import { closeWithEnd } from "../errors/ends.ts";
import * as messages from "../errors/messages.ts";
import { Token } from "../lex/tokens.ts";
import type { Expression, ExpressionOf, PerformStatement } from "../syntax.ts";
import { atDefinition, blockValue, moreStatements, parseBlock, parseLocal } from "./blocks.ts";
import { parseIf } from "./conditionals.ts";
import { parseExpression } from "./expressions.ts";
import { afterPatterns, parseArms, parseFunction } from "./functions.ts";
import { expect, parseName, parseUpperName } from "./names.ts";
import { Awaits, Newlines, type Parser } from "./parser.ts";
import { parsePattern } from "./patterns.ts";

// biome-ignore format: a table
export function constructParser(kind: Token): ((p: Parser) => Expression) | null {
  switch (kind) {
    case Token.If: return parseIf;
    case Token.Match: return parseMatch;
    case Token.Fun: return parseFunction;
    case Token.Try: return parseTry;
    case Token.For: return parseFor;
    case Token.While: return parseWhile;
    case Token.Perform: return parsePerform;
    case Token.Receive: return parseReceive;
    default: return null;
  }
}

/** Opens a construct that starts with an expression, not a block, so newlines act as they do around it. */
export function openHead(p: Parser, awaits: Awaits): void {
  p.open(awaits, p.frame.newlines === Newlines.EndStatements ? Newlines.EndStatements : Newlines.Ignored);
}

function parseMatch(p: Parser): Expression {
  openHead(p, Awaits.Keyword);
  const subject = parseExpression(p);
  expect(p, Token.With, "match-with");
  p.beginBlock(Awaits.End);
  const arms = parseArms(p, []);
  return { kind: "match", start: closeWithEnd(p), end: p.lastEnd, subject, arms };
}

function parseTry(p: Parser): Expression {
  p.open(Awaits.Keyword, Newlines.EndStatements);
  const body = parseBlock(p, null);
  expect(p, Token.With, "try-with");
  p.beginBlock(Awaits.End);
  const arms = parseArms(p, []);
  return { kind: "try", start: closeWithEnd(p), end: p.lastEnd, body, arms };
}

function parseFor(p: Parser): Expression {
  openHead(p, Awaits.LoopDo);
  if (p.kinds[afterPatterns(p, p.at)] === Token.In) return parseForIn(p);
  const counter = parseName(p, "variable");
  expect(p, Token.Equal, "for-equals");
  const from = parseExpression(p);
  const downward = p.accept(Token.Downto);
  if (!downward) expect(p, Token.To, "for-to");
  const to = parseExpression(p);
  beginLoopBody(p);
  const body = parseBlock(p, null);
  return { kind: "for", start: closeWithEnd(p), end: p.lastEnd, counter, from, to, downward, body };
}

function parseForIn(p: Parser): Expression {
  const pattern = parsePattern(p);
  expect(p, Token.In, "for-equals");
  const list = parseExpression(p);
  beginLoopBody(p);
  const body = parseBlock(p, null);
  return { kind: "forIn", start: closeWithEnd(p), end: p.lastEnd, pattern, list, body };
}

function parseWhile(p: Parser): Expression {
  openHead(p, Awaits.LoopDo);
  const condition = parseExpression(p);
  beginLoopBody(p);
  const body = parseBlock(p, null);
  return { kind: "while", start: closeWithEnd(p), end: p.lastEnd, condition, body };
}

function beginLoopBody(p: Parser): void {
  expect(p, Token.Do, "loop-do");
  p.beginBlock(Awaits.End);
}

function parseReceive(p: Parser): Expression {
  openHead(p, Awaits.Keyword);
  let mailbox: Expression | null = null;
  if (p.accept(Token.In)) {
    mailbox = parseExpression(p);
    expect(p, Token.With, "receive-with");
  }
  p.beginBlock(Awaits.End);
  const arms = p.kind === Token.After ? [] : parseArms(p, []);
  const after = p.accept(Token.After) ? parseTimeout(p) : null;
  return { kind: "receive", start: closeWithEnd(p), end: p.lastEnd, mailbox, arms, after };
}

function parseTimeout(p: Parser): ExpressionOf<"receive">["after"] {
  const timeout = parseExpression(p);
  expect(p, Token.Arrow, "after-arrow");
  return { timeout, body: parseBlock(p, null) };
}

function parsePerform(p: Parser): Expression {
  p.open(Awaits.End, Newlines.EndStatements);
  const module = p.accept(Token.With) ? parseUpperName(p, "module") : null;
  if (module !== null) p.accept(Token.Semicolon);
  const statements: PerformStatement[] = [];
  let last: PerformStatement;
  for (;;) {
    last = atDefinition(p) ? parseLocal(p) : atBind(p) ? parseBind(p) : parseExpression(p);
    statements.push(last);
    if (!moreStatements(p, last)) break;
  }
  if (last.kind !== "bind") blockValue(p, last);
  else if (p.kind === Token.End) p.fail(last, messages.performEndsInBind());
  else if (p.kind < Token.Then) expected(p, "statement-end");
  return { kind: "perform", start: closeWithEnd(p), end: p.lastEnd, module, statements };
}

/** `pattern <- action`, against `r.field <- value` and `a.(i) <- value`, whose dot no pattern has. */
function atBind(p: Parser): boolean {
  return p.kinds[afterPatterns(p, p.at)] === Token.LeftArrow;
}

function parseBind(p: Parser): PerformStatement {
  const start = p.start;
  const pattern = parsePattern(p);
  expect(p, Token.LeftArrow, "bind-arrow");
  const action = parseExpression(p);
  return { kind: "bind", start, end: p.lastEnd, pattern, action };
}

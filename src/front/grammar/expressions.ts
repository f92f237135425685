// Operators, application and atoms. A level of source nesting must cost few stack frames, so an operand is read
// before the function that looks for operators after it is entered, and `constructParser` returns a function to call.

import { expected } from "../errors/causes.ts";
import { foreignIndex } from "../errors/foreign-syntax-messages.ts";
import * as messages from "../errors/messages.ts";
import {
  binaryOperator,
  isLiteral,
  isName,
  LOOSEST_LEVEL,
  operatorLevel,
  startsArgument,
  startsExpression,
  Token,
} from "../lex/tokens.ts";
import type { Argument, ChainLink, Expression, Name, PrefixOperator } from "../syntax.ts";
import { appended } from "./append.ts";
import { closeBracket, newlineStops, openBracket } from "./brackets.ts";
import { parseArray, parseBits, parseList, parseMap, parseParenthesised, parseRecord } from "./collections.ts";
import { constructParser } from "./constructs.ts";
import { atDoBlock, parseFunction } from "./functions.ts";
import { parseInterpolation } from "./interpolation.ts";
import { atNegativeNumber, parseLiteral } from "./literals.ts";
import { acceptLabelColon, parseLabel, parsePath, parseQualifier, pathOf, takePath } from "./names.ts";
import { Newlines, type Parser } from "./parser.ts";
import { parseType } from "./type-expressions.ts";

export function parseExpression(p: Parser): Expression {
  return parseOperators(p, p.start, parseOperand(p), LOOSEST_LEVEL);
}

/** The level of the operator at the cursor; 0 if there is none, or a newline has ended the statement. */
export function levelHere(p: Parser): number {
  const kind = p.kind;
  if (kind < Token.Minus || kind > Token.Pipe) return 0;
  if (kind < Token.Caret && p.lineHeads[p.at] === p.at && p.frame.newlines === Newlines.EndStatements) return 0;
  return operatorLevel(kind);
}

/** Extends `first`, which began at `start`, over every operator of level `loosest` or tighter. */
export function parseOperators(p: Parser, start: number, first: Expression, loosest: number): Expression {
  for (let level = levelHere(p); level >= loosest; level = levelHere(p)) {
    if (p.kind === Token.LeftArrow) return parseUpdate(p, start, first);
    let links: ChainLink[] = [];
    do {
      const operator = p.advance();
      links = appended(links, linkOf(p, operator, level, parseOperand(p)));
    } while (levelHere(p) === level);
    first = { kind: "chain", start, end: p.lastEnd, first, links };
  }
  return first;
}

function linkOf(p: Parser, token: number, level: number, first: Expression): ChainLink {
  const start = p.starts[token + 1];
  let operand = levelHere(p) > level ? parseOperators(p, start, first, level + 1) : first;
  if (level === LOOSEST_LEVEL && p.kind === Token.LeftArrow && levelHere(p) > 0) {
    operand = parseUpdate(p, start, operand);
  }
  return { start: p.starts[token], end: p.ends[token], operator: binaryOperator(p.kinds[token]), operand };
}

/** At the `<-` after `target`. */
function parseUpdate(p: Parser, start: number, target: Expression): Expression {
  if (target.kind !== "field" && target.kind !== "index") p.fail(p.spanOf(p.at), messages.notAssignable());
  const value = parseAfterToken(p, parseExpression);
  const end = p.lastEnd;
  if (target.kind === "field") return { kind: "setField", start, end, record: target.record, path: target.path, value };
  return { kind: "setIndex", start, end, array: target.array, index: target.index, value };
}

/** Passes a token that nests what follows it. */
function parseAfterToken(p: Parser, parseInner: (p: Parser) => Expression): Expression {
  p.deepen();
  p.advance();
  const inner = parseInner(p);
  p.depth--;
  return inner;
}

/** What stands between binary operators. */
export function parseOperand(p: Parser): Expression {
  if (p.kind > Token.Fun || p.kind === Token.Return) return operandParser(p)(p);
  if (p.kind === Token.Upper && isConstructor(p)) return parseConstruction(p);
  const start = p.start;
  const callee = parsePostfixes(p, start, p.kind === Token.LeftParen ? parseParenthesised(p) : parseAtom(p));
  return startsArgument(p.kind) || p.kind === Token.Do ? parseApplication(p, start, callee) : callee;
}

function operandParser(p: Parser): (p: Parser) => Expression {
  switch (p.kind) {
    case Token.Minus:
      return atNegativeNumber(p) ? parseAtom : parsePrefix;
    case Token.MinusDot:
    case Token.Not:
      return parsePrefix;
    case Token.Return:
      return returnHasValue(p) ? parseRestOfStatement : parseAtom;
    case Token.Raise:
    case Token.Assert:
      return parseRestOfStatement;
    default:
      return constructParser(p.kind) ?? expected(p, "expression");
  }
}

/** With nothing to return it is the function's name. */
function returnHasValue(p: Parser): boolean {
  const next = p.at + 1;
  if (!startsExpression(p.kinds[next])) return false;
  if (!p.startsLine(next) || p.frame.newlines === Newlines.Ignored) return true;
  // Alone on its line it is a keyword that needs more, unless it is the last stage of a pipeline.
  const isAlone = p.startsLine(p.at) && p.kinds[p.at - 1] !== Token.Pipe;
  return p.columns[next] >= p.indentOf(p.at) + (isAlone ? 0 : 1);
}

function parseRestOfStatement(p: Parser): Expression {
  const start = p.start;
  const keyword = p.kind;
  const value = parseAfterToken(p, parseExpression);
  if (keyword === Token.Assert) return { kind: "assert", start, end: p.lastEnd, condition: value };
  return { kind: keyword === Token.Raise ? "raise" : "return", start, end: p.lastEnd, value };
}

function parsePrefix(p: Parser): Expression {
  const start = p.start;
  const operator: PrefixOperator =
    p.kind === Token.Bang ? "!" : p.kind === Token.Not ? "not" : p.kind === Token.Minus ? "-" : "-.";
  const operand = parseAfterToken(p, operator === "!" ? parseSimple : parseOperand);
  return { kind: "prefix", start, end: p.lastEnd, operator, operand };
}

function isConstructor(p: Parser): boolean {
  return p.peek(1) !== Token.Dot || p.peek(2) === Token.Upper;
}

function atArgument(p: Parser): boolean {
  return p.kind <= Token.Question && (p.lineHeads[p.at] !== p.at || !newlineStops(p));
}

function parseConstruction(p: Parser): Expression {
  const path = parsePath(p, "constructor");
  const payload = atArgument(p) ? parseSimple(p) : null;
  if (payload !== null && atArgument(p)) p.fail(p.spanOf(p.at), messages.curriedConstructor(path.text));
  return { kind: "construct", start: path.start, end: p.lastEnd, path, payload };
}

export function parseApplication(p: Parser, start: number, callee: Expression): Expression {
  let args: Argument[] = [];
  while (atArgument(p)) {
    if (p.kind >= Token.Tilde) args = appended(args, parseLabelledArgument(p));
    else
      args = appended(args, argumentOf(p, p.start, p.kind === Token.LeftParen ? parseParenthesised(p) : parseAtom(p)));
  }
  const block = p.kind === Token.Do && atDoBlock(p) ? parseFunction(p) : null;
  return args.length === 0 && block === null ? callee : { kind: "apply", start, end: p.lastEnd, callee, args, block };
}

function argumentOf(p: Parser, start: number, atom: Expression): Argument {
  const value = parsePostfixes(p, start, atom);
  return { start, end: p.lastEnd, label: null, value };
}

/** `~name`, `~name:e`, `~(name : t)`, and the same with `?`. */
function parseLabelledArgument(p: Parser): Argument {
  const start = p.start;
  const optional = p.kinds[p.advance()] === Token.Question;
  if (p.kind !== Token.LeftParen) {
    const label = parseLabel(p, optional);
    const value = acceptLabelColon(p) ? parseSimple(p) : nameExpression(label);
    return { start, end: p.lastEnd, label, value };
  }
  openBracket(p);
  const label = parseLabel(p, optional);
  let value = nameExpression(label);
  if (p.accept(Token.Colon)) {
    const type = parseType(p);
    value = { kind: "annotated", start: label.start, end: p.lastEnd, value, type };
  }
  closeBracket(p, Token.RightParen);
  return { start, end: p.lastEnd, label, value };
}

export function nameExpression(name: Name): Expression {
  return { kind: "name", start: name.start, end: name.end, path: pathOf(name) };
}

/** An atom with its `.field`s and `.(index)`es. */
export function parseSimple(p: Parser): Expression {
  return parsePostfixes(p, p.start, p.kind === Token.LeftParen ? parseParenthesised(p) : parseAtom(p));
}

function parsePostfixes(p: Parser, start: number, atom: Expression): Expression {
  if (p.kind !== Token.Dot && p.kind !== Token.QuestionDot) return atom;
  const depth = p.depth;
  let value = atom;
  while ((p.is(Token.Dot) || p.is(Token.QuestionDot)) && !newlineStops(p)) {
    if (value !== atom) p.deepen();
    const dot = p.advance();
    if (p.startsLine(p.at)) p.fail(p.spanOf(dot), messages.fullStop());
    if (p.is(Token.LeftBracket) || p.is(Token.Int)) p.fail(p.spanOf(p.at), foreignIndex(p.is(Token.Int)));
    if (p.kinds[dot] === Token.QuestionDot) {
      const path = parsePath(p, "field");
      value = { kind: "optionalField", start, end: p.lastEnd, record: value, path };
    } else if (p.is(Token.LeftParen)) {
      const index = parseParenthesised(p);
      value = { kind: "index", start, end: p.lastEnd, array: value, index };
    } else {
      const path = parsePath(p, "field");
      value = { kind: "field", start, end: p.lastEnd, record: value, path };
    }
  }
  p.depth = depth;
  return value;
}

export function parseAtom(p: Parser): Expression {
  const start = p.start;
  switch (p.kind) {
    case Token.Name:
    case Token.Return: {
      const text = p.takeWord();
      const end = p.lastEnd;
      return { kind: "name", start, end, path: { start, end, module: null, text } };
    }
    case Token.Upper:
      return parseQualified(p);
    case Token.LeftParen:
      return parseParenthesised(p);
    case Token.LeftBracket:
      return parseList(p);
    case Token.LeftArray:
      return parseArray(p);
    case Token.LeftBrace:
      return parseRecord(p);
    case Token.LeftMap:
      return parseMap(p);
    case Token.LeftBits:
      return parseBits(p);
    case Token.StringHead:
      return parseInterpolation(p);
    case Token.Bang:
      return parsePrefix(p);
    case Token.Fun:
      return parseFunction(p);
    default: {
      if (!isLiteral(p.kind) && !atNegativeNumber(p)) expected(p, "expression");
      const literal = parseLiteral(p);
      return { kind: "literal", start, end: p.lastEnd, literal };
    }
  }
}

/** `C`, `M.C`, `M.x` or `M.(e)`. */
function parseQualified(p: Parser): Expression {
  const start = p.start;
  const module = parseQualifier(p);
  if (module !== null && p.kind === Token.LeftParen) {
    const body = parseParenthesised(p);
    return { kind: "open", start, end: p.lastEnd, module, body };
  }
  const isValue = isName(p.kind);
  if (!isValue && p.kind !== Token.Upper) expected(p, "member");
  const path = takePath(p, module);
  if (isValue) return { kind: "name", start, end: path.end, path };
  return { kind: "construct", start, end: path.end, path, payload: null };
}

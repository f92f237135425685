// Blocks, and the definitions that may stand in one.

import { expected, unclosedLocalFunction } from "../errors/causes.ts";
import { refuseIndentedEnd } from "../errors/ends.ts";
import { refuseLet, refuseLogicalAnd } from "../errors/foreign-syntax.ts";
import * as messages from "../errors/messages.ts";
import { LOOSEST_LEVEL, startsPattern, startsStatement, Token } from "../lex/tokens.ts";
import type { Expression, FunctionBinding, FunctionGroup, Pattern, Statement, ValueBinding } from "../syntax.ts";
import { appended } from "./append.ts";
import { documentationAbove } from "./documentation.ts";
import { parseOperand, parseOperators } from "./expressions.ts";
import { parseParameters } from "./functions.ts";
import { parseName } from "./names.ts";
import { Awaits, Newlines, type Parser } from "./parser.ts";
import { parsePattern, withAnnotation } from "./patterns.ts";
import { parseType } from "./type-expressions.ts";

/** `first` is the first statement, if it has been read. */
export function parseBlock(p: Parser, first: Statement | null): Expression {
  let last = first ?? (atDefinition(p) ? parseLocal(p) : parseOperators(p, p.start, parseOperand(p), LOOSEST_LEVEL));
  if (!moreStatements(p, last)) return blockValue(p, last);
  let statements = [last];
  do {
    last = atDefinition(p) ? parseLocal(p) : parseOperators(p, p.start, parseOperand(p), LOOSEST_LEVEL);
    statements = appended(statements, last);
  } while (moreStatements(p, last));
  return { kind: "block", start: statements[0].start, end: blockValue(p, last).end, statements };
}

/** At the start of a statement. */
export function atDefinition(p: Parser): boolean {
  if (p.kind !== Token.Name) return p.kind === Token.Var || p.kind === Token.Def;
  if (p.words[p.values[p.at]] === "let") refuseLet(p);
  return false;
}

/** Passes the separator after a statement, and says whether another follows. */
export function moreStatements(p: Parser, last: { readonly kind: string }): boolean {
  const separated = p.accept(Token.Semicolon) || last.kind === "def";
  if (!startsStatement(p.kind)) return false;
  return p.lineHeads[p.at] === p.at ? p.columns[p.at] >= p.frame.margin : separated;
}

export function blockValue(p: Parser, last: Statement): Expression {
  if (last.kind !== "var" && last.kind !== "def") return last;
  if (p.kind === Token.In && last.kind === "var") p.fail(p.spanOf(p.at), messages.inAfterVar());
  if (p.kind === Token.End) refuseIndentedEnd(p);
  if (p.kind < Token.Then && !(p.startsLine(p.at) && startsStatement(p.kind))) expected(p, "statement-end");
  return p.fail({ start: last.start, end: last.start + last.kind.length }, messages.blockEndsInDefinition(last.kind));
}

export function parseLocal(p: Parser): Statement {
  // A definition makes parentheses a block, in which newlines count.
  p.frame.newlines = Newlines.EndStatements;
  if (p.kind === Token.Var) return parseValueBinding(p);
  const keyword = p.at;
  p.open(Awaits.Keyword, Newlines.EndStatements);
  const group = parseFunctionGroup(p, keyword);
  if (!p.accept(Token.In)) unclosedLocalFunction(p);
  p.close();
  return group;
}

/** After the `def`. */
export function parseFunctionGroup(p: Parser, keyword: number): FunctionGroup {
  const marked = p.accept(Token.Rec);
  const bindings = [parseFunctionBinding(p, keyword)];
  while (p.kind === Token.And) bindings.push(parseFunctionBinding(p, p.advance()));
  const recursive = marked || bindings.length > 1;
  return { kind: "def", start: p.starts[keyword], end: p.lastEnd, recursive, bindings };
}

function parseFunctionBinding(p: Parser, keyword: number): FunctionBinding {
  if (p.kinds[keyword] === Token.And) refuseLogicalAnd(p, keyword);
  const name = parseName(p, "function");
  const parameters = parseParameters(p);
  const resultType = p.accept(Token.Colon) ? parseType(p) : null;
  if (p.kind !== Token.Equal) {
    if (resultType !== null && parameters.length === 0) p.fail(name, messages.signatureInImplementation(name.text));
    missingEquals(p, keyword);
  }
  if (parameters.length === 0) p.fail(name, messages.noParameters(name.text));
  p.advance();
  if (p.frame.outer === null) setTopLevelMargin(p);
  const body = parseBlock(p, null);
  const documentation = documentationAbove(p, keyword);
  return { start: p.starts[keyword], end: p.lastEnd, name, parameters, resultType, body, documentation };
}

/** Parameters may span lines, so without its `=` a body is read as more of them. */
function missingEquals(p: Parser, keyword: number): never {
  let token = keyword + 1;
  while (token < p.at && !p.startsLine(token)) token++;
  if (p.kinds[token - 1] !== Token.Comma && p.columns[token] <= p.columns[keyword + 1]) p.moveTo(token);
  return expected(p, "function-equals");
}

/** A top-level body goes on only over indented lines, unless it started at column 0 itself. */
function setTopLevelMargin(p: Parser): void {
  p.frame.margin = p.columns[p.at] === 0 ? 0 : 1;
}

/** At the `var`. */
export function parseValueBinding(p: Parser): ValueBinding {
  const keyword = p.advance();
  const pattern = parseBoundPattern(p, keyword);
  let value: Expression;
  if (p.kinds[keyword] === Token.TopVar) {
    p.advance();
    setTopLevelMargin(p);
    value = parseBlock(p, null);
  } else {
    const column = p.columns[p.at + 1];
    const isIndentedBlock = p.startsLine(p.at + 1) && column > p.columns[keyword];
    const isInValue = p.kinds[p.frame.opener] === Token.Equal;
    p.open(Awaits.Nothing, Newlines.EndStatements);
    p.frame.margin = column;
    // A `var` shares the level of the construct that it stands in, unless that is another `var`.
    if (!isInValue) p.depth--;
    value = isIndentedBlock ? parseBlock(p, null) : parseOperators(p, p.start, parseOperand(p), LOOSEST_LEVEL);
    p.close();
  }
  const documentation = documentationAbove(p, keyword);
  return { kind: "var", start: p.starts[keyword], end: p.lastEnd, pattern, value, documentation };
}

/** Stops at the `=`. */
function parseBoundPattern(p: Parser, keyword: number): Pattern {
  if (p.kind === Token.Rec) p.fail(p.spanOf(keyword), messages.varWithParameters("f"));
  const bare = parsePattern(p);
  const pattern = withAnnotation(p, bare);
  if (p.is(Token.Equal)) return pattern;
  if (bare.kind === "name") {
    if (pattern !== bare && p.startsLine(p.at) && p.kinds[keyword] === Token.TopVar) {
      p.fail(bare, messages.signatureInImplementation(bare.name));
    }
    if (startsPattern(p.kind) && !p.startsLine(p.at) && hasEqualsOnLine(p, p.at)) {
      p.fail(p.spanOf(keyword), messages.varWithParameters(bare.name));
    }
  }
  return expected(p, "value-equals");
}

export function hasEqualsOnLine(p: Parser, from: number): boolean {
  for (let token = from; !p.startsLine(token); token++) if (p.kinds[token] === Token.Equal) return true;
  return false;
}

// Types as written in annotations, signatures and definitions.

import { expected } from "../errors/causes.ts";
import * as messages from "../errors/messages.ts";
import { isName, Token } from "../lex/tokens.ts";
import type { Label, Name, TypeExpression } from "../syntax.ts";
import { appended } from "./append.ts";
import { closeBracket, moreItems, openBracket } from "./brackets.ts";
import { atQualifier, expect, parseLabel, parsePath } from "./names.ts";
import type { Parser } from "./parser.ts";

export function parseType(p: Parser): TypeExpression {
  const start = p.start;
  const label = parseArrowLabel(p);
  const first = parseAppliedType(p);
  let parameter = first;
  if (p.kind === Token.Star) {
    const items = parseProduct(p, first);
    parameter = { kind: "tuple", start: label === null ? start : first.start, end: p.lastEnd, items };
  }
  if (p.kind !== Token.Arrow) return label === null ? parameter : expected(p, "arrow-after-label");
  p.deepen();
  p.advance();
  const result = parseType(p);
  p.depth--;
  return { kind: "arrow", start, end: p.lastEnd, label, parameter, result };
}

function parseArrowLabel(p: Parser): Label | null {
  const optional = p.accept(Token.Question);
  if (!optional && !(isName(p.kind) && p.peek(1) === Token.Colon)) return null;
  const label = parseLabel(p, optional);
  expect(p, Token.Colon, "colon-after-label");
  return label;
}

/** `first * b * c` */
export function parseProduct(p: Parser, first: TypeExpression): TypeExpression[] {
  let items = [first];
  while (p.accept(Token.Star)) items = appended(items, parseAppliedType(p));
  return items;
}

/** `int`, `'a list option`, `(k, v) map` */
export function parseAppliedType(p: Parser): TypeExpression {
  const start = p.start;
  const depth = p.depth;
  let type = p.kind === Token.LeftParen ? parseParenthesisedType(p) : parseSimpleType(p);
  while (atTypeConstructor(p)) {
    p.deepen();
    const path = parsePath(p, "type");
    type = { kind: "named", start, end: p.lastEnd, path, args: [type] };
  }
  p.depth = depth;
  return type;
}

function atTypeConstructor(p: Parser): boolean {
  if (p.kind === Token.Name ? p.peek(1) === Token.Colon : !atQualifier(p)) return false;
  return p.columns[p.at] > 0 || p.frame.outer !== null;
}

function parseSimpleType(p: Parser): TypeExpression {
  const start = p.start;
  if (p.kind === Token.TypeVariable) {
    const name = takeTypeVariable(p).text;
    return { kind: "variable", start, end: p.lastEnd, name };
  }
  if (p.kind !== Token.Name && p.kind !== Token.Upper) expected(p, "type");
  const path = parsePath(p, "type");
  if (path.text === "_") return { kind: "wildcard", start, end: path.end };
  return { kind: "named", start, end: path.end, path, args: [] };
}

function parseParenthesisedType(p: Parser): TypeExpression {
  openBracket(p);
  const args = [parseType(p)];
  while (moreItems(p, Token.RightParen)) args.push(parseType(p));
  const start = closeBracket(p, Token.RightParen);
  if (args.length === 1) return args[0];
  if (!atTypeConstructor(p)) p.fail({ start, end: p.lastEnd }, messages.commaInTupleType());
  const path = parsePath(p, "type");
  return { kind: "named", start, end: p.lastEnd, path, args };
}

export function takeTypeVariable(p: Parser): Name {
  const start = p.start;
  p.advance();
  return { start, end: p.lastEnd, text: p.text.slice(start + 1, p.lastEnd) };
}

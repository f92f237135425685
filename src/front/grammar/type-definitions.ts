// `type` and `exception`.

import { expected } from "../errors/causes.ts";
import * as messages from "../errors/messages.ts";
import { Token } from "../lex/tokens.ts";
import type { ConstructorDefinition, FieldDefinition, Item, Name, TypeDefinition } from "../syntax.ts";
import { appended } from "./append.ts";
import { closeBracket, moreFields, moreItems, openBracket } from "./brackets.ts";
import { documentationAbove } from "./documentation.ts";
import { atomValue } from "./literals.ts";
import { atQualifier, expect, parseName, parsePath, parseUpperName } from "./names.ts";
import type { Parser } from "./parser.ts";
import { parseAppliedType, parseProduct, parseType, takeTypeVariable } from "./type-expressions.ts";

export function parseTypeGroup(p: Parser): Item {
  const start = p.start;
  let definitions: TypeDefinition[] = [];
  do definitions = appended(definitions, parseTypeDefinition(p));
  while (p.kind === Token.And);
  return { kind: "type", start, end: p.lastEnd, definitions };
}

function parseTypeDefinition(p: Parser): TypeDefinition {
  const keyword = p.advance();
  const parameters = parseTypeParameters(p);
  const name = parseName(p, "type");
  if (p.kind === Token.TypeVariable) p.fail(p.spanOf(p.at), messages.parameterAfterTypeName(name.text));
  if (p.kind !== Token.Equal && !p.startsLine(p.at) && p.kind !== Token.And) expected(p, "type-equals");
  const body: TypeDefinition["body"] = p.accept(Token.Equal) ? parseTypeBody(p) : { kind: "abstract" };
  const documentation = documentationAbove(p, keyword);
  return { start: p.starts[keyword], end: p.lastEnd, name, parameters, body, documentation };
}

function parseTypeParameters(p: Parser): Name[] {
  if (p.kind === Token.TypeVariable) return [takeTypeVariable(p)];
  const parameters: Name[] = [];
  if (p.kind !== Token.LeftParen) return parameters;
  openBracket(p);
  do parameters.push(p.is(Token.TypeVariable) ? takeTypeVariable(p) : expected(p, "type-variable"));
  while (moreItems(p, Token.RightParen));
  closeBracket(p, Token.RightParen);
  return parameters;
}

function parseTypeBody(p: Parser): TypeDefinition["body"] {
  if (p.kind === Token.LeftBrace) return { kind: "record", fields: parseFields(p) };
  if (!p.accept(Token.Bar) && (p.kind !== Token.Upper || atQualifier(p))) {
    const type = parseType(p);
    if (p.is(Token.Bar) || p.is(Token.Of)) p.fail(type, messages.lowercaseConstructor());
    return { kind: "alias", type };
  }
  let constructors: ConstructorDefinition[] = [];
  do constructors = appended(constructors, parseConstructorDefinition(p));
  while (p.accept(Token.Bar));
  if (p.is(Token.Upper) && p.startsLine(p.at) && p.columns[p.at] > 0) expected(p, "constructor-bar");
  return { kind: "variant", constructors };
}

function parseFields(p: Parser): FieldDefinition[] {
  let fields: FieldDefinition[] = [];
  openBracket(p);
  do {
    const start = p.start;
    const mutable = p.accept(Token.Mutable);
    const name = parseName(p, "field");
    expect(p, Token.Colon, "field-colon");
    const type = parseType(p);
    const key = parseTag(p);
    fields = appended(fields, { start, end: p.lastEnd, name, mutable, type, key });
  } while (moreFields(p));
  closeBracket(p, Token.RightBrace);
  return fields;
}

function parseConstructorDefinition(p: Parser): ConstructorDefinition {
  const name = parseUpperName(p, "constructor");
  const payload = p.accept(Token.Of) ? parseProduct(p, parseAppliedType(p)) : [];
  if (!p.startsLine(p.at)) {
    if (payload.length === 0 && (p.kind <= Token.LeftParen || p.kind === Token.TypeVariable)) expected(p, "of");
    if (p.kind === Token.Arrow) p.fail(p.spanOf(p.at), messages.arrowInPayload());
    if (p.kind === Token.Comma && payload.length > 0) p.fail(p.spanOf(p.at), messages.commaInTupleType());
  }
  const tag = parseTag(p);
  return { start: name.start, end: p.lastEnd, name, payload, tag };
}

function parseTag(p: Parser): Name | null {
  if (!p.accept(Token.Equal)) return null;
  if (p.kind !== Token.Atom) expected(p, "tag");
  return { start: p.start, end: p.ends[p.at], text: atomValue(p, p.advance()) };
}

export function parseException(p: Parser): Item {
  const start = p.start;
  const documentation = documentationAbove(p, p.advance());
  if (p.peek(1) === Token.Equal && p.peek(2) === Token.Upper) {
    const name = parseUpperName(p, "constructor");
    p.advance();
    const target = parsePath(p, "constructor");
    return { kind: "exceptionAlias", start, end: p.lastEnd, name, target, documentation };
  }
  const definition = parseConstructorDefinition(p);
  return { kind: "exception", start, end: p.lastEnd, definition, documentation };
}

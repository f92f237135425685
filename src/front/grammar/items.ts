// The top-level items of an implementation or an interface.

import { expected, expectedItem } from "../errors/causes.ts";
import * as messages from "../errors/messages.ts";
import { endsItem, startsExpression, Token } from "../lex/tokens.ts";
import type { Item } from "../syntax.ts";
import { parseFunctionGroup, parseValueBinding } from "./blocks.ts";
import { documentationAbove } from "./documentation.ts";
import { parseExpression } from "./expressions.ts";
import { stringValue } from "./literals.ts";
import { expect, parseName, parseUpperName } from "./names.ts";
import type { Parser } from "./parser.ts";
import { parseException, parseTypeGroup } from "./type-definitions.ts";
import { parseType } from "./type-expressions.ts";

export type SourceKind = "implementation" | "interface";

export function parseItem(p: Parser, source: SourceKind): Item {
  p.beginItem();
  const item = parseItemProper(p, source);
  if (p.kind === Token.EndOfFile) return item;
  const hasBody = item.kind === "def" || item.kind === "var";
  if (p.startsLine(p.at)) {
    // A stray statement at column 0 is a fault of its own, and this item is sound.
    if (p.columns[p.at] === 0 && (endsItem(p.kind) || startsExpression(p.kind))) return item;
    if (!hasBody && (endsItem(p.kind) || p.kind === Token.Def || p.kind === Token.Var)) return item;
  }
  return expected(p, hasBody ? "statement-end" : "item-end");
}

function parseItemProper(p: Parser, source: SourceKind): Item {
  switch (p.kind) {
    case Token.TopDef:
      return source === "interface" ? parseSignature(p, "def") : parseFunctionGroup(p, p.advance());
    case Token.TopVar:
      return source === "interface" ? parseSignature(p, "var") : parseValueBinding(p);
    case Token.Type:
      return parseTypeGroup(p);
    case Token.Exception:
      return parseException(p);
    case Token.External:
      return parseExternal(p);
    case Token.Open: {
      const start = p.starts[p.advance()];
      const module = parseUpperName(p, "module");
      return { kind: "open", start, end: p.lastEnd, module };
    }
    case Token.Attribute:
      return parseAttribute(p);
    default:
      return expectedItem(p);
  }
}

function parseSignature(p: Parser, keyword: "def" | "var"): Item {
  const start = p.start;
  const documentation = documentationAbove(p, p.advance());
  const name = parseName(p, keyword === "def" ? "function" : "variable");
  expect(p, Token.Colon, "signature-colon");
  const type = parseType(p);
  if (p.kind === Token.Equal) p.fail(p.spanOf(p.at), messages.bodyInInterface());
  return { kind: "signature", start, end: p.lastEnd, keyword, name, type, documentation };
}

function parseExternal(p: Parser): Item {
  const start = p.start;
  const documentation = documentationAbove(p, p.advance());
  const name = parseName(p, "function");
  expect(p, Token.Colon, "external-colon");
  const type = parseType(p);
  expect(p, Token.Equal, "external-equals");
  if (p.kind !== Token.String) expected(p, "external-target");
  const target = { start: p.start, end: p.ends[p.at], text: stringValue(p, p.advance()) };
  return { kind: "external", start, end: p.lastEnd, name, type, target, documentation };
}

function parseAttribute(p: Parser): Item {
  const start = p.starts[p.advance()];
  const name = parseName(p, "attribute");
  expect(p, Token.Equal, "attribute-equals");
  const value = parseExpression(p);
  return { kind: "attribute", start, end: p.lastEnd, name, value };
}

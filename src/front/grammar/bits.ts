// Bit syntax: `<<value:size/specifier-specifier, ...>>`, for expressions and patterns alike.

import { expected } from "../errors/causes.ts";
import * as messages from "../errors/messages.ts";
import { isLiteral, isName, Token } from "../lex/tokens.ts";
import type { Expression, Segment, SegmentType } from "../syntax.ts";
import { closeBracket, moreItems, openBracket } from "./brackets.ts";
import { parseAtom } from "./expressions.ts";
import { atNegativeNumber, parseLiteral } from "./literals.ts";
import { atQualifier, expect } from "./names.ts";
import type { Parser } from "./parser.ts";

const LARGEST_UNIT = 256;

interface Specifiers {
  type?: SegmentType;
  signed?: boolean;
  endianness?: Segment<unknown>["endianness"];
  unit?: number;
}

export function parseSegments<Value>(p: Parser, parseValue: (p: Parser) => Value): Segment<Value>[] {
  const segments: Segment<Value>[] = [];
  openBracket(p);
  if (p.kind !== Token.RightBits) {
    do {
      if (!atSegmentPart(p) && !atNegativeNumber(p) && !p.is(Token.LeftBits)) expected(p, "segment");
      segments.push(finishSegment(p, p.start, parseValue(p)));
    } while (moreItems(p, Token.RightBits));
  }
  closeBracket(p, Token.RightBits);
  return segments;
}

function atSegmentPart(p: Parser): boolean {
  return isLiteral(p.kind) || isName(p.kind) || p.kind === Token.LeftParen || atQualifier(p);
}

function finishSegment<Value>(p: Parser, start: number, value: Value): Segment<Value> {
  let size: Expression | null = null;
  if (p.accept(Token.Colon)) size = atSegmentPart(p) ? parseAtom(p) : expected(p, "segment-size");
  const chosen: Specifiers = {};
  if (p.accept(Token.Slash)) {
    do addSpecifier(p, chosen);
    while (p.accept(Token.Minus));
  }
  return {
    start,
    end: p.lastEnd,
    value,
    size,
    type: chosen.type ?? null,
    signed: chosen.signed ?? false,
    endianness: chosen.endianness ?? "big",
    unit: chosen.unit ?? null,
  };
}

function addSpecifier(p: Parser, chosen: Specifiers): void {
  if (p.kind !== Token.Name) expected(p, "specifier");
  const name = p.takeName();
  const added = name.text === "unit" ? { unit: parseUnit(p) } : meaningOf(name.text);
  if (added === null) p.fail(name, messages.unknownSpecifier(name.text));
  for (const aspect of ["type", "signed", "endianness", "unit"] as const) {
    if (added[aspect] !== undefined && chosen[aspect] !== undefined && added[aspect] !== chosen[aspect]) {
      p.fail({ start: name.start, end: p.lastEnd }, messages.conflictingSpecifier(name.text, aspect));
    }
  }
  Object.assign(chosen, added);
}

function parseUnit(p: Parser): number {
  expect(p, Token.Colon, "unit");
  if (p.kind !== Token.Int) expected(p, "unit");
  const unit = Number(parseLiteral(p).value);
  if (unit < 1 || unit > LARGEST_UNIT) p.fail(p.spanOf(p.at - 1), messages.unitOutOfRange(LARGEST_UNIT));
  return unit;
}

// biome-ignore format: a table
function meaningOf(word: string): Specifiers | null {
  switch (word) {
    case "int": case "integer": return { type: "integer" };
    case "sint": return { type: "integer", signed: true };
    case "bytes": return { type: "binary" };
    case "bits": return { type: "bitstring" };
    case "float": case "binary": case "bitstring": case "string": case "utf8": case "utf16": case "utf32":
      return { type: word };
    case "signed": return { signed: true };
    case "unsigned": return { signed: false };
    case "big": case "little": case "native": return { endianness: word };
    default: return null;
  }
}

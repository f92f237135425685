// Turns "this token cannot stand here" into the likeliest cause. Nothing here runs on a file that parses.
import type { Span } from "../../diagnostics/source.ts";
import { Awaits, type Parser } from "../grammar/parser.ts";
import {
  endsBlock,
  endsItem,
  isBinaryOperator,
  isClosingBracket,
  isName,
  isOpeningBracket,
  startsExpression,
  Token,
} from "../lex/tokens.ts";
import { refuseSpareEnd, spareEnd } from "./ends.ts";
import { isForeignDefinition, refuseForeignSyntax } from "./foreign-syntax.ts";
import * as foreignMessages from "./foreign-syntax-messages.ts";
import { isErlangClause } from "./habits.ts";
import * as messages from "./messages.ts";

export function expected(p: Parser, expectation: messages.Expectation): never {
  refuseInvalidToken(p);
  refuseForeignSyntax(p, expectation);
  if (expectation === "statement-end" || expectation === "item-end") strayToken(p, expectation);
  if (expectation === "pattern" && isKeyword(p, p.at) && looksBound(p)) keywordAsName(p);
  if (expectation === "function-equals" && isKeyword(p, p.at) && looksBound(p)) keywordAsName(p);
  if (expectation === "member" && isKeyword(p, p.at)) keywordAsName(p);
  if (expectation === "expression") refuseMisplacedDefinition(p);
  return p.fail(gapOrToken(p), messages.expected(expectation, found(p)));
}

export function expectedName(p: Parser, role: messages.NameRole): never {
  refuseInvalidToken(p);
  if (p.kind === Token.Upper || isName(p.kind)) p.fail(p.spanOf(p.at), messages.wrongCase(role, p.textOf(p.at)));
  if (isKeyword(p, p.at) && !p.startsLine(p.at)) keywordAsName(p);
  return p.fail(gapOrToken(p), messages.expectedName(role, found(p)));
}

export function expectedItem(p: Parser): never {
  refuseInvalidToken(p);
  const span = p.spanOf(p.at);
  if (p.kind === Token.Def || p.kind === Token.Var) p.fail(span, messages.indentedDefinition(p.textOf(p.at)));
  if (isForeignDefinition(p, p.at)) p.fail(span, foreignMessages.foreignDefinition(p.textOf(p.at)));
  if (p.kind === Token.Minus && p.peek(1) === Token.Name) p.fail(span, foreignMessages.erlangAttribute());
  if (isErlangClause(p)) p.fail(span, foreignMessages.foreignSyntax("clause"));
  if (/^@(doc|moduledoc|spec)$/.test(p.textOf(p.at))) p.fail(span, foreignMessages.foreignSyntax("doc"));
  return p.fail(span, messages.expectedItem(found(p), startsExpression(p.kind)));
}

export function unclosedBracket(p: Parser, closer: Token): never {
  refuseInvalidToken(p);
  const opener = p.frame.opener;
  const [open, close] = [closer === Token.StringTail ? "\\{" : p.textOf(opener), closerText(closer)];
  const here = p.spanOf(p.at);
  const isSequence = closer !== Token.RightParen && closer !== Token.StringTail;
  if (p.kind === Token.Semicolon && isSequence) p.fail(here, foreignMessages.semicolonBetweenItems());
  if (p.kind === Token.Bar && closer === Token.RightBracket) p.fail(here, messages.barInList());
  if (p.kind === Token.Colon && p.kinds[opener] === Token.LeftBrace) p.fail(here, foreignMessages.colonInRecord());
  if (p.kind === Token.Comma && closer === Token.RightParen) p.fail(here, messages.commaAfterAnnotation());
  refuseForeignSyntax(p, "bracket");
  if (closer === Token.RightBits && (isBinaryOperator(p.kind) || p.kind === Token.Dot) && !p.startsLine(p.at)) {
    p.fail(here, messages.expected("segment-end", found(p)));
  }
  if (p.kind === Token.End && isClosedLater(p)) spareEnd(p);
  if (endsItem(p.kind) || !(isClosingBracket(p.kind) || isClosedLater(p))) {
    p.fail(p.spanOf(opener), messages.unclosedBracket(open, close));
  }
  refuseBareConstruct(p);
  const message = messages.expectedCloser(close, found(p), isSequence && !isClosingBracket(p.kind));
  return p.failWithNote(here, message, p.spanOf(opener), messages.bracketOpensHere(open));
}

function isClosedLater(p: Parser): boolean {
  let depth = 0;
  for (let token = p.at; !endsItem(p.kinds[token]); token++) {
    if (isOpeningBracket(p.kinds[token])) depth++;
    else if (isClosingBracket(p.kinds[token]) && --depth < 0) return true;
  }
  return false;
}

// biome-ignore format: a table
function closerText(closer: Token): string {
  switch (closer) {
    case Token.RightParen: return ")";
    case Token.RightBracket: return "]";
    case Token.RightArray: return "|]";
    case Token.RightBits: return ">>";
    default: return "}";
  }
}

export function unclosedLocalFunction(p: Parser): never {
  const keyword = p.frame.opener;
  if (!endsBlock(p.kind)) expected(p, "statement-end");
  if (p.kind === Token.End && p.startsLine(p.at) && p.columns[p.at] >= p.columns[keyword]) spareEnd(p);
  return p.fail(p.spanOf(keyword), messages.missingIn());
}

/** A statement or item is complete, and what follows can neither continue it nor start another. */
function strayToken(p: Parser, expectation: "statement-end" | "item-end"): never {
  const span = p.spanOf(p.at);
  const text = p.textOf(p.at);
  if (p.kind === Token.End) spareEnd(p);
  if (isClosingBracket(p.kind)) p.fail(span, messages.unopenedBracket(text));
  if (expectation === "statement-end") {
    if (p.kind === Token.Bar || p.kind === Token.Else || p.kind === Token.After) refuseSpareEnd(p);
    refuseMisplacedDefinition(p);
    refuseBareConstruct(p);
    if (p.kind === Token.In) p.fail(span, messages.inAfterVar());
    if (p.kind === Token.Arrow && p.frame.awaits === Awaits.End) p.fail(span, messages.armWithoutBar());
    if (p.startsLine(p.at) && (isBinaryOperator(p.kind) || [Token.Do, Token.Dot, Token.QuestionDot].includes(p.kind))) {
      p.fail(span, messages.continuationStartsLine(text));
    }
    if (p.kind === Token.Colon) p.fail(span, messages.bareAnnotation());
    if (endsBlock(p.kind) && !endsItem(p.kind)) p.fail(span, messages.partWithoutConstruct(text));
  }
  return p.fail(span, messages.unexpected(found(p), expectation === "item-end"));
}

function refuseMisplacedDefinition(p: Parser): void {
  const isItemKeyword = p.kind >= Token.Type && p.kind <= Token.Open;
  if (isItemKeyword && p.columns[p.at] > 0) {
    if (!p.startsLine(p.at)) keywordAsName(p);
    p.fail(p.spanOf(p.at), messages.topLevelOnly(p.textOf(p.at)));
  }
}

/** `f if a then b else c` */
function refuseBareConstruct(p: Parser): void {
  if (p.kind >= Token.If && p.kind <= Token.Not) p.fail(p.spanOf(p.at), messages.constructAsArgument(p.textOf(p.at)));
}

function refuseInvalidToken(p: Parser): void {
  const message = p.tokens.invalidMessages.get(p.at);
  if (message === undefined) return;
  // The token may cover the rest of its line, but its first characters are the fault.
  const marked = /^(%|\/\/)/.exec(p.textOf(p.at));
  p.fail(marked === null ? p.spanOf(p.at) : { start: p.start, end: p.start + marked[0].length }, message);
}

function isKeyword(p: Parser, token: number): boolean {
  const kind: Token = p.kinds[token];
  return kind > Token.Upper && /^[a-z]/.test(p.textOf(token)) && kind !== Token.Invalid;
}

/** Whether a keyword sits where a name is being bound, and does not begin or end something of its own. */
function looksBound(p: Parser): boolean {
  const next = p.peek(1);
  const closes = next === Token.Equal || next === Token.Arrow || next === Token.Comma || isClosingBracket(next);
  return !p.startsLine(p.at) && !p.startsLine(p.at + 1) && (closes || (isName(next) && p.kind >= Token.Rec));
}

function keywordAsName(p: Parser): never {
  return p.fail(p.spanOf(p.at), messages.keywordAsName(p.textOf(p.at)));
}

/** Where something is missing at the end of a line, the place is there and not on the next line. */
function gapOrToken(p: Parser): Span {
  return p.startsLine(p.at) && p.at > 0 ? { start: p.lastEnd, end: p.lastEnd } : p.spanOf(p.at);
}

function found(p: Parser): string {
  if (p.kind === Token.EndOfFile) return messages.endOfFile();
  return messages.describeToken(
    p.textOf(p.at),
    p.kind === Token.String || p.kind === Token.StringHead,
    p.startsLine(p.at) && p.at > p.frame.opener,
  );
}

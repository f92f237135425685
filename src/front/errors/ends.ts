// Closes a construct with its `end`. A missing or spare `end` shows only later, when the count comes out wrong, so
// the error is traced back to the construct whose indentation does not fit.

import type { Parser } from "../grammar/parser.ts";
import { endsBlock, endsItem, isClosingBracket, startsStatement, Token } from "../lex/tokens.ts";
import { expected } from "./causes.ts";
import { refuseDone } from "./foreign-syntax.ts";
import * as messages from "./messages.ts";

/** Returns the offset at which the construct began. */
export function closeWithEnd(p: Parser): number {
  if (p.kind !== Token.End) missingEnd(p);
  p.closed.push(p.frame.opener, p.advance());
  return p.close();
}

function missingEnd(p: Parser): never {
  const isIndentedItem = endsItem(p.kind) && p.columns[p.at] > 0;
  if (!endsBlock(p.kind) || p.kind === Token.Then || isIndentedItem) expected(p, "statement-end");
  if (p.kind === Token.Comma && !commaBelongsToBracket(p)) expected(p, "statement-end");
  if (p.kind === Token.Else) refuseSpareEnd(p);
  refuseDone(p);
  refuseMisassignedEnd(p, p.frame.opener);
  const opener = chainStart(p, p.frame.opener);
  const message = messages.missingEnd(p.textOf(opener), p.file.lineAt(p.lastEnd - 1));
  if (endsItem(p.kind)) p.fail(p.spanOf(opener), message);
  return p.failWithNote(p.spanOf(opener), message, p.spanOf(p.at), messages.stillOpenHere());
}

/** Against a tuple without parentheses, which an `end` follows. */
function commaBelongsToBracket(p: Parser): boolean {
  for (let token = p.at + 1; !endsItem(p.kinds[token]); token++) {
    const kind: Token = p.kinds[token];
    if (kind === Token.End || kind === Token.Bar) return false;
    if (isClosingBracket(kind) || (kind >= Token.Fun && kind <= Token.Receive)) break;
  }
  for (let frame = p.frame; frame.outer !== null; frame = frame.outer) {
    if (p.kinds[frame.opener] <= Token.LeftBits) return true;
  }
  return false;
}

/** A person sees `if a ... else if b ...` as one construct. */
function chainStart(p: Parser, opener: number): number {
  if (p.kinds[opener - 1] !== Token.Else || p.startsLine(opener)) return opener;
  const column = p.indentOf(opener);
  for (let token = opener - 2; token >= 0 && !endsItem(p.kinds[token]); token--) {
    if (p.kinds[token] === Token.If && p.kinds[token - 1] !== Token.Else && p.indentOf(token) <= column) return token;
  }
  return opener;
}

/** Fails if a construct that opened after `from` seems to have taken an `end` meant for one around it. */
function refuseMisassignedEnd(p: Parser, from: number): void {
  for (let index = 0; index < p.closed.length; index += 2) {
    const opener = p.closed[index];
    const end = p.closed[index + 1];
    const outside = opener > from && p.startsLine(end) ? firstLineOutside(p, opener, end) : -1;
    if (outside < 0) continue;
    const blamed = chainStart(p, opener);
    const message = messages.missingEnd(p.textOf(blamed), p.file.lineAt(p.ends[outside - 1] - 1));
    p.failWithNote(p.spanOf(blamed), message, p.spanOf(end), messages.endLinesUpElsewhere());
  }
}

/** The first line up to `end` that is indented too little to be inside the construct, or -1. */
function firstLineOutside(p: Parser, opener: number, end: number): number {
  const indent = p.indentOf(opener);
  const isInArm = p.kinds[p.lineHeads[opener]] === Token.Bar;
  if (p.columns[end] > indent) return -1;
  for (let token = opener + 1; token <= end; token++) {
    if (!p.startsLine(token) || p.columns[token] > indent) continue;
    if (p.columns[token] < indent || isInArm || startsStatement(p.kinds[token])) return token;
  }
  return -1;
}

/** At a token that nothing open can take: fails if that is because an earlier `end` closed its construct too soon. */
export function refuseSpareEnd(p: Parser): void {
  for (let index = 0; index < p.closed.length; index += 2) {
    const opener = p.closed[index];
    const end = p.closed[index + 1];
    if (opener < p.frame.opener || p.lineHeads[opener] === p.lineHeads[end]) continue;
    const fits = p.startsLine(end) && (p.columns[end] <= p.indentOf(opener) || p.columns[end] === p.columns[opener]);
    if (fits || !p.startsLine(p.at) || p.columns[p.at] < p.indentOf(opener)) continue;
    const note = messages.closedTooSoon(p.textOf(opener));
    p.failWithNote(p.spanOf(end), messages.spareEnd(followsElseLine(p, end)), p.spanOf(opener), note);
  }
}

/** At an `end` that would leave its block with no value: fails if it seems meant for something inside the block. */
export function refuseIndentedEnd(p: Parser): void {
  if (
    p.startsLine(p.at) &&
    p.columns[p.at] > p.indentOf(p.frame.opener) &&
    p.columns[p.at] !== p.columns[p.frame.opener]
  ) {
    if (startsStatement(p.peek(1)) && p.columns[p.at + 1] === p.columns[p.at]) spareEnd(p);
  }
}

/** At an `end` that nothing open can take. */
export function spareEnd(p: Parser): never {
  refuseSpareEnd(p);
  const opener: Token = p.kinds[p.frame.opener];
  const endsDefinition = p.startsLine(p.at) && p.columns[p.at] === p.columns[p.frame.opener];
  if (endsDefinition && (opener === Token.TopDef || opener === Token.Def)) {
    p.fail(p.spanOf(p.at), messages.endAfterDefinition(opener === Token.Def));
  }
  return p.fail(p.spanOf(p.at), messages.spareEnd(followsElseLine(p, p.at)));
}

/** Whether the line that this `end` lines up with holds an `else`, so that it was likely meant for that `if`. */
function followsElseLine(p: Parser, end: number): boolean {
  if (!p.startsLine(end)) return false;
  for (let token = end - 1; token >= 0 && p.kinds[token] !== Token.End; token--) {
    if (p.kinds[token] === Token.Else && p.indentOf(token) <= p.columns[end]) return true;
    if (p.startsLine(token) && p.columns[token] <= p.columns[end]) break;
  }
  return false;
}

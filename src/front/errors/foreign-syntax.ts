// Recognises other languages written by habit. Their keywords are ordinary names in Bran, so one is taken for a habit
// only where the file does not seem to bind it.
import { hasEqualsOnLine } from "../grammar/blocks.ts";
import type { Parser } from "../grammar/parser.ts";
import { endsItem, isName, startsPattern, Token } from "../lex/tokens.ts";
import * as messages from "./foreign-syntax-messages.ts";
import { habitAt, headOfBlock } from "./habits.ts";
import { type Expectation, wrongCase } from "./messages.ts";
import { foreignOperator } from "./text-messages.ts";

function isForeignWord(p: Parser, token: number, ...words: string[]): boolean {
  if (p.kinds[token] !== Token.Name || p.kinds[token - 1] === Token.Dot) return false;
  const word = p.words[p.values[token]];
  if (!words.includes(word)) return false;
  p.boundWords ??= boundWords(p);
  return !p.boundWords.has(word);
}

/** Every name between a binding keyword and the `=` or `->` after it, or on a line before `<-`. */
function boundWords(p: Parser): Set<string> {
  const words = new Set<string>();
  let binding = false;
  for (let token = 0; token < p.tokens.count; token++) {
    const kind: Token = p.kinds[token];
    if (isName(kind)) {
      const next: Token = p.kinds[token + 1];
      if (binding || next === Token.LeftArrow || next === Token.Arrow) words.add(p.words[p.values[token]]);
    } else if (kind === Token.Equal || kind === Token.Arrow) binding = false;
    else if (startsBinding(kind)) binding = true;
  }
  return words;
}

function startsBinding(kind: Token): boolean {
  const defines = kind === Token.Def || kind === Token.Var || kind === Token.TopDef || kind === Token.TopVar;
  return defines || kind === Token.External || kind === Token.And || kind === Token.Fun || kind === Token.Bar;
}

/** At the top level, where no name may stand. */
export function isForeignDefinition(p: Parser, token: number): boolean {
  if (p.kinds[token] !== Token.Name) return false;
  return Object.hasOwn(messages.definitionHints(), p.words[p.values[token]]) && !p.startsLine(token + 1);
}

/** At a statement that starts with `let`: `let x = 1` would otherwise parse, as a comparison. */
export function refuseLet(p: Parser): void {
  const bindsSomething = startsPattern(p.peek(1)) || p.peek(1) === Token.Rec || p.peek(1) === Token.Assert;
  if (bindsSomething && hasEqualsOnLine(p, p.at + 1) && isForeignWord(p, p.at, "let")) {
    p.fail(p.spanOf(p.at), messages.foreignDefinition("let"));
  }
}

/** After an `and` that would start another function: in mid-line, with no parameter and `=` to come, it is logic. */
export function refuseLogicalAnd(p: Parser, keyword: number): void {
  if (p.startsLine(keyword) || p.startsLine(p.at)) return;
  if (!hasEqualsOnLine(p, p.at) || p.peek(1) === Token.Equal) p.fail(p.spanOf(keyword), messages.logicalAnd());
}

/** When an `end` is missing. */
export function refuseDone(p: Parser): void {
  for (let token = p.frame.opener; token < p.at; token++) {
    if (isForeignWord(p, token, "done", "fi", "endif")) p.fail(p.spanOf(token), messages.done(p.textOf(token)));
  }
}

/** At a token that cannot stand where it does. */
export function refuseForeignSyntax(p: Parser, expectation: Expectation | "bracket"): void {
  refuseForeignKeyword(p);
  refuseForeignOperator(p);
  const here = p.spanOf(p.at);
  const habit = habitAt(p, expectation);
  if (habit !== null) p.fail(here, habit);
  refuseForeignBlock(p, expectation);
  const isComplete = expectation === "statement-end" || expectation === "bracket";
  if (expectation === "expression" || expectation === "pattern") refuseLostOperand(p);
  if (expectation === "segment" && p.kind === Token.Upper) p.fail(here, wrongCase("variable", p.textOf(p.at)));
  if (expectation === "map-arrow") refuseExactAssociation(p);
  refuseBlockWithoutArrow(p, expectation);
  switch (p.kind) {
    case Token.LeftArrow:
      if (expectation === "value-equals") p.fail(here, messages.varBeforeBind());
      break;
    case Token.Comma:
      if (expectation === "record-with") p.fail(p.spanOf(p.frame.opener), messages.tupleInBraces());
      if (expectation === "statement-end" && p.startsLine(p.at + 1)) p.fail(here, messages.commaBetweenStatements());
      if (expectation === "function-equals" || expectation === "function-arrow") {
        p.fail(here, messages.commaBetweenParameters());
      }
      if (["statement-end", "match-with", "arm-arrow", "value-equals"].includes(expectation)) {
        p.fail(here, messages.bareTuple());
      }
      break;
    case Token.And:
      if (expectation === "then" || expectation === "loop-do" || expectation === "arm-arrow" || isComplete) {
        if (!p.startsLine(p.at)) p.fail(here, messages.logicalAnd());
      }
      break;
    case Token.Of:
      if (expectation === "match-with") p.fail(here, messages.caseOf());
      break;
    case Token.FatArrow:
      if (expectation === "arm-arrow" || expectation === "function-arrow") p.fail(here, messages.fatArrow());
      break;
    case Token.Colon: {
      const isCall = isName(p.kinds[p.at - 1]) && isName(p.peek(1)) && p.touchesPrevious(p.at + 1);
      if (isComplete && isCall && p.touchesPrevious(p.at))
        p.fail(here, messages.remoteCall(p.textOf(p.at - 1), p.textOf(p.at + 1)));
      if (isName(p.peek(1)) && p.touchesPrevious(p.at + 1) && p.peek(2) === Token.Dot && expectation === "expression") {
        p.fail(here, messages.remoteCall(p.textOf(p.at + 1), p.textOf(p.at + 3)));
      }
      const isArgument = isName(p.kinds[p.at - 1]) && isName(p.kinds[p.at - 2]) && !p.startsLine(p.at - 1);
      if (isComplete && isArgument && p.touchesPrevious(p.at) && p.touchesPrevious(p.at + 1)) {
        p.fail(p.spanOf(p.at - 1), messages.labelWithoutTilde(p.textOf(p.at - 1)));
      }
      break;
    }
    case Token.TypeVariable:
      if (isComplete || expectation === "expression" || expectation === "pattern") {
        p.fail(here, messages.singleQuotes());
      }
      break;
  }
}

/** `x++` and `#{ ... }`, after which nothing is left for an operand. */
function refuseLostOperand(p: Parser): void {
  const before = p.at - 1;
  if (p.kinds[before] === Token.Append && p.touchesPrevious(before)) p.fail(p.spanOf(before), messages.increment());
  const start = p.text.indexOf("#", p.lastEnd);
  if (start >= 0 && start < p.start && p.text[start + 1] === "{")
    p.fail({ start, end: start + 2 }, messages.erlangMap());
  if (start >= 0 && start < p.start && p.text[start + 1] === "(")
    p.fail({ start, end: start + 2 }, messages.foreignSyntax("tuple"));
}

/** By now the `:=` has been read as a part of the key. */
function refuseExactAssociation(p: Parser): void {
  for (let token = p.at - 1; token > p.frame.opener && p.kinds[token] !== Token.FatArrow; token--) {
    if (p.kinds[token] === Token.Assign) p.fail(p.spanOf(token), messages.exactAssociation());
  }
}

function refuseForeignBlock(p: Parser, expectation: Expectation | "bracket"): void {
  const head = headOfBlock(p, expectation);
  if (head === null) return;
  const word = p.textOf(head);
  if (isForeignWord(p, head, word)) p.fail(p.spanOf(head), messages.foreignKeyword(word));
  if (p.kinds[head] === Token.Name) return;
  p.fail(p.spanOf(p.frame.opener), messages.foreignSyntax(word === "if" || word === "match" ? word : "loop"));
}

function refuseBlockWithoutArrow(p: Parser, expectation: Expectation | "bracket"): void {
  const { opener } = p.frame;
  if (p.kinds[opener] !== Token.Do || !["parameter", "function-arrow", "arm-arrow"].includes(expectation)) return;
  for (let token = opener + 1; p.kinds[token] !== Token.End && !endsItem(p.kinds[token]); token++) {
    if (p.kinds[token] === Token.Arrow || p.kinds[token] === Token.FatArrow) return;
  }
  p.fail(p.spanOf(opener), messages.blockWithoutParameters());
}

function refuseForeignKeyword(p: Parser): void {
  const wanted = foreignKeywordsBefore(p.kind);
  if (wanted.length === 0) return;
  const limit = p.kind === Token.End ? p.frame.opener : p.lineHeads[Math.max(0, p.lineHeads[p.at] - 1)];
  for (let token = p.at - 1; token >= limit && !endsItem(p.kinds[token]); token--) {
    if (isForeignWord(p, token, ...wanted)) p.fail(p.spanOf(token), messages.foreignKeyword(p.textOf(token)));
  }
}

/** The words of other languages that would have made sense of this token. */
// biome-ignore format: a table
function foreignKeywordsBefore(kind: Token): string[] {
  switch (kind) {
    case Token.Bar: return ["function"];
    case Token.Arrow: return ["function", "fn", "catch", "rescue"];
    case Token.Of: return ["case"];
    case Token.Then: return ["elif", "elsif", "elseif"];
    case Token.End: return ["begin"];
    case Token.In: case Token.Rec: return ["let"];
    default: return [];
  }
}

/** Operators that lex as two of Bran's. */
function refuseForeignOperator(p: Parser): void {
  for (const start of p.at > 0 && p.touchesPrevious(p.at) ? [p.starts[p.at - 1], p.start] : [p.start]) {
    for (const operator of ["=:=", "=/=", ">>=", "=<", "/=", "+=", "-=", "**"]) {
      if (p.text.startsWith(operator, start) && start + operator.length > p.start) {
        p.fail({ start, end: start + operator.length }, foreignOperator(operator));
      }
    }
  }
}

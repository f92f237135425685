// Parameters, `fun` and `do` blocks, and the arms that they share with `match`.

import { expected } from "../errors/causes.ts";
import { closeWithEnd } from "../errors/ends.ts";
import * as messages from "../errors/messages.ts";
import { endsItem, isClosingBracket, isOpeningBracket, startsPattern, Token } from "../lex/tokens.ts";
import type { Arm, Expression, Parameter, Pattern } from "../syntax.ts";
import { appended } from "./append.ts";
import { parseBlock } from "./blocks.ts";
import { closeBracket, openBracket } from "./brackets.ts";
import { parseExpression } from "./expressions.ts";
import { acceptLabelColon, expect, parseLabel } from "./names.ts";
import { Awaits, type Frame, Newlines, type Parser } from "./parser.ts";
import { continuePattern, namePattern, parsePattern, parseSimplePattern, withAnnotation } from "./patterns.ts";

export function parseParameters(p: Parser): Parameter[] {
  let parameters: Parameter[] = [];
  for (;;) {
    if (startsPattern(p.kind)) {
      const start = p.start;
      const pattern = parseSimplePattern(p);
      parameters = appended(parameters, { start, end: p.lastEnd, label: null, pattern, defaultValue: null });
    } else if (p.kind === Token.Tilde || p.kind === Token.Question)
      parameters = appended(parameters, parseLabelledParameter(p));
    else return parameters;
  }
}

/** `~x`, `~x:p`, `~(x : t)`; `?x`, `?x:p`, `?(x : t = default)`, `?x:(p : t = default)`. */
function parseLabelledParameter(p: Parser): Parameter {
  const start = p.start;
  const optional = p.kinds[p.advance()] === Token.Question;
  const punned = p.kind === Token.LeftParen;
  if (punned) openBracket(p);
  const label = parseLabel(p, optional);
  let pattern = namePattern(label);
  if (!punned) {
    const named = acceptLabelColon(p);
    if (!named || !optional || !atDefaultedPattern(p)) {
      if (named) pattern = parseSimplePattern(p);
      return { start, end: p.lastEnd, label, pattern, defaultValue: null };
    }
    openBracket(p);
    pattern = parsePattern(p);
  }
  pattern = withAnnotation(p, pattern);
  if (p.kind === Token.Equal && !optional) p.fail(p.spanOf(p.at), messages.defaultOnRequired(label.text));
  const defaultValue = p.accept(Token.Equal) ? parseExpression(p) : null;
  closeBracket(p, Token.RightParen);
  return { start, end: p.lastEnd, label, pattern, defaultValue };
}

function atDefaultedPattern(p: Parser): boolean {
  if (p.kind !== Token.LeftParen) return false;
  const end = afterBrackets(p, p.at);
  for (let token = p.at + 1; token < end; token = afterBrackets(p, token)) {
    if (p.kinds[token] === Token.Equal) return true;
  }
  return false;
}

/** The token after this one, or after its closing bracket if it opens one. Stops at the end of the item. */
export function afterBrackets(p: Parser, from: number): number {
  let depth = 0;
  let token = from;
  do {
    const kind: Token = p.kinds[token];
    if (endsItem(kind)) return token === from ? token + 1 : token;
    if (isOpeningBracket(kind)) depth++;
    else if (isClosingBracket(kind)) depth--;
    token++;
  } while (depth > 0);
  return token;
}

/** The first token from `from` on that could be no part of patterns or parameters written on one line. */
export function afterPatterns(p: Parser, from: number): number {
  for (let token = from; ; token = afterBrackets(p, token)) {
    const kind: Token = p.kinds[token];
    const joins = kind === Token.Cons || kind === Token.Caret || kind === Token.As || kind === Token.Bar;
    const labels = kind === Token.Tilde || kind === Token.Question || kind === Token.Colon;
    const qualifies = kind === Token.Dot && p.kinds[token + 1] === Token.Upper;
    if (!(startsPattern(kind) || joins || labels || qualifies) || (token > from && p.startsLine(token))) return token;
  }
}

/** At a `do` after an application: whether it opens a function, and is not the `do` of a loop. */
export function atDoBlock(p: Parser): boolean {
  let frame: Frame = p.frame;
  while (frame.awaits === Awaits.Nothing && frame.outer !== null) frame = frame.outer;
  if (frame.awaits !== Awaits.LoopDo) return !p.startsLine(p.at) || p.frame.newlines !== Newlines.EndStatements;
  const after: Token = p.kinds[afterPatterns(p, p.at + 1)];
  return after === Token.Arrow || after === Token.When;
}

/** At `fun` or `do`. */
export function parseFunction(p: Parser): Expression {
  p.open(Awaits.End, Newlines.EndStatements);
  if (p.kind === Token.Bar) return casesOf(p, parseArms(p, []));
  const parameters = parseFunctionHead(p);
  if (p.kind !== Token.Arrow) return casesOf(p, parseArms(p, [parseUnbarredArm(p, parameters)]));
  p.advance();
  const body = parseBlock(p, null);
  if (p.is(Token.Bar) && isOnePattern(parameters)) return casesOf(p, parseArms(p, [armOf(p, parameters[0], body)]));
  return { kind: "function", start: closeWithEnd(p), end: p.lastEnd, parameters, body };
}

function parseFunctionHead(p: Parser): Parameter[] {
  const parameters = parseParameters(p);
  if (parameters.length === 0) expected(p, "parameter");
  if (parameters.length !== 2) return parameters;
  // `fun Some x -> ...` is an arm without its `|`, not a function of `Some` and `x`.
  const [{ start, label, pattern: head }, second] = parameters;
  if (label !== null || second.label !== null || head.kind !== "construct" || head.start !== start) return parameters;
  const pattern: Pattern = { kind: "construct", start, end: second.end, path: head.path, payload: second.pattern };
  return [{ start, end: second.end, label: null, pattern, defaultValue: null }];
}

function isOnePattern(parameters: Parameter[]): boolean {
  return parameters.length === 1 && parameters[0].label === null;
}

function armOf(p: Parser, parameter: Parameter, body: Expression): Arm {
  return { start: parameter.start, end: p.lastEnd, pattern: parameter.pattern, guard: null, body };
}

/** What was read as a parameter turns out to begin a larger pattern, or to have a guard. */
function parseUnbarredArm(p: Parser, parameters: Parameter[]): Arm {
  if (!isOnePattern(parameters)) expected(p, "function-arrow");
  const start = parameters[0].start;
  const pattern = continuePattern(p, start, parameters[0].pattern);
  const guard = parseGuardAndArrow(p);
  const body = parseBlock(p, null);
  return { start, end: p.lastEnd, pattern, guard, body };
}

function casesOf(p: Parser, arms: Arm[]): Expression {
  return { kind: "cases", start: closeWithEnd(p), end: p.lastEnd, arms };
}

/** Returns `arms` and those that follow. The `|` before the very first is optional. */
export function parseArms(p: Parser, arms: Arm[]): Arm[] {
  while (p.accept(Token.Bar) || arms.length === 0) {
    const start = p.start;
    const pattern = parsePattern(p);
    const guard = parseGuardAndArrow(p);
    const body = parseBlock(p, null);
    arms = appended(arms, { start, end: p.lastEnd, pattern, guard, body });
  }
  return arms;
}

function parseGuardAndArrow(p: Parser): Expression | null {
  const guard = p.accept(Token.When) ? parseExpression(p) : null;
  expect(p, Token.Arrow, "arm-arrow");
  return guard;
}

// Names, qualified names and labels.
import { expected, expectedName } from "../errors/causes.ts";
import * as messages from "../errors/messages.ts";
import { isName, Token } from "../lex/tokens.ts";
import type { Label, Name, Path } from "../syntax.ts";
import type { Parser } from "./parser.ts";

export function parseName(p: Parser, role: messages.NameRole): Name {
  if (!isName(p.kind)) expectedName(p, role);
  return p.takeName();
}

export function parseUpperName(p: Parser, role: messages.NameRole): Name {
  if (p.kind !== Token.Upper) expectedName(p, role);
  return p.takeName();
}

export function atQualifier(p: Parser): boolean {
  return p.kind === Token.Upper && p.kinds[p.at + 1] === Token.Dot;
}

/** `M.`, if it is there. */
export function parseQualifier(p: Parser): Name | null {
  if (!atQualifier(p)) return null;
  const module = p.takeName();
  p.advance();
  if (p.startsLine(p.at)) p.fail(p.spanOf(p.at - 1), messages.fullStop());
  if (atQualifier(p)) p.fail({ start: module.start, end: p.ends[p.at] }, messages.nestedModule());
  return module;
}

/** Passes the current word, which `module` qualifies. */
export function takePath(p: Parser, module: Name | null): Path {
  const start = module === null ? p.start : module.start;
  const text = p.takeWord();
  return { start, end: p.lastEnd, module, text };
}

export function parsePath(p: Parser, role: messages.NameRole): Path {
  const module = parseQualifier(p);
  if (role === "constructor" ? p.kind !== Token.Upper : !isName(p.kind)) expectedName(p, role);
  return takePath(p, module);
}

export function pathOf(name: Name): Path {
  return { start: name.start, end: name.end, module: null, text: name.text };
}

/** After `~` or `?` and perhaps `(`. The span is the name's. */
export function parseLabel(p: Parser, optional: boolean): Label {
  const name = parseName(p, "label");
  return { start: name.start, end: name.end, text: name.text, optional };
}

/** `~name:` gives a value, where `~name : t` is a name and then an annotation. */
export function acceptLabelColon(p: Parser): boolean {
  return p.touchesPrevious(p.at) && p.accept(Token.Colon);
}

export function expect(p: Parser, kind: Token, expectation: messages.Expectation): void {
  if (p.kind !== kind) expected(p, expectation);
  p.advance();
}

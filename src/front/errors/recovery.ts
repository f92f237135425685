// After an error: finds the next item, and guesses from the tokens alone what the broken one meant to define.

import type { Parser } from "../grammar/parser.ts";
import { endsItem, isName, Token } from "../lex/tokens.ts";
import type { Item, Name } from "../syntax.ts";
import { isForeignDefinition } from "./foreign-syntax.ts";

export function skipInvalidItem(p: Parser, first: number): Item {
  let next = first + 1;
  while (!resumesAt(p, next)) next++;
  const names: Name[] = [];
  collectNames(p, first, next, names);
  // An unindented local function has its `in` in the next item, which is the same fault.
  while (p.at === next && (p.kinds[next] === Token.TopDef || p.kinds[next] === Token.TopVar) && isLocal(p, next)) {
    do next++;
    while (!resumesAt(p, next));
  }
  p.moveTo(next);
  return { kind: "invalid", start: p.starts[first], end: p.lastEnd, names };
}

function resumesAt(p: Parser, token: number): boolean {
  if (p.columns[token] !== 0 || !p.startsLine(token)) return false;
  return endsItem(p.kinds[token]) || (token >= p.at && isForeignDefinition(p, token));
}

/** Whether the item at `first` has an `in` that none of its own local functions accounts for. */
function isLocal(p: Parser, first: number): boolean {
  let open = 0;
  for (let token = first + 1; !resumesAt(p, token); token++) {
    if (p.kinds[token] === Token.Def || p.kinds[token] === Token.Receive) open++;
    else if (p.kinds[token] === Token.In && --open < 0) return p.startsLine(token);
  }
  return false;
}

function collectNames(p: Parser, first: number, end: number, names: Name[]): void {
  const add = (token: number): void => {
    const text = p.textOf(token);
    if (token < end && text !== "_") names.push({ start: p.starts[token], end: p.ends[token], text });
  };
  const kind: Token = p.kinds[first];
  if (kind === Token.Type || kind === Token.Exception) collectTypeNames(p, first, end, add);
  else if (kind !== Token.Open && kind !== Token.Attribute) collectValueNames(p, first, end, add);
}

function collectTypeNames(p: Parser, first: number, end: number, add: (token: number) => void): void {
  let inHead = p.kinds[first] === Token.Type;
  for (let token = first + 1; token < end; token++) {
    const kind: Token = p.kinds[token];
    const next: Token = p.kinds[token + 1];
    const previous: Token = p.kinds[token - 1];
    if (kind === Token.And) inHead = true;
    else if (kind === Token.Equal) inHead = false;
    else if (kind === Token.Upper && next !== Token.Dot) add(token);
    else if (isName(kind)) {
      const isField = next === Token.Colon || previous === Token.LeftBrace || previous === Token.Mutable;
      if (inHead || isField || (previous === Token.Comma && next !== Token.RightParen)) add(token);
      inHead = false;
    }
  }
}

function collectValueNames(p: Parser, first: number, end: number, add: (token: number) => void): void {
  for (let token = first; token < end; token++) {
    const kind: Token = p.kinds[token];
    const aligned = p.startsLine(token) && p.columns[token] <= p.columns[first];
    const defines = kind === Token.Def || kind === Token.TopDef || kind === Token.External || kind === Token.And;
    const binds = kind === Token.Var || kind === Token.TopVar;
    if (!aligned && kind !== Token.And) continue;
    if (defines || binds || isForeignDefinition(p, token)) {
      const head = p.kinds[token + 1] === Token.Rec ? token + 2 : token + 1;
      if (isName(p.kinds[head]) && p.kinds[head + 1] !== Token.Comma) add(head);
      else if (!defines) collectPatternNames(p, head, end, add);
    } else if (isName(kind) && token === first) add(token);
  }
}

function collectPatternNames(p: Parser, from: number, end: number, add: (token: number) => void): void {
  let braces = 0;
  for (let token = from; token < end && (token === from || braces > 0 || !p.startsLine(token)); token++) {
    const kind: Token = p.kinds[token];
    if (kind === Token.LeftBrace) braces++;
    else if (kind === Token.RightBrace) braces--;
    else if (kind === Token.Equal && braces <= 0) return;
    else if (isName(kind) && !(braces > 0 && p.kinds[token + 1] === Token.Equal)) add(token);
  }
}

// Recognises forms of Elixir, Gleam, OCaml and Erlang by the tokens around a syntax error.
import type { Message } from "../../diagnostics/diagnostic.ts";
import type { Parser } from "../grammar/parser.ts";
import { isClosingBracket, isName, isOpeningBracket, Token } from "../lex/tokens.ts";
import { foreignSyntax } from "./foreign-syntax-messages.ts";
import type { Expectation } from "./messages.ts";

const BLOCK_FAULTS: readonly string[] = ["parameter", "function-arrow", "arm-arrow"];

/** The form that a token which cannot stand where it does is a part of. */
export function habitAt(p: Parser, expectation: Expectation | "bracket"): Message | null {
  const { at } = p;
  const startsValue = expectation === "expression" || expectation === "pattern";
  const touchesNext = p.kind !== Token.EndOfFile && p.touchesPrevious(at + 1);
  switch (p.kind) {
    case Token.Colon: {
      const isFree = startsValue || (expectation === "statement-end" && !p.touchesPrevious(at));
      if (!isFree || !touchesNext || !isName(p.peek(1))) return null;
      if (p.peek(2) === Token.Dot) return null;
      return foreignSyntax("atom", p.textOf(at + 1));
    }
    case Token.Dot:
      if (!startsValue || !touchesNext || p.peek(1) !== Token.Dot) return null;
      return foreignSyntax(p.kinds[p.frame.opener] === Token.LeftBracket ? "rest" : "spread");
    case Token.Do:
      if (p.kinds[at - 1] === Token.Receive) return foreignSyntax("receive");
      return p.kinds[at - 1] === Token.Try ? foreignSyntax("try") : null;
    case Token.Comma:
      return p.peek(1) === Token.Do && p.peek(2) === Token.Colon ? foreignSyntax("do:") : null;
    case Token.Bar:
      return expectation === "map-arrow" ? foreignSyntax("map update") : null;
    case Token.Less:
      return isName(p.kinds[at - 1]) && p.touchesPrevious(at) && p.kinds[p.frame.opener] !== Token.LeftBits
        ? foreignSyntax("type arguments")
        : null;
    case Token.LeftBrace:
      return expectation === "type-equals" ? foreignSyntax("type body") : null;
    case Token.With: {
      const line = p.text.slice(p.start, p.start + 200).split("\n")[0];
      return expectation === "expression" && line.includes("<-") ? foreignSyntax("with") : null;
    }
    case Token.In:
      return expectation === "then" && !p.startsLine(at) ? foreignSyntax("in") : null;
    default:
      return null;
  }
}

/** The keyword before a `do` or a `{` that was meant to open its body, but has been read as an argument. */
export function headOfBlock(p: Parser, expectation: Expectation | "bracket"): number | null {
  const { opener } = p.frame;
  const isBraces = p.kinds[opener] === Token.LeftBrace && expectation === "record-with";
  if (!isBraces && !(p.kinds[opener] === Token.Do && BLOCK_FAULTS.includes(expectation))) return null;
  for (let token = opener; token < p.tokens.count && p.lineHeads[token] === p.lineHeads[opener]; token++) {
    if (p.kinds[token] === Token.Then || p.kinds[token] === Token.With) return null;
  }
  let depth = 0;
  for (let token = opener - 1; token >= p.lineHeads[opener]; token--) {
    const kind: Token = p.kinds[token];
    if (isClosingBracket(kind)) depth++;
    else if (isOpeningBracket(kind) && --depth < 0) return null;
    if (depth > 0) continue;
    if ([Token.Then, Token.Else, Token.With, Token.Do, Token.Arrow, Token.Semicolon].includes(kind)) return null;
    if (kind === Token.If || ["case", "cond", "unless", "fn"].includes(p.textOf(token))) return token;
    if (isBraces && (kind === Token.Match || kind === Token.While || kind === Token.For)) return token;
  }
  return null;
}

/** `f(X) -> ...` at the top level. */
export function isErlangClause(p: Parser): boolean {
  if (p.kind !== Token.Name || p.peek(1) !== Token.LeftParen || !p.touchesPrevious(p.at + 1)) return false;
  let depth = 0;
  for (let token = p.at + 1; token < p.tokens.count && !p.startsLine(token); token++) {
    if (isOpeningBracket(p.kinds[token])) depth++;
    else if (isClosingBracket(p.kinds[token]) && --depth === 0)
      return p.kinds[token + 1] === Token.Arrow || p.kinds[token + 1] === Token.When;
  }
  return false;
}

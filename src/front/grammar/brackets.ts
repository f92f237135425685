// What all bracketed sequences share, in expressions, patterns and types.
import { unclosedBracket } from "../errors/causes.ts";
import { isName, Token } from "../lex/tokens.ts";
import { Awaits, Newlines, type Parser } from "./parser.ts";

export function openBracket(p: Parser): void {
  p.open(Awaits.Boundary, Newlines.Ignored);
}

/** Returns the offset of the opening bracket. */
export function closeBracket(p: Parser, closer: Token): number {
  if (p.kind !== closer) unclosedBracket(p, closer);
  p.advance();
  return p.close();
}

/** After an item: passes a comma, which may be the last thing, and says whether another item follows. */
export function moreItems(p: Parser, closer: Token): boolean {
  return p.accept(Token.Comma) && p.kind !== closer;
}

/** The same for the fields of a record, which `;` or a newline may also separate. */
export function moreFields(p: Parser): boolean {
  if (p.accept(Token.Comma) || p.accept(Token.Semicolon)) return p.kind !== Token.RightBrace;
  return p.startsLine(p.at) && (isName(p.kind) || p.kind === Token.Upper || p.kind === Token.Mutable);
}

/** The token after the field name (`x` or `M.x`) at the cursor, or -1 if none is there. */
export function afterFieldName(p: Parser): number {
  if (isName(p.kind)) return p.at + 1;
  return p.kind === Token.Upper && p.peek(1) === Token.Dot && isName(p.peek(2)) ? p.at + 3 : -1;
}

/** Whether a newline before the current token ends the expression or pattern that it could go on. */
export function newlineStops(p: Parser): boolean {
  if (p.lineHeads[p.at] !== p.at) return false;
  const frame = p.frame;
  if (frame.newlines !== Newlines.EndFields) return frame.newlines === Newlines.EndStatements;
  const after = afterFieldName(p);
  if (after < 0) return false;
  // A lone name is a pun, unless it is indented under the field before as an argument would be.
  return p.kinds[after] === Token.Equal || p.columns[p.at] <= frame.margin;
}

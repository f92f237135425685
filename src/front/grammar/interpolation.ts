// Strings with `\{expression}` in them. The lexer gives the text around the holes as a head, middles and a tail. Each of
// the last two starts with the format of the hole before it, if that has one.
import { unclosedBracket } from "../errors/causes.ts";
import * as messages from "../errors/text-messages.ts";
import { Token } from "../lex/tokens.ts";
import type { Expression, Format, Hole } from "../syntax.ts";
import { openBracket } from "./brackets.ts";
import { parseExpression } from "./expressions.ts";
import { unescaped } from "./literals.ts";
import type { Parser } from "./parser.ts";

const FORMAT = /^%([-+0]*)(\d{0,4})(?:\.(\d{1,2}))?([dxXobfes]) *$/;
/** The length of `\{`. */
const HOLE_MARK = 2;

export function parseInterpolation(p: Parser): Expression {
  const texts = [unescaped(p, p.start + 1, p.ends[p.at] - HOLE_MARK)];
  const holes: Hole[] = [];
  openBracket(p);
  for (let isLast = false; !isLast; p.advance()) {
    if (p.is(Token.StringMiddle) || p.is(Token.StringTail))
      p.fail({ start: p.lastEnd - HOLE_MARK, end: p.start + 1 }, messages.emptyHole());
    const value = parseExpression(p);
    isLast = p.is(Token.StringTail);
    if (!isLast && !p.is(Token.StringMiddle)) unclosedBracket(p, Token.StringTail);
    const brace = p.text.indexOf("}", p.start);
    holes.push({ value, format: brace === p.start ? null : parseFormat(p, p.start, brace) });
    texts.push(unescaped(p, brace + 1, p.ends[p.at] - (isLast ? 1 : HOLE_MARK)));
  }
  return { kind: "interpolation", start: p.close(), end: p.lastEnd, texts, holes };
}

function parseFormat(p: Parser, start: number, end: number): Format {
  const written = p.text.slice(start, end);
  const parts = FORMAT.exec(written);
  if (parts === null) p.fail({ start, end }, messages.badFormat(written, "form"));
  const [, flags, width, precision] = parts;
  const conversion = parts[4] as Format["conversion"];
  if (conversion === "s" && /[+0]/.test(flags)) p.fail({ start, end }, messages.badFormat(written, "flag"));
  if (precision !== undefined && !"fes".includes(conversion))
    p.fail({ start, end }, messages.badFormat(written, "precision"));
  return {
    start,
    end,
    flags,
    width: Number(width),
    precision: precision === undefined ? null : Number(precision),
    conversion,
  };
}

// Bran code as HTML, coloured by the compiler's own lexer.
import type { Span } from "../../diagnostics/source.ts";
import { lex } from "../../front/lex/lexer.ts";
import { keywords, Token } from "../../front/lex/tokens.ts";
import type { Code } from "./entries.ts";
import { escapeHtml, hrefOf } from "./html.ts";

const STYLES = new Map<number, string>([
  ...keywords().map(([, token]): [number, string] => [token, "keyword"]),
  [Token.TopDef, "keyword"],
  [Token.TopVar, "keyword"],
  [Token.Upper, "upper"],
  [Token.TypeVariable, "variable"],
  [Token.Int, "constant"],
  [Token.Float, "constant"],
  [Token.Atom, "constant"],
  [Token.Char, "string"],
  [Token.String, "string"],
  [Token.StringHead, "string"],
  [Token.StringMiddle, "string"],
  [Token.StringTail, "string"],
  [Token.ArmException, "keyword"],
]);

interface Stretch extends Span {
  readonly open: string;
  readonly close: string;
}

/** No element spans two lines. */
export function highlight({ text, links }: Code): string {
  const { count, kinds, starts, ends, comments } = lex(text);
  const stretches: Stretch[] = links.map(({ start, end, address }) => {
    return { start, end, open: `<a href="${hrefOf(address)}">`, close: "</a>" };
  });
  const style = (start: number, end: number, name: string | undefined): void => {
    if (name !== undefined) stretches.push({ start, end, open: `<span class="${name}">`, close: "</span>" });
  };
  for (let index = 0; index < count; index++) style(starts[index], ends[index], STYLES.get(kinds[index]));
  for (const { start, end } of comments) style(start, end, "comment");

  let html = "";
  let done = 0;
  // The sort is stable, so a link wins over the tokens in it.
  for (const { start, end, open, close } of stretches.sort((left, right) => left.start - right.start)) {
    if (start < done) continue;
    const inside = escapeHtml(text.slice(start, end)).replaceAll("\n", `${close}\n${open}`);
    html += escapeHtml(text.slice(done, start)) + open + inside + close;
    done = end;
  }
  return html + escapeHtml(text.slice(done));
}

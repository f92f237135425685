import type { Parser } from "./parser.ts";

/** The `##` lines directly above a token that starts its line, each without the marker and one space. */
export function documentationAbove(p: Parser, token: number): string | null {
  if (p.tokens.comments.length === 0 || !p.startsLine(token)) return null;
  const lines = p.text.slice(token === 0 ? 0 : p.ends[token - 1], p.starts[token]).split("\n");
  // The last piece is the token's indentation, and the first shares a line with the code before.
  const earliest = token === 0 ? 0 : 1;
  let first = lines.length - 1;
  while (first > earliest && lines[first - 1].trimStart().startsWith("##")) first--;
  if (first === lines.length - 1) return null;
  return lines
    .slice(first, -1)
    .map((line) => line.trim().replace(/^## ?/, ""))
    .join("\n");
}

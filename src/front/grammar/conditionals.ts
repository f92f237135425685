// `if`. A chain of `else if` is read in a loop into one node, though each link may have an `end` of its own.

import { closeWithEnd } from "../errors/ends.ts";
import { LOOSEST_LEVEL, Token } from "../lex/tokens.ts";
import type { Expression, ExpressionOf } from "../syntax.ts";
import { appended } from "./append.ts";
import { atDefinition, moreStatements, parseBlock } from "./blocks.ts";
import { openHead } from "./constructs.ts";
import { elseBranchGoesOn, lineLeavesAnEnd, ownsEnd } from "./end-ownership.ts";
import { levelHere, parseExpression, parseOperand, parseOperators } from "./expressions.ts";
import { expect } from "./names.ts";
import { Awaits, Newlines, type Parser } from "./parser.ts";

type Branches = ExpressionOf<"if">["branches"];

export function parseIf(p: Parser): Expression {
  let branches: Branches = [];
  /** The `if` of each link; the token before a later one is the `else` of the link before. */
  let keywords: number[] = [];
  let otherwise: Expression | null = null;
  for (;;) {
    keywords = appended(keywords, p.at);
    openHead(p, Awaits.Keyword);
    const condition = parseExpression(p);
    expect(p, Token.Then, "then");
    p.beginBlock(Awaits.ElseOrEnd);
    let body = atDefinition(p) ? null : parseOperators(p, p.start, parseOperand(p), LOOSEST_LEVEL);
    let needsEnd = false;
    if (body === null || goesOn(p, body)) {
      needsEnd = true;
      body = parseBlock(p, body);
    }
    branches = appended(branches, { condition, body });
    if (!p.accept(Token.Else)) closeWithEnd(p);
    else if (p.kind === Token.If && !p.startsLine(p.at)) {
      p.close();
      continue;
    } else if (needsEnd || atDefinition(p)) {
      p.frame.awaits = Awaits.End;
      otherwise = parseBlock(p, null);
      closeWithEnd(p);
    } else {
      p.frame.awaits = Awaits.Nothing;
      otherwise = finishElse(p, p.at - 1, parseOperators(p, p.start, parseOperand(p), LOOSEST_LEVEL));
    }
    return finishChain(p, keywords, branches, otherwise);
  }
}

/** Whether the block has more than `first`. If so, leaves the separator for `parseBlock`. */
function goesOn(p: Parser, first: Expression): boolean {
  const separator = p.at;
  if (!moreStatements(p, first)) return false;
  p.moveTo(separator);
  return true;
}

/** After the first expression of an else branch whose `end` is optional. Closes the `if`. */
function finishElse(p: Parser, elseToken: number, first: Expression): Expression {
  if (elseBranchGoesOn(p, elseToken)) {
    p.frame.awaits = Awaits.End;
    const block = parseBlock(p, first);
    closeWithEnd(p);
    return block;
  }
  const end = p.kind === Token.Semicolon ? p.at + 1 : p.at;
  if (p.kinds[end] === Token.End && ownsEnd(p, elseToken, end)) {
    p.moveTo(end);
    closeWithEnd(p);
  } else p.close();
  return first;
}

/** The last link is closed. Gives each earlier one, from the inside out, its chance of an `end`. */
function finishChain(p: Parser, keywords: number[], branches: Branches, last: Expression | null): Expression {
  let otherwise = last;
  const depth = p.depth;
  for (let link = keywords.length - 1; link > 0; link--) {
    const elseToken = keywords[link] - 1;
    p.frame = {
      opener: keywords[link - 1],
      outer: p.frame,
      outerDepth: p.depth,
      awaits: Awaits.Nothing,
      newlines: Newlines.EndStatements,
      margin: 0,
    };
    // After a chain's only `end`, an operator applies to the whole chain.
    const hasOperator = levelHere(p) > 0 && lineLeavesAnEnd(p, p.at);
    if (hasOperator || elseBranchGoesOn(p, elseToken)) {
      const start = p.starts[keywords[link]];
      const inner: Expression = { kind: "if", start, end: p.lastEnd, branches: branches.splice(link), otherwise };
      otherwise = finishElse(p, elseToken, parseOperators(p, start, inner, LOOSEST_LEVEL));
      p.deepen();
    } else finishElse(p, elseToken, branches[link].body);
  }
  p.depth = depth;
  return { kind: "if", start: p.starts[keywords[0]], end: p.lastEnd, branches, otherwise };
}

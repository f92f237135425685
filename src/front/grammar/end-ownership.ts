// Where an `if` need not have an `end`, four rules say whose one is. They look ahead on one line and never backtrack.
// Each function here is called with that `if` as the parser's current frame.

import { isClosingBracket, isOpeningBracket, startsStatement, Token } from "../lex/tokens.ts";
import { afterPatterns } from "./functions.ts";
import { Awaits, type Frame, type Parser } from "./parser.ts";

/** Rules 1 to 3. */
export function ownsEnd(p: Parser, elseToken: number, end: number): boolean {
  // Rule 1: nothing around the `if` needs it.
  let frame = p.frame.outer;
  while (frame !== null && frame.awaits === Awaits.Nothing) frame = frame.outer;
  if (!mayNeedEnd(frame)) return true;
  // Rule 2: it is on the line where the branch finishes, and the constructs opened on that line can spare it.
  if (!p.startsLine(end)) return hasSpareEnd(p, end, "required");
  // Rule 3: it lines up with the `else`, or with the `if` on the same line as the `else`.
  const head = p.lineHeads[elseToken];
  return (head === elseToken || head === p.frame.opener) && p.columns[head] === p.columns[end];
}

/** Rule 4, asked after the first expression of the branch. */
export function elseBranchGoesOn(p: Parser, elseToken: number): boolean {
  const first = elseToken + 1;
  const afterSemicolon = p.kind === Token.Semicolon;
  const next = afterSemicolon ? p.at + 1 : p.at;
  if (!startsStatement(p.kinds[next])) return false;
  const column = p.columns[next];
  if (p.startsLine(next) && column === p.columns[first] && column > p.indentOf(elseToken)) return true;
  return afterSemicolon && (p.startsLine(first) || lineLeavesAnEnd(p, p.at));
}

/** Whether an `end` further along the line is left for this `if`, once every `if` on the way has had its own. */
export function lineLeavesAnEnd(p: Parser, from: number): boolean {
  return hasSpareEnd(p, from, "offered");
}

function mayNeedEnd(frame: Frame | null): frame is Frame {
  return frame !== null && (frame.awaits === Awaits.End || frame.awaits === Awaits.ElseOrEnd);
}

function hasSpareEnd(p: Parser, from: number, counted: "required" | "offered"): boolean {
  const head = p.lineHeads[from];
  let needed = 0;
  let thenBranches = 0;
  for (let frame = p.frame.outer; frame !== null && frame.opener >= head; frame = frame.outer) {
    if (frame.awaits === Awaits.End) needed++;
    else if (frame.awaits === Awaits.ElseOrEnd) thenBranches++;
    else if (frame.awaits !== Awaits.Nothing) break;
  }
  if (needed + thenBranches === 0 && p.kinds[from] === Token.End) return true;
  if (p.lineEnds?.head !== head) p.lineEnds = countEnds(p, head);
  const ahead = p.lineEnds.ahead[from - head];
  return ahead[counted] > needed + Math.max(0, thenBranches - ahead.elses);
}

/** What lies from a token to the end of its line, or of its bracket, and belongs to nothing opened on the way. */
interface Ahead {
  /** `end`s, where a later `if` takes one only if it must. */
  readonly required: number;
  /** `end`s, where a later `if` takes one if it can. */
  readonly offered: number;
  readonly elses: number;
}

export interface LineEnds {
  readonly head: number;
  readonly ahead: Ahead[];
}

/** One pass from right to left serves every `if` on the line, however long it is. */
function countEnds(p: Parser, head: number): LineEnds {
  let nextLine = head + 1;
  while (!p.startsLine(nextLine)) nextLine++;
  const nothing: Ahead = { required: 0, offered: 0, elses: 0 };
  const ahead = new Array<Ahead>(nextLine - head).fill(nothing);
  // No `end` beyond a closing bracket, `then`, `with` or `in` can serve a construct that opens after its partner.
  const beyond: Ahead[] = [];
  let state = p.kinds[nextLine] === Token.Else ? { required: 0, offered: 0, elses: 1 } : nothing;
  for (let token = nextLine - 1; token >= head; token--) {
    const kind: Token = p.kinds[token];
    if (closesEnclosure(p, token)) {
      beyond.push(state);
      state = nothing;
    } else if (opensEnclosure(p, token)) state = beyond.pop() ?? nothing;
    else if (kind === Token.Comma || kind === Token.StringMiddle || kind === Token.And) state = nothing;
    state = counting(state, kind, p.kinds[token - 1] === Token.Else);
    ahead[token - head] = state;
  }
  return { head, ahead };
}

function closesEnclosure(p: Parser, token: number): boolean {
  const kind: Token = p.kinds[token];
  if (kind === Token.With) return p.kinds[token - 1] !== Token.Perform && !isRecordWith(p, token);
  if (kind === Token.In) return p.kinds[token - 1] !== Token.Receive;
  return kind === Token.Then || isClosingBracket(kind);
}

/** Fields follow it, and no arm starts as they do. */
function isRecordWith(p: Parser, token: number): boolean {
  const field = p.kinds[token + 1] === Token.Upper && p.kinds[token + 2] === Token.Dot ? token + 3 : token + 1;
  const next: Token = p.kinds[field + 1];
  const endsField = next === Token.Comma || next === Token.Semicolon || next === Token.RightBrace;
  return p.kinds[field] === Token.Name && (next === Token.Equal || next === Token.Dot || endsField);
}

function opensEnclosure(p: Parser, token: number): boolean {
  const kind: Token = p.kinds[token];
  if (kind === Token.Receive) return p.kinds[token + 1] === Token.In;
  if (kind === Token.For) return p.kinds[afterPatterns(p, token + 1)] === Token.In;
  return (
    kind === Token.If || kind === Token.Match || kind === Token.Try || kind === Token.Def || isOpeningBracket(kind)
  );
}

function counting(state: Ahead, kind: Token, followsElse: boolean): Ahead {
  const { required, offered, elses } = state;
  switch (kind) {
    case Token.End:
      return { required: required + 1, offered: offered + 1, elses };
    case Token.Else:
      return { required, offered, elses: elses + 1 };
    case Token.If:
      return {
        required: elses > 0 ? required : Math.max(0, required - 1),
        offered: followsElse ? offered : Math.max(0, offered - 1),
        elses: Math.max(0, elses - 1),
      };
    // A loop is counted at its `do`.
    case Token.Do:
    case Token.Fun:
    case Token.Match:
    case Token.Try:
    case Token.Perform:
    case Token.Receive:
      return { required: Math.max(0, required - 1), offered: Math.max(0, offered - 1), elses };
    default:
      return state;
  }
}

// Makes a definition that is being typed parse, so that the checker can say what is in scope inside it.
import { SourceFile } from "../../diagnostics/source.ts";
import { lex } from "../../front/lex/lexer.ts";
import { endsItem, isClosingBracket, Token } from "../../front/lex/tokens.ts";
import { parse } from "../../front/parse.ts";
import { isInterfaceFile } from "../../modules/names.ts";

const END = " end";
const AFTER_ELSE = "";
const THEN = " then () end";
const WITH = " with _ -> () end";
const DO = " do () end";
const IN = " in ()";

// biome-ignore format: a table
const CLOSERS = new Map<Token, string>([
  [Token.LeftParen, ")"], [Token.LeftBracket, "]"], [Token.LeftArray, "|]"], [Token.LeftBrace, "}"],
  [Token.LeftMap, "}"], [Token.LeftBits, ">>"], [Token.If, THEN], [Token.Match, WITH], [Token.Try, WITH],
  [Token.For, DO], [Token.While, DO], [Token.Fun, END], [Token.Do, END], [Token.Perform, END],
  [Token.Receive, END], [Token.Def, IN], [Token.StringHead, '}"'],
]);

/** A text that starts with `before`, and whose last definition parses if it can be made to. */
export function repaired(path: string, before: string, after: string): string {
  const start = itemStarts(before).at(-1) ?? 0;
  const head = before.slice(start);
  // The text after the cursor does not start a line.
  const rest = after.slice(0, (itemStarts(`_${after}`)[0] ?? after.length + 1) - 1);
  const closers = [closersFor(head, false), closersFor(head, true)];
  const endings = [rest, ...["", " -> ()", " = ()"].flatMap((middle) => closers.map((each) => middle + each))];
  // The cursor may be in a parameter.
  endings.push(`${closers[0]} = ()`);
  const kind = isInterfaceFile(path) ? "interface" : "implementation";
  return (
    before + (endings.find((each) => parse(new SourceFile(path, head + each), kind).diagnostics.length === 0) ?? rest)
  );
}

export function itemStarts(text: string): number[] {
  const { kinds, starts, count } = lex(text);
  const found: number[] = [];
  for (let token = 0; token < count - 1; token++) if (endsItem(kinds[token])) found.push(starts[token]);
  return found;
}

/** The tokens do not tell whether an `if` with an `else` takes an `end`, so the caller tries both. */
function closersFor(text: string, elseTakesEnd: boolean): string {
  const { kinds, count } = lex(text);
  const open: string[] = [];
  for (const kind of kinds.subarray(0, count - 1)) {
    const closes = kind === Token.End || kind === Token.In || isClosingBracket(kind);
    if (closes || kind === Token.With) while (open.at(-1) === AFTER_ELSE) open.pop();
    const top = open.at(-1);
    const goesOn =
      (kind === Token.Then && top === THEN) ||
      (kind === Token.With && top === WITH) ||
      (kind === Token.Do && top === DO);
    if (goesOn) open[open.length - 1] = END;
    else if (kind === Token.Else && top === END && !elseTakesEnd) open[open.length - 1] = AFTER_ELSE;
    else if (closes && (kind !== Token.In || top === IN)) open.pop();
    else if (CLOSERS.has(kind)) open.push(CLOSERS.get(kind) ?? "");
  }
  return open.reverse().join("");
}

// What is typed at the prompt: top-level items as in a file, and expressions.
import { type Diagnostic, errorAt } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { expected } from "../../front/errors/causes.ts";
import { parseBlock } from "../../front/grammar/blocks.ts";
import { diagnosticOf } from "../../front/grammar/item-reader.ts";
import { parseItem } from "../../front/grammar/items.ts";
import { Parser } from "../../front/grammar/parser.ts";
import { lex } from "../../front/lex/lexer.ts";
import { endsItem, Token } from "../../front/lex/tokens.ts";
import { Outline } from "../../front/outline.ts";
import type { Item, SyntaxTree } from "../../front/syntax.ts";

/** An expression is read as a `var` of this name, which no text can mention. */
export const RESULT = "-";

export interface Phrase extends SyntaxTree {
  /** What more text could still finish. */
  readonly unfinished: "string" | "code" | null;
}

/** Stops at the first syntax error. */
export function parsePhrase(file: SourceFile): Phrase {
  const tokens = lex(file.text);
  const p = new Parser(file, tokens);
  const items: Item[] = [];
  const diagnostics: Diagnostic[] = tokens.foreignComments.map((comment) => errorAt(file, comment, comment.message));
  let unfinished: Phrase["unfinished"] = null;
  try {
    while (!p.is(Token.EndOfFile)) items.push(endsItem(p.kind) ? parseItem(p, "implementation") : parseResult(p));
  } catch (thrown) {
    const diagnostic = diagnosticOf(p, thrown);
    diagnostics.push(diagnostic);
    if (diagnostic.code === "unclosed-string") unfinished = "string";
    else if (p.is(Token.EndOfFile)) unfinished = "code";
  }
  const outline = new Outline(file, tokens, "implementation");
  const { moduleReferences } = outline;
  const forEachItem = (visit: (item: Item) => void): void => items.forEach(visit);
  return { file, items, forEachItem, diagnostics, outline, comments: tokens.comments, moduleReferences, unfinished };
}

function parseResult(p: Parser): Item {
  p.beginItem();
  const value = parseBlock(p, null);
  if (!endsItem(p.kind)) expected(p, "statement-end");
  const { start, end } = value;
  return { kind: "var", start, end, pattern: { kind: "name", start, end, name: RESULT }, value, documentation: null };
}

// Tokens to items, one at a time. An item that does not parse draws one error and becomes an `invalid` item;
// parsing goes on at the next definition at column 0.
import { type Diagnostic, errorAt } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import * as messages from "../errors/messages.ts";
import { skipInvalidItem } from "../errors/recovery.ts";
import { isReportedByDecoding } from "../lex/decode.ts";
import { Token, type Tokens } from "../lex/tokens.ts";
import type { Item } from "../syntax.ts";
import { parseItem, type SourceKind } from "./items.ts";
import { NESTING_LIMIT, ParseError, Parser } from "./parser.ts";

/** Returns the syntax errors, in source order. */
export function readItems(
  file: SourceFile,
  tokens: Tokens,
  kind: SourceKind,
  visit: (item: Item) => void,
): Diagnostic[] {
  const p = new Parser(file, tokens);
  const diagnostics = tokens.foreignComments.map((comment) => errorAt(file, comment, comment.message));
  while (p.kind !== Token.EndOfFile) visit(readItem(p, kind, diagnostics));
  return diagnostics.sort((a, b) => a.start - b.start);
}

export function readItem(p: Parser, kind: SourceKind, diagnostics: Diagnostic[]): Item {
  const first = p.at;
  try {
    return parseItem(p, kind);
  } catch (thrown) {
    const diagnostic = diagnosticOf(p, thrown);
    if (!isReportedByDecoding(diagnostic)) diagnostics.push(diagnostic);
    return skipInvalidItem(p, first);
  }
}

export function diagnosticOf(p: Parser, thrown: unknown): Diagnostic {
  if (thrown instanceof ParseError) return thrown.diagnostic;
  // A host with a small stack, or levels that each hold many operators, can exhaust it within the limit.
  if (thrown instanceof RangeError && thrown.message.includes("call stack")) {
    return errorAt(p.file, p.spanOf(p.at), messages.nestedTooDeeply(NESTING_LIMIT));
  }
  throw thrown;
}

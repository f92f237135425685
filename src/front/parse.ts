// Text to syntax tree. Guarantees a tree for any text, no deeper than the nesting limit. An item that does not parse
// draws one error and becomes an `invalid` item; parsing goes on at the next definition at column 0.
import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import { isReportedByDecoding } from "./decode.ts";
import { parseItem, type SourceKind } from "./items.ts";
import { lex } from "./lexer.ts";
import * as messages from "./messages.ts";
import { NESTING_LIMIT, Parser, SyntaxFault } from "./parser.ts";
import { skipInvalidItem } from "./recovery.ts";
import type { Item, SyntaxTree } from "./syntax.ts";
import { Token } from "./tokens.ts";

export function parse(file: SourceFile, kind: SourceKind): { tree: SyntaxTree; diagnostics: Diagnostic[] } {
  const tokens = lex(file.text);
  const p = new Parser(file, tokens);
  const items: Item[] = [];
  const diagnostics = tokens.foreignComments.map((comment) => errorAt(file, comment, comment.message));
  while (p.kind !== Token.EndOfFile) {
    const first = p.at;
    try {
      items.push(parseItem(p, kind));
    } catch (thrown) {
      const diagnostic = diagnosticOf(p, thrown);
      if (!isReportedByDecoding(diagnostic)) diagnostics.push(diagnostic);
      items.push(skipInvalidItem(p, first));
    }
  }
  diagnostics.sort((a, b) => a.start - b.start);
  const moduleReferences = [...p.moduleReferences.values()];
  return { tree: { file, items, comments: tokens.comments, moduleReferences }, diagnostics };
}

function diagnosticOf(p: Parser, thrown: unknown): Diagnostic {
  if (thrown instanceof SyntaxFault) return thrown.diagnostic;
  // A host with a small stack, or levels that each hold many operators, can exhaust it within the limit.
  if (thrown instanceof RangeError && thrown.message.includes("call stack")) {
    return errorAt(p.file, p.spanOf(p.at), messages.nestedTooDeeply(NESTING_LIMIT));
  }
  throw thrown;
}

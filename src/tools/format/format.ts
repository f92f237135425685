// Source text in the one style. Guarantees that what it returns has the same syntax tree and the same comments.
import { type Diagnostic, hasErrors } from "../../diagnostics/diagnostic.ts";
import { sourceFromText } from "../../front/lex/decode.ts";
import { parseOnDemand } from "../../front/parse.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import { isInterfaceFile } from "../../modules/names.ts";
import { printTree } from "./items.ts";

export type Formatting =
  | { readonly kind: "formatted"; readonly text: string }
  | { readonly kind: "unparsed"; readonly diagnostics: Diagnostic[] }
  | { readonly kind: "refused"; readonly reason: string };

/** Layout heeds some of the line breaks that it finds, so those that it adds can call for another pass. */
const MOST_PASSES = 8;

/** Null if the text does not parse, or cannot be formatted safely. */
export function formatSource(path: string, text: string): string | null {
  const outcome = formatText(path, text);
  return outcome.kind === "formatted" ? outcome.text : null;
}

export function formatText(path: string, text: string, print: (tree: SyntaxTree) => string = printTree): Formatting {
  const original = treeOf(path, text);
  if (hasErrors(original.diagnostics)) return { kind: "unparsed", diagnostics: original.diagnostics };
  try {
    return settle(original, print);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { kind: "refused", reason: "it is nested too deeply" };
  }
}

function settle(original: SyntaxTree, print: (tree: SyntaxTree) => string): Formatting {
  let tree = original;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const text = print(tree);
    if (text === tree.file.text) {
      const isSame = tree === original || contentOf(tree) === contentOf(original);
      return isSame ? { kind: "formatted", text } : { kind: "refused", reason: "its code or comments would change" };
    }
    tree = treeOf(original.file.path, text);
    if (hasErrors(tree.diagnostics)) return { kind: "refused", reason: "the result would not parse" };
  }
  return { kind: "refused", reason: "its layout does not settle" };
}

function treeOf(path: string, text: string): SyntaxTree {
  return parseOnDemand(sourceFromText(path, text), isInterfaceFile(path) ? "interface" : "implementation");
}

/** The tree without its places, and the comments. */
function contentOf({ items, comments, file }: SyntaxTree): string {
  const remarks = comments.map(({ start, end }) => file.text.slice(start, end).trimEnd());
  return JSON.stringify([items, remarks], (key: string, value: unknown) => {
    if (key === "start" || key === "end") return undefined;
    if (typeof value === "bigint") return `${value}n`;
    return Object.is(value, -0) ? "-0" : value;
  });
}

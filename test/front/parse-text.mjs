// Parses a test's text, and gives the tree on one line for the test to compare.
import { sourceFromText } from "../../src/front/lex/decode.ts";
import { parse } from "../../src/front/parse.ts";
import { printExpression, printItem } from "../../src/front/print.ts";

export const parseText = (text, kind = "implementation") =>
  parse(sourceFromText(kind === "interface" ? "m.bri" : "m.br", text), kind);

export const printItems = (tree) => tree.items.map(printItem).join(" ");

const printErrors = (diagnostics) => diagnostics.map((it) => `error ${it.code}`).join(", ");

/** The items of a file, or the codes of its errors. */
export function items(text, kind) {
  const { tree, diagnostics } = parseText(text, kind);
  return printErrors(diagnostics) || printItems(tree);
}

/** The lines, indented, as the body of a function; or the codes of their errors. */
export function body(text, indent = "  ") {
  const { tree, diagnostics } = parseText(`def f () =\n${text.replace(/^/gm, indent)}\n`);
  return printErrors(diagnostics) || printExpression(tree.items[0].bindings[0].body);
}

import { readdirSync, readFileSync } from "node:fs";
import t from "tap";
import { printSyntaxTree } from "../../src/front/print.ts";
import { parseText, printItems } from "./parse-text.mjs";

const print = (text) => printSyntaxTree(parseText(text).tree);

t.equal(print("var a = 1 + 2 * 3\nvar b = f a"), "(var a (1 + (2 * 3)))\n(var b (f a))\n", "an item to a line");

const long = "x".repeat(50);
t.equal(
  print(`def f n = match n with 0 -> "${long}" | _ -> "${long}" end`),
  `(def f n =\n  (match n\n    [0 -> "${long}"]\n    [_ -> "${long}"]))\n`,
  "what does not fit on a line is indented",
);

t.equal(
  print('var s = ("\\e[2J\\d", @"\\e")'),
  '(var s (tuple "\\u001b[2J\\u007f" @"\\u001b"))\n',
  "no control characters",
);
t.match(print("def f x = (\nvar y = 1"), /\(invalid.*\n\(var y 1\)\n$/, "a tree with a syntax error");

const library = new URL("../../lib/", import.meta.url);
const words = (text) => text.trim().split(/\s+/).join(" ");
for (const name of readdirSync(library).filter((each) => each.endsWith(".br"))) {
  const { tree } = parseText(readFileSync(new URL(name, library), "utf8"));
  t.equal(words(printSyntaxTree(tree)), words(printItems(tree)), `breaking lines loses nothing of ${name}`);
}

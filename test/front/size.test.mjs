import t from "tap";
import { printSyntaxTree } from "../../src/front/print.ts";
import { parseText } from "./parse-text.mjs";

const NESTINGS = {
  parentheses: ["(", "1", ")"],
  calls: ["f (", "1", ")"],
  operands: ["1 + (", "1", ")"],
  constructors: ["Some (", "1", ")"],
  tuples: ["(1, ", "1", ")"],
  lists: ["[", "1", "]"],
  records: ["{ x = ", "1", " }"],
  maps: ["%{ 1 => ", "1", " }"],
  indexes: ["a.(", "1", ")"],
  "then branches": ["if a then ", "1", " else 2 end"],
  "else branches": ["if a then 1 else\n ", "1", ""],
  matches: ["match x with _ -> ", "1", " end"],
  "matches in parentheses": ["(match x with _ -> ", "1", " end)"],
  functions: ["fun x -> ", "1", " end"],
  "functions as arguments": ["f (fun x -> ", "1", " end)"],
  "do blocks": ["f do x -> ", "1", " end"],
  "local functions": ["def g x = ", "1", " in 1"],
  "values of functions": ["var g = fun x -> ", "1", " end; g"],
  handlers: ["try a with _ -> ", "1", " end"],
  loops: ["while a do ", "1", " end"],
  prefixes: ["not ", "a", ""],
  fields: ["", "a", ".x"],
  patterns: ["Some (", "1", ")", "match x with ", " -> 1 end"],
  "list patterns": ["[", "1", "]", "match x with ", " -> 1 end"],
  types: ["(", "int", " list)", "(x : ", ")"],
  arrows: ["a -> ", "a", "", "(x : ", ")"],
};

const codes = (source) => parseText(source).diagnostics.map((it) => it.code);

for (const [name, [open, core, close, before = "", after = ""]] of Object.entries(NESTINGS)) {
  const nested = (depth) => `def f x = ${before}${open.repeat(depth)}${core}${close.repeat(depth)}${after}`;
  t.same(codes(nested(1000)), [], `${name} nest 1,000 deep`);
  t.ok(printSyntaxTree(parseText(nested(1000)).tree).startsWith("(def"), `${name} are printed 1,000 deep`);
  t.same(codes(nested(1200)), ["nested-too-deeply"], `${name} do not nest 1,200 deep`);
  t.same(codes(nested(20_000)), ["nested-too-deeply"], `${name} do not nest 20,000 deep`);
}

function bodyOf(source) {
  const { tree, diagnostics } = parseText(`var v = ${source}`);
  return diagnostics[0] ?? tree.items[0].value;
}

t.equal(bodyOf(`[${"1, ".repeat(100_000)}]`).items.length, 100_000);
t.equal(bodyOf(`1${" :: 1".repeat(20_000)}`).links.length, 20_000);
t.equal(bodyOf(`${"var x = 1\n  ".repeat(20_000)}x`).statements.length, 20_001);
t.equal(bodyOf(`${"if a then 1 else ".repeat(20_000)}2 end`).branches.length, 20_000);
t.equal(bodyOf(`match x with${" | 1 -> if a then b else c end".repeat(45_000)} end`).arms.length, 45_000);
t.equal(bodyOf(`match x with ${"1 :: ".repeat(20_000)}_ -> 1 end`).arms[0].pattern.items.length, 20_000);
t.equal(parseText("def f x = (\n".repeat(20_000)).diagnostics.length, 20_000);

// A feature that joins the language must join the random programs too. See README.md for how.
import { join } from "node:path";
import t from "tap";
import ts from "typescript";
import { root } from "../../scripts/root.mjs";
import { MODULES } from "./generator/modules.mjs";
import { batchOf } from "./harness/campaign.mjs";
import { checkFiles, filesOf, parseFile } from "./harness/sources.mjs";

const SYNTAX = join(root, "src/front/syntax.ts");
const TYPED_TREE = join(root, "src/infer/typed-tree.ts");
const BATCHES = 3;

const declarations = ts.createProgram([SYNTAX, TYPED_TREE], {
  lib: ["lib.es5.d.ts"],
  types: [],
  strict: true,
  allowImportingTsExtensions: true,
});
const checker = declarations.getTypeChecker();

/** The strings that an exported type, or one of its properties, can be. `invalid` stands only where there is an error. */
function declared(path, name, property) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(declarations.getSourceFile(path)));
  const whole = checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name));
  const type = property === undefined ? whole : checker.getTypeOfSymbol(whole.getProperty(property));
  return type.types.map(({ value }) => value).filter((value) => value !== "invalid");
}

/** The sort of node that each property holds, where that is not the sort of its owner. */
const SORTS = { pattern: "pattern", type: "type", resultType: "type", key: "expression", size: "expression" };
/** These lead out of the typed tree, to types and declarations. */
const TYPED_LEAVES = ["type", "local", "counter", "global", "variant", "declaration", "field", "owner"];

/** Adds `sort word` to `seen` for each kind, operator and segment format in a tree. */
function gather(seen, node, sort, leaves) {
  if (typeof node !== "object" || node === null) return;
  if (node.kind !== undefined) seen.add(`${sort} ${node.kind}`);
  if (node.literal !== undefined) seen.add(`${sort} literal ${node.literal.kind}`);
  if (node.operator !== undefined) seen.add(`${node.kind === "prefix" ? "prefix" : "operator"} ${node.operator}`);
  if (node.endianness !== undefined) seen.add(`${sort} segment ${node.type}`).add(`${sort} order ${node.endianness}`);
  for (const [key, child] of Object.entries(node))
    if (key !== "literal" && !leaves.includes(key)) gather(seen, child, SORTS[key] ?? sort, leaves);
}

const [written, typed] = [new Set(), new Set()];
for (let seed = 0; seed < BATCHES; seed++) {
  const stems = MODULES.map(({ stem }) => stem);
  const files = filesOf(batchOf(seed), stems);
  for (const [path, text] of Object.entries(files)) gather(written, parseFile(path, text).items, "expression", []);
  for (const { definitions } of checkFiles(files)) gather(typed, definitions, "expression", TYPED_LEAVES);
}

function covers(title, seen, prefix, words) {
  const missing = words.filter((word) => !seen.has(`${prefix} ${word}`));
  t.ok(words.length > 1 && words.every((word) => typeof word === "string"), `${title}: their list is known`);
  t.same(missing, [], `${title}: none is missing`);
}

for (const name of ["Item", "PerformStatement"])
  covers(`the syntax of ${name}`, written, "expression", declared(SYNTAX, name, "kind"));
covers("the syntax of patterns", written, "pattern", declared(SYNTAX, "Pattern", "kind"));
covers("the syntax of types", written, "type", declared(SYNTAX, "TypeExpression", "kind"));
covers("binary operators", written, "operator", declared(SYNTAX, "BinaryOperator"));
covers("prefix operators", written, "prefix", declared(SYNTAX, "PrefixOperator"));

for (const name of ["Definition", "Statement"])
  covers(`the typed ${name}`, typed, "expression", declared(TYPED_TREE, name, "kind"));
covers("typed patterns", typed, "pattern", declared(TYPED_TREE, "Pattern", "kind"));
for (const sort of ["expression", "pattern"]) {
  covers(`literals in ${sort}s`, typed, `${sort} literal`, declared(SYNTAX, "Literal", "kind"));
  covers(`segment types in ${sort}s`, typed, `${sort} segment`, declared(SYNTAX, "SegmentType"));
  covers(`byte orders in ${sort}s`, typed, `${sort} order`, declared(TYPED_TREE, "Segment", "endianness"));
}

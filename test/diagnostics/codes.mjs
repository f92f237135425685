// Finds every diagnostic code in the compiler's sources.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { root } from "../../scripts/root.mjs";
import { EXPECTATIONS } from "../../src/front/errors/expectations.ts";
import { BUILT_IN_RULES } from "../../src/tools/lint/rules/index.ts";

/** What each code that is computed can be, with `*` for a template's hole. One that is not here fails the search. */
const COMPUTED = {
  "expected-*": Object.keys(EXPECTATIONS),
  "unknown-*": ["value", "type", "constructor", "field"],
  "*-beam": ["newer", "damaged", "stale"],
};

function descendants(node, found = []) {
  found.push(node);
  ts.forEachChild(node, (child) => void descendants(child, found));
  return found;
}

/** The strings that `node` can be. A name is followed to its `const`, or to the calls of its function. */
function valuesOf(node, nodes) {
  if (ts.isStringLiteral(node)) return [node.text];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap((arm) => valuesOf(arm, nodes));
  if (ts.isTemplateExpression(node)) {
    const form = [node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join("*");
    if (form in COMPUTED) return COMPUTED[form].map((part) => form.replace("*", part));
  }
  if (node.getText().endsWith("rule.name")) return BUILT_IN_RULES.map(({ name }) => name);
  const owner = ts.findAncestor(node, ts.isFunctionDeclaration);
  const declaration = owner && descendants(owner).find((each) => declares(each, node.getText()));
  if (declaration?.initializer) return valuesOf(declaration.initializer, nodes);
  const calls = nodes.filter((each) => ts.isCallExpression(each) && each.expression.getText() === owner?.name.text);
  if (declaration && calls.length > 0)
    return calls.flatMap((call) => valuesOf(call.arguments[owner.parameters.indexOf(declaration)], nodes));
  throw new Error(`${node.getSourceFile().fileName}: cannot tell which codes ${node.getText()} stands for`);
}

function declares(node, name) {
  return (ts.isVariableDeclaration(node) || ts.isParameter(node)) && node.name.getText() === name;
}

/** A message is an object with a `code` and a `title`. */
function codesIn(path, text) {
  const nodes = descendants(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  return nodes.filter(ts.isObjectLiteralExpression).flatMap(({ properties }) => {
    const [code, title] = ["code", "title"].map((key) => properties.find(({ name }) => name?.getText() === key));
    return code && title ? valuesOf(code.initializer ?? code.name, nodes) : [];
  });
}

/** Sorted, and each once. */
export function codesInSource() {
  const paths = readdirSync(join(root, "src"), { recursive: true }).filter((path) => path.endsWith(".ts"));
  const codes = paths.flatMap((path) => {
    const text = readFileSync(join(root, "src", path), "utf8");
    return /\btitle\b/.test(text) ? codesIn(path, text) : [];
  });
  return [...new Set(codes)].sort();
}

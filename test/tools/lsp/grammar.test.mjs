import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import t from "tap";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { keywords } from "../../../src/front/lex/tokens.ts";

const readJson = (path) =>
  JSON.parse(readFileSync(new URL(`../../../integrations/vscode/${path}`, import.meta.url), "utf8"));
const [{ path, scopeName }] = readJson("package.json").contributes.grammars;
await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => readJson(path),
});
const grammar = await registry.loadGrammar(scopeName);
const scopesOf = (line) =>
  Object.fromEntries(
    grammar.tokenizeLine(line).tokens.map((each) => [line.slice(each.startIndex, each.endIndex), each.scopes.at(-1)]),
  );

for (const [word] of keywords()) t.match(scopesOf(word)[word], /^(keyword|constant\.language)/, word);
t.match(scopesOf(`def rec go ~by (end' : 'a) = List.f '"' "#\\n" @ok 16r1f None # why`), {
  go: "entity.name.function",
  "~by": "variable.parameter",
  "end'": "variable.other",
  "'a": "storage.type",
  List: "namespace",
  "'\"'": "constant.character",
  "#": "string",
  "\\n": "escape",
  "@ok": "symbol",
  "16r1f": "numeric",
  None: "constructor",
  "# why": "comment",
});

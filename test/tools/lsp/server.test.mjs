import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import t from "tap";
import { TextDocument } from "vscode-languageserver-textdocument";
import { root } from "../../../scripts/root.mjs";
import { positionIn, startServer } from "../../support/lsp.mjs";
import { scratch } from "../../support/scratch.mjs";

const TYPES = "type shape = Dot | Box of int | Line of int * int\ntype point = { x : int, y : int }\n";
const folder = scratch({
  "bran.json": JSON.stringify({ format: 1, name: "demo", dependencies: { extra: { path: "extra" } } }),
  "extra/bran.json": JSON.stringify({ format: 1, name: "extra" }),
  "extra/src/extra.br": "var answer = 42\n",
  "src/geo/shapes.bri": `${TYPES}## Twice the size.\ndef double : int -> int\n`,
  "src/geo/shapes.br": `${TYPES}def double n = n * 2\n`,
  "test/shapes_test.br": "var four = Shapes.double 2\nvar dot = Shapes.Dot\n",
});
const server = await startServer(folder);
const MAIN = "src/main.br";
const textDocument = { uri: server.uriOf(MAIN) };
let current = "";

/** Asks at the `‸` of the text. */
async function ask(method, marked, more = {}) {
  current = marked.replace("‸", "");
  await server.write(MAIN, current);
  const position = positionIn(marked, marked.indexOf("‸"));
  return server.request(`textDocument/${method}`, {
    textDocument,
    position,
    range: { start: position, end: position },
    ...more,
  });
}
const textOf = (uri) => (uri === textDocument.uri ? current : readFileSync(fileURLToPath(uri), "utf8"));
const apply = (uri, edits) => TextDocument.applyEdits(TextDocument.create(uri, "bran", 0, textOf(uri)), edits);
const base = (uri) => uri.split("/").at(-1);
const applyAll = ({ changes }) =>
  Object.fromEntries(Object.entries(changes).map(([uri, edits]) => [base(uri), apply(uri, edits)]));
const where = ({ uri, range }) => `${base(uri)}:${range.start.line}:${range.start.character}`;
const hover = async (text) => (await ask("hover", text))?.contents.value;
const labels = async (text) => (await ask("completion", text)).map(({ label }) => label);
const renamed = async (text, newName) => applyAll(await ask("rename", text, { newName }));
const fixed = async (text) =>
  applyAll((await ask("codeAction", text, { context: { diagnostics: [] } }))[0].edit)["main.br"];
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

t.test("diagnostics", async (t) => {
  const range = { start: { line: 1, character: 15 }, end: { line: 1, character: 19 } };
  t.match(await server.write(MAIN, '# 😀\r\nvar a = ("😀", nope)\r\n'), [{ code: "unknown-value", range }]);
  t.same(await server.write(MAIN, "Extra.answer", range), [], "an incremental edit, and a dependency");
  t.equal((await server.write(MAIN, 'def f x = (\ndef g x = 1 + "a"\n')).length, 2, "after a syntax error too");
  await server.write("src/other.br", "var n = 1\n");
  t.same(await server.write(MAIN, "var m = Other.n + 1\n"), []);
  await server.write("src/other.br", 'var n = "one"\n');
  t.equal((await server.nextDiagnostics(MAIN)).length, 1, "an unsaved edit reaches its users");
  t.match(codes(await server.write("src/other.br", "var n = Main.m\n")), [/cycle/]);
  await server.write("src/other.br", "");
  t.same(codes(await server.write(MAIN, "var m = Late.n\n")), ["unknown-module"]);
  writeFileSync(join(folder, "src/late.br"), "var n = 1\n");
  t.same(await server.write(MAIN, "var m = Late.n\n"), [], "a new file on the disk");
});

t.test("hover", async (t) => {
  t.equal(await hover("var a = Shapes.dou‸ble 1"), "```bran\ndouble : int -> int\n```\n\nTwice the size.");
  t.match(await hover("var a = List.len‸gth [1]"), "length : 'a list -> int\n# here: int list -> int");
  t.match(await hover("def f (p : Shapes.po‸int) = p"), "{ x : int, y : int }");
  t.match(await hover("def f n =\n  var k = n + 1\n  match (k‸ +"), "k : int");
  t.equal(await hover("var a = 1 ‸+ 2"), undefined);
});

t.test("definition and references", async (t) => {
  const definition = async (text) => where(await ask("definition", text));
  t.equal(await definition("var a = Shapes.dou‸ble 1"), "shapes.br:2:4");
  t.equal(await definition("var a = Sha‸pes.double 1"), "shapes.br:0:0");
  t.equal(await definition("var a = Shapes.B‸ox 1"), "shapes.br:0:19");
  t.equal(await definition("var a = 1\nvar b = a‸\nvar a = 2"), "main.br:0:4");
  t.equal(await definition("def f x = (\nvar b = f‸ 1"), "main.br:0:4");
  const { uri, range } = await ask("definition", "var a = List.ma‸p");
  t.match(uri, /lib\/list\.br$/);
  t.match(textOf(uri).split("\n")[range.start.line].slice(range.start.character), /^map\b/);
  const references = await ask("references", "var a = Shapes.dou‸ble 1", { context: { includeDeclaration: true } });
  t.same(references.map(where).sort(), ["main.br:0:15", "shapes.br:2:4", "shapes.bri:3:4", "shapes_test.br:0:18"]);
});

t.test("rename", async (t) => {
  t.match(await renamed("open Shapes\nvar a = dou‸ble 1", "twice"), {
    "main.br": "a = twice 1",
    "shapes.br": "def twice n",
    "shapes.bri": "def twice :",
    "shapes_test.br": "Shapes.twice 2",
  });
  t.match(await renamed("var a = Shapes.D‸ot", "Spot"), {
    "shapes.br": "= Spot |",
    "shapes.bri": "= Spot |",
    "shapes_test.br": "Shapes.Spot",
  });
  t.match(await renamed("open Shapes\ndef f x p = { x, y = p.x‸ }", "left"), {
    "main.br": "{ left = x, y = p.left }",
    "shapes.bri": "{ left :",
  });
  t.match(await renamed("open Shapes\ndef f { x } = { x, y = x‸ }", "n"), {
    "main.br": "f { x = n } = { x = n, y = n }",
  });
  t.same(await renamed("def f ~a = a‸\ndef g a = f ~a", "b"), { "main.br": "def f ~a:b = b\ndef g a = f ~a" });
  t.same(await renamed("def f ?(a = 1) () = a‸", "b"), { "main.br": "def f ?a:(b = 1) () = b" });
  t.same(await renamed("var f = fun | (a, 0) | (0, a) -> a‸ | _ -> 0 end", "b"), {
    "main.br": "var f = fun | (b, 0) | (0, b) -> b | _ -> 0 end",
  });
  t.same(await renamed("var a = 1\nvar a = a‸ + 1\nvar c = a", "b"), {
    "main.br": "var b = 1\nvar a = b + 1\nvar c = a",
  });
  await t.rejects(renamed("def f a b = a‸ + b", "b"), /clash/);
  await t.rejects(renamed("def f a = a‸", "end"), /will not do/);
  await t.rejects(renamed("var a = List.ma‸p", "b"), /outside this project/);
  await t.rejects(renamed("var a‸ = 1\nvar c = (a +", "b"), /syntax error/);
});

t.test("completion", async (t) => {
  t.same(await labels("var a = Shapes.‸"), ["double", "Dot", "Box", "Line"]);
  t.same(await labels("def f (p : Shapes.point) =\n  if (p.‸\nvar z = 1"), ["x", "y"]);
  t.same(await labels("def f (p : Shapes.‸"), ["shape", "point"]);
  t.same(await labels("def f ~name ~age ?mark () = 1\nvar a = f ~age:1 ~‸"), ["name", "mark"]);
  const names = await labels("def f first =\n  var second = 1\n  match first with\n  | Some third -> print_int (‸");
  t.same(names.slice(0, 3), ["third", "second", "first"]);
  t.ok(["print_int", "List", "Shapes", "None", "match"].every((name) => names.includes(name)));
  t.same(await labels("# Shapes.‸"), []);
});

t.test("symbols, hints and formatting", async (t) => {
  t.match(await ask("documentSymbol", "‸type t = A | B\ndef broken = (\nvar v = 1"), [
    { name: "t", children: [{ name: "A" }, { name: "B" }] },
    { name: "broken" },
    { name: "v" },
  ]);
  t.same(
    (await server.request("workspace/symbol", { query: "dbl" })).map(({ location }) => where(location)),
    ["shapes.br:2:4"],
  );
  const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
  const hints = await ask("inlayHint", "‸def f a (b : int) =\n  var c = [a + b]\n  c", { range });
  t.same(
    hints.map(({ position, label }) => `${position.line}:${position.character}${label}`),
    ["0:7: int", "1:7: int list"],
  );
  const options = { tabSize: 2, insertSpaces: true };
  t.equal(apply(textDocument.uri, await ask("formatting", "‸var   a=1\r\n", { options })), "var a = 1\r\n");
  t.same(await ask("formatting", "‸var   a=(", { options }), []);
});

t.test("quick fixes", async (t) => {
  t.equal(await fixed("def f n = f‸ n"), "def rec f n = f n");
  t.equal(await fixed("var a = Shapes.dou‸bel 1"), "var a = Shapes.double 1");
  for (const text of [
    "def f s =\n  ‸match s with\n  | Shapes.Dot -> 1\n  end\n",
    "var f = ‸fun | Shapes.Dot -> 1 end",
  ]) {
    const whole = await fixed(text);
    t.match(whole, /\| Shapes.Box _ -> failwith "todo"\s+\| Shapes.Line .* -> failwith "todo"\s+end/);
    t.same(await server.write(MAIN, whole), []);
  }
});

t.test("the sources of the library and of its runtime are checked as the library", async (t) => {
  const open = (path) => server.write(relative(folder, join(root, path)), readFileSync(join(root, path), "utf8"));
  for (const path of ["lib/pervasives.br", "lib/runtime/runtime_cells.br", "lib/runtime/runtime_launch.br"])
    t.same(await open(path), [], path);

  const launcher = { uri: pathToFileURL(join(root, "lib/runtime/runtime_launch.br")).href };
  const text = textOf(launcher.uri);
  const at = (pattern) => ({ textDocument: launcher, position: positionIn(text, text.search(pattern)) });
  const { uri } = await server.request("textDocument/definition", at(/(?<=\(Runtime_report\.)[A-Z]/));
  t.match(uri, /lib\/runtime\/runtime_report\.br$/);
  await t.rejects(server.request("textDocument/prepareRename", at(/(?<=^def )\w+ \w/m)), /outside this project/);
  t.same(codes(await server.write(MAIN, "open Runtime_report\n")), ["unknown-module"], "which programs cannot name");
});

t.test("it ends when asked", async (t) => t.equal(await server.stop(), 0));

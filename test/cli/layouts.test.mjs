// Which edits `bran run --watch` may load into a running program. `watch.test.mjs` tries some with a real one.
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltLibrary } from "../../src/build/disk/prebuilt.ts";
import { MemoryTree } from "../../src/build/graph/file-tree.ts";
import { ModuleFinder } from "../../src/build/graph/finder.ts";
import { Workspace } from "../../src/build/graph/workspace.ts";
import { bundleProgram } from "../../src/build/run/bundle.ts";
import { LayoutHistory, versionOf } from "../../src/build/run/changes.ts";
import { privateLayouts } from "../../src/build/run/layouts.ts";

const library = prebuiltLibrary(root);

function build(files) {
  const all = { "main.br": "open M\ndef main () = ()", ...files };
  const workspace = new Workspace(new ModuleFinder(new MemoryTree(new Map(Object.entries(all))), []), library);
  const main = workspace.add("main.br");
  const outputs = workspace.compileAll({ output: "beam", keepsDefinitions: true });
  for (const { isSound, diagnostics } of outputs.values()) {
    if (!isSound) throw new Error(`${diagnostics[0]?.title} in ${JSON.stringify(files)}`);
  }
  const privates = new Map(Array.from(outputs, ([{ moduleId }, output]) => [moduleId, privateLayouts(output)]));
  return { ...versionOf(bundleProgram({ workspace, outputs }, main), workspace, privates), outputs };
}

/** The reason to restart at the last of these versions, or "loads". */
function verdict(...versions) {
  const history = new LayoutHistory();
  const reasons = versions.map((files) => history.admit(build(files)));
  return reasons.slice(0, -1).find(Boolean) === undefined ? (reasons.at(-1) ?? "loads") : "it restarted too early";
}

/** `«a|b»` is `a` before the edit and `b` after it. */
const sides = (text) => ["$1", "$2"].map((side) => text.replace(/«([^|]*)\|([^»]*)»/g, side));
const behind = (signature, edit) => sides(edit).map((text) => ({ "m.br": text, "m.bri": signature }));
const open = (edit) => sides(edit).map((text) => ({ "m.br": text }));

const wide = Array(300).fill("int").join(" * ");
const RESTARTS = {
  "type t = { «a : int, b : int|b : int, a : int» }": /definition of M.t/,
  "type t = { «|mutable» a : int }": /definition of M.t/,
  "type t = A of «int|float»": /definition of M.t/,
  "type t = A = @«a|b»": /definition of M.t/,
  "type t = «int * float|float * int»": /definition of M.t/,
  "type u = A of «int|string»\ntype t = B of u list": /definition of M.u/,
  "type («'a, 'b|'b, 'a») p = { a : 'a, b : 'b }\ntype t = (int, float) p list": /definition of M.p/,
  "type t = A of «int|float»\ntype t = B of int": /definition of M.t/,
  [`type t = A of (${wide} * «int|float») list`]: /definition of M.t/,
  "type t = int\n«type u = A|»": /definition of M.u/,
  "type t = int\nexception E of «int|string»": /definition of M.E/,
  "type t = int\nvar x = ref «1|1.0»": /M.x has another type/,
  'type t = int\nvar x = ref «1|"a"»\nvar x = 2': /M.x has another type/,
  'type t = int\nvar (x, y) = «(ref 1, ref "")|(ref "", ref 1)»': /M.x has another type/,
  "type t = int\nvar x = ref []\ndef add () = x := [«1|1.5»]": /M.x has another type/,
  "type t = int\ndef table () = Ets.named (Ets.name @a)\ndef add () = Ets.replace (table ()) 1 «1|(1, 2)»":
    /named table/,
  "type t = int\ndef tell () = Mailbox.send (Mailbox.named (Mailbox.name @a)) «1|1.5»": /named table or process/,
  "«|attribute module = @other»\ntype t = int": /another Erlang name/,
};

t.test("a change of layout restarts, with and without an interface", async (t) => {
  for (const [edit, reason] of Object.entries(RESTARTS)) {
    const name = edit.slice(0, 80).replaceAll("\n", " ");
    t.match(verdict(...behind("type t", edit)), reason, `private: ${name}`);
    t.match(verdict(...open(edit)), /M\b/, `exported: ${name}`);
  }
});

t.test("other edits load", async (t) => {
  for (const edit of [
    "type t = { a : int }\ndef f x = x.a + «1|2»",
    "«|# A comment\n\n»type t = A\nvar x = ref «1|2»",
    "type t = A\n«|type u = B\nexception E\nvar x = ref 1\ndef f () = 1»",
    "type «'a|'b» u = A of «'a|'b»\ntype t = int u",
    "type t = int\ndef f (x : «int|t») = x + 1",
    "type t = A\n«var x = ref 1\nvar y = ref 1.5|var y = ref 1.5\nvar x = ref 1»",
    "type t = A\ndef f () = var table = Ets.create (); Ets.replace table 1 «1|1.5»",
    "type t = A\ndef f () = Ets.replace (Ets.named (Ets.name @a)) 1 «1|2»",
  ]) {
    t.strictSame(
      [verdict(...behind("type t", edit)), verdict(...open(edit))],
      ["loads", "loads"],
      edit.replaceAll("\n", " "),
    );
  }
  t.equal(verdict(...behind("", "def f x = «x + 1|x ^ x»\n«def g () = 1|»")), "loads", "private functions");
});

t.test("a var that has gone is still held", async (t) => {
  const versions = (...texts) => texts.map((text) => ({ "m.br": text, "m.bri": "" }));
  t.equal(verdict(...versions("var x = ref 1", "", "var x = ref 2")), "loads");
  t.equal(verdict(...versions("var x = ref 1", "", "var x = ref 1.5")), "M.x has another type");
  t.equal(verdict(...versions("", "var x = ref 1", "var x = ref 1.5")), "M.x has another type");
});

t.test("a set of bindings, and a module without its source", async (t) => {
  const bindings = (edit) => sides(edit).map((text) => ({ "m.bri": text }));
  t.match(verdict(...bindings("type t = { «a : int, b : int|b : int, a : int» }")), /definition of M.t/);
  t.equal(verdict(...bindings('type t = { a : int }\n«|external f : t -> int = "erlang:phash2"»')), "loads");
  const [before, after] = behind("var x : int", "var x = «1|2»").map((files) => ({
    "m.beam": [...build(files).outputs.values()][0].beam,
  }));
  t.equal(verdict(before, before), "loads");
  t.match(verdict(before, after), /M has changed, and has no source/);
});

// One run reports each independent error, in every module, and nothing that merely follows from one.
import t from "tap";
import { compileFiles, faultsOf } from "../../support/compile.mjs";

const places = (files) => faultsOf(files).map((fault) => fault.split(" ")[0]);

t.test("type errors are reported around syntax errors", async (t) => {
  const source = [
    'def a x = (print_int x; print_int "1")',
    "def b x = (x +",
    "def c x = b x 1 2",
    'def d x = a "2"',
    "type t = | |",
    "def e (x : t) = nothing",
  ];
  t.strictSame(places({ "m.br": source.join("\n") }), ["m.br:1", "m.br:2", "m.br:4", "m.br:5", "m.br:6"]);
});

t.test("what a broken item would have provided is not missed", async (t) => {
  t.strictSame(places({ "m.br": "open list\nvar n = length [Item]" }), ["m.br:1"]);
  t.strictSame(places({ "queue.br": "attribute module @my_queue" }), ["queue.br:1"]);
  t.strictSame(places({ "m.br": "attribute on_load = @init\ndef init () = )" }), ["m.br:2"]);
  t.strictSame(
    places({ "m.bri": "type t = A\ndef f : t\nexception E", "m.br": "type t = |\ndef f = )\nexception E of" }),
    ["m.br:1", "m.br:2", "m.br:3"],
  );
  t.strictSame(places({ "m.bri": "type t = |\ndef f : t ->\ndef g : t", "m.br": "var g = 1" }), ["m.bri:1", "m.bri:2"]);
});

t.test("a module's users are checked against what is known of it", async (t) => {
  const files = {
    "base.br": "def good x = x + 1\ndef unparsed x = )\ndef ill x = nothing\ntype t = A | | B\nvar weak = ref []",
    "main.br": [
      "var a = (Base.unparsed 1 2, Base.ill 1 + 1, (Base.B : Base.t), Base.weak)",
      'var b = Base.good "1"',
      "var c = Base.absent",
      "open Base",
      "var d = (unparsed, A)",
      "var e = absent",
    ].join("\n"),
  };
  t.strictSame(places(files), ["base.br:2", "base.br:3", "base.br:4", "main.br:2", "main.br:3", "main.br:6"]);
});

t.test("an interface shields a module's users from its implementation", async (t) => {
  const files = {
    "base.bri": "def f : int -> int",
    "base.br": 'def f x = x ^ "a"',
    "main.br": 'var a = Base.f 1\nvar b = Base.f "a"',
  };
  t.strictSame(places(files), ["base.br:1", "main.br:2"]);
});

t.test("a file that is not text is reported once", async (t) => {
  const latin1 = Buffer.from('var x = "é"', "latin1");
  t.strictSame(places({ "base.br": latin1, "main.br": "var a = Base.x\nvar b = nothing" }), ["base.br:1", "main.br:2"]);
  t.strictSame(places({ "base.bri": latin1, "base.br": "", "main.br": "var a = Base.x" }), ["base.bri:1"]);
});

t.test("a damaged .beam is reported once, however many use it", async (t) => {
  t.strictSame(faultsOf({ "a.br": "var x = Base.x", "b.br": "var x = Base.y", "base.beam": "junk" }), [
    "a.br:1 damaged-beam",
  ]);
});

t.test("no code is made against a module that has an error, at any distance", async (t) => {
  const files = { "a.br": "var x = 1\nvar y = )", "b.br": "var x = A.x", "e.br": "var x = B.x", "d.br": "var x = 1" };
  const { modules, diagnostics } = compileFiles(files);
  t.equal(diagnostics.length, 1);
  t.strictSame(
    modules.filter(({ beam }) => beam !== null).map(({ path }) => path),
    ["d.br"],
  );
});

import t from "tap";
import { compileLibrary } from "../../../src/build/graph/compile-library.ts";
import { MemoryTree } from "../../../src/build/graph/file-tree.ts";
import { ModuleFinder } from "../../../src/build/graph/finder.ts";
import { ModuleGraph } from "../../../src/build/graph/graph.ts";
import { printType } from "../../../src/infer/print/type.ts";
import { Library } from "../../../src/pipeline/library.ts";
import { beamOf, compileFiles, faultsOf } from "../../support/compile.mjs";

/** The type of `it` in `app/main.br`, which tells which module was found. */
function typeOfIt(source, files, options) {
  const entry = "app/main.br";
  const { modules, diagnostics } = compileFiles({ [entry]: source, ...files }, { entries: [entry], ...options });
  return diagnostics[0]?.code ?? printType(modules.at(-1).interface.value("it").type);
}

function orderOf(files, entry) {
  const graph = new ModuleGraph(new ModuleFinder(new MemoryTree(Object.entries(files)), []));
  graph.add(entry);
  return graph.order.map(({ name }) => name);
}

t.test("beside the file, then each folder of the path, then the library", async (t) => {
  const places = [
    ["app/list.br", "var bind = 1"],
    ["first/list.beam", beamOf({ "list.br": "var bind = 1.0" }, "list")],
    ["second/list.bri", "var bind : atom"],
  ];
  const searchPath = ["missing", "first", "second"];
  const found = [0, 1, 2, 3].map((from) =>
    typeOfIt("var it = List.bind", Object.fromEntries(places.slice(from)), { searchPath }),
  );
  t.strictSame(found, ["int", "float", "atom", "'a list -> ('a -> 'b list) -> 'b list"]);
});

t.test("within one folder", async (t) => {
  const beam = { "app/m.beam": beamOf({ "m.br": "var x = 1" }, "m") };
  const typeWith = (files) => typeOfIt("var it = M.x", files);
  t.equal(typeWith({ ...beam, "app/m.br": "var x = 1.0" }), "float", "a source comes before its old output");
  t.equal(typeWith({ ...beam, "app/m.bri": "var x : atom" }), "int", "a .beam comes before its leftover interface");
  t.equal(typeWith({ ...beam, "app/m.bri": 'external x : atom = "erlang:node"' }), "atom", "plain bindings come first");
});

t.test("a module's own imports are found beside it", async (t) => {
  const files = { "app/base.bri": "var x : int", "lib/api.br": "var x = Base.x", "lib/base.br": "var x = 1.0" };
  t.equal(typeOfIt("var it = (Base.x, Api.x)", files, { searchPath: ["lib"] }), "int * float");
});

t.test("one module reached by two paths is one module", async (t) => {
  const files = { "app/base.br": "type t = A", "lib/api.br": "var x = Base.A" };
  t.equal(typeOfIt("var it = Api.x = Base.A", files, { searchPath: ["lib", "lib/../app/."] }), "bool");
});

t.test("a .beam of another module hides nothing", async (t) => {
  const foreign = Buffer.from(beamOf({ "list.br": "" }, "list"))
    .toString("latin1")
    .replace("BrIf", "Docs");
  const another = beamOf({ "other.br": "attribute module = @list" }, "list");
  for (const beam of [Buffer.from(foreign, "latin1"), Buffer.from([0x1f, 0x8b, 8]), another]) {
    t.equal(typeOfIt("var it = List.return 1", { "app/list.beam": beam }), "int list");
  }
});

t.test("a user's Pervasives does not take the place of the one that is always open", async (t) => {
  const files = { "app/pervasives.br": "type t = T\nvar abs = T" };
  t.equal(typeOfIt("var it = (abs 1, Pervasives.abs)", files), "int * Pervasives.t");
  t.equal(typeOfIt("var it = Pervasives.None", files), "unknown-constructor");
});

t.test("opening a module does not export its names", async (t) => {
  t.equal(typeOfIt("var it = B.x", { "app/a.br": "var x = 1", "app/b.br": "open A\nvar y = x" }), "unknown-value");
});

t.test("modules of one name", async (t) => {
  const vendor = {
    "lib/api.br": "def make () = Base.make ()",
    "lib/base.br": "type t\ndef make () : t = raise Not_found",
  };
  const api = { "lib/api.beam": beamOf(vendor, "api") };
  const base = { "lib/base.beam": beamOf(vendor, "base") };
  const mine = { "app/base.br": "attribute module = @mine\ntype t" };
  const mix = "def it () : Base.t = Api.make ()";
  const options = { searchPath: ["app", "lib"] };
  t.equal(typeOfIt(mix, { ...api, ...base }, options), "unit -> Base.t");
  t.equal(typeOfIt(mix, { ...vendor, ...mine }, options), "type-mismatch");
  t.equal(typeOfIt(mix, { ...api, ...base, ...mine }, options), "type-mismatch");
  t.equal(typeOfIt(mix, { ...api, ...mine }, options), "stale-beam", "a namesake does not stand in for a missing one");
  const apart = { ...api, ...mine, "far/base.beam": base["lib/base.beam"] };
  t.equal(typeOfIt("def it () = Api.make ()", apart, { searchPath: ["app", "lib", "far"] }), "unit -> Base.t");
  t.equal(typeOfIt(mix, { ...vendor, "app/base.bri": "type t" }, options), "type-mismatch");

  const bound = { "lib/api.br": vendor["lib/api.br"], "lib/base.bri": "type t\ndef make : unit -> t" };
  const compiled = { "lib/api.beam": beamOf(bound, "api") };
  t.equal(typeOfIt(mix, { ...compiled, "app/base.bri": "type t" }, options), "stale-beam", "nor do other bindings");
  t.equal(
    typeOfIt(mix, { ...compiled, "app/base.bri": `# Mine.\n${bound["lib/base.bri"]}` }, options),
    "unit -> Base.t",
  );
});

t.test("a stored interface can mention a namesake of its own module", async (t) => {
  const sources = {
    "lib/api.br": "var x = Base.A",
    "lib/base.br": "type t = A",
    "mid/base.br": "attribute module = @mine\ntype t = A\nvar both = (A, Api.x)",
  };
  const beam = (name) => beamOf(sources, name, { searchPath: ["lib"] });
  const files = { "app/mine.beam": beam("mine"), "lib/base.beam": beam("base") };
  const options = { searchPath: ["lib"] };
  t.equal(typeOfIt("var it = Base.both", files, options), "Base.t * Base.t/base");
  t.equal(typeOfIt("var it = fst Base.both = snd Base.both", files, options), "type-mismatch");
});

t.test("two modules of one Erlang name are an error only where they meet, and once", async (t) => {
  const files = {
    "a/util.br": "var x = 1",
    "a/one.br": "var x = Util.x",
    "b/util.br": "var x = 2",
    "b/two.br": "var x = Util.x",
  };
  t.strictSame(faultsOf(files), []);
  const meeting = { ...files, "both.br": "var x = One.x\nvar y = Two.x", "main.br": "var x = (Both.x, One.x, Two.x)" };
  t.strictSame(faultsOf(meeting, { searchPath: ["a", "b"] }), ["both.br:2 same-erlang-name"]);
});

t.test("order", async (t) => {
  const diamond = {
    "a.br": "var x = (B.x, G.x)",
    "b.br": "var x = D.x",
    "g.br": "open D",
    "g.bri": "open E",
    "d.br": "",
    "e.bri": "",
    "f.br": "",
  };
  t.strictSame(orderOf(diamond, "a.br"), ["D", "B", "E", "G", "A"]);
});

t.test("a long chain, and a long cycle", async (t) => {
  const length = 12_000;
  const chain = Object.fromEntries(Array.from({ length }, (_, n) => [`m${n}.br`, `type t = T of M${n + 1}.t list`]));
  const options = { entries: ["m0.br"], output: "types" };
  const { modules, diagnostics } = compileFiles({ ...chain, [`m${length}.br`]: "type t" }, options);
  t.strictSame([modules.length, diagnostics], [length + 1, []]);
  t.strictSame(faultsOf({ ...chain, [`m${length}.br`]: "type t = M0.t" }, options), ["m0.br:1 module-cycle"]);
});

t.test("each separate cycle is reported once", async (t) => {
  const uses = (...names) => names.map((name) => `open ${name}`).join("\n");
  const files = {
    "a.br": uses("B", "G", "X"),
    "b.br": uses("G", "A"),
    "g.br": uses("A", "B"),
    "x.br": uses("Y"),
    "y.br": uses("X"),
  };
  t.strictSame(faultsOf(files), ["x.br:1 module-cycle", "a.br:1 module-cycle"]);
});

t.test("library modules have interfaces too", async (t) => {
  const sources = {
    "lib/runtime/runtime.br": "",
    "lib/pervasives.br": "",
    "lib/box.bri": "type 'a t\ndef make : 'a -> 'a t\nexternal same : 'a -> 'a = \"%identity\"",
    "lib/box.br": "type 'a t = 'a list\ndef wrap x = [x]\ndef make x = wrap x",
    "lib/atoms.bri": 'external boxed : atom -> atom Box.t = "lists:flatten"',
  };
  const { modules, diagnostics } = compileLibrary(new Map(Object.entries(sources)));
  t.strictSame(diagnostics, []);
  const library = new Library((wanted) => modules.find(({ erlangName }) => erlangName === wanted)?.beam);
  t.strictSame(library.interface("Box").names("value"), ["make", "same"]);
  t.equal(library.interface("Box").type("t").body.kind, "abstract");

  const checking = { library, output: "types" };
  const hiding = { "app/box.br": "type 'a t = Mine\nvar mine = Mine" };
  t.equal(typeOfIt("var it = (Box.mine = Box.Mine, Atoms.boxed @a)", hiding, checking), "bool * atom Box.t");
  t.equal(typeOfIt("var it = Box.mine = Atoms.boxed @a", hiding, checking), "type-mismatch");
  const stored = { ...hiding, "app/api.beam": beamOf({ "api.br": "def x () = Box.make 1" }, "api", { library }) };
  t.equal(typeOfIt("var it = Box.mine = Api.x ()", stored, checking), "type-mismatch");
  t.equal(typeOfIt("var it = Box.make 2 = Api.x ()", { "app/api.beam": stored["app/api.beam"] }, checking), "bool");

  const unimplemented = compileLibrary(new Map(Object.entries({ ...sources, "lib/atoms.bri": "var x : int" })));
  t.match(unimplemented.diagnostics, [{ code: "not-implemented" }]);
});

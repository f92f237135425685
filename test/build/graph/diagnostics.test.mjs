import t from "tap";
import { renderDiagnostic } from "../../../src/diagnostics/render.ts";
import { beamOf, compileFiles } from "../../support/compile.mjs";

const pair = (bri, br) => ({ "main.bri": bri, "main.br": br });
const alone = (br) => ({ "main.br": br });
const using = (files) => ({ "main.br": "var a = Shapes.origin\nvar b = Shapes.Dot", ...files });

const SHAPES = "type t = Dot\nvar origin = Dot";
const shapes = beamOf({ "shapes.br": SHAPES }, "shapes");
const renamed = beamOf({ "shapes.br": `attribute module = @figures\n${SHAPES}` }, "figures");
const dependent = beamOf({ "base.br": "type t = Dot", "shapes.br": "var origin = Base.Dot" }, "shapes");
/** The lengths must agree, since the container states them. */
const patched = (beam, from, to) => Buffer.from(Buffer.from(beam).toString("latin1").replace(from, to), "latin1");

const DIFFER = "definitions-differ";

// Each program has exactly one thing wrong.
const CASES = {
  "value not implemented": ["not-implemented", pair("def size : int -> int", "")],
  "value misspelt": ["not-implemented", pair("def length : int -> int", "def lenght x = x")],
  "type not implemented": ["not-implemented", pair("type t = A | B\ndef f : t -> int", "def f x = x + 1")],
  "alias not implemented": ["not-implemented", pair("type t = int", "")],
  "exception not implemented": ["not-implemented", pair("exception Empty", "type t = Empty")],
  "external that names itself": ["not-implemented", pair('external f : int -> int = "main:f"', "")],
  "wrong type": ["interface-mismatch", pair("def f : int -> string", "def f x = x + 1")],
  "wrong number of arguments": ["interface-mismatch", pair("def f : int -> int", "def f x y = x + y")],
  "wrong labels": ["interface-mismatch", pair("def f : a:int -> b:int -> int", "def f ~b ~a = a + b")],
  "abstract type of another": ["interface-mismatch", pair("type t\nvar x : t", 'type t = int\nvar x = "a"')],
  "less general": ["less-general", pair("def f : 'a -> 'a", "def f x = x + 1")],
  "variables tied together": ["less-general", pair("def f : 'a -> 'b -> 'a", "def f x y = if x = y then x else y end")],
  "weak value": ["less-general", pair("var cache : 'a list ref", "var cache = ref []")],
  "weak through a function": ["less-general", pair("def get : unit -> 'a list", "var r = ref []\ndef get () = !r")],
  "weak settled twice": [
    "interface-mismatch",
    pair("var a : int list ref\nvar b : bool list ref", "var a = ref []\nvar b = a"),
  ],
  "type parameters": [DIFFER, pair("type 'a t\nvar x : int t", "type t = int\nvar x = 1")],
  "other alias": [DIFFER, pair("type t = string\nvar x : t", 'type t = int\nvar x = "a"')],
  "swapped parameters": [DIFFER, pair("type ('a, 'b) t = A of 'a * 'b", "type ('a, 'b) t = A of 'b * 'a")],
  "variant for a record": [DIFFER, pair("type t = A", "type t = { a : int }")],
  "other constructors": [DIFFER, pair("type t = A | B", "type t = A | C | D")],
  "other payload": [DIFFER, pair("type t = A of int * int", "type t = A of (int * int)")],
  "other tag": [DIFFER, pair("type t = A", "type t = A = @a")],
  "fewer fields": [DIFFER, pair("type t = { a : int }", "type t = { a : int, b : int }")],
  "order of fields": [DIFFER, pair("type t = { a : int, b : int }", "type t = { b : int, a : int }")],
  "mutable field": [DIFFER, pair("type t = { a : int }", "type t = { mutable a : int }")],
  "exception's payload": [DIFFER, pair("exception E of int", "exception E of string")],
  "exception's tag": [DIFFER, pair("exception E = Not_found", "exception E")],
  "external defined otherwise": ["external-differs", pair('external f : int -> int = "erlang:abs"', "def f x = x")],
  "external of another arity": [
    "external-differs",
    pair('external f : int -> int -> int = "main:f"', "def f x = fun y -> x + y end"),
  ],
  "unknown type in an interface": ["unknown-type", pair("def f : secret -> int", "type secret = int\ndef f x = x + 1")],
  "private value": ["not-exported", { "main.br": "var a = Pile.secret", "pile.bri": "", "pile.br": "var secret = 1" }],
  "abstract type": [
    "type-mismatch",
    { "main.br": "var a = Pile.x + 1", "pile.bri": "type t\nvar x : t", "pile.br": "type t = int\nvar x = 1" },
  ],
  "constructor of an abstract type": [
    "not-exported",
    { "main.br": "var a = Pile.A", "pile.bri": "type t", "pile.br": "type t = A" },
  ],

  "no such module": ["unknown-module", using({})],
  "misspelt module": ["unknown-module", alone("var a = Lsit.length []")],
  "file with a capital": ["unknown-module", using({ "Shapes.br": SHAPES })],
  "open of no module": ["unknown-module", alone("open Nowhere\nvar (a : t) = f (C { x = 1 })")],
  "module that names itself": ["unknown-module", alone("var a = 1\nvar b = Main.a")],
  cycle: [
    "module-cycle",
    { "main.br": "var a = One.a", "one.br": "var a = Two.a", "two.bri": "var a : Main.t", "two.br": "var a = Main.a" },
  ],
  "one Erlang name": [
    "same-erlang-name",
    { "main.br": "var a = (One.a, Two.a)", "one.br": "var a = 1", "two.br": "attribute module = @one\nvar a = 1" },
  ],
  "types of two modules of one name": [
    "type-mismatch",
    {
      "main.br": "var same = Shapes.origin = Api.origin",
      "shapes.br": `attribute module = @mine\n${SHAPES}`,
      "vendor/api.br": "var origin = Shapes.origin",
      "vendor/shapes.br": SHAPES,
    },
  ],

  "foreign .beam": ["foreign-beam", using({ "shapes.beam": patched(shapes, "BrIf", "Docs") })],
  "cut .beam": ["damaged-beam", using({ "shapes.beam": shapes.subarray(0, -20) })],
  "empty .beam": ["damaged-beam", using({ "shapes.beam": "" })],
  "damaged entry": ["damaged-beam", using({ "shapes.beam": patched(shapes, '"variant"', '"varient"') })],
  "newer .beam": ["newer-beam", using({ "figures.beam": patched(renamed, '"version":1', '"version":7') })],
  "renamed .beam": ["renamed-beam", using({ "shapes.beam": renamed })],
  "two .beam files": ["ambiguous-module", using({ "shapes.beam": shapes, "figures.beam": renamed })],
  ".beam without its dependency": ["stale-beam", using({ "shapes.beam": dependent })],
  ".beam whose dependency changed": [
    "stale-beam",
    using({ "shapes.beam": dependent, "base.br": "type t = Dot of int" }),
  ],

  "file name with a dash": ["bad-file-name", { "my-shop.br": "" }],
  "format of another type": ["type-mismatch", alone('def f (name : string) = "\\{name %d}"')],
  "for over an array": ["type-mismatch", alone("def f () = for x in [|1|] do print_int x end")],

  "OTP's name": ["otp-name", { "queue.br": "" }],
  "OTP's name chosen": ["otp-name", alone("attribute module = @lists")],
  "library's name chosen": ["reserved-file-name", alone("attribute module = @bran_lib_list")],
  "path for a name": ["bad-erlang-name", alone('attribute module = @"../up"')],
  "string for a name": ["attribute-form", { "queue.br": 'attribute module = "my_queue"' }],
  "two names": ["defined-twice", alone("attribute module = @a\nattribute module = @b")],
  "behaviour that is no atom": ["attribute-form", alone("attribute behaviour = gen_server")],
  "computed attribute": ["attribute-not-constant", alone("attribute limits = [1, 2 + 3]")],
  "constructor without its payload": ["attribute-not-constant", alone("attribute limit = (1, Some)")],
  "on_load of a number": ["attribute-form", alone("attribute on_load = 1")],
  "on_load of no function": ["unknown-value", alone("attribute on_load = @start\ndef strat () = ()")],
  "on_load with arguments": ["attribute-function", alone("attribute on_load = @start\ndef start n = n + 1")],
  "native var": ["attribute-function", alone("attribute nifs = [@limit]\nvar limit = 1")],
  "native of another arity": ["attribute-function", alone("attribute nifs = [(@add, 3)]\ndef add a b = a + b")],
  "attribute in an interface": ["attribute-in-interface", pair("attribute module = @other", "")],
  "attribute in bindings": ["attribute-in-interface", { "main.bri": "attribute vsn = 1" }],
};

for (const [name, [code, files]] of Object.entries(CASES)) {
  const [entry] = Object.keys(files);
  const { diagnostics, modules } = compileFiles(files, { entries: [entry], searchPath: ["vendor"] });
  t.strictSame([diagnostics.map((diagnostic) => diagnostic.code), modules.at(-1).beam], [[code], null], name);
  t.matchSnapshot(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n"), name);
}

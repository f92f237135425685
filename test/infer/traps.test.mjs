// Warnings of code that compiles but surprises: where each points, and which look-alikes draw none.
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltLibrary } from "../../src/build/disk/prebuilt.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { compileFiles } from "../support/compile.mjs";

const library = prebuiltLibrary(root);
const OTHERS = {
  "point.br": "type t = { x : int, y : int }",
  "user.br": "type t = { name : string, age : int }",
  "tag.br": "type t = { text : string }",
};
const COUNTER = "type c = { mutable n : int }\n";
const LEVEL = "type level = Debug | Info | Warning | Fatal\n";

/** `«` and `»` mark the text that each warning must point at, and `§` stands for `$`. */
const CASES = {
  "call-over-lines": [
    "def f xs =\n  «List.filter»\n    (fun x -> x > 0 end)\n    xs",
    "def f xs = «List.fold_left (+)»\n  0\n  xs",
    "def f xs =\n  var ys = «List.map»\n    string_of_int\n    xs\n  ys",
    "def f xs =\n  var ys =\n    «List.map»\n      string_of_int\n      xs\n  ys",
    "def f g =\n  «g»\n    1\n    2",
    "def f xs =\n  (List.filter\n    (fun x -> x > 0 end)\n    xs)",
    "def f x = print_int x\n  print_newline ()",
    "def f x = var g = (+) 1\n  g x",
    "def f x =\n  var g = (+) 1\n    g x",
    "def f g = g ()\n  g ()",
  ],
  "function-clauses": [
    "def fact 0 = 1\ndef «fact» n = n * fact (n - 1)",
    "def size [] = 0\ndef rec «size» (_ :: rest) = 1 + size rest",
    "def f x =\n  def g true = 1 in\n  def «g» false = 0 in\n  g x",
    "def f x = x + 1\ndef f x = f (f x)",
  ],
  "foreign-interpolation": [
    'def f name = "Hello «#{name}»"',
    'def f n = var m = n + 1; "«§{m}» and §{n}"',
    'var port = 1\ndef f () = "on «#{port + 1}»"',
    `${COUNTER}def f cs = List.map cs do c -> "«#{c.n}»" end`,
    'def f x = match x with | Some y -> y | None -> "#{y}" end',
    'def f a = "echo §{HOME} §{b} §{a:-1} #{a => 1} #{max} #{f} \\x{23}{a}"',
    'def f a = "\\{a} §{a}"',
    'def f name = (("§{name}", name), "Hello §{name}")',
  ],
  "never-runs": [
    'var «()» = print_endline "a"',
    "var «_» = spawn do () -> () end",
    "var _ = List.map",
    "var _ : int = List.length []",
    'def f () = var () = print_endline "a"; 1',
  ],
  "compares-identity": [
    "def f (a : int array) b = a «=» b",
    "def f a b = a «<>» b && a.(0) > 0",
    "def f a = a «=» [||]",
    `${COUNTER}def f a = Some a «=» Some { n = 1 }`,
    "def f (a : int array array) b = Array.equal «(=)» a b",
    "def f (a : int array option) (b : int array list) = a = None || b = []",
    "def f (a : int array) b = Array.equal (=) a b || Obj.repr a = Obj.repr b",
    `${COUNTER}def f a b = a.n = b.n`,
    "type node = { mutable next : link } and link = End | To of node\ndef f (a : node) b = a = b",
  ],
  "ambiguous-message": [
    "def f (u : User.t) = receive «{ Point.x }» -> x end",
    "def f (u : User.t) : Point.t = receive «(1, p)» -> p end",
    "type a = Put of int\ntype b = Put of string\ndef f () = receive «Put s» -> s end",
    "def f (u : Tag.t) = receive { Point.x } -> x end",
    "def f (u : User.t) box = receive in box with | { Point.x } -> x end",
    "type a = Stop | Get of pid\ntype b = Stop | Get of pid | Go\ndef f () : b = receive m -> m end",
    "type a = Put of int\ntype b = Put of string | Go\ndef f () = receive Go -> 1 end",
  ],
  "variant-order": [
    `${LEVEL}def f level = level «>=» Warning`,
    `${LEVEL}def f (levels : level list) = List.sort «compare» levels`,
    `${LEVEL}def f a = «max» a Info`,
    "type card = Number of int | Queen\ndef f a = a «<» Queen",
    `${LEVEL}def f a = a = Info || compare a Fatal = 0`,
    `${LEVEL}def max (a : level) _ = a\ndef f a = max a Info`,
    "type size = A | B | C of int\ndef f a = a < B",
    "def f a b = min a (Ok 1) < b && Some 1 > None",
  ],
};

for (const [code, cases] of Object.entries(CASES)) {
  t.test(code, async (t) => {
    for (const [index, written] of cases.entries()) {
      const marked = written.replaceAll("§", "$");
      const source = marked.replace(/[«»]/g, "");
      const options = { output: "types", library, entries: ["main.br"] };
      const { diagnostics } = compileFiles({ ...OTHERS, "main.br": source }, options);
      t.strictSame(
        diagnostics.map((each) => `${each.severity} ${each.code} ${source.slice(each.start, each.end)}`),
        Array.from(marked.matchAll(/«(.*?)»/g), ([, text]) => `warning ${code} ${text}`),
        JSON.stringify(marked),
      );
      if (index === 0) t.matchSnapshot(diagnostics.map((each) => renderDiagnostic(each)).join("\n"), "message");
    }
  });
}

import t from "tap";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { EXPECTATIONS } from "../../src/front/errors/expectations.ts";
import { decodeSource } from "../../src/front/lex/decode.ts";
import { parse } from "../../src/front/parse.ts";

const inBody = (text) => `def f x =\n${text.replace(/^/gm, "  ")}\n`;
const seen = new Set();

/** Each source has one fault. */
function snapshots(name, sources, kind = "implementation") {
  t.test(name, async (t) => {
    const shown = sources.map((source) => {
      const decoded = decodeSource(kind === "interface" ? "m.bri" : "m.br", Buffer.from(source));
      const diagnostics = [...decoded.diagnostics, ...parse(decoded.file, kind).diagnostics];
      t.equal(diagnostics.length, 1, JSON.stringify(decoded.file.text.slice(0, 60)));
      for (const { code } of diagnostics) seen.add(code);
      const text = decoded.file.text.trimEnd().slice(0, 300);
      return `${text}\n----\n${diagnostics.map((it) => renderDiagnostic(it).trimEnd()).join("\n")}\n`;
    });
    t.matchSnapshot(shown.join("\n========\n"));
  });
}

snapshots("interpolation", [
  'var a = "x \\{} y"',
  'var a = "\\{1 %q}"',
  'var a = "\\{1 % 2}"',
  'var a = "\\{"a" %05s}"',
  'var a = "\\{1 %.2d}"',
  'var a = "\\{1, 2}"',
  'var a = "\\{f (1}"',
  'var a = "\\{1 +\ndef f () = 2',
  'def f x = "hi \\{x"\ndef g () = "b"',
  'var a = @"\\{1}"',
  'def f x = match x with | "\\{x}" -> 1 end',
]);

snapshots("encodings", [
  Buffer.from('var s = "caf\xe9"', "latin1"),
  Buffer.from("var s = \x93hi\x94", "latin1"),
  Buffer.from('var s = "\xcf\xf0\xe8\xe2"', "latin1"),
  Buffer.from("var s = 1", "utf16le"),
  Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]),
  Buffer.from('\ufeffvar s = "\ud800"', "utf16le"),
]);

// biome-ignore format: a table
snapshots("characters and literals", [
  "“hi”", "‘a’", "1\u00a0+ 2", "1\u2003+ 2", "1 \u2212 2", "a\u200bb", "café", "\\x -> x", "`A", "1 × 2", "a @ b",
  '"open', 'print "a\nprint "b"\nprint "c"', "''", "'\\nn'", "'atom'", '"\\q"', '"\\x4"', '"\\u0041"', '"\\^1"', '"a\\\nb"',
  '"\\x{110000}"', `@${"a".repeat(256)}`, "0xff", "16#ff", "12ab", "1.5e", "37r1", "2r102", "16r", "1.0e400", "1.0e-400",
].map((text) => `var v = ${text}`));

// biome-ignore format: a table
snapshots("habits", [
  "let x = 1", "val x : int", "module M = struct end", "import List", "-module(m).", "(* a (* b *) *)\nvar a = 1",
  "/* it's */\nvar a = 1", "// it's\n// more\nvar a = 1", "%% it's\nvar a = 1", "var a = 1;;", "def f(x), y = 1",
  ...[
    "let y = 1\ny", "let y = 1 in\ny", "var y = 1 in\ny", "x == 1", "x != 1", "x =< 1", "x =:= 1", "x /= 1", "x += 1", "x -= 1",
    "x ** 2", "x >>= g", "x & 1", "x and y", "if x and y then 1 else 2", "x % 2", "x // 2", "[1; 2]", "[x | rest]", "match x with [h | t] -> h end",
    "{ a: 1 }", "{1, 2}", "x, 1", "var a, b = x\na", "match x, x with _ -> 1 end", "g x,\ng x", "function\n| 0 -> 1",
    "g (fn y -> y end)", "begin\n  g x\nend", "for i = 1 to 2 do\n  g i\ndone", "case x of\n  1 -> 2\nend", "match x of 1 -> 2 end",
    "if x then 1\nelif y then 2\nelse 3", "try g x catch E -> 1 end", "fun y => y end", "lists:reverse(x)", "g x.",
    "g size:1", "x++", "#{ a => 1 }", "match x with %{ 1 := v } -> v end", "x.[0]", "<<X:8>>", "perform var y <- x; y end", "g x do h 1 end",
  ].map(inBody),
]);

// biome-ignore format: a table
snapshots("missing and spare ends", [
  "match x with\n| A -> 1", "if x then g ()", "g (fun y -> y) 1", "[fun y -> y, 2]",
  "match x with\n| A ->\n  for i = 1 to 2 do\n    g i\n  h ()\n| B -> 2\nend",
  "match x with\n| A -> fun y -> y\n| B -> g\nend",
  "for i = 1 to 2 do\n  if x then\n    g i\n  h i\nend",
  "if x then\n  1\nelse if y then\n  g ()\n  2\nelse\n  3",
  "if x then\n  match x with\n  | A -> 1\nelse\n  2\nend",
  "g x\nend", "(g x end)",
  "match x with\n| A ->\n  g x\n  end\n| B -> 2\nend",
  "match x with\n| A -> if x then 1 else 2 end end\n| B -> 2\nend",
  "while x do\n  var y = if x then 1 else 2\n  end\n  g y\nend",
  "def g y =\n  y\nend\ng x", "def g y = y\ng x",
].map(inBody).concat("def f x =\n  x\nend"));

// biome-ignore format: a table
snapshots("expressions and patterns", [
  "x +", "x\n+ 1", "g x\ndo y -> y end", "g (x", "g x)", "[1, 2)", "[1 => 2]", "(x : int, 1)", "x : int", "g x var y = 1", "g if x then 1 else 2",
  "x | y", "g x with 1", "x\nelse 1", "var y = 1", "var g y = y\ng", "var to = 1\n2", "var = 1", "var y 1", "x <- 1", "Node x x", "{}", "{ g x }", "A.B.c", "List.1", "x.1", "x.'a'",
  "if x 1 else 2", "match x\n| A -> 1\nend", "match x with\nA -> 1\nB -> 2\nend", "match x with A 1 = 2 end", "match x with y ^ \"a\" -> y end",
  "try g x end", "fun -> 1 end", "fun a b when a -> 1 end", "fun ~(a = 1) -> a end", "for y of x do 1 end", "for i = 1 do 1 end", "while x\n  g x\nend",
  "receive in x | A -> 1 end", "receive after 1 end", "perform y <- x end", "perform y z <- x; x end", "%{ 1 = 2 }",
  "<<x + 1>>", "<<!x>>", "<<x:>>", "<<x/>>", "<<x/word>>", "<<x/big-little>>", "<<x/unit>>", "<<x/unit:0>>",
  "type t = int", `${"[".repeat(1200)}`,
].map(inBody));

// biome-ignore format: a table
snapshots("definitions", [
  "def f x = 1\nprint_int 1", "= 1", "  def f x = 1", "def main = 1", "def F x = 1", "def f x\n  x + 1", "def f : int -> int", "def (a, b) = 1",
  "def f type = 1", "open list", "open A B", "attribute a 1", "type T = int", "type t int", "type t 'a = int", "type (a) t = int", "type t = 1",
  "type t = red | green", "type t =\n  A\n  B", "type t = A int", "type t = A of int, int", "type t = A of int -> int", "type t = A = 1", "type t = (int, int)",
  "type t = { a = int }", "type t = a:int", "type t = ?a int -> int", "external f = \"m:f\"", "external f : int", "external f : int = m",
]);

// biome-ignore format: a table
snapshots("forms of Elixir and Gleam", [
  ...[
    "(:ok, 1)", "g :name", ":lists.reverse(x)", 'io:format("hi")', "if x > 0 do\n  1\nend", "if x { 1 } else { 2 }", "case x { 1 -> 2 }",
    "match x { 1 -> 2 }", "while x { g () }", "cond do\n  x > 1 -> 2\nend", "unless x do 1 end", "g (fn(y) { y + 1 })", "g (&(&1 + 1))", "[1, ..x]",
    "P(..x)", "%{x | 1 => 2}", "g %User{name: 1}", "receive do y -> y end", "try do g () end", "try g () rescue e -> 1 end", "(x : list<int>)",
    "if x in y then 1 else 2", "#(1, 2)", "with Ok y <- x do y end", "timer:sleep(1)", "let assert Ok(y) = x\ny",
  ].map(inBody),
  "defmodule M do\nend", "pub fn f(a) { a }", "const a = 1", "def f x \\\\ 1 = x", "def f(x), do: x", "f(X) -> X.", '@doc "text"', "type t { A }",
]);

snapshots("interfaces", ["def f x = x", "var x : int = 1"], "interface");

t.test("every expectation has a snapshot", async (t) => {
  t.same(
    Object.keys(EXPECTATIONS).filter((name) => !seen.has(`expected-${name}`)),
    [],
  );
});

// The hints for names and habits from other languages, against the real library.
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltLibrary, readPrebuilt } from "../../src/build/disk/prebuilt.ts";
import { moduleSynonyms, synonyms } from "../../src/diagnostics/library-synonyms.ts";
import { Library } from "../../src/pipeline/library.ts";
import { compileFiles } from "../support/compile.mjs";

const library = new Library(
  (name) => readPrebuilt(root, name),
  () => prebuiltLibrary(root).list(),
);

function diagnosticsOf(source, others = {}) {
  return compileFiles({ "m.br": `${source}\n`, ...others }, { entries: ["m.br"], library, output: "types" })
    .diagnostics;
}

t.test("all that the tables suggest compiles", async (t) => {
  const mends = Object.values(synonyms()).flatMap(Object.keys);
  const lines = [
    ...mends.map((mend, index) => `def f${index} f x xs n name default = ${mend}`),
    ...Object.keys(moduleSynonyms()).map((module, index) => `def g${index} () = ${module}.(())`),
  ];
  t.same(
    diagnosticsOf(lines.join("\n")).map(({ file, start, title }) => `${lines[file.lineAt(start) - 1]}: ${title}`),
    [],
  );
});

const WAY = "type way = North | East | South | West\n";

// biome-ignore format: a table
const HINTS = [
  ["def f xs = List.reverse xs", "Did you mean `List.rev`?"],
  ["def f g xs = Enum.map xs g", "write `List.map`"],
  ["def f g xs = Enum.reduce xs g", "write `List.fold_left`"],
  ["def f xs = Enum.frequencies xs", "library is `List`"],
  ['def f () = Printf.printf "%d" 1', "interpolation"],
  ["def f s = io.println s", "Write `print_endline`"],
  ["def f s = Stdlib.print_string s", "write `print_string`"],
  ["def f n = integer_to_list n", "write `string_of_int`"],
  ["def f lengths = length", "Did you mean `lengths`?"],
  ["def f (n : integer) = n", "Write `int`"],
  ['def f s = print_string ("a" <> s)', "joined with `^`"],
  ['def f s = "a" <> s <> "b"', "joined with `^`"],
  ["def add a b = a + b\ndef f () = print_int (add(1, 2))", "separated by spaces"],
  ["def f (xs : int list) = List.fold_left (fun x acc -> x :: acc end) [] xs", "each other's places"],
  ['def f (m : (string, int) map) = Map.add m "a" 1', "takes it last"],
  ['def f (s : string) = s |> String.sub 0 1 |> ignore', "without `|>`"],
  ["def f d = Time.now () + d.year", "`Time.year`"],
  ["type a = { id : int, n : int }\ntype b = { id : int, m : int }\ndef f x = x.id + x.n", "`(x : a)`"],
  ["type p = { x : int }\ndef f (p : p) = p?.x", "Write `.`"],
  ['def f (n : int) = "\\{n %.2f}"', "The format asks for `float`"],
  ["def f s = s |> String.trim()", "Remove the `()`"],
  ['def f (m : (string, int) map) = m["a"]', "`Map.find_opt key m`"],
  ['def f s = String.contains s "ab"', "`String.includes"],
  ["def f x = match x with | {a, b} -> a end", "tuple is written in parentheses"],
  ["type a = { t : string }\ntype b = { t : string option }\ndef f p x = { x with t = p.t ?? x.t }", "`(x : a)`"],
  ['def f () = raise "no"', "`failwith text`"],
  [`${WAY}def f w = match w with | North -> 0 end`, "Also missing: `South`, `West`."],
  [`${WAY}def f w = match w with | None | Some East -> 0 end`, "Also missing: `Some South`, `Some West`."],
  [`type t = ${Array.from({ length: 30 }, (_, n) => `C${n}`).join(" | ")}\ndef f x = match x with | C0 -> 0 end`, "`C21` and 8 more."],
];

t.test("the message names the mend", async (t) => {
  for (const [source, mend] of HINTS) {
    const said = diagnosticsOf(source).flatMap(({ details = [], hint = "" }) => [...details, hint]);
    t.match(said.join("\n"), mend, source);
    t.notMatch(said.join("\n"), "Too few arguments");
  }
});

t.test("a module of the user's is not taken for the library's", async (t) => {
  const [{ hint }] = diagnosticsOf("def f m = Map.put m", { "map.br": "var scale = 1" });
  t.notMatch(hint, "Map.add");
});

import t from "tap";
import { parseFile } from "../../src/build/graph/modules.ts";
import { printWrittenBody } from "../../src/describe/written-types.ts";

function printed(body) {
  const { file, tree, diagnostics } = parseFile("m.bri", `type t ${body}`);
  t.strictSame(diagnostics, []);
  return printWrittenBody(tree.items[0].definitions[0], file.text);
}

for (const body of [
  "(int * float)",
  "A of int | B of bool * unit",
  'A of (int * int) * (int -> int) = @a | B = @"b c"',
  "{ a : string, mutable b : int * int }",
  "('a -> 'b) -> 'b list -> 'b",
  "int * int -> (int * int) list",
  "(int * int) -> (int -> int)",
  "(string, _ * M.t) map option",
  "name:string -> ?f:(int -> int) -> unit",
]) {
  t.equal(printed(`= ${body}`), body);
}
t.equal(printed("= int*float"), "(int * float)");
t.equal(printed("=\n  | A # the first\n  | B"), "A | B");
t.equal(printed("= {\n  a : string\n  b : int,\n}"), "{ a : string, b : int }");
t.equal(printed(""), "<abstract>");

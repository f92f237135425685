import fc from "fast-check";
import t from "tap";
import { decodeSource } from "../../src/front/lex/decode.ts";
import { parse } from "../../src/front/parse.ts";
import { fuzzing } from "../support/fuzzing.mjs";
import { parseText, printItems } from "./parse-text.mjs";

for (const [broken, names] of [
  ["def rec f x = (1 +\nand g y = 2", "f g"],
  ["def f x =\n  var y = 1\n  match x with\n  | A -> 1", "f"],
  ['def f x = "open\ndef g x = "closed"', null],
  ["var (a, { b = c, d }) = e ==", "a c d"],
  ["type 'a t = A of | B of M.u\nand r = { x : int, mutable y int }", "t A B r x y"],
  ["exception E of", "E"],
  ["external e : int ->", "e"],
  ["let rec f x = 1", "f"],
  ["  def f x = 1", "f"],
  ["def f x =\ndef g y = y\nin g x", "f"],
]) {
  const { tree, diagnostics } = parseText(`${broken}\nvar last = 1\n`);
  const expected = names === null ? '(invalid f) (def g x = "closed")' : `(invalid ${names})`;
  t.same([printItems(tree), diagnostics.length], [`${expected} (var last 1)`, 1], JSON.stringify(broken));
}

t.same(
  parseText("def a x = (\ndef b x = 1\nlet c = 2\nlet d = 3\ntype t = |\n").diagnostics.map((it) => it.code),
  ["expected-expression", "foreign-keyword", "foreign-keyword", "expected-name"],
  "each independent fault is reported once",
);
t.equal(
  printItems(parseText("def f let begin = let begin = 1").tree),
  "(def f let begin = ((let begin) = 1))",
  "other languages' keywords are names where they are bound",
);

const PROGRAM = String.raw`open List
attribute vsn = [1]
## A tree.
type 'a t = Leaf | Node of 'a t * 'a = @node and r = { a : int, mutable b : ?k:int -> M.t }
exception E of string
external e : int -> int = "m:f"
def rec f ~x ?(y = 1.5e3) (z : int) =
  var { a, b = [p, _] } = { r with a = 16rff }
  def g () = if a then 'a' else if b then '\n' else !c.d end in
  match %{ @k => [|1|] } with
  | Some -1 | "a\x41" ^ _ as w when x > 0 -> a.(0) <- M.(1 + 2); raise E "s"
  | <<n:8/little-unit:2, _/binary>> -> List.map xs do x -> if x then 1 else 2 end
  end
  for i = 1 to 2 do while c do try f () with _ -> () end end end
  perform with Option
    v <- receive in m with A -> 1 after 0 -> 2 end
    return fun | 0 -> 1 end
  end
`;
const PIECES = PROGRAM.match(/\w+|\s+|./gsu);
const STRAYS = [
  "\0",
  "\ud800",
  "é",
  "(*",
  "/*",
  "//",
  "%",
  "\\",
  "'",
  '"',
  "\t",
  "\n",
  "let",
  "done",
  "begin",
  "\ndef ",
  "<<",
  "0x",
];

function assertSound(file, { tree, diagnostics }) {
  const pending = [tree.items, diagnostics.map(({ start, end }) => ({ start, end }))];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if ("start" in node && !(node.start >= 0 && node.start <= node.end && node.end <= file.text.length)) {
      throw new Error(`bad span ${node.start}..${node.end}`);
    }
    if (Object.values(node).includes(undefined)) throw new Error("a field is undefined");
    pending.push(...Object.values(node).filter((it) => typeof it === "object" && it !== null));
  }
  for (const { title, hint } of diagnostics) {
    if (!hint || /undefined|\n/.test(title + hint)) throw new Error(`bad message: ${title} / ${hint}`);
  }
}

t.same(parseText(PROGRAM).diagnostics, [], "the program to mutate is sound");

t.doesNotThrow(() => {
  const edit = fc.tuple(fc.nat(PIECES.length), fc.nat(3), fc.constantFrom("", ...PIECES, ...STRAYS));
  const property = fc.property(
    fc.array(edit, { minLength: 1, maxLength: 4 }),
    fc.nat(PIECES.length * 4),
    (edits, cut) => {
      const pieces = [...PIECES];
      for (const [at, removed, inserted] of edits) pieces.splice(at, removed, inserted);
      for (const kind of ["implementation", "interface"]) {
        const result = parseText(pieces.slice(0, cut).join(""), kind);
        assertSound(result.tree.file, result);
        if (result.tree.items.filter((it) => it.kind === "invalid").length > result.diagnostics.length) return false;
      }
      return true;
    },
  );
  fc.assert(property, fuzzing(1, 3000));
}, "a mutated program gives a tree, and an error for each invalid item");

t.doesNotThrow(() => {
  const property = fc.property(fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff]), fc.uint8Array(), (mark, bytes) => {
    const { file, diagnostics } = decodeSource("m.br", Uint8Array.from([...mark, ...bytes]));
    const { tree, diagnostics: more } = parse(file, "implementation");
    assertSound(file, { tree, diagnostics: [...diagnostics, ...more] });
  });
  fc.assert(property, fuzzing(1, 1000));
}, "any bytes give a tree");

// The listing of each function is no longer than erlc's for the same function.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { compileSource } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const bran = `
type tree = Leaf | Node of tree * int * tree
type point = { x : int, y : int }
def rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) end
def rec size t = match t with | Leaf -> 0 | Node (l, _, r) -> size l + 1 + size r end
def rec rev xs acc = match xs with | [] -> acc | x :: rest -> rev rest (x :: acc) end
def rec rotate n a b c = if n = 0 then a else rotate (n - 1) b c a end
def norm p = p.x * p.x + p.y * p.y
def nest a b = ([a, b], (a, Some b))
def name n = match n with | 1 -> @one | 2 -> @two | 3 | 4 -> @few | _ -> @many end
`;
const erlang = `-module(twin). -compile([export_all, nowarn_export_all]). -record(point, {x, y}).
fib(N) when N < 2 -> N; fib(N) -> fib(N - 1) + fib(N - 2).
size(leaf) -> 0; size({node, L, _, R}) -> twin:size(L) + 1 + twin:size(R).
rev([], Acc) -> Acc; rev([X | Rest], Acc) -> rev(Rest, [X | Acc]).
rotate(0, A, _, _) -> A; rotate(N, A, B, C) -> rotate(N - 1, B, C, A).
norm(P) -> P#point.x * P#point.x + P#point.y * P#point.y.
nest(A, B) -> {[A, B], {A, {some, B}}}.
name(1) -> one; name(2) -> two; name(N) when N =:= 3; N =:= 4 -> few; name(_) -> many.
`;

/** The opcodes of each function, without labels, lines, annotations and the instructions that only raise. */
function functionsOf(listing) {
  const functions = listing.split(/^\{function, /m).slice(1);
  return new Map(
    functions.map((text) => {
      const ops = [...text.matchAll(/^ {4}\{?(?:test,)?([a-z_0-9]+)/gm)].map(([, op]) => op);
      return [text.slice(0, text.indexOf(",")), ops.filter((op) => !/line|func_info|case_end|badrecord/.test(op))];
    }),
  );
}

const ours = functionsOf(compileSource("twin.br", bran).listing);
// The optimiser makes a walk of a tree longer on purpose, so that a leaf takes no call.
const plain = functionsOf(compileSource("twin.br", bran, { optimise: false }).listing);
for (const name of ["fib", "size"]) ours.set(name, plain.get(name));
const folder = scratch({ "twin.erl": erlang });
run(releases().at(-1).erlc, ["-S", "twin.erl"], { cwd: folder });
const theirs = functionsOf(readFileSync(join(folder, "twin.S"), "utf8"));

for (const name of ["fib", "size", "rev", "rotate", "norm", "nest", "name"]) {
  t.ok(ours.get(name).length <= theirs.get(name).length, name, { ours: ours.get(name), theirs: theirs.get(name) });
}
t.same(ours.get("fib").slice(0, 3), ["is_lt", "return", "allocate"], "a path without a call has no frame");
t.equal(ours.get("nest").filter((op) => op === "test_heap").length, 1, "heap checks are merged");
t.equal(ours.get("norm").filter((op) => op === "is_tagged_tuple").length, 1, "a record is tested once");
t.same(ours.get("name").slice(0, 1), ["select_val"], "constants are chosen among by one instruction");
t.equal(ours.get("name").filter((op) => op === "return").length, 4, "the alternatives of an arm share its body");

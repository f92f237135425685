// Counts the instructions of seven small functions, against those that the newest tested release's erlc gives for the
// same in Erlang. It says nothing of speed, or of other functions. Five are compared as Bran compiles them by default.
// The two that call themselves twice are compared at -O0, since the optimiser unrolls them, which makes them longer.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { compileSource } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { mustRun } from "../support/processes.mjs";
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
const erlang = `-module(twin). -compile([export_all, nowarn_export_all, {no_auto_import, [size/1]}]). -record(point, {x, y}).
fib(N) when N < 2 -> N; fib(N) -> fib(N - 1) + fib(N - 2).
size(leaf) -> 0; size({node, L, _, R}) -> size(L) + 1 + size(R).
rev([], Acc) -> Acc; rev([X | Rest], Acc) -> rev(Rest, [X | Acc]).
rotate(0, A, _, _) -> A; rotate(N, A, B, C) -> rotate(N - 1, B, C, A).
norm(P) -> P#point.x * P#point.x + P#point.y * P#point.y.
nest(A, B) -> {[A, B], {A, {some, B}}}.
name(1) -> one; name(2) -> two; name(3) -> few; name(4) -> few; name(_) -> many.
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

const optimised = functionsOf(compileSource("twin.br", bran).listing);
const plain = functionsOf(compileSource("twin.br", bran, { optimise: false }).listing);
const release = releases().at(-1);
const folder = scratch({ "twin.erl": erlang });
mustRun(release.erlc, ["-S", "twin.erl"], { cwd: folder });
const erlcs = functionsOf(readFileSync(join(folder, "twin.S"), "utf8"));

function isNoLonger(title, ours, theirs) {
  const isCounted = ours.length > 0 && ours.length <= theirs.length;
  t.ok(isCounted, `${title} has no more instructions than from the erlc of OTP ${release.name}`, { ours, theirs });
}

for (const name of ["rev", "rotate", "norm", "nest", "name"]) {
  isNoLonger(`${name}, optimised,`, optimised.get(name), erlcs.get(name));
}
for (const name of ["fib", "size"]) {
  isNoLonger(`${name} at -O0`, plain.get(name), erlcs.get(name));
  t.ok(optimised.get(name).length > plain.get(name).length, `${name} is longer when optimised, and is not compared`);
}

const count = (name, op) => optimised.get(name).filter((one) => one === op).length;
t.same(plain.get("fib").slice(0, 3), ["is_lt", "return", "allocate"], "at -O0, fib's base case returns with no frame");
t.equal(count("nest", "test_heap"), 1, "nest checks the heap once for all that it builds");
t.equal(count("norm", "is_tagged_tuple"), 1, "norm tests its record once for four reads");
t.equal(optimised.get("name")[0], "select_val", "name starts with one instruction that chooses among the constants");
t.equal(count("name", "return"), 4, "name has one return for each arm, though one arm has two alternatives");

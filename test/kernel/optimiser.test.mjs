// That each optimisation happens, as the listing shows. That it does no harm is for the golden tests to show.
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltFolder } from "../../src/build/disk/prebuilt.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { compileFiles } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { erl } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

function compiled(source, options, others = {}) {
  const { modules, diagnostics } = compileFiles({ "m.br": source, ...others }, { ...options, withListings: true });
  if (diagnostics.length > 0) throw new Error(diagnostics.map((each) => renderDiagnostic(each)).join("\n"));
  return modules.find(({ path }) => path === "m.br");
}

/** The code of `f` and of all that it reaches in its module, by function. */
function reached(source, options, others) {
  const functions = compiled(source, options, others)
    .listing.split(/^(?=\{function,)/m)
    .slice(1);
  const found = new Set(functions.filter((text) => /^\{function, ?f,/.test(text)));
  if (found.size === 0) throw new Error("the listing has no function f");
  for (const text of found) {
    for (const other of functions) if (text.includes(`{f,${/(\d+)\}\./.exec(other)[1]}}`)) found.add(other);
  }
  return [...found];
}

const count = (text, pattern) => text.match(new RegExp(pattern, "g"))?.length ?? 0;
const both = (source) => [{}, { optimise: false }].map((options) => reached(source, options).join(""));

const CALL = /\{call/;
const CLOSURE = /make_fun3|call_fun/;
const TUPLE = /put_tuple2/;

/** Each pattern is in the code at -O0, and is gone otherwise. */
const REMOVED = [
  ["a small function is inlined", CALL, "def double n = n * 2\ndef f n = double n + 1"],
  [
    "a large function that is used once is inlined",
    CALL,
    `def f n =\n  def g k =\n    ${Array.from({ length: 40 }, (_, i) => `k * ${i + 2}`).join(" + ")}\n  in\n  g n + 1`,
  ],
  ["a library function is inlined", CALL, "def f xs = if List.is_empty xs then 1 else 2 end"],
  ["a library loop is specialised", CLOSURE, "def f k xs = List.map (fun x -> x * k end) xs"],
  [
    "a user's loop is specialised",
    CLOSURE,
    "def rec times g n x = if n = 0 then x else times g (n - 1) (g x) end\ndef f k n = times (fun x -> x * k end) n 1",
  ],
  [
    "a library function is inlined inside itself",
    /option\.bind|bran_lib_option/,
    "def f a b = Option.bind a (fun x -> Option.bind b (fun y -> Some (x + y) end) end)",
  ],
  ["a segment cuts its own value", /'?rem'?,/, "def f n = <<(n mod 256):8, (n mod 65536):12, 0:4>>"],
  ["constants are folded", /'[*+]'/, "def g a = a * 7\ndef f () = g 6 + 1"],
  ["dead code is dropped", /never/, 'def g b = if b then "never" else "" end\ndef f () = g false'],
  ["a tuple that is taken apart is not built", TUPLE, "def g a = (a, a + 1)\ndef f a =\n  var (x, y) = g a\n  x * y"],
  [
    "a match on a match builds no option",
    TUPLE,
    "def g n = if n > 0 then Some n else None end\ndef f n = match g n with | Some k -> k + 1 | None -> 0 end",
  ],
  [
    "a record that is taken apart is not built",
    TUPLE,
    "type p = { x : int, y : int }\ndef g a = { x = a, y = a + 1 }\ndef f a = (g a).y",
  ],
];

for (const [name, pattern, source] of REMOVED) {
  t.test(name, async (t) => {
    const [optimised, plain] = both(source);
    t.match(plain, pattern);
    t.notMatch(optimised, pattern);
  });
}

t.test("a local function that does not escape has no closure", async (t) => {
  const source = "def f k n =\n  def rec go i =\n    if i = 0 then k else k + go (i - 1) end\n  in\n  go n";
  t.notMatch(reached(source).join(""), CLOSURE);
});

t.test("a loop takes its record as fields, and does not test its shape again", async (t) => {
  const source = `type p = { x : int, y : int }
def rec f n p = if n = 0 then p.x + p.y else f (n - 1) { x = p.y, y = p.x + 1 } end`;
  const loop = (options) => reached(source, options).at(-1);
  for (const pattern of [TUPLE, /is_tagged_tuple/]) {
    t.match(loop({ optimise: false }), pattern);
    t.notMatch(loop(), pattern);
  }
});

t.test("floats stay in their registers, through a call too", async (t) => {
  const boxings = both("def square x = x *. x\ndef f a b = square a +. square b").map((code) =>
    count(code, /\{fmove,\{fr,\d+\},\{[xy]/),
  );
  t.strictSame(boxings, [1, 2]);
});

t.test("a walk of a tree makes no call for a leaf, and a descent is left alone", async (t) => {
  const tree = "type t = Leaf | Tip of int | Node of t * int * t\n";
  const leafTests = (body) =>
    both(`${tree}def rec f k t = match t with | Leaf -> 0 | Tip n -> n ${body} end`).map((code) =>
      count(code, /M\.Tip/),
    );
  const large = Array.from({ length: 20 }, (_, i) => `n * ${i + 2}`).join(" + ");
  t.strictSame(leafTests(`| Node (l, n, r) -> f k l + f k r + ${large}`), [3, 1]);
  t.strictSame(leafTests("| Node (l, n, r) -> if k < n then 1 + f k l else 2 + f k r end"), [1, 1]);
});

t.test("neighbouring fields of a bit pattern are read at once", async (t) => {
  const reads = (fields) =>
    count(reached(`def f b = match b with | <<${fields}>> -> x + y + z | _ -> 0 end`).join(""), /bs_get_integer2/);
  t.strictSame(["x:4, y:12, z:8", "x, y, z:16", "x, y:16/little, z"].map(reads), [1, 1, 3]);
});

t.test("a shape is tested once", async (t) => {
  const source = "type p = { x : int, y : int }\ndef gx p = p.x\ndef gy p = p.y\ndef f p = gx p + gy p";
  t.strictSame(
    both(source).map((code) => count(code, /is_tagged_tuple/)),
    [1, 2],
  );
});

t.test("what is proven is written as a typed operand", async (t) => {
  t.match(reached("def f n = (n land 255) + 1").join(""), /\{tr,\{x,\d\},\{t_integer/);
});

t.test("a chain of ^ is built at once", async (t) => {
  t.equal(count(reached('def f a b c = a ^ ", " ^ b ^ c').join(""), /bs_create_bin/), 1);
});

t.test("a loop appends in place to a binary that only it holds", async (t) => {
  const [optimised, plain] = both(
    "def rec g n out = if n = 0 then out else g (n - 1) <<out/binary, n:8>> end\ndef f n = g n <<>>",
  );
  t.match(optimised, /private_append/);
  t.notMatch(plain, /private_append/);
});

t.test("only a later target updates a record with one instruction", async (t) => {
  const source = "type r = { a : int, b : int, c : int, d : int, e : int }\ndef f r = { r with c = 1 }";
  const updates = [undefined, 25, 27, 29].map((target) => count(compiled(source, { target }).listing, /update_record/));
  t.strictSame(updates, [0, 0, 1, 1]);
});

t.test("nothing is inlined from another module of the user's", async (t) => {
  const others = { "other.br": "def double n = n * 2\ndef apply g x = g x" };
  const code = reached("def f n = Other.apply (fun x -> x + 1 end) (Other.double n)", {}, others).join("");
  t.match(code, /extfunc,other,double,1/);
  t.match(code, /extfunc,other,apply,2/);
});

t.test("code grows in step with the source, where inlining all would double it at each definition", async (t) => {
  const size = (depth) => {
    const chain = Array.from(
      { length: depth },
      (_, i) => `def g${i + 1} h x = g${i} h (g${i} (fun y -> h (h y) end) x)\n`,
    );
    const source = `def g0 h x = h x\n${chain.join("")}def f x = g${depth} (fun y -> y * y + 1 end) x`;
    return count(compiled(source).listing, /\n/);
  };
  const [short, long] = [size(20), size(40)];
  t.ok(long < 3 * short, `${short} lines for 20 definitions, and ${long} for 40`);
});

t.test("the line that raises is the same at -O0", async (t) => {
  const source = `def share n =
  100 / n
def inlined n = share n + 1
def specialised n =
  List.map [n] do x ->
    7 mod x
  end
def checked n =
  if n = 0 then failwith "zero" else n end
def on_purpose n = checked n + 1
`;
  const lines = `[try m:F(0) catch _:_:Stack ->
    io:format("~p ", [hd([proplists:get_value(line, At) || {m, _, _, At} <- Stack, {file, "m.br"} <- At])])
  end || F <- [inlined, specialised, on_purpose]]`;
  for (const optimise of [true, false]) {
    const cwd = scratch({ "m.beam": compiled(source, { optimise }).beam });
    for (const release of releases()) {
      const { stdout } = erl(release, `code:add_path(os:getenv("LIBRARY")), ${lines}`, {
        cwd,
        env: { LIBRARY: prebuiltFolder(root) },
      });
      t.equal(stdout, "2 6 9 ", `OTP ${release.name}, optimiser ${optimise ? "on" : "off"}`);
    }
  }
});

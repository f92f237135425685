import t from "tap";
import { printTypedModule } from "../../src/infer/print/typed-tree.ts";
import { accept, codes, typeOf } from "./support.mjs";

const TREE = "type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree\n";
const POINTS = "type flat = { x : int, y : int }\ntype solid = { x : float, y : float, z : float }\n";

// Each program defines `it`.
const INFERRED = [
  [`var it = (1, 2.0, 'c', "s", @a, true, ())`, "int * float * char * string * atom * bool * unit"],
  ["def it f g x = f (g x)", "('a -> 'b) -> ('c -> 'a) -> 'c -> 'b"],
  ["def rec it n = n = 0 || odd (n - 1)\nand odd n = n <> 0 && it (n - 1)", "int -> bool"],
  ["def it x = x\ndef it y = it y + it 1", "int -> int"],
  ["def it () =\n  def id x = x in\n  (id 1, id true)", "unit -> int * bool"],
  [
    "def it () =\n  var (none, nil) = (None, [])\n  (1 :: nil, true :: nil, none ?? 1)",
    "unit -> int list * bool list * int",
  ],
  ["def it x =\n  def get () = x in\n  get () + 1", "int -> int"],
  ["var (it, other) = ([], 1)", "'a list"],
  ["var it = map (fun x -> x end) []", "'a list"],
  [`${TREE}def id x = x\nvar it = id Leaf`, "'a tree"],
  ["var it = ref []\ndef add () = it := [1]", "int list ref"],
  ["def it r = r := !r +. 1.0", "float ref -> unit"],
  ["def it a b c = a ?? b ?? c", "'a option -> 'a option -> 'a -> 'a"],
  ["def it a b c = a < b = c", "'a -> 'a -> bool -> bool"],
  ["def it a b c = a :: b ++ c", "'a -> 'a list -> 'a list -> 'a list"],
  ["def it a b = (-a, -.b, not (a = 1))", "int -> float -> int * float * bool"],
  ["var it = ((+), (^), (=))", "(int -> int -> int) * (string -> string -> string) * ('a -> 'a -> bool)"],
  ["def it xs = xs |> map string_of_int |> Some", "int list -> string list option"],
  ["def it f g x = f 1 $ g true $ x", "(int -> 'a -> 'b) -> (bool -> 'c -> 'a) -> 'c -> 'b"],
  ["def id x = x\nvar it = id string_of_int 1", "string"],
  ["var it = map Some [1]", "int option list"],
  [`${TREE}var it = Node`, "'a tree * 'a * 'a tree -> 'a tree"],
  [`${TREE}var it = fun | Leaf -> 0 | Node _ -> 1 end`, "'a tree -> int"],
  ["type t = P of (int * int)\ndef it (P pair) = P pair", "t -> t"],
  ["def it r = match r with Ok x | Error (x, _) -> x end", "('a, 'a * 'b) result -> 'a"],
  ["def it xs = match xs with [] -> [] | _ :: _ as all -> all end", "'a list -> 'a list"],
  ['def it s = match s with "a" ^ rest -> rest | _ -> s end', "string -> string"],
  ["type a = X | A\ntype b = X | B\ndef it (v : a) = match v with X -> X | A -> B end", "a -> b"],
  [`${POINTS}def it p = p.x`, "solid -> float"],
  [`${POINTS}def it (p : flat) = p.x`, "flat -> int"],
  [`${POINTS}var it = { y = 1, x = 2 }`, "flat"],
  [`${POINTS}var it = map (fun p -> p.x end) [{ x = 1, y = 2 }]`, "int list"],
  [`${POINTS}def it (p : flat) = { p with x = 1 }`, "flat -> flat"],
  ["type a = { x : int, y : int }\ntype b = { x : int }\ndef it { x, y } = x + y", "a -> int"],
  ["type ('a, 'b) p = { l : 'a, r : 'b }\ndef it p = { p with l = 1 }", "('a, 'b) p -> (int, 'b) p"],
  ["type 'a pair = 'a * 'a\ndef it (p : int pair) = fst p", "int pair -> int"],
  ["type 'a ghost = int\ndef it (a : bool ghost) (b : unit ghost) = a = b", "bool ghost -> unit ghost -> bool"],
  ["type t = A of u\nand u = B of t | C\nvar it = A (B (A C))", "t"],
  ["type t = A\nvar it = A\ntype t = B", "t/1"],
  ["def it (a : 'x) (b : 'x) = (a, b)", "'a -> 'a -> 'a * 'a"],
  ["def other (a : 'x) = a + 1\ndef it (a : 'x) = a", "'a -> 'a"],
  ["exception E of int\ndef it f = try f () with E n -> n | Not_found -> raise E 1 end", "(unit -> int) -> int"],
  ["exception Gone = Not_found\ndef it () = raise Gone", "unit -> 'a"],
  ["def it c = if c then 1 else assert false end", "bool -> int"],
  ["def it f =\n  f ()\n  1", "(unit -> 'a) -> int"],
  ["def it c = if c then print_int 1 end", "bool -> unit"],
];

for (const [source, type] of INFERRED) t.equal(typeOf(source, "it"), type, source);

t.test("what would be unsound stays monomorphic", async (t) => {
  const misuse = (make, use) => `def f () =\n  var v = ${make}\n  ${use("1")}\n  ${use("true")}`;
  const sink = "type 'a sink = Sink of ('a -> unit)\ntype 'a box = Box of 'a sink\ndef id x = x\n";
  const programs = [
    misuse("ref []", (item) => `v := [${item}]`),
    misuse("(ref [], 1)", (item) => `fst v := [${item}]`),
    misuse("(var r = ref []; fun x -> r := [x] end)", (item) => `v ${item}`),
    misuse("match ref [] with r -> fun x -> r := [x] end end", (item) => `v ${item}`),
    sink + misuse("id (Box (Sink ignore))", (item) => `match v with Box (Sink put) -> put ${item} end`),
    `type 'a cell = { mutable held : 'a }\n${misuse("{ held = [] }", (item) => `ignore (${item} :: v.held)`)}`,
    "def f g = (g 1, g true)",
    "def rec f x = (ignore (f 1); ignore (f true))",
    "def f () =\n  def id (x : 'a) = x in\n  (id 1, id true)",
  ];
  for (const program of programs) t.same(codes(program), ["type-mismatch"], program);
});

t.test("a later definition hides an earlier one", async (t) => {
  const module = accept('def f x = x\nvar g = 1\ndef f a b = f a\nexternal g : int -> int = "erlang:abs"');
  t.same([...module.exported], [module.definitions[2].global, module.definitions[3].global]);
  t.equal(module.definitions[2].value.body.callee.global, module.definitions[0].global);
  t.same(module.interface.value("f").linkage, { kind: "function", arity: 2 });
});

t.test("tags", async (t) => {
  const { interface: shapes } = accept("type t = A | B of int = @b | C = @b\nexception E", { name: "Shapes" });
  t.same(
    ["A", "B", "C", "E"].map((name) => shapes.constructors(name)[0].tag),
    ["Shapes.A", "b", "b", "Shapes.E"],
  );
});

t.test("the linkage of externals", async (t) => {
  const linkage = (type, target, options) =>
    accept(`type step = int -> int -> int\nexternal f : ${type} = "${target}"`, options).interface.value("f").linkage;
  t.same(linkage("step -> (unit -> 'a) -> int -> unit", "Elixir.Task:run"), {
    kind: "external",
    module: "Elixir.Task",
    function: "run",
    arity: 3,
    dropsUnit: false,
    callbackArities: [2, 0, -1],
    returnsUnit: true,
  });
  t.has(linkage("unit -> step", "m:f"), { arity: 1, dropsUnit: true, returnsUnit: false });
  t.has(linkage("unit -> unit -> int", "m:f"), { arity: 2, dropsUnit: false });
  t.has(linkage("'a -> 'a -> bool", "erlang:=:="), { module: "erlang", function: "=:=" });
  t.same(linkage("int -> int", "%abs", { isLibrary: true }), { kind: "primitive", name: "abs", arity: 1 });
});

t.test("sugar is written out, in the order of evaluation", async (t) => {
  const source = `type t = A | B of int * string
type p = { x : int, y : t }
exception E of int
external abs : int -> int = "erlang:abs"
def add a b = a + b
def pipe n = abs n |> add (abs 1) |> abs
def dollars n = add (abs 1) $ add (abs 2) $ abs n
def dollar n = add 1 $ abs n
var (plus, make) = ((+), B)
var cases = fun | { y = B (n, _) } | { x = n } when n > 0 -> n | _ -> 0 end
def rest p =
  def rec loop n = if n > 0 then loop (n - 1) end in
  try loop p.x with E 1 -> assert not false end
  { p with y = A }
`;
  t.matchSnapshot(`${source}\n${printTypedModule(accept(source))}`);
});

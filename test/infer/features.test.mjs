// Labels, `do` blocks, `perform`, mutation, bit syntax, `receive` and `M.(e)`.
import t from "tap";
import { printTypedModule } from "../../src/infer/print/typed-tree.ts";
import { accept, codes, modules, typeOf } from "./support.mjs";

const GREET = 'def greet ~name ?(greeting = "Hi") ?mark () = greeting ^ name ^ (mark ?? "")\n';
const STEP = "def step ?(by = 1) n = n + by\n";
const POINTS =
  "type flat = { x : int, y : int }\ntype solid = { x : float, z : float }\nvar flats = [{ x = 1, y = 2 }]\n";
const STATE = "def return x s = (x, s)\ndef bind m f s = var (x, t) = m s; f x t\ndef tick s = (s, s + 1)\n";
const inner = accept('type t = A | B of int\ntype r = { x : string }\nvar n = "n"', { name: "Inner" }).interface;

// Each program defines `it`.
const INFERRED = [
  [`${GREET}var it = greet`, "name:string -> ?greeting:string -> ?mark:string -> unit -> string"],
  [`${GREET}var it = greet ?mark:None`, "name:string -> ?greeting:string -> unit -> string"],
  [`${GREET}var it = greet ()`, "name:string -> string"],
  [`${GREET}var it = greet "Ada" ()`, "string"],
  [`${GREET}def it name mark = () |> greet ?mark ~name`, "string -> string option -> string"],
  ["def f ?(a = 1) x ?(b = 2) y = a + x + b + y\nvar it = f 1", "?b:int -> int -> int"],
  ["def f x ~count = (x, count + 1)\nvar it = f ~count:1", "'a -> 'a * int"],
  ["def f ~x = x\ndef it () = f 1", "unit -> x:(int -> 'a) -> 'a"],
  ["def it f = f ~a:1 ?b:(Some true) ()", "(a:int -> ?b:bool -> unit -> 'a) -> 'a"],
  ["def rec it ?(sum = 0) n = if n = 0 then sum else it (n - 1) ~sum:(sum + n) end", "?sum:int -> int -> int"],
  ["def it x ?(x = [x]) () = x", "'a -> ?x:'a list -> unit -> 'a list"],
  ["def it ~at:(x, y) ?size:((w, h) = (x, y)) () = w + h", "at:int * int -> ?size:int * int -> unit -> int"],
  ["def it (f : by:int -> ?on:bool -> unit -> int) = f ()", "(by:int -> ?on:bool -> unit -> int) -> by:int -> int"],
  [`external pad : width:int -> string -> string = "m:f"\nvar it = pad "a"`, "width:int -> string"],
  [
    `${STEP}var it = (map step [1], step |> map, map $ step)`,
    "int list * (int list -> int list) * (int list -> int list)",
  ],
  ["var it = map [1] do | 0 -> true | _ -> false end", "bool list"],
  ["def f a g b = g (a + b) + 0\nvar it = f do n -> n end", "int -> int -> int"],
  ["def it f = f 1 do n -> n + 1 end", "(int -> (int -> int) -> 'a) -> 'a"],
  ["def f ~g h = g (h 1) + 0\ndef it () = f do n -> [n] end", "unit -> g:(int list -> int) -> int"],
  [`${POINTS}var it = map flats do p -> p.x end`, "int list"],
  [`${POINTS}var it = flats |> map do p -> p.x end`, "int list"],
  [`${POINTS}var it = fst $ (map do p -> p.x end $ flats, 1)`, "int list"],

  ["def it m = perform with Option x <- m; var y = x + 1; return (x, y) end", "int option -> (int * int) option"],
  ["def it m = perform x <- [1]; m; return x end", "'a list -> int list"],
  ['def it () = perform x <- Ok 1; Error "no"; return x end', "unit -> (int, string) result"],
  ["def it m : int option = perform x <- m; return x end", "int option -> int option"],
  ["def it c = perform x <- if c then return 1 else None end; x |> return end", "bool -> int option"],
  ["def it m = perform x <- [1]; y <- perform z <- m; return z end; return x + y end", "int list -> int list"],
  ["var it = perform x <- [1]; return perform y <- Some x; return y end end", "int option list"],
  [`${STATE}def it () = perform a <- tick; tick; return [a] end`, "unit -> int -> int list * int"],
  [`${STATE}var it = ((return 1) true, perform with List return 1 end)`, "(int * bool) * int list"],

  ["def it a n = for i = n downto 0 do a.(i) <- a.(0) ^ string_of_int i end", "string array -> int -> unit"],
  ["def it r = while !r do r := false end", "bool ref -> unit"],
  ["var it = ((!), (:=), (??))", "('a ref -> 'a) * ('b ref -> 'b -> unit) * ('c option -> 'c -> 'c)"],
  ["type 'a cell = { mutable held : 'a }\ndef it c = c.held <- 1", "int cell -> unit"],
  ["def it a = match a with [|x, _|] -> [|[x]|] | _ -> [||] end", "'a array -> 'a list array"],
  ["var it = ([||], %{}, %{ 1 => [] })", "'a array * ('b, 'c) map * (int, 'd list) map"],
  [
    "def it k m = match m with %{ k => v, (1, None) => 0 } -> v | _ -> 0 end",
    "int * 'a option -> (int * 'a option, int) map -> int",
  ],

  ["var it = (<<>>, <<1:4, 2:12>>, <<1:4>>, (<<1>> : bitstring))", "binary * binary * bitstring * bitstring"],
  [
    "def it n = (<<1:n>>, <<1:n/unit:8>>, <<1:(n * 4 + 4)/unit:2>>, <<1:(n * 8 + 1)>>)",
    "int -> bitstring * binary * binary * bitstring",
  ],
  [
    "def it a b c d e = <<a/float, b/utf16, c/string, d:2/binary, e>>",
    "float -> char -> string -> binary -> int -> binary",
  ],
  ["def it a (b : binary) = (<<a/bits>>, <<b/bits>>)", "bitstring -> binary -> bitstring * binary"],
  ["def it c = if c then <<1>> else <<1:1>> end", "bool -> bitstring"],
  ["def it () =\n  def one () = <<1>> in\n  var two = <<2>>\n  [one (), two, <<1:1>>]", "unit -> bitstring list"],
  ['def it b = match b with <<n, s:n/string, r/binary>> -> (s, r) | _ -> ("", b) end', "binary -> string * binary"],
  ["def it b = match b with <<x, _/binary>> -> x | <<_/bits>> -> 0 end", "bitstring -> int"],
  ["def it (b : binary) = match b with <<_:4, r/bits>> -> r | _ -> <<>> end", "binary -> bitstring"],
  ["def it b = match b with <<r:4/binary-unit:1, _:4>> -> r | _ -> <<>> end", "binary -> bitstring"],

  ["def it () = receive x -> x end", "unit -> dynamic"],
  ["var it = fun () -> receive (a, [b]) -> (a, b) end end", "unit -> dynamic * dynamic"],
  ["def it () = receive pair -> fst pair end", "unit -> dynamic"],
  ["def it () =\n  def get () = receive x -> x end in\n  get () + 1", "unit -> int"],
  ["def rec it () = receive x -> x end\nand use () = it () + 1", "unit -> int"],
  ["def it () = receive Some x -> x end", "unit -> 'a"],
  ["def it () = receive <<x, r/binary>> as all -> all end", "unit -> binary"],
  ["def it box wait = receive in box with x -> Some x after wait -> None end", "'a mailbox -> int -> 'a option"],
  ["def it x = receive after 1 -> x end", "'a -> 'a"],

  ["def it n = (Inner.(n), n + 1)", "int -> string * int"],
  ["var it = Inner.(fun n -> (n, Pervasives.(n)) end)", "'a -> 'a * 'a"],
  ["type t = A\ntype r = { x : int }\ndef it p = (Inner.((A : t), p.x), A)", "Inner.r -> (Inner.t * string) * t"],
];

for (const [source, type] of INFERRED) t.equal(typeOf(source, "it", { modules: [inner, ...modules] }), type, source);

t.test("what would be unsound stays monomorphic", async (t) => {
  const misuse = (make, use) => `def f () =\n  var v = ${make}\n  ${use("1")}\n  ${use("true")}`;
  const programs = [
    misuse("[|[]|]", (item) => `v.(0) <- [${item}]`),
    misuse("%{ 1 => ref [] }", (item) => `match v with %{ 1 => r } -> r := [${item}] | _ -> () end`),
    misuse("[|ref []|].(0)", (item) => `v := [${item}]`),
    misuse("receive x -> x end", (item) => `ignore (v = ${item})`),
    misuse("fun () -> receive x -> x end end", (item) => `ignore (v () = ${item})`),
    misuse("perform with Option return ref [] end", (item) => `(v ?? ref []) := [${item}]`),
    `def keep ?(r = ref []) () = r\n${misuse("keep ()", (item) => `v := [${item}]`)}`,
    "def f () =\n  var v = <<1>>\n  ((v : binary), (v : bitstring))",
    "def f x = (x = <<1>>, x + 1)",
  ];
  for (const program of programs) t.same(codes(program, { modules }), ["type-mismatch"], program);
});

t.test("an implicit monad is the library's, whatever hides it", async (t) => {
  const own = accept("var bind = 1", { name: "List" }).interface;
  const findLibraryModule = (name) => modules.find((module) => module.name === name);
  t.equal(typeOf("var it = perform x <- [1]; return x end", "it", { modules: [own], findLibraryModule }), "int list");
});

t.test("the typed tree", async (t) => {
  const source = `${GREET}${STEP}def labels f = (greet ~mark:(f 1) ~name:(f 2) (), greet () ~greeting:"a", map step)
def blocks xs = map xs do x -> x end |> map do x -> [x] end
def monad m = perform with Option (a, _) <- m; var b = a + 1; m; return b end
def early () = perform x <- if true then return 1 else [] end; [x] end
def bits n = match <<"aé", 'b':16/little, "c"/utf16, "d"/string, 1.0/float>> with <<"e":n, r/bits>> -> r | _ -> <<>> end
def cells a = for i = 1 to 2 do while false do a.(i) <- %{ i => [|i|] } end end
def wait box = receive in box with | 1 -> () after 5 -> receive _ -> () end end
`;
  t.matchSnapshot(`${source}\n${printTypedModule(accept(source, { modules }))}`);
});

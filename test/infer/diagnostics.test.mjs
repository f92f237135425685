import t from "tap";
import { accept, check, codes, modules as monads, render } from "./support.mjs";

const shapes = accept("type shape = Dot | Box of int * int\ntype size = { width : int }\ndef area s = 0", {
  name: "Shapes",
});
const other = accept("type size = { height : int }", { name: "Other" });
const modules = [shapes.interface, other.interface, ...monads];
const POINT = "type point = { left : int, top : int }\n";
const GREET = 'def greet ~name ?(greeting = "Hi") () = greeting ^ name\n';
const CELL = "type cell = { fixed : int, mutable count : int }\n";
const COUNTER = "def f () =\n  var n = ref 0\n  ";
const MISMATCH = "type-mismatch";
const parameters = Array.from({ length: 256 }, (_, index) => `p${index}`).join(" ");
const doubling = [1, 2, 3, 4, 5, 6].map((n) => `def f${n} x = f${n - 1} (f${n - 1} x)`).join("\n");

// Each program has exactly one thing wrong.
const CASES = {
  argument: [MISMATCH, "def f () = print_string 1"],
  "part of an argument": [MISMATCH, 'def f (a, b) = a + b\nvar x = f (1, "2")'],
  "result of a callback": [MISMATCH, "def twice f = f (f 1)\nvar x = twice (fun n -> n > 0 end)"],
  "piped value": [MISMATCH, 'var x = "a" |> map string_of_int'],
  "after a dollar": [MISMATCH, "def f () = print_int $ string_of_int $ 1"],
  "long types": [MISMATCH, "def f (x : (string * int list) list option) = (x : (string * float list) list option)"],
  "float operands": [MISMATCH, "def area r = r * r * 3.14 * 2.0\nvar a = area 2.0 +. 1.0"],
  "int operands": [MISMATCH, "def f (n : int) = n +. 1.0"],
  "int literal for a float": [MISMATCH, "def f x = x *. 2"],
  "mixed operators": [MISMATCH, "def f a b c = a + b +. c"],
  "adding strings": [MISMATCH, 'var s = "a" + "b"'],
  "joining lists": [MISMATCH, "var s = [1] ^ [2]"],
  "cons without a list": [MISMATCH, "var s = 1 :: 2"],
  "chained comparison": [MISMATCH, "def f x = 1 < x < 3"],
  "bang for not": [MISMATCH, "def f x = !(x > 1)"],
  "missing bang": [MISMATCH, "def f () =\n  var total = ref 0\n  total + 1"],
  "assigning to a var": [MISMATCH, "def f () =\n  var total = 0\n  total := 1"],
  "option for its contents": [MISMATCH, "def f () = print_int (Some 1)"],
  "too few arguments": [MISMATCH, "def add a b = a + b\ndef f () = print_int (add 1)"],
  "missing unit": [MISMATCH, "def now () = 1\nvar later = now + 1"],
  "tuple for arguments": [MISMATCH, "def add a b = a + b\nvar x = add (1, 2)"],
  "constructor without payload": [MISMATCH, "var (x : int option) = Some"],
  branches: [MISMATCH, 'def f c =\n  if c then\n    1\n  else\n    "one"\n  end'],
  arms: [MISMATCH, "def f x =\n  match x with\n  | 0 -> raise Not_found\n  | 1 -> 'a'\n  | _ -> 2\n  end"],
  "missing else": [MISMATCH, "def f c = print_int (if c then 1 end)"],
  condition: [MISMATCH, "def f n = if n + 1 then 1 else 2 end"],
  guard: [MISMATCH, 'def f x = match x with _ when "yes" -> 1 | _ -> 2 end'],
  "list item": [MISMATCH, 'var xs = [1, 2, "3"]'],
  annotation: [MISMATCH, 'var (n : int) = "1"'],
  payload: [MISMATCH, "var s = Shapes.Box (1, 2.0)"],
  field: [MISMATCH, `${POINT}var p = { left = 1, top = "2" }`],
  "field of a non-record": [MISMATCH, `${POINT}def f (n : int) = n.left`],
  pattern: [MISMATCH, "def f n = match n + 1 with Some x -> x end"],
  alternatives: [MISMATCH, 'def f () = match (1, "a") with (x, "b") | (_, x) -> 0 end'],
  recursion: [MISMATCH, "def rec f n = if f (n - 1) then 1 else 2 end"],
  raise: [MISMATCH, 'def f () = raise "oops"'],
  handler: [MISMATCH, 'def f g = try g () + 1 with Not_found -> "none" end'],
  "same name": [MISMATCH, "type t = A\nvar a = A\ntype t = B\nvar same = a = B"],
  "self-application": ["infinite-type", "def f x = x x"],
  "too many arguments": ["too-many-arguments", "def f () = print_string string_of_int 1"],
  "not a function": ["not-a-function", "var limit = 1\nvar x = limit ()"],
  "near name": ["unknown-value", "def f count = print_int (cuont + cuont)"],
  "later name": ["unknown-value", "def f x = g x\ndef g x = x"],
  "missing rec": ["missing-rec", "def fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2) end"],
  "name in a module": ["unknown-value", "var a = Shapes.aera 1"],
  module: ["unknown-module", "var a = Nowhere.f 1\nvar b = Nowhere.C"],
  constructor: ["unknown-constructor", "def f x = match x with Smoe y -> y | None -> 0 end"],
  type: ["unknown-type", 'type t = A of strng\nvar a = (A "a", A 1)'],
  "unknown field": ["unknown-field", `${POINT}def f p = p.lfet`],
  "foreign field": ["no-such-field", `${POINT}var p = { lfet = 1, top = 2 }`],
  "missing field": ["missing-fields", `${POINT}var p = { left = 1 }`],
  "exception in try": ["misplaced-exception", "def f g = try g () with exception Not_found -> 0 end"],
  "no arm for a value": ["only-exception-arms", "def f g = match g () with | exception Not_found -> 0 end"],
  "optional field of a record": ["type-mismatch", `${POINT}def f () = { left = 1, top = 2 }?.left`],
  "field and a part of it": [
    "field-twice",
    `${POINT}type t = { at : point }\ndef f t p = { t with at = p, at.left = 1 }`,
  ],
  "field twice": ["field-twice", `${POINT}var p = { left = 1, left = 2, top = 3 }`],
  "fields of two modules": ["fields-of-two-modules", "var p = { Shapes.width = 1, Other.height = 2 }"],
  "payload count": ["payload-count", "var s = Shapes.Box 1"],
  "payload count in a pattern": ["payload-count", "def f x = match x with Some -> 1 | None -> 0 end"],
  "bound twice": ["bound-twice", "def f (a, a) = a"],
  "uneven alternatives": ["uneven-alternatives", "def f x = match x with None | Some n -> n end"],
  "defined twice": ["defined-twice", "type t = A | B | A"],
  "exception twice": ["defined-twice", "exception E of int\nexception E of string"],
  "type arity": ["type-arity", "def f (xs : list) = xs"],
  "type variable": ["unbound-type-variable", "type t = A of 'a"],
  "type variable in an exception": ["unbound-type-variable", "exception E of 'a"],
  "cyclic alias": ["cyclic-alias", "type a = b list\nand b = a * int\ndef f (x : a) = (x : b list)"],
  "same term": ["same-term", "type t = A of int = @a | B of string = @a"],
  "long tag": ["atom-too-long", `type t = ${"A".repeat(251)}`],
  "alias of a constructor": ["not-an-exception", "exception E = None\ndef f () = raise E"],
  "target without a module": ["malformed-external", 'external f : int -> int = "abs"'],
  "target with an arity": ["malformed-external", 'external f : int -> int = "erlang:abs/1"'],
  primitive: ["primitive-outside-library", 'external f : int -> int = "%abs"'],
  "weak type": ["weak-type", "var cache = ref []\nvar again = cache"],
  "weak function": ["weak-type", "var wrap = map Some"],
  "256 parameters": ["too-many-parameters", `def f ${parameters} = 0`],
  "exponential type": ["type-too-large", `def f0 x = (x, x)\n${doubling}`],
  "labelled argument": [MISMATCH, `${GREET}var s = greet ~name:1 ()`],
  "missing label": [MISMATCH, `${GREET}def f () = print_string (greet ())`],
  "option for an optional": [MISMATCH, `${GREET}var s = greet ~name:"a" ~greeting:(Some "b") ()`],
  "value after a question mark": [MISMATCH, `${GREET}var s = greet ~name:"a" ?greeting:"b" ()`],
  "near label": ["unknown-label", `${GREET}var s = greet ~nmae:"a" ()`],
  "near label of a polymorphic function": [
    "unknown-label",
    "def value ~default m = m ?? default\nvar n = value ~defualt:0 None + 1",
  ],
  "cons of two lists": [MISMATCH, "var xs = [1] :: [2]"],
  "foreign label": ["unknown-label", `${GREET}var s = greet ~colour:"a" ()`],
  "no labels": ["unknown-label", 'def f () = print_string ~text:"a"'],
  "label twice": ["label-twice", `${GREET}var s = greet ~name:"a" ~name:"b" ()`],
  "not optional": ["not-optional", `${GREET}var s = greet ?name:None ()`],
  "optional without its label": ["too-many-arguments", `${GREET}var s = greet "a" "b" ()`],
  "pun without a name": ["unknown-value", `${GREET}var s = greet ~name ()`],
  "order of labels": [MISMATCH, "def apply f = f ~a:1 ~b:2\ndef sub ~b ~a = a - b\nvar n = apply sub"],
  "function without labels": [MISMATCH, "def apply f = f ~a:1\nvar n = apply (fun a -> a end)"],
  default: [MISMATCH, 'def f ?(n : int = "1") () = n'],
  "optional without a default": [MISMATCH, "def f ?(n : int) () = n"],
  "unerasable optional": ["unerasable-optional", "def f ?(n = 1) = n + 1"],
  "swapped arguments": [MISMATCH, "var xs = map [1] (fun n -> n + 1 end)"],
  "block for a label": [MISMATCH, "def each ~f xs = map f xs\nvar xs = each [1] do n -> n end"],
  "result of a block": [MISMATCH, "def twice f = f (f 1)\nvar x = twice do n -> n > 0 end"],
  "negative argument": [MISMATCH, "def f () = print_int -1"],
  "call for a function": [MISMATCH, "def later f = f ()\ndef f () = later (print_int 1)"],
  "operator after an argument": [MISMATCH, 'def f name = print_string "Hi " ^ name'],
  "unknown monad": ["unknown-monad", "def f m = perform x <- m; return x end"],
  "no monad": ["unknown-monad", "var m = perform x <- 1; y <- 2; return x end"],
  "module without bind": ["not-a-monad", "var m = perform with Shapes x <- [1]; y <- [2]; return x end"],
  "another bind": ["not-a-monad", "def bind socket port = port + 1\nvar m = perform x <- [1]; y <- [2]; return x end"],
  "effect as an action": [MISMATCH, "var m = perform x <- Some 1; print_int x; return x end"],
  "two monads": [MISMATCH, "var m = perform x <- Some 1; y <- [2]; return x end"],
  "missing return": [MISMATCH, "var m = perform x <- Some 1; x + 1 end"],
  "pattern of an action": [MISMATCH, "var m = perform (a, b) <- Some 1; return a end"],
  "5,000 actions": ["too-many-actions", `var m = perform\n${"  [1]\n".repeat(5000)}  end`],
  "early return": ["return-outside-perform", "def f n =\n  if n < 0 then return 0 end\n  n"],
  "equals for an action": ["missing-var", "var m = perform x = Some 1; y <- Some x; return y end"],
  "definition without var": ["missing-var", "def f () =\n  total = 1\n  total + total"],
  "equals for a ref": [MISMATCH, `${COUNTER}n = 1\n  !n`],
  "comparing a ref": [MISMATCH, `${COUNTER}while n < 10 do n := !n + 1 end`],
  "matching a ref": [MISMATCH, `${COUNTER}match n with 0 -> 1 | 1 -> 2 | _ -> 3 end`],
  "spare bang": [MISMATCH, `${COUNTER}!n := 1`],
  contents: ["not-a-record", `${COUNTER}n.contents`],
  method: ["not-a-record", "var n = [1].length"],
  "bang for send": [MISMATCH, "def f pid = pid ! Some 1"],
  "immutable field": ["immutable-field", `${CELL}def f c = c.fixed <- 1`],
  "assigning to a field": [MISMATCH, `${CELL}def f c = c.count := 1`],
  "bounds of a loop": [MISMATCH, "def f () = for x = 1.0 to 2.0 do ignore (x +. 1.0) end"],
  "value of a loop": [MISMATCH, "def f () = print_int (while false do () end)"],
  "indexing a list": [MISMATCH, "var n = [1].(0) + 1"],
  "index in brackets": ["not-a-function", "def f (a : int array) = a[0]"],
  index: [MISMATCH, "def f a = a.(1.0)"],
  "stored item": [MISMATCH, "def f () = [|1|].(0) <- true"],
  "list pattern for an array": [MISMATCH, "var n = match [|1|] with [x] -> x | _ -> 0 end"],
  "map key": [MISMATCH, 'var m = %{ "a" => 1, 2 => 2, 3 => 3 }'],
  "computed key": ["map-key", "def f m = match m with %{ 1 + 2 => v } -> v end"],
  "key from the same pattern": ["map-key", "def f p = match p with (k, %{ k => v }) -> v end"],
  "string without a specifier": [MISMATCH, "def f (s : string) = <<s>>"],
  "size of a segment": [MISMATCH, "var b = <<1:2.0>>"],
  "odd bits for a binary": [MISMATCH, "def f n = (<<1:n>> : binary)"],
  "odd pattern for a binary": [MISMATCH, "def f (b : binary) = match b with <<x:3>> -> x end"],
  "binary for a string": [MISMATCH, 'def f () = print_string <<"a">>'],
  "bit pattern for a string": [MISMATCH, 'var c = match "a" with <<c>> -> c end'],
  "bits as a function": ["not-a-function", "var b = <<1>> 2"],
  "wide character": ["wide-character", 'var b = <<"aλ">>'],
  surrogate: ["not-a-code-point", "var b = <<16rd800/utf8>>"],
  "size of utf": ["bad-segment", "var b = <<'a':8/utf8>>"],
  "unit without a size": ["bad-segment", "var b = <<1/unit:8>>"],
  "unit of a bitstring": ["bad-segment", "def f b = <<b/bits-unit:8>>"],
  "unit of a string": ["bad-segment", "def f s = <<s:4/string-unit:1>>"],
  "negative size": ["bad-segment", "var b = <<1:(-1)>>"],
  "size of a float": ["bad-segment", "var b = <<1.0:8/float>>"],
  "computed size of a string": ["bad-segment", 'def f n = <<"ab":(n + 1)>>'],
  "rest in the middle": ["bad-segment", "def f <<a/binary, b>> = b"],
  "pattern in a segment": ["bad-segment", "def f <<(1 | 2)>> = 0"],
  "two types of message": [MISMATCH, 'def f () = receive 1 -> 1 | "a" -> 2 | "b" -> 3 end'],
  "message of a mailbox": [MISMATCH, "def f (box : int mailbox) = receive in box with None -> 1 end"],
  "pid for a mailbox": [MISMATCH, "def f (p : pid) = receive in p with None -> 1 end"],
  timeout: [MISMATCH, "def f () = receive after 1.5 -> () end"],
  "after's result": [MISMATCH, "def f () = receive None -> 1 after 5 -> () end"],
  "dynamic message": [MISMATCH, "def next () = receive x -> x end\ndef f () = next () + 1"],
  "opening a missing module": ["unknown-module", "var n = Nowhere.(f (C 1))"],
  "word for an operator": ["unknown-value", "def f a b = a > 0 or b > 0\nvar x = f 1 2"],
  "rem after a call": ["unknown-value", "def f n = fst (n + 1, 2) rem 2"],
  null: ["unknown-value", "var x = null"],
  "capital variable": ["unknown-constructor", "def f X = X + 1"],
  "discarded value": ["discarded-value", "def f g =\n  g ()\n  g () + 1"],
  "discarded branch": ["discarded-value", "def f c = if c then 1 end"],
  "discarded function": ["discarded-value", "def f () =\n  print_int\n  ()"],
  "discarded comparison": ["discarded-value", "def f x =\n  x = 1\n  x"],
  "missing case": [
    "missing-case",
    "def f s =\n  match s with\n  | Shapes.Dot -> 0\n  | Shapes.Box (w, _) when w > 0 -> 1\n  end",
  ],
  "refutable pattern": ["missing-case", "def f (Some x) = x"],
  "impossible arm": ["unreachable-arm", "def f x =\n  match x with\n  | <<256>> -> 0\n  | _ -> 1\n  end"],
  "unreachable arm": ["unreachable-arm", "def f x =\n  match x with\n  | _ -> 0\n  | 1 -> 1\n  end"],
};

for (const [name, [code, source]] of Object.entries(CASES)) {
  const { diagnostics } = check(source, { modules });
  t.same(
    diagnostics.map((diagnostic) => diagnostic.code),
    [code],
    name,
  );
  t.matchSnapshot(`${source.length > 2000 ? "..." : source}\n\n${render(diagnostics)}`, name);
}

t.test("independent errors are each reported, in order", async (t) => {
  const source = 'def f () =\n  print_int "a"\n  print_string nothing\n  print_int 1 2\ndef g () = f 1';
  t.same(codes(source), [MISMATCH, "unknown-value", "too-many-arguments", MISMATCH]);
  t.same(codes('def f (a : int) (b : string) = a\nvar x = f "a" 2.0'), [MISMATCH, MISMATCH]);
});

t.test("nothing follows from an error", async (t) => {
  t.same(codes('var xs = ["a", 1, 2, 3]'), [MISMATCH]);
  t.same(codes("def f n = print_string (match n with 0 -> 1 | _ -> 2 end)"), [MISMATCH]);
  t.same(codes("def f n = match n + 1 with Some x -> x | None -> 0 end"), [MISMATCH]);
  t.same(codes('var x = nothing 1\nvar y = (x + 1, x ^ "a", x.field, x 1 2)'), ["unknown-value"]);
  t.same(codes('def f () = match nothing with (a, 1) -> a | Some b -> b | "c" -> 1 end'), ["unknown-value"]);
  t.same(codes("var r = ref []\ndef f () = r := nothing"), ["unknown-value"]);
  t.same(codes("var m = perform x <- nothing; y <- Some x; return y end"), ["unknown-value"]);
  t.same(codes("var m = nothing ~a:1 ?b:2 do x -> x.(0) <- <<x>> end"), ["unknown-value"]);
});

t.test("nothing is said about what did not parse", async (t) => {
  const source = 'def print_int x = )\ntype t = A | | B\ndef f (x : t) = (print_int "a" 1, x = A)';
  t.same(codes(source, { mayNotParse: true }), []);
});

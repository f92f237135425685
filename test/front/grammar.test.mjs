import t from "tap";
import { body, items, parseText } from "./parse-text.mjs";

function table(name, print, rows) {
  t.test(name, async (t) => {
    for (const [source, tree] of rows) t.equal(print(source), tree, JSON.stringify(source));
  });
}

table("numbers", body, [
  ["[42, 042, 2r101, 16r1f, 16r1F, 36rz, 1_000, 16rff_ff]", "[42 42 5 31 31 35 1000 65535]"],
  [
    "[999999999, 1000000000, 9007199254740991, 9007199254740992]",
    "[999999999 1000000000 9007199254740991 9007199254740992n]",
  ],
  [
    "[-9007199254740991, -9007199254740992, 16rffffffffffffffffffff]",
    "[-9007199254740991 -9007199254740992n 1208925819614629174706175n]",
  ],
  [
    "[2.3, 2.3e3, 2.3e-3, 7.000e+00, 1e3, 2., 1_0.2_5, 5.0e-324, 0.0e-999]",
    "[2.3f 2300f 0.0023f 7f 1000f 2f 10.25f 5e-324f 0f]",
  ],
  ["[-0, -0.0, -16r0, -1.5, - 1, -. 1.5, -x, - -1]", "[0 -0f 0 -1.5f -1 (-. 1.5f) (- x) (- -1)]"],
  ["16# a comment", "16"],
  ["2#two", "2"],
]);

table("text", body, [
  [
    String.raw`['a', '"', '\n', '\052', '\xff', '\x{1F600}', '\^a', '\^Z', '\'', '\\', '😀', ' ', '#']`,
    "[char:97 char:34 char:10 char:42 char:255 char:128512 char:1 char:26 char:39 char:92 char:128512 char:32 char:35]",
  ],
  [String.raw`"\b\d\e\f\n\r\s\t\v\'\"\\"`, String.raw`"\b\u007f\u001b\f\n\r \t\u000b'\"\\"`],
  [String.raw`"\0\18\1234\777\x41b"`, JSON.stringify("\0\x018S4\u01ffAb")],
  ['"a # b\nc"', String.raw`"a # b\n  c"`],
  [
    '[@atom, @Atom_ok, @end, @"a t o m", @"*a+t-o/m!?* :-@", @""]',
    '[@atom @Atom_ok @end @"a t o m" @"*a+t-o/m!?* :-@" @""]',
  ],
  [`@${"a".repeat(255)}`, `@${"a".repeat(255)}`],
  [`@"${"é".repeat(128)}"`, "error atom-too-long"],
  ["f x' 'a' from ref max div test to_ attribute", "(f x' char:97 from ref max div test to_ attribute)"],
]);

table("operators", body, [
  [
    "a := b $ c |> d || e && f = g ?? h ^ i :: j + k * l lsl m",
    "(a := (b $ (c |> (d || (e && (f = (g ?? (h ^ (i :: (j + (k * (l lsl m))))))))))))",
  ],
  [
    "a asr b mod c -. d :: e ++ f ?? g <> h && i || j |> k $ l := m",
    "((((((((((((a asr b) mod c) -. d) :: e) ++ f) ?? g) <> h) && i) || j) |> k) $ l) := m)",
  ],
  ["a - b + c *. d /. e - (f + g)", "(a - b + (c *. d /. e) - (f + g))"],
  ["a land b lor c lxor d / e", "(a land b lor c lxor d / e)"],
  ["a<b<=c>d>=e", "(a < b <= c > d >= e)"],
  ["f -1", "(f - 1)"],
  ["Some -1", "(Some - 1)"],
  ["f (-1) * -2", "((f -1) * -2)"],
  ["not f x = - g y", "((not (f x)) = (- (g y)))"],
  ["!r.x", "(! (. r x))"],
  ["!f !r.(0) y.z", "((! f) (! (at r 0)) (. y z))"],
  ["r:=!r+1", "(r := ((! r) + 1))"],
  [
    "[(+), (*), ( * ), (*.), (-), (-.), (^), (mod), (::), (not), (!), (||), (|>)]",
    "[(op +) (op *) (op *) (op *.) (op -) (op -.) (op ^) (op mod) (op ::) (op not) (op !) (op ||) (op |>)]",
  ],
  ["a.(i).x <- b.y <- c := d", "(set. (at a i) x (set. b y (c := d)))"],
  ["r := a.(0) <- f $ x", "(r := (set-at a 0 (f $ x)))"],
  ["assert x > 0; raise g x", "{(assert! (x > 0)); (raise! (g x))}"],
  ["a || raise E $ b", "(a || (raise! (E $ b)))"],
  ["if a then raise E else return x + 1", "(if a (raise! E) (return! (x + 1)))"],
  ["bind m return |> return", "((bind m return) |> return)"],
  ["var r = return\nM.return r", "{(var r return); (M.return r)}"],
  ["return\n  1", "(return! 1)"],
  ["1 + match x with _ -> 2 end * 3", "(1 + ((match x [_ -> 2]) * 3))"],
]);

table("data", body, [
  [
    "((), true, (1), (a, b,), [], [1,], [||], [|1, 2,|], [|a||b|])",
    "(tuple () true 1 (tuple a b) [] [1] (array) (array 1 2) (array (a || b)))",
  ],
  ["([] : int list)", "(: [] (list int))"],
  ['(%{}, %{ "a" => 1, k=>f x, })', '(tuple %{} %{"a"=>1 k=>(f x)})'],
  ["f None (Some x) M.C (M.C r.x)", "(f None Some<x> M.C M.C<(. r x)>)"],
  ["M.f r.M.field M.(a + b) M.r.x", "(M.f (. r M.field) (open M (a + b)) (. M.r x))"],
  ["{ x, y = 2; M.z = a = b, M.w, }", "{x=x y=2 M.z=(a = b) M.w=w}"],
  ["{ f p with x = 1 }", "{(f p) with x=1}"],
  ["{ p\n  with x }", "{p with x=x}"],
  [
    "{\n  x = f a\n  y\n  z = g\n    b\n    + 1\n  M.w = if a then 1 else 2\n  v\n}",
    "{x=(f a) y=y z=((g b) + 1) M.w=(if a 1 2) v=v}",
  ],
  ["{ x\n  y }", "{x=x y=y}"],
  ["{ a = None\n  b = 1 }", "{a=None b=1}"],
  [
    '<<1,17,42:16, -1, 123/int-native, "abc"/utf8, x:n/sint-little-unit:8, (f x):(n * 2)/bits, b/bytes, s/string,>>',
    '<<1 17 42:16 -1 123/integer-native "abc"/utf8 x:n/integer-signed-little-unit:8 (f x):(n * 2)/bitstring b/binary s/string>>',
  ],
  ["x=<<1:8>>&&<<>><><<2>>||y<<<3>>", "(((x = <<1:8>>) && (<<>> <> <<2>>)) || (y < <<3>>))"],
  ["<<<<1>>/binary>>>=<<-1>>", "(<<<<1>>/binary>> >= <<-1>>)"],
]);

table("functions", body, [
  ["fun x (a, b) () _ -> x end", "(fun x (tuple a b) () _ -> x)"],
  ["(fun x -> x end 1)", "((fun x -> x) 1)"],
  ["spawn fun () -> 1 end", "(spawn (fun () -> 1))"],
  ["fun Some x -> x | None -> 0 end", "(cases [Some<x> -> x] [None -> 0])"],
  ["fun x :: _ when x > 0 -> x | _ -> 0 end", "(cases [[x :: _] when (x > 0) -> x] [_ -> 0])"],
  ["fun Box x -> x end", "(fun Box<x> -> x)"],
  ["List.fold_left 0 xs do sum x -> sum + x end", "(List.fold_left 0 xs do:(fun sum x -> (sum + x)))"],
  ["xs |> List.map do x -> x end |> g", "(xs |> (List.map do:(fun x -> x)) |> g)"],
  [
    'greet ~name:"Ada" ~g ?mark:(Some 1) ?m ~(n : int) ~r:!r ~p:p.x ()',
    '(greet ~name:"Ada" ~g:g ?mark:Some<1> ?m:m ~n:(: n int) ~r:(! r) ~p:(. p x) ())',
  ],
  ["(f ~x : int)", "(: (f ~x:x) int)"],
  [
    "fun ~a ~b:c ~(d : t) ?e ?f:g ?(h = 1) ?(i : t = 2) ?j:(k = 3) ?l:(m, n) -> 0 end",
    "(fun ~a:a ~b:c ~d:(: d t) ?e:e ?f:g ?h:h=1 ?i:(: i t)=2 ?j:k=3 ?l:(tuple m n) -> 0)",
  ],
]);

table("loops, monads and processes", body, [
  ["for _ = f 1 downto g x do h x end", "(for _ (f 1) downto (g x) (h x))"],
  ["for (a, b) in f x do g a end", "(for (tuple a b) in (f x) (g a))"],
  ["if a then for x in y do b end else c", "(if a (for x in y b) c)"],
  ["f a?.b?.c ?? d", "((f (?. (?. a b) c)) ?? d)"],
  ["{ r with a.b = 1, a.c }", "{r with a.b=1 a.c=c}"],
  ['f "a\\{x %-4d}b\\{{ y = "\\{z}" }}"', '(f (text "a" (%-4d x) "b" {y=(text "" z "")} ""))'],
  ["while f x do (a, b) end", "(while (f x) (tuple a b))"],
  ["while any xs do x -> x end do g y end", "(while (any xs do:(fun x -> x)) (g y))"],
  [
    "while any xs do | 0 -> a end\ndo\n  each xs do x -> x end\nend",
    "(while (any xs do:(cases [0 -> a])) (each xs do:(fun x -> x)))",
  ],
  ["while if a then b else f c do d end", "(while (if a b (f c)) d)"],
  [
    "perform with Option\n  (a, b) <- f k\n  M.C x <- g\n  var s = a\n  r.x <- 1\n  r.M.x <- 1\n  a.(0) <- 2\n  return s\nend",
    "(perform with Option (tuple a b) <- (f k); M.C<x> <- g; (var s a); (set. r x 1); (set. r M.x 1); (set-at a 0 2); (return! s))",
  ],
  ["perform x <- a; b; return x end", "(perform x <- a; b; (return! x))"],
  ["receive after 10 -> a end", "(receive after 10 a)"],
  ["receive in box with A -> a\nafter\n  n * 2 ->\n  b\n  c\nend", "(receive in box [A -> a] after (n * 2) {b; c})"],
]);

table("patterns", (source) => body(`match x with ${source} -> 0 end`).replace(/^\(match x \[(.*) -> 0\]\)$/, "$1"), [
  ["(_, -1, -1.5, 'a', @a, true, (), [], [a, b,], [|c|])", "(tuple _ -1 -1.5f char:97 @a true () [] [a b] (array c))"],
  ["Some -1", "Some<-1>"],
  ["M.A Some x", "M.A<Some<x>>"],
  ["Some a :: b :: c | [] as d", "(as (or [Some<a> b :: c] []) d)"],
  ["A as x | (B as x)", "(or (as A x) (as B x))"],
  ["{ a = A | B, M.b; c\n  d = _, }", "{a=(or A B) M.b=b c=c d=_}"],
  ["{ a; _ }", "{a=a}"],
  ["(a, b : t)", "(: (tuple a b) t)"],
  ['"a" ^ "b" ^ rest', '(^ "a" (^ "b" rest))'],
  ['%{ "key" => Some p, 1 => _ }', '%{"key"=>Some<p> 1=>_}'],
  ["<<n:8, -1, _:n/binary, x:(n * 8)/float>>", "<<n:8 -1 _:n/binary x:(n * 8)/float>>"],
  ["[1 | 2]", "[(or 1 2)]"],
]);

table("items", items, [
  ["", ""],
  ["# only a comment", ""],
  ["def f x : int list = x", "(def f x : (list int) = x)"],
  ["def f x = 1 and g y = 2\nand h z = 3", "(def rec f x = 1 and g y = 2 and h z = 3)"],
  ["def return x = x", "(def return x = x)"],
  ["var (a, b) = f x\nvar n : int =\n  g ()\n  1", "(var (tuple a b) (f x)) (var (: n int) {(g ()); 1})"],
  ["open List\nattribute module = @my_queue", "(open List) (attribute module @my_queue)"],
  ["type ('a, 'b) pair = { first : 'a, mutable second : 'b, }", "(type 'a 'b pair = {first:'a mutable second:'b})"],
  ["type r = {\n  a : int list\n  mutable b : M.t\n  c : int;\n}", "(type r = {a:(list int) mutable b:M.t c:int})"],
  ["type t = A of u\nand u =\n  | B of t * (a * b) = @b\n  | C", "(type t = (A u) and u = (B t (* a b) @b) | (C))"],
  [
    "type t = M.t\ntype u = (a, _) M.map list * b -> c -> d",
    "(type t = M.t) (type u = (-> (* (list (M.map a _)) b) (-> c d)))",
  ],
  [
    "exception E\nexception P of string * int\nexception A = M.B\nexception D = @badarith",
    "(exception (E)) (exception (P string int)) (exception A = M.B) (exception (D @badarith))",
  ],
  ['external return :\n  a\n  -> b\n  = "Elixir.String:upcase"', "(external return (-> a b) Elixir.String:upcase)"],
]);

table("interfaces", (source) => items(source, "interface"), [
  [
    "type 'a t\ndef return : 'a -> 'a t\nvar debug : bool ref",
    "(type 'a t) (def return : (-> 'a (t 'a))) (var debug : (ref bool))",
  ],
  [
    "def greet : name:string -> ?mark:a * b -> f:(a -> b) -> unit",
    "(def greet : (-> ~name:string (-> ?mark:(* a b) (-> ~f:(-> a b) unit))))",
  ],
]);

t.test("documentation is the `##` lines directly above a definition", async (t) => {
  const { tree } = parseText(
    "## One\n##\n##   two\ndef f x = 1 ## no\nand g x = 2\n## apart\n\nvar a = 1\n# plain\n## T\ntype t = A\n  ## U\nand u = B\n",
  );
  const [group, value, types] = tree.items;
  const documented = [...group.bindings, value, ...types.definitions];
  t.same(
    documented.map((it) => it.documentation),
    ["One\n\n  two", null, null, "T", "U"],
  );
  t.equal(tree.comments.length, 8);
});

t.test("each module is listed at its first mention", async (t) => {
  const { tree } = parseText("open A\ndef f (x : B.t) C.K = D.(r.E.x) A.y { F.z = G }\nvar v = perform with H a end");
  t.same(
    tree.moduleReferences.map((it) => it.text),
    ["A", "B", "C", "D", "E", "F", "H"],
  );
  t.equal(tree.moduleReferences[0].start, 5);
});

t.test("spans cover what was written", async (t) => {
  const text = "var v = (f x) (a, -1) ~k:(b) + (y).z";
  const written = (node) => text.slice(node.start, node.end);
  const chain = parseText(text).tree.items[0].value;
  const { callee, args } = chain.first;
  t.same(
    [
      chain,
      chain.first,
      callee,
      args[0].value,
      args[0].value.items[1],
      args[1],
      chain.links[0],
      chain.links[0].operand,
    ].map(written),
    ["(f x) (a, -1) ~k:(b) + (y).z", "(f x) (a, -1) ~k:(b)", "f x", "(a, -1)", "-1", "~k:(b)", "+", "(y).z"],
  );
});

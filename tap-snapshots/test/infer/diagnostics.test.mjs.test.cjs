/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/infer/diagnostics.test.mjs > TAP > 256 parameters 1`] = `
def f p0 p1 p2 p3 p4 p5 p6 p7 p8 p9 p10 p11 p12 p13 p14 p15 p16 p17 p18 p19 p20 p21 p22 p23 p24 p25 p26 p27 p28 p29 p30 p31 p32 p33 p34 p35 p36 p37 p38 p39 p40 p41 p42 p43 p44 p45 p46 p47 p48 p49 p50 p51 p52 p53 p54 p55 p56 p57 p58 p59 p60 p61 p62 p63 p64 p65 p66 p67 p68 p69 p70 p71 p72 p73 p74 p75 p76 p77 p78 p79 p80 p81 p82 p83 p84 p85 p86 p87 p88 p89 p90 p91 p92 p93 p94 p95 p96 p97 p98 p99 p100 p101 p102 p103 p104 p105 p106 p107 p108 p109 p110 p111 p112 p113 p114 p115 p116 p117 p118 p119 p120 p121 p122 p123 p124 p125 p126 p127 p128 p129 p130 p131 p132 p133 p134 p135 p136 p137 p138 p139 p140 p141 p142 p143 p144 p145 p146 p147 p148 p149 p150 p151 p152 p153 p154 p155 p156 p157 p158 p159 p160 p161 p162 p163 p164 p165 p166 p167 p168 p169 p170 p171 p172 p173 p174 p175 p176 p177 p178 p179 p180 p181 p182 p183 p184 p185 p186 p187 p188 p189 p190 p191 p192 p193 p194 p195 p196 p197 p198 p199 p200 p201 p202 p203 p204 p205 p206 p207 p208 p209 p210 p211 p212 p213 p214 p215 p216 p217 p218 p219 p220 p221 p222 p223 p224 p225 p226 p227 p228 p229 p230 p231 p232 p233 p234 p235 p236 p237 p238 p239 p240 p241 p242 p243 p244 p245 p246 p247 p248 p249 p250 p251 p252 p253 p254 p255 = 0

test.br:1:1172: error: this function has 256 parameters, but the limit is 255 [too-many-parameters]
 1 | ...2 p233 p234 p235 p236 p237 p238 p239 p240 p241 p242 p243 p244 p245 p246 p247 p248 p249 p250 p251 p252 p253 p254 p255 = 0
   |                                                                                                                    ^^^^
  hint: Group some of them in a record or a tuple.

`

exports[`test/infer/diagnostics.test.mjs > TAP > 5,000 actions 1`] = `
...

test.br:502:3: error: this \`perform\` is too long: the limit is 500 actions [too-many-actions]
 502 |   [1]
     |   ^^^
  The earlier actions of a \`perform\` around it count too.
  hint: Move some of the actions into a function of their own, and call that as one action.

`

exports[`test/infer/diagnostics.test.mjs > TAP > adding strings 1`] = `
var s = "a" + "b"

test.br:1:9: error: this expression has type \`string\`, but \`int\` is expected [type-mismatch]
 1 | var s = "a" + "b"
   |         ^^^
  The left side of \`+\` must be \`int\`.
  hint: Strings are joined with \`^\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > after a dollar 1`] = `
def f () = print_int $ string_of_int $ 1

test.br:1:24: error: this expression has type \`string\`, but \`int\` is expected [type-mismatch]
 1 | def f () = print_int $ string_of_int $ 1
   |                        ^^^^^^^^^^^^^^^^^
  The 1st argument of \`print_int\` must be \`int\`.
  hint: Print it with \`print_string\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > after's result 1`] = `
def f () = receive None -> 1 after 5 -> () end

test.br:1:41: error: this expression has type \`unit\`, but \`int\` is expected [type-mismatch]
 1 | def f () = receive None -> 1 after 5 -> () end
   |                                         ^^
  All arms must have one type, and an earlier one is \`int\`.
test.br:1:28: note: the earlier arm
 1 | def f () = receive None -> 1 after 5 -> () end
   |                            -

`

exports[`test/infer/diagnostics.test.mjs > TAP > alias of a constructor 1`] = `
exception E = None
def f () = raise E

test.br:1:15: error: \`None\` is a constructor of type \`option\`, not an exception [not-an-exception]
 1 | exception E = None
   |               ^^^^
  hint: Only an exception can be given a second name.

`

exports[`test/infer/diagnostics.test.mjs > TAP > alternatives 1`] = `
def f () = match (1, "a") with (x, "b") | (_, x) -> 0 end

test.br:1:47: error: this pattern has type \`string\`, but \`int\` is expected [type-mismatch]
 1 | def f () = match (1, "a") with (x, "b") | (_, x) -> 0 end
   |                                               ^
  A name must have one type on every side of \`|\`, and earlier it is \`int\`.
test.br:1:33: note: the earlier binding
 1 | def f () = match (1, "a") with (x, "b") | (_, x) -> 0 end
   |                                 -

`

exports[`test/infer/diagnostics.test.mjs > TAP > annotation 1`] = `
var (n : int) = "1"

test.br:1:17: error: this expression has type \`string\`, but \`int\` is expected [type-mismatch]
 1 | var (n : int) = "1"
   |                 ^^^
  The annotation asks for \`int\`.
test.br:1:10: note: the annotation
 1 | var (n : int) = "1"
   |          ---

`

exports[`test/infer/diagnostics.test.mjs > TAP > another bind 1`] = `
def bind socket port = port + 1
var m = perform x <- [1]; y <- [2]; return x end

test.br:2:17: error: the \`bind\` that this \`perform\` uses does not take a function as its 2nd argument [not-a-monad]
 2 | var m = perform x <- [1]; y <- [2]; return x end
   |                 ^^^^^^^^
  Its type is \`int list -> int -> int\`.
  hint: \`p <- e; rest\` means \`bind e (fun p -> rest end)\`. To use another \`bind\`, write \`perform with Module\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > argument 1`] = `
def f () = print_string 1

test.br:1:25: error: this expression has type \`int\`, but \`string\` is expected [type-mismatch]
 1 | def f () = print_string 1
   |                         ^
  The 1st argument of \`print_string\` must be \`string\`.
  hint: Print it with \`print_int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > arms 1`] = `
def f x =
  match x with
  | 0 -> raise Not_found
  | 1 -> 'a'
  | _ -> 2
  end

test.br:5:10: error: this expression has type \`int\`, but \`char\` is expected [type-mismatch]
 5 |   | _ -> 2
   |          ^
  All arms must have one type, and an earlier one is \`char\`.
test.br:4:10: note: the earlier arm
 4 |   | 1 -> 'a'
   |          ---

`

exports[`test/infer/diagnostics.test.mjs > TAP > assigning to a field 1`] = `
type cell = { fixed : int, mutable count : int }
def f c = c.count := 1

test.br:2:11: error: this expression has type \`int\`, but \`'a ref\` is expected [type-mismatch]
 2 | def f c = c.count := 1
   |           ^^^^^^^
  The left side of \`:=\` must be \`'a ref\`.
  hint: \`:=\` sets a ref. Set a field or an item with \`<-\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > assigning to a var 1`] = `
def f () =
  var total = 0
  total := 1

test.br:3:3: error: \`total\` has type \`int\`, but \`'a ref\` is expected [type-mismatch]
 3 |   total := 1
   |   ^^^^^
  The left side of \`:=\` must be \`'a ref\`.
  hint: Only a ref can change. Make one with \`var name = ref value\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > bang for not 1`] = `
def f x = !(x > 1)

test.br:1:13: error: this expression has type \`bool\`, but \`'a ref\` is expected [type-mismatch]
 1 | def f x = !(x > 1)
   |             ^^^^^
  The operand of \`!\` must be \`'a ref\`.
  hint: \`!\` reads a ref. To negate a bool, write \`not\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > bang for send 1`] = `
def f pid = pid ! Some 1

test.br:1:19: error: this expression has type \`'a -> 'a option\`, but \`'b ref\` is expected [type-mismatch]
 1 | def f pid = pid ! Some 1
   |                   ^^^^
  The operand of \`!\` must be \`'b ref\`.
  hint: \`!\` reads a ref. To send a message, write \`send pid message\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > binary for a string 1`] = `
def f () = print_string <<"a">>

test.br:1:25: error: this expression has type \`binary\`, but \`string\` is expected [type-mismatch]
 1 | def f () = print_string <<"a">>
   |                         ^^^^^^^
  The 1st argument of \`print_string\` must be \`string\`.
  hint: Take it as text with a pattern: \`var <<s/string>> = bytes\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > bit pattern for a string 1`] = `
var c = match "a" with <<c>> -> c end

test.br:1:24: error: this pattern has type \`binary\`, but \`string\` is expected [type-mismatch]
 1 | var c = match "a" with <<c>> -> c end
   |                        ^^^^^
  The value being matched is \`string\`.
test.br:1:15: note: the value being matched
 1 | var c = match "a" with <<c>> -> c end
   |               ---
  hint: To match the bytes of a string, write \`match <<s/string>> with\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > bits as a function 1`] = `
var b = <<1>> 2

test.br:1:9: error: this is not a function, but is given 1 argument [not-a-function]
 1 | var b = <<1>> 2
   |         ^^^^^^^
  Its type is \`binary\`.
  hint: Check for a missing operator, comma or \`;\` after it.

`

exports[`test/infer/diagnostics.test.mjs > TAP > block for a label 1`] = `
def each ~f xs = map f xs
var xs = each [1] do n -> n end

test.br:2:15: error: this expression has type \`int list\`, but \`'a -> 'b\` is expected [type-mismatch]
 2 | var xs = each [1] do n -> n end
   |               ^^^
  The 1st argument of \`each\` must be \`'a -> 'b\`.
  hint: A \`do\` block fills only an unlabelled parameter. Pass the function by its label.

`

exports[`test/infer/diagnostics.test.mjs > TAP > bound twice 1`] = `
def f (a, a) = a

test.br:1:11: error: \`a\` is bound twice in this pattern [bound-twice]
 1 | def f (a, a) = a
   |           ^
  hint: To ask for equal values, use another name and a guard: \`when a = a2\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > bounds of a loop 1`] = `
def f () = for x = 1.0 to 2.0 do ignore (x +. 1.0) end

test.br:1:20: error: this expression has type \`float\`, but \`int\` is expected [type-mismatch]
 1 | def f () = for x = 1.0 to 2.0 do ignore (x +. 1.0) end
   |                    ^^^
  The bounds of a \`for\` must be \`int\`.
  hint: Convert it with \`int_of_float\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > branches 1`] = `
def f c =
  if c then
    1
  else
    "one"
  end

test.br:5:5: error: this expression has type \`string\`, but \`int\` is expected [type-mismatch]
 5 |     "one"
   |     ^^^^^
  All branches of an \`if\` must have one type, and an earlier one is \`int\`.
test.br:3:5: note: the earlier branch
 3 |     1
   |     -

`

exports[`test/infer/diagnostics.test.mjs > TAP > call for a function 1`] = `
def later f = f ()
def f () = later (print_int 1)

test.br:2:19: error: this expression has type \`unit\`, but \`unit -> 'a\` is expected [type-mismatch]
 2 | def f () = later (print_int 1)
   |                   ^^^^^^^^^^^
  The 1st argument of \`later\` must be \`unit -> 'a\`.
  hint: This would run at once. To pass something to run later, write \`(fun () -> ... end)\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > capital variable 1`] = `
def f X = X + 1

test.br:1:7: error: unknown constructor \`X\` [unknown-constructor]
 1 | def f X = X + 1
   |       ^
  hint: If it is a variable, start it with a small letter: \`x\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > chained comparison 1`] = `
def f x = 1 < x < 3

test.br:1:19: error: this expression has type \`int\`, but \`bool\` is expected [type-mismatch]
 1 | def f x = 1 < x < 3
   |                   ^
  Both sides of \`<\` must have one type, and the left is \`bool\`.
  hint: Comparisons do not chain. Write \`a < b && b < c\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > comparing a ref 1`] = `
def f () =
  var n = ref 0
  while n < 10 do n := !n + 1 end

test.br:3:13: error: this expression has type \`int\`, but \`int ref\` is expected [type-mismatch]
 3 |   while n < 10 do n := !n + 1 end
   |             ^^
  Both sides of \`<\` must have one type, and the left is \`int ref\`.
  hint: The left side is a ref. Read it with \`!\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > computed key 1`] = `
def f m = match m with %{ 1 + 2 => v } -> v end

test.br:1:27: error: a key in a pattern must be a constant or a name [map-key]
 1 | def f m = match m with %{ 1 + 2 => v } -> v end
   |                           ^^^^^
  hint: Give it a name with \`var\` before the match.

`

exports[`test/infer/diagnostics.test.mjs > TAP > computed size of a string 1`] = `
def f n = <<"ab":(n + 1)>>

test.br:1:19: error: the size of each character of a string must be a literal or a name [bad-segment]
 1 | def f n = <<"ab":(n + 1)>>
   |                   ^^^^^
  hint: Name the size with \`var\` first. To match or take so many bytes of a string, write \`/string\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > condition 1`] = `
def f n = if n + 1 then 1 else 2 end

test.br:1:14: error: this expression has type \`int\`, but \`bool\` is expected [type-mismatch]
 1 | def f n = if n + 1 then 1 else 2 end
   |              ^^^^^
  A condition must be \`bool\`.
  hint: Compare it with something, as in \`n <> 0\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > cons of two lists 1`] = `
var xs = [1] :: [2]

test.br:1:18: error: this expression has type \`int\`, but \`int list\` is expected [type-mismatch]
 1 | var xs = [1] :: [2]
   |                  ^
  The right side of \`::\` must be \`int list list\`.
  hint: \`::\` puts one item before a list. To join two lists, write \`++\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > cons without a list 1`] = `
var s = 1 :: 2

test.br:1:14: error: this expression has type \`int\`, but \`int list\` is expected [type-mismatch]
 1 | var s = 1 :: 2
   |              ^
  The right side of \`::\` must be \`int list\`.
  hint: \`::\` puts one item before a list. To end the list, write \`[item]\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > constructor 1`] = `
def f x = match x with Smoe y -> y | None -> 0 end

test.br:1:24: error: unknown constructor \`Smoe\` [unknown-constructor]
 1 | def f x = match x with Smoe y -> y | None -> 0 end
   |                        ^^^^
  hint: Did you mean \`Some\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > constructor without payload 1`] = `
var (x : int option) = Some

test.br:1:24: error: this expression has type \`'a -> 'a option\`, but \`int option\` is expected [type-mismatch]
 1 | var (x : int option) = Some
   |                        ^^^^
  The annotation asks for \`int option\`.
test.br:1:10: note: the annotation
 1 | var (x : int option) = Some
   |          ----------
  hint: \`Some\` needs its payload after it. As an argument, put both in parentheses.

`

exports[`test/infer/diagnostics.test.mjs > TAP > contents 1`] = `
def f () =
  var n = ref 0
  n.contents

test.br:3:5: error: type \`ref\` has no field \`contents\` [not-a-record]
 3 |   n.contents
   |     ^^^^^^^^
  hint: Read a ref with \`!r\`, and set it with \`r := value\`. For a field of its record, write \`(!r).name\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > cyclic alias 1`] = `
type a = b list
and b = a * int
def f (x : a) = (x : b list)

test.br:1:6: error: the type alias \`a\` contains itself, through \`b\` [cyclic-alias]
 1 | type a = b list
   |      ^
  hint: Only a variant or a record can be recursive. Give it a constructor: \`type a = Wrap of ...\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > default 1`] = `
def f ?(n : int = "1") () = n

test.br:1:19: error: this expression has type \`string\`, but \`int\` is expected [type-mismatch]
 1 | def f ?(n : int = "1") () = n
   |                   ^^^
  The default of \`?n\` must be \`int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > defined twice 1`] = `
type t = A | B | A

test.br:1:18: error: the constructor \`A\` is defined twice [defined-twice]
 1 | type t = A | B | A
   |                  ^
  hint: Rename or remove one of the two.

`

exports[`test/infer/diagnostics.test.mjs > TAP > definition without var 1`] = `
def f () =
  total = 1
  total + total

test.br:2:3: error: \`total\` is not defined, and \`=\` only compares [missing-var]
 2 |   total = 1
   |   ^^^^^
  hint: Write \`var total = ...\` to define it.

`

exports[`test/infer/diagnostics.test.mjs > TAP > discarded branch 1`] = `
def f c = if c then 1 end

test.br:1:21: warning: this value of type \`int\` is discarded [discarded-value]
 1 | def f c = if c then 1 end
   |                     ^
  hint: Use it, or pass it to \`ignore\` to show that this is meant.

`

exports[`test/infer/diagnostics.test.mjs > TAP > discarded comparison 1`] = `
def f x =
  x = 1
  x

test.br:2:3: warning: this value of type \`bool\` is discarded [discarded-value]
 2 |   x = 1
   |   ^^^^^
  hint: \`=\` compares. Use \`var\` to name a value, or \`:=\` to change a ref.

`

exports[`test/infer/diagnostics.test.mjs > TAP > discarded function 1`] = `
def f () =
  print_int
  ()

test.br:2:3: warning: this value of type \`int -> unit\` is discarded [discarded-value]
 2 |   print_int
   |   ^^^^^^^^^
  hint: It is a function that is never called. An argument may be missing; a call that goes on below needs parentheses.

`

exports[`test/infer/diagnostics.test.mjs > TAP > discarded value 1`] = `
def f g =
  g ()
  g () + 1

test.br:2:3: warning: this value of type \`int\` is discarded [discarded-value]
 2 |   g ()
   |   ^^^^
  hint: Use it, or pass it to \`ignore\` to show that this is meant.

`

exports[`test/infer/diagnostics.test.mjs > TAP > dynamic message 1`] = `
def next () = receive x -> x end
def f () = next () + 1

test.br:2:12: error: this expression has type \`dynamic\`, but \`int\` is expected [type-mismatch]
 2 | def f () = next () + 1
   |            ^^^^^^^
  The left side of \`+\` must be \`int\`.
  hint: If it came from a \`receive\`, give the message a type there, as in \`(n : int) -> ...\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > early return 1`] = `
def f n =
  if n < 0 then return 0 end
  n

test.br:2:17: error: \`return\` is outside a \`perform\` [return-outside-perform]
 2 |   if n < 0 then return 0 end
   |                 ^^^^^^
  A function's value is its last expression, and there is no early return.
  hint: Remove \`return\`. To stop early, put the rest in an \`else\` branch.

`

exports[`test/infer/diagnostics.test.mjs > TAP > effect as an action 1`] = `
var m = perform x <- Some 1; print_int x; return x end

test.br:1:30: error: this expression has type \`unit\`, but \`'a option\` is expected [type-mismatch]
 1 | var m = perform x <- Some 1; print_int x; return x end
   |                              ^^^^^^^^^^^
  An action of this \`perform\` must be \`'a option\`.
  hint: To run it only for its effect, write \`var () = ...\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > equals for a ref 1`] = `
def f () =
  var n = ref 0
  n = 1
  !n

test.br:3:7: error: this expression has type \`int\`, but \`int ref\` is expected [type-mismatch]
 3 |   n = 1
   |       ^
  Both sides of \`=\` must have one type, and the left is \`int ref\`.
  hint: The left side is a ref. To compare, read it with \`!\`; to set it, write \`:=\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > equals for an action 1`] = `
var m = perform x = Some 1; y <- Some x; return y end

test.br:1:17: error: \`x\` is not defined, and \`=\` only compares [missing-var]
 1 | var m = perform x = Some 1; y <- Some x; return y end
   |                 ^
  hint: Write \`var x = ...\` to define it, or \`x <- ...\` to run an action.

`

exports[`test/infer/diagnostics.test.mjs > TAP > exception in try 1`] = `
def f g = try g () with exception Not_found -> 0 end

test.br:1:25: error: \`exception\` can only start an arm of \`match\` [misplaced-exception]
 1 | def f g = try g () with exception Not_found -> 0 end
   |                         ^^^^^^^^^^^^^^^^^^^
  hint: With alternatives, write it before each: \`| exception A | exception B ->\`. An arm of \`try\` needs none.

`

exports[`test/infer/diagnostics.test.mjs > TAP > exception twice 1`] = `
exception E of int
exception E of string

test.br:2:11: error: the exception \`E\` is defined twice [defined-twice]
 2 | exception E of string
   |           ^
  hint: Rename or remove one of the two.

`

exports[`test/infer/diagnostics.test.mjs > TAP > exponential type 1`] = `
def f0 x = (x, x)
def f1 x = f0 (f0 x)
def f2 x = f1 (f1 x)
def f3 x = f2 (f2 x)
def f4 x = f3 (f3 x)
def f5 x = f4 (f4 x)
def f6 x = f5 (f5 x)

test.br:6:5: error: a type in this definition is too large: the limit is 250,000 parts [type-too-large]
 6 | def f5 x = f4 (f4 x)
   |     ^^
  hint: Look for a value that is wrapped or paired with itself again and again, and give it a variant or record type.

`

exports[`test/infer/diagnostics.test.mjs > TAP > field 1`] = `
type point = { left : int, top : int }
var p = { left = 1, top = "2" }

test.br:2:27: error: this expression has type \`string\`, but \`int\` is expected [type-mismatch]
 2 | var p = { left = 1, top = "2" }
   |                           ^^^
  The field \`top\` holds \`int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > field and a part of it 1`] = `
type point = { left : int, top : int }
type t = { at : point }
def f t p = { t with at = p, at.left = 1 }

test.br:3:30: error: the field \`at\` is given twice [field-twice]
 3 | def f t p = { t with at = p, at.left = 1 }
   |                              ^^
  hint: Remove one of the two.

`

exports[`test/infer/diagnostics.test.mjs > TAP > field of a non-record 1`] = `
type point = { left : int, top : int }
def f (n : int) = n.left

test.br:2:19: error: \`n\` has type \`int\`, but \`point\` is expected [type-mismatch]
 2 | def f (n : int) = n.left
   |                   ^
  The field \`left\` belongs to \`point\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > field twice 1`] = `
type point = { left : int, top : int }
var p = { left = 1, left = 2, top = 3 }

test.br:2:21: error: the field \`left\` is given twice [field-twice]
 2 | var p = { left = 1, left = 2, top = 3 }
   |                     ^^^^
  hint: Remove one of the two.

`

exports[`test/infer/diagnostics.test.mjs > TAP > fields of two modules 1`] = `
var p = { Shapes.width = 1, Other.height = 2 }

test.br:1:29: error: this record has fields of both \`Shapes\` and \`Other\` [fields-of-two-modules]
 1 | var p = { Shapes.width = 1, Other.height = 2 }
   |                             ^^^^^
  hint: All the fields of a record belong to one type. Naming the module of one field is enough.

`

exports[`test/infer/diagnostics.test.mjs > TAP > float operands 1`] = `
def area r = r * r * 3.14 * 2.0
var a = area 2.0 +. 1.0

test.br:1:22: error: this expression has type \`float\`, but \`int\` is expected [type-mismatch]
 1 | def area r = r * r * 3.14 * 2.0
   |                      ^^^^
  The right side of \`*\` must be \`int\`.
  hint: \`*\` is for ints. For floats, write \`*.\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > foreign field 1`] = `
type point = { left : int, top : int }
var p = { lfet = 1, top = 2 }

test.br:2:11: error: type \`point\` has no field \`lfet\` [no-such-field]
 2 | var p = { lfet = 1, top = 2 }
   |           ^^^^
  It has \`left\` and \`top\`.
  hint: Did you mean \`left\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > foreign label 1`] = `
def greet ~name ?(greeting = "Hi") () = greeting ^ name
var s = greet ~colour:"a" ()

test.br:2:16: error: \`greet\` has no parameter \`~colour\` [unknown-label]
 2 | var s = greet ~colour:"a" ()
   |                ^^^^^^
  Its type is \`name:string -> ?greeting:string -> unit -> string\`.
  hint: It has \`~name\` and \`~greeting\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > function without labels 1`] = `
def apply f = f ~a:1
var n = apply (fun a -> a end)

test.br:2:16: error: this expression has type \`'a -> 'a\`, but \`a:int -> 'b\` is expected [type-mismatch]
 2 | var n = apply (fun a -> a end)
   |                ^^^^^^^^^^^^^^
  The 1st argument of \`apply\` must be \`a:int -> 'b\`.
  hint: Give its parameters the expected labels, in that order.

`

exports[`test/infer/diagnostics.test.mjs > TAP > guard 1`] = `
def f x = match x with _ when "yes" -> 1 | _ -> 2 end

test.br:1:31: error: this expression has type \`string\`, but \`bool\` is expected [type-mismatch]
 1 | def f x = match x with _ when "yes" -> 1 | _ -> 2 end
   |                               ^^^^^
  A guard must be \`bool\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > handler 1`] = `
def f g = try g () + 1 with Not_found -> "none" end

test.br:1:42: error: this expression has type \`string\`, but \`int\` is expected [type-mismatch]
 1 | def f g = try g () + 1 with Not_found -> "none" end
   |                                          ^^^^^^
  A handler must have the type of the body of its \`try\`, which is \`int\`.
test.br:1:15: note: the body's result
 1 | def f g = try g () + 1 with Not_found -> "none" end
   |               --------

`

exports[`test/infer/diagnostics.test.mjs > TAP > immutable field 1`] = `
type cell = { fixed : int, mutable count : int }
def f c = c.fixed <- 1

test.br:2:13: error: the field \`fixed\` is not mutable [immutable-field]
 2 | def f c = c.fixed <- 1
   |             ^^^^^
  hint: Declare it as \`mutable fixed\`, or make a changed copy with \`{ record with fixed = ... }\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > impossible arm 1`] = `
def f x =
  match x with
  | <<256>> -> 0
  | _ -> 1
  end

test.br:3:5: warning: this arm is unreachable [unreachable-arm]
 3 |   | <<256>> -> 0
   |     ^^^^^^^
  No bits can match it: a segment cannot hold its literal, or has a negative size.
  hint: Check each literal against the size, the sign and the type of its segment.

`

exports[`test/infer/diagnostics.test.mjs > TAP > index 1`] = `
def f a = a.(1.0)

test.br:1:14: error: this expression has type \`float\`, but \`int\` is expected [type-mismatch]
 1 | def f a = a.(1.0)
   |              ^^^
  An index must be \`int\`.
  hint: Convert it with \`int_of_float\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > index in brackets 1`] = `
def f (a : int array) = a[0]

test.br:1:25: error: \`a\` is not a function, but is given 1 argument [not-a-function]
 1 | def f (a : int array) = a[0]
   |                         ^^^^
  Its type is \`int array\`.
  hint: An item of an array is \`a.(i)\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > indexing a list 1`] = `
var n = [1].(0) + 1

test.br:1:9: error: this expression has type \`int list\`, but \`'a array\` is expected [type-mismatch]
 1 | var n = [1].(0) + 1
   |         ^^^
  Only an array has items to reach with \`.( )\`.
  hint: An array is written \`[|1, 2|]\`. A list is taken apart with \`match\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > int literal for a float 1`] = `
def f x = x *. 2

test.br:1:16: error: this expression has type \`int\`, but \`float\` is expected [type-mismatch]
 1 | def f x = x *. 2
   |                ^
  The right side of \`*.\` must be \`float\`.
  hint: Write \`2.0\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > int operands 1`] = `
def f (n : int) = n +. 1.0

test.br:1:19: error: \`n\` has type \`int\`, but \`float\` is expected [type-mismatch]
 1 | def f (n : int) = n +. 1.0
   |                   ^
  The left side of \`+.\` must be \`float\`.
  hint: \`+.\` is for floats. For ints write \`+\`, or convert with \`float_of_int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > joining lists 1`] = `
var s = [1] ^ [2]

test.br:1:9: error: this expression has type \`int list\`, but \`string\` is expected [type-mismatch]
 1 | var s = [1] ^ [2]
   |         ^^^
  The left side of \`^\` must be \`string\`.
  hint: Lists are joined with \`++\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > key from the same pattern 1`] = `
def f p = match p with (k, %{ k => v }) -> v end

test.br:1:31: error: the key \`k\` is bound in this same pattern [map-key]
 1 | def f p = match p with (k, %{ k => v }) -> v end
   |                               ^
  hint: A key must be known before the match. Bind the map to a name, and look in it with a second \`match\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > label twice 1`] = `
def greet ~name ?(greeting = "Hi") () = greeting ^ name
var s = greet ~name:"a" ~name:"b" ()

test.br:2:26: error: the argument \`~name\` is given twice [label-twice]
 2 | var s = greet ~name:"a" ~name:"b" ()
   |                          ^^^^
  hint: Remove one of the two.

`

exports[`test/infer/diagnostics.test.mjs > TAP > labelled argument 1`] = `
def greet ~name ?(greeting = "Hi") () = greeting ^ name
var s = greet ~name:1 ()

test.br:2:21: error: this expression has type \`int\`, but \`string\` is expected [type-mismatch]
 2 | var s = greet ~name:1 ()
   |                     ^
  The argument \`~name\` of \`greet\` must be \`string\`.
  hint: Convert it with \`string_of_int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > later name 1`] = `
def f x = g x
def g x = x

test.br:1:11: error: unknown name \`g\` [unknown-value]
 1 | def f x = g x
   |           ^
  hint: It is defined later, on line 2. Move that definition above this one, or join two functions with \`and\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > list item 1`] = `
var xs = [1, 2, "3"]

test.br:1:17: error: this expression has type \`string\`, but \`int\` is expected [type-mismatch]
 1 | var xs = [1, 2, "3"]
   |                 ^^^
  All items of a list must have one type, and an earlier one is \`int\`.
test.br:1:11: note: the earlier item
 1 | var xs = [1, 2, "3"]
   |           -
  hint: To mix types, use a tuple or a record, or make them constructors of one variant type.

`

exports[`test/infer/diagnostics.test.mjs > TAP > list pattern for an array 1`] = `
var n = match [|1|] with [x] -> x | _ -> 0 end

test.br:1:26: error: this pattern has type \`'a list\`, but \`int array\` is expected [type-mismatch]
 1 | var n = match [|1|] with [x] -> x | _ -> 0 end
   |                          ^^^
  The value being matched is \`int array\`.
test.br:1:15: note: the value being matched
 1 | var n = match [|1|] with [x] -> x | _ -> 0 end
   |               -----
  hint: An array is written \`[|1, 2|]\`, or made with \`Array.of_list\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > long tag 1`] = `
type t = AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA

test.br:1:10: error: this tag is too long for an Erlang atom: the limit is 255 bytes [atom-too-long]
 1 | type t = AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA...
   |          ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
  hint: Shorten it, or give a shorter tag with \`= @tag\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > long types 1`] = `
def f (x : (string * int list) list option) = (x : (string * float list) list option)

test.br:1:48: error: \`x\` has the wrong type [type-mismatch]
 1 | def f (x : (string * int list) list option) = (x : (string * float list) list option)
   |                                                ^
  found:    (string * int list) list option
  expected: (string * float list) list option
  The annotation asks for \`(string * float list) list option\`.
test.br:1:52: note: the annotation
 1 | def f (x : (string * int list) list option) = (x : (string * float list) list option)
   |                                                    ---------------------------------

`

exports[`test/infer/diagnostics.test.mjs > TAP > map key 1`] = `
var m = %{ "a" => 1, 2 => 2, 3 => 3 }

test.br:1:22: error: this expression has type \`int\`, but \`string\` is expected [type-mismatch]
 1 | var m = %{ "a" => 1, 2 => 2, 3 => 3 }
   |                      ^
  All keys of a map must have one type, and an earlier one is \`string\`.
test.br:1:12: note: the earlier key
 1 | var m = %{ "a" => 1, 2 => 2, 3 => 3 }
   |            ---
  hint: To mix types, use a tuple or a record, or make them constructors of one variant type.

`

exports[`test/infer/diagnostics.test.mjs > TAP > matching a ref 1`] = `
def f () =
  var n = ref 0
  match n with 0 -> 1 | 1 -> 2 | _ -> 3 end

test.br:3:16: error: this pattern has type \`int\`, but \`int ref\` is expected [type-mismatch]
 3 |   match n with 0 -> 1 | 1 -> 2 | _ -> 3 end
   |                ^
  The value being matched is \`int ref\`.
test.br:3:9: note: the value being matched
 3 |   match n with 0 -> 1 | 1 -> 2 | _ -> 3 end
   |         -
  hint: Match what the ref holds: \`match !r with\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > message of a mailbox 1`] = `
def f (box : int mailbox) = receive in box with None -> 1 end

test.br:1:49: error: this pattern has type \`'a option\`, but \`int\` is expected [type-mismatch]
 1 | def f (box : int mailbox) = receive in box with None -> 1 end
   |                                                 ^^^^
  The messages of this mailbox are \`int\`.
test.br:1:40: note: the mailbox
 1 | def f (box : int mailbox) = receive in box with None -> 1 end
   |                                        ---

`

exports[`test/infer/diagnostics.test.mjs > TAP > method 1`] = `
var n = [1].length

test.br:1:13: error: type \`list\` has no field \`length\` [not-a-record]
 1 | var n = [1].length
   |             ^^^^^^
  hint: Only a record has fields. A function goes before its argument: \`length x\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing bang 1`] = `
def f () =
  var total = ref 0
  total + 1

test.br:3:3: error: \`total\` has type \`int ref\`, but \`int\` is expected [type-mismatch]
 3 |   total + 1
   |   ^^^^^
  The left side of \`+\` must be \`int\`.
  hint: Read the ref with \`!\`, as in \`!total\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing case 1`] = `
def f s =
  match s with
  | Shapes.Dot -> 0
  | Shapes.Box (w, _) when w > 0 -> 1
  end

test.br:2:3: warning: this match has no arm for \`Shapes.Box (_, _)\` [missing-case]
 2 |   match s with
   |   ^^^^^^^
  An arm with a guard does not count, since the guard may be false.
  hint: Add an arm for it. A value that no arm takes raises \`Match_failure\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing else 1`] = `
def f c = print_int (if c then 1 end)

test.br:1:22: error: this expression has type \`unit\`, but \`int\` is expected [type-mismatch]
 1 | def f c = print_int (if c then 1 end)
   |                      ^^^^^^^^^^^^^^^
  The 1st argument of \`print_int\` must be \`int\`.
  hint: An \`if\` without \`else\` has type \`unit\`. Add an \`else\` branch.

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing field 1`] = `
type point = { left : int, top : int }
var p = { left = 1 }

test.br:2:9: error: this \`point\` lacks the field \`top\` [missing-fields]
 2 | var p = { left = 1 }
   |         ^^^^^^^^^^^^
  hint: Give every field, or take the rest from another record with \`{ other with ... }\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing label 1`] = `
def greet ~name ?(greeting = "Hi") () = greeting ^ name
def f () = print_string (greet ())

test.br:2:26: error: this expression has type \`name:string -> string\`, but \`string\` is expected [type-mismatch]
 2 | def f () = print_string (greet ())
   |                          ^^^^^^^^
  The 1st argument of \`print_string\` must be \`string\`.
  hint: Too few arguments: \`greet\` still needs \`~name\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing rec 1`] = `
def fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2) end

test.br:1:34: error: \`fib\` calls itself, but is not marked \`rec\` [missing-rec]
 1 | def fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2) end
   |                                  ^^^
  hint: Write \`def rec fib\`. Without \`rec\`, a definition cannot see its own name.

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing return 1`] = `
var m = perform x <- Some 1; x + 1 end

test.br:1:30: error: this expression has type \`int\`, but \`'a option\` is expected [type-mismatch]
 1 | var m = perform x <- Some 1; x + 1 end
   |                              ^^^^^
  The last statement of this \`perform\` must be an action too, of type \`'a option\`.
  hint: Write \`return\` before it.

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing unit 1`] = `
def now () = 1
var later = now + 1

test.br:2:13: error: \`now\` has type \`unit -> int\`, but \`int\` is expected [type-mismatch]
 2 | var later = now + 1
   |             ^^^
  The left side of \`+\` must be \`int\`.
  hint: This is a function. Call it by adding \`()\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > mixed operators 1`] = `
def f a b c = a + b +. c

test.br:1:15: error: this expression has type \`int\`, but \`float\` is expected [type-mismatch]
 1 | def f a b c = a + b +. c
   |               ^^^^^
  The left side of \`+.\` must be \`float\`.
  hint: \`+.\` is for floats. For ints write \`+\`, or convert with \`float_of_int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > module 1`] = `
var a = Nowhere.f 1
var b = Nowhere.C

test.br:1:9: error: cannot find module \`Nowhere\` [unknown-module]
 1 | var a = Nowhere.f 1
   |         ^^^^^^^
  hint: Check the spelling, or put \`nowhere.br\` beside this file or in a folder given with \`-I\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > module without bind 1`] = `
var m = perform with Shapes x <- [1]; y <- [2]; return x end

test.br:1:29: error: module \`Shapes\` has no \`bind\`, which this \`perform\` needs [not-a-monad]
 1 | var m = perform with Shapes x <- [1]; y <- [2]; return x end
   |                             ^^^^^^^^
  hint: Define \`bind\` there, or name another module after \`with\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > name in a module 1`] = `
var a = Shapes.aera 1

test.br:1:9: error: module \`Shapes\` has no value \`aera\` [unknown-value]
 1 | var a = Shapes.aera 1
   |         ^^^^^^^^^^^
  hint: Did you mean \`Shapes.area\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > near label 1`] = `
def greet ~name ?(greeting = "Hi") () = greeting ^ name
var s = greet ~nmae:"a" ()

test.br:2:16: error: \`greet\` has no parameter \`~nmae\` [unknown-label]
 2 | var s = greet ~nmae:"a" ()
   |                ^^^^
  Its type is \`name:string -> ?greeting:string -> unit -> string\`.
  hint: Did you mean \`~name\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > near label of a polymorphic function 1`] = `
def value ~default m = m ?? default
var n = value ~defualt:0 None + 1

test.br:2:16: error: \`value\` has no parameter \`~defualt\` [unknown-label]
 2 | var n = value ~defualt:0 None + 1
   |                ^^^^^^^
  Its type is \`default:'a -> 'a option -> 'a\`.
  hint: Did you mean \`~default\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > near name 1`] = `
def f count = print_int (cuont + cuont)

test.br:1:26: error: unknown name \`cuont\` [unknown-value]
 1 | def f count = print_int (cuont + cuont)
   |                          ^^^^^
  hint: Did you mean \`count\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > negative argument 1`] = `
def f () = print_int -1

test.br:1:12: error: \`print_int\` has type \`int -> unit\`, but \`int\` is expected [type-mismatch]
 1 | def f () = print_int -1
   |            ^^^^^^^^^
  The left side of \`-\` must be \`int\`.
  hint: This is read as a subtraction. A negative argument needs parentheses: \`f (-1)\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > negative size 1`] = `
var b = <<1:(-1)>>

test.br:1:14: error: a size cannot be negative [bad-segment]
 1 | var b = <<1:(-1)>>
   |              ^^
  hint: Give 0 or more.

`

exports[`test/infer/diagnostics.test.mjs > TAP > no arm for a value 1`] = `
def f g = match g () with | exception Not_found -> 0 end

test.br:1:11: error: this \`match\` has no arm for a value [only-exception-arms]
 1 | def f g = match g () with | exception Not_found -> 0 end
   |           ^^^^^^^^^^
  hint: Add one, or write \`try ... with ... end\` if the value is to stay as it is.

`

exports[`test/infer/diagnostics.test.mjs > TAP > no labels 1`] = `
def f () = print_string ~text:"a"

test.br:1:26: error: \`print_string\` has no parameter \`~text\` [unknown-label]
 1 | def f () = print_string ~text:"a"
   |                          ^^^^
  Its type is \`string -> unit\`.
  hint: It has no labels. Give its arguments in order, without them.

`

exports[`test/infer/diagnostics.test.mjs > TAP > no monad 1`] = `
var m = perform x <- 1; y <- 2; return x end

test.br:1:22: error: cannot tell which \`bind\` this \`perform\` uses [unknown-monad]
 1 | var m = perform x <- 1; y <- 2; return x end
   |                      ^
  None is in scope, and the type of this first action is \`int\`, not an option, a result or a list.
  hint: Write \`var x = ...\` for a plain value or effect. For a monad of your own, define \`bind\` and \`return\`, or write \`perform with Module\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > not a function 1`] = `
var limit = 1
var x = limit ()

test.br:2:9: error: \`limit\` is not a function, but is given 1 argument [not-a-function]
 2 | var x = limit ()
   |         ^^^^^^^^
  Its type is \`int\`.
  hint: It is a value already. Write \`limit\` without \`()\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > not optional 1`] = `
def greet ~name ?(greeting = "Hi") () = greeting ^ name
var s = greet ?name:None ()

test.br:2:16: error: the parameter \`~name\` of \`greet\` is not optional [not-optional]
 2 | var s = greet ?name:None ()
   |                ^^^^
  \`?\` passes an option on to an optional parameter.
  hint: Write \`~name\`, with the value itself.

`

exports[`test/infer/diagnostics.test.mjs > TAP > null 1`] = `
var x = null

test.br:1:9: error: unknown name \`null\` [unknown-value]
 1 | var x = null
   |         ^^^^
  hint: Absence is \`None\`, and the empty list is \`[]\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > odd bits for a binary 1`] = `
def f n = (<<1:n>> : binary)

test.br:1:12: error: this expression has type \`bitstring\`, but \`binary\` is expected [type-mismatch]
 1 | def f n = (<<1:n>> : binary)
   |            ^^^^^^^
  The annotation asks for \`binary\`.
test.br:1:22: note: the annotation
 1 | def f n = (<<1:n>> : binary)
   |                      ------
  hint: A binary is whole bytes, and these sizes may not add up to that. Pad it, or use \`Bitstring.to_binary\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > odd pattern for a binary 1`] = `
def f (b : binary) = match b with <<x:3>> -> x end

test.br:1:35: error: this pattern has type \`bitstring\`, but \`binary\` is expected [type-mismatch]
 1 | def f (b : binary) = match b with <<x:3>> -> x end
   |                                   ^^^^^^^
  The value being matched is \`binary\`.
test.br:1:28: note: the value being matched
 1 | def f (b : binary) = match b with <<x:3>> -> x end
   |                            -
  hint: A binary is whole bytes, and these sizes never add up to that.

`

exports[`test/infer/diagnostics.test.mjs > TAP > opening a missing module 1`] = `
var n = Nowhere.(f (C 1))

test.br:1:9: error: cannot find module \`Nowhere\` [unknown-module]
 1 | var n = Nowhere.(f (C 1))
   |         ^^^^^^^
  hint: Check the spelling, or put \`nowhere.br\` beside this file or in a folder given with \`-I\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > operator after an argument 1`] = `
def f name = print_string "Hi " ^ name

test.br:1:14: error: this expression has type \`unit\`, but \`string\` is expected [type-mismatch]
 1 | def f name = print_string "Hi " ^ name
   |              ^^^^^^^^^^^^^^^^^^
  The left side of \`^\` must be \`string\`.
  hint: \`f a ^ b\` means \`(f a) ^ b\`. Put the whole argument in parentheses.

`

exports[`test/infer/diagnostics.test.mjs > TAP > option for an optional 1`] = `
def greet ~name ?(greeting = "Hi") () = greeting ^ name
var s = greet ~name:"a" ~greeting:(Some "b") ()

test.br:2:36: error: this expression has type \`string option\`, but \`string\` is expected [type-mismatch]
 2 | var s = greet ~name:"a" ~greeting:(Some "b") ()
   |                                    ^^^^^^^^
  The argument \`~greeting\` of \`greet\` must be \`string\`.
  hint: To pass an option, write \`?greeting\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > option for its contents 1`] = `
def f () = print_int (Some 1)

test.br:1:23: error: this expression has type \`int option\`, but \`int\` is expected [type-mismatch]
 1 | def f () = print_int (Some 1)
   |                       ^^^^^^
  The 1st argument of \`print_int\` must be \`int\`.
  hint: It may be \`None\`. Use \`match\`, or give a default with \`??\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > optional field of a record 1`] = `
type point = { left : int, top : int }
def f () = { left = 1, top = 2 }?.left

test.br:2:12: error: this expression has type \`point\`, but \`'a option\` is expected [type-mismatch]
 2 | def f () = { left = 1, top = 2 }?.left
   |            ^^^^^^^^^^^^^^^^^^^^^
  What stands before \`?.\` must be an option.
  hint: It is never \`None\`. Write \`.\` for \`?.\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > optional without a default 1`] = `
def f ?(n : int) () = n

test.br:1:9: error: this pattern has type \`int\`, but \`'a option\` is expected [type-mismatch]
 1 | def f ?(n : int) () = n
   |         ^^^^^^^
  Without a default, \`?n\` is an option.
  hint: Add \`option\` to its type, or give it a default, as in \`?(size : int = 1)\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > optional without its label 1`] = `
def greet ~name ?(greeting = "Hi") () = greeting ^ name
var s = greet "a" "b" ()

test.br:2:9: error: \`greet\` takes 1 unlabelled argument, but is given 3 [too-many-arguments]
 2 | var s = greet "a" "b" ()
   |         ^^^^^^^^^^^^^^^^
  Its type is \`name:string -> ?greeting:string -> unit -> string\`.
  hint: Give the others by label: \`~name:\` and \`~greeting:\`. An argument that is itself a call needs parentheses.

`

exports[`test/infer/diagnostics.test.mjs > TAP > order of labels 1`] = `
def apply f = f ~a:1 ~b:2
def sub ~b ~a = a - b
var n = apply sub

test.br:3:15: error: \`sub\` has type \`b:int -> a:int -> int\`, but \`a:int -> b:int -> 'a\` is expected [type-mismatch]
 3 | var n = apply sub
   |               ^^^
  The 1st argument of \`apply\` must be \`a:int -> b:int -> 'a\`.
  hint: Labels and their order are part of a function's type. Wrap it in a \`fun\` with the expected parameters.

`

exports[`test/infer/diagnostics.test.mjs > TAP > part of an argument 1`] = `
def f (a, b) = a + b
var x = f (1, "2")

test.br:2:15: error: this expression has type \`string\`, but \`int\` is expected [type-mismatch]
 2 | var x = f (1, "2")
   |               ^^^
  The 1st argument of \`f\` must be \`int * int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > pattern 1`] = `
def f n = match n + 1 with Some x -> x end

test.br:1:28: error: this pattern has type \`'a option\`, but \`int\` is expected [type-mismatch]
 1 | def f n = match n + 1 with Some x -> x end
   |                            ^^^^^^
  The value being matched is \`int\`.
test.br:1:17: note: the value being matched
 1 | def f n = match n + 1 with Some x -> x end
   |                 -----

`

exports[`test/infer/diagnostics.test.mjs > TAP > pattern in a segment 1`] = `
def f <<(1 | 2)>> = 0

test.br:1:10: error: a segment can match only a name, \`_\` or a literal [bad-segment]
 1 | def f <<(1 | 2)>> = 0
   |          ^^^^^
  hint: Bind it to a name, and test that in a guard or another \`match\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > pattern of an action 1`] = `
var m = perform (a, b) <- Some 1; return a end

test.br:1:17: error: this pattern has type \`'a * 'b\`, but \`int\` is expected [type-mismatch]
 1 | var m = perform (a, b) <- Some 1; return a end
   |                 ^^^^^^
  The action after \`<-\` yields \`int\`.
test.br:1:27: note: the action
 1 | var m = perform (a, b) <- Some 1; return a end
   |                           ------

`

exports[`test/infer/diagnostics.test.mjs > TAP > payload 1`] = `
var s = Shapes.Box (1, 2.0)

test.br:1:24: error: this expression has type \`float\`, but \`int\` is expected [type-mismatch]
 1 | var s = Shapes.Box (1, 2.0)
   |                        ^^^
  \`Box\` holds \`int\` here.
  hint: Convert it with \`int_of_float\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > payload count 1`] = `
var s = Shapes.Box 1

test.br:1:9: error: \`Box\` holds 2 values, but is given 1 [payload-count]
 1 | var s = Shapes.Box 1
   |         ^^^^^^^^^^^^
  It is declared as \`Box of int * int\`.
  hint: Write \`Box (..., ...)\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > payload count in a pattern 1`] = `
def f x = match x with Some -> 1 | None -> 0 end

test.br:1:24: error: \`Some\` holds 1 value, but is given none [payload-count]
 1 | def f x = match x with Some -> 1 | None -> 0 end
   |                        ^^^^
  It is declared as \`Some of 'a\`.
  hint: Write \`Some _\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > pid for a mailbox 1`] = `
def f (p : pid) = receive in p with None -> 1 end

test.br:1:30: error: \`p\` has type \`pid\`, but \`'a mailbox\` is expected [type-mismatch]
 1 | def f (p : pid) = receive in p with None -> 1 end
   |                              ^
  \`receive in\` takes a mailbox, as made by \`Mailbox.create ()\`.
  hint: To take the messages sent to this process, leave out \`in ... with\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > piped value 1`] = `
var x = "a" |> map string_of_int

test.br:1:9: error: this expression has type \`string\`, but \`'a list\` is expected [type-mismatch]
 1 | var x = "a" |> map string_of_int
   |         ^^^
  \`|>\` gives it to \`map\` as the last argument, which must be \`'a list\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > primitive 1`] = `
external f : int -> int = "%abs"

test.br:1:27: error: only the standard library may name a primitive [primitive-outside-library]
 1 | external f : int -> int = "%abs"
   |                           ^^^^^^
  hint: Name an Erlang function, as in "lists:reverse".

`

exports[`test/infer/diagnostics.test.mjs > TAP > pun without a name 1`] = `
def greet ~name ?(greeting = "Hi") () = greeting ^ name
var s = greet ~name ()

test.br:2:16: error: unknown name \`name\` [unknown-value]
 2 | var s = greet ~name ()
   |                ^^^^
  hint: A label alone passes the name \`name\`. To give a value, write \`~name:value\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > raise 1`] = `
def f () = raise "oops"

test.br:1:18: error: this expression has type \`string\`, but \`exn\` is expected [type-mismatch]
 1 | def f () = raise "oops"
   |                  ^^^^^^
  Only an exception can be raised.
  hint: To fail with a message, write \`failwith text\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > recursion 1`] = `
def rec f n = if f (n - 1) then 1 else 2 end

test.br:1:33: error: this expression has type \`int\`, but \`bool\` is expected [type-mismatch]
 1 | def rec f n = if f (n - 1) then 1 else 2 end
   |                                 ^
  An earlier use of \`f\` needs \`bool\` here.
  hint: Compare it with something, as in \`n <> 0\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > refutable pattern 1`] = `
def f (Some x) = x

test.br:1:8: warning: this pattern does not match \`None\` [missing-case]
 1 | def f (Some x) = x
   |        ^^^^^^
  hint: Use \`match\` to handle every case. A value that does not fit raises \`Match_failure\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > rem after a call 1`] = `
def f n = fst (n + 1, 2) rem 2

test.br:1:26: error: unknown name \`rem\` [unknown-value]
 1 | def f n = fst (n + 1, 2) rem 2
   |                          ^^^
  hint: As an operator, Bran writes it \`mod\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > rest in the middle 1`] = `
def f <<a/binary, b>> = b

test.br:1:9: error: a \`binary\` segment with no size takes all the rest, so it must come last [bad-segment]
 1 | def f <<a/binary, b>> = b
   |         ^^^^^^^^
  hint: Give it a size, as in \`part:4/binary\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > result of a block 1`] = `
def twice f = f (f 1)
var x = twice do n -> n > 0 end

test.br:2:23: error: this expression has type \`bool\`, but \`int\` is expected [type-mismatch]
 2 | var x = twice do n -> n > 0 end
   |                       ^^^^^
  The \`do\` block of \`twice\` must be \`int -> int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > result of a callback 1`] = `
def twice f = f (f 1)
var x = twice (fun n -> n > 0 end)

test.br:2:25: error: this expression has type \`bool\`, but \`int\` is expected [type-mismatch]
 2 | var x = twice (fun n -> n > 0 end)
   |                         ^^^^^
  The 1st argument of \`twice\` must be \`int -> int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > same name 1`] = `
type t = A
var a = A
type t = B
var same = a = B

test.br:4:16: error: this expression has type \`t\`, but \`t/1\` is expected [type-mismatch]
 4 | var same = a = B
   |                ^
  Both sides of \`=\` must have one type, and the left is \`t/1\`.
  hint: These are two different types with the same name.

`

exports[`test/infer/diagnostics.test.mjs > TAP > same term 1`] = `
type t = A of int = @a | B of string = @a

test.br:1:40: error: \`B\` and \`A\` would be the same Erlang term [same-term]
 1 | type t = A of int = @a | B of string = @a
   |                                        ^^
  Both have the tag \`@a\` and hold 1 value.
  hint: Give one of them another tag.

`

exports[`test/infer/diagnostics.test.mjs > TAP > self-application 1`] = `
def f x = x x

test.br:1:13: error: \`x\` would need a type that contains itself [infinite-type]
 1 | def f x = x x
   |             ^
  found:    'a -> 'b
  expected: 'a
  The 1st argument of \`x\` must be \`'a\`.
  hint: Look for a missing or misplaced argument, or \`::\` for \`++\`. Data that nests needs a variant type.

`

exports[`test/infer/diagnostics.test.mjs > TAP > size of a float 1`] = `
var b = <<1.0:8/float>>

test.br:1:11: error: a float cannot have 8 bits [bad-segment]
 1 | var b = <<1.0:8/float>>
   |           ^^^^^^^^^^^
  hint: Use 16, 32 or 64. Without a size it has 64.

`

exports[`test/infer/diagnostics.test.mjs > TAP > size of a segment 1`] = `
var b = <<1:2.0>>

test.br:1:13: error: this expression has type \`float\`, but \`int\` is expected [type-mismatch]
 1 | var b = <<1:2.0>>
   |             ^^^
  The size of a segment must be \`int\`.
  hint: Convert it with \`int_of_float\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > size of utf 1`] = `
var b = <<'a':8/utf8>>

test.br:1:11: error: a \`utf8\` segment takes no size or unit [bad-segment]
 1 | var b = <<'a':8/utf8>>
   |           ^^^^^^^^^^
  hint: Remove it: the character decides the size.

`

exports[`test/infer/diagnostics.test.mjs > TAP > spare bang 1`] = `
def f () =
  var n = ref 0
  !n := 1

test.br:3:3: error: this expression has type \`int\`, but \`'a ref\` is expected [type-mismatch]
 3 |   !n := 1
   |   ^^
  The left side of \`:=\` must be \`'a ref\`.
  hint: The ref itself is needed here. Remove the \`!\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > stored item 1`] = `
def f () = [|1|].(0) <- true

test.br:1:25: error: this expression has type \`bool\`, but \`int\` is expected [type-mismatch]
 1 | def f () = [|1|].(0) <- true
   |                         ^^^^
  The array holds \`int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > string without a specifier 1`] = `
def f (s : string) = <<s>>

test.br:1:24: error: \`s\` has type \`string\`, but \`int\` is expected [type-mismatch]
 1 | def f (s : string) = <<s>>
   |                        ^
  A segment with no type specifier holds \`int\`.
  hint: For \`string\`, write the specifier \`/string\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > surrogate 1`] = `
var b = <<16rd800/utf8>>

test.br:1:11: warning: this is not the code of a character [not-a-code-point]
 1 | var b = <<16rd800/utf8>>
   |           ^^^^^^^
  Building it raises \`Badarg\`, and as a pattern it matches nothing.
  hint: Codes run from 0 to \`16r10ffff\`, without \`16rd800\` to \`16rdfff\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > swapped arguments 1`] = `
var xs = map [1] (fun n -> n + 1 end)

test.br:1:14: error: this expression has type \`int list\`, but \`'a -> 'b\` is expected [type-mismatch]
 1 | var xs = map [1] (fun n -> n + 1 end)
   |              ^^^
  The 1st argument of \`map\` must be \`'a -> 'b\`.
  hint: This argument and the 2nd seem to be in each other's places.

`

exports[`test/infer/diagnostics.test.mjs > TAP > target with an arity 1`] = `
external f : int -> int = "erlang:abs/1"

test.br:1:27: error: an external takes its arity from its type [malformed-external]
 1 | external f : int -> int = "erlang:abs/1"
   |                           ^^^^^^^^^^^^^^
  hint: Write "erlang:abs".

`

exports[`test/infer/diagnostics.test.mjs > TAP > target without a module 1`] = `
external f : int -> int = "abs"

test.br:1:27: error: an external must name its Erlang function as "module:function" [malformed-external]
 1 | external f : int -> int = "abs"
   |                           ^^^^^
  hint: For example "lists:reverse" or "Elixir.String:upcase", with no spaces.

`

exports[`test/infer/diagnostics.test.mjs > TAP > timeout 1`] = `
def f () = receive after 1.5 -> () end

test.br:1:26: error: this expression has type \`float\`, but \`int\` is expected [type-mismatch]
 1 | def f () = receive after 1.5 -> () end
   |                          ^^^
  The time after \`after\` is in milliseconds, and must be \`int\`.
  hint: Convert it with \`int_of_float\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > too few arguments 1`] = `
def add a b = a + b
def f () = print_int (add 1)

test.br:2:23: error: this expression has type \`int -> int\`, but \`int\` is expected [type-mismatch]
 2 | def f () = print_int (add 1)
   |                       ^^^^^
  The 1st argument of \`print_int\` must be \`int\`.
  hint: Too few arguments: \`add\` needs 1 more.

`

exports[`test/infer/diagnostics.test.mjs > TAP > too many arguments 1`] = `
def f () = print_string string_of_int 1

test.br:1:12: error: \`print_string\` takes 1 argument, but is given 2 [too-many-arguments]
 1 | def f () = print_string string_of_int 1
   |            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^
  Its type is \`string -> unit\`.
  hint: Remove what is spare. An argument that is itself a call needs parentheses, as in \`f (g x)\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > tuple for arguments 1`] = `
def add a b = a + b
var x = add (1, 2)

test.br:2:13: error: this expression has type \`int * int\`, but \`int\` is expected [type-mismatch]
 2 | var x = add (1, 2)
   |             ^^^^^^
  The 1st argument of \`add\` must be \`int\`.
  hint: Arguments are separated by spaces: write \`f a b\`, not \`f (a, b)\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > two monads 1`] = `
var m = perform x <- Some 1; y <- [2]; return x end

test.br:1:35: error: this expression has type \`int list\`, but \`'a option\` is expected [type-mismatch]
 1 | var m = perform x <- Some 1; y <- [2]; return x end
   |                                   ^^^
  An action of this \`perform\` must be \`'a option\`.
  hint: Convert it, or give it a \`perform\` of its own.

`

exports[`test/infer/diagnostics.test.mjs > TAP > two types of message 1`] = `
def f () = receive 1 -> 1 | "a" -> 2 | "b" -> 3 end

test.br:1:29: error: this pattern has type \`string\`, but \`int\` is expected [type-mismatch]
 1 | def f () = receive 1 -> 1 | "a" -> 2 | "b" -> 3 end
   |                             ^^^
  All arms of a \`receive\` take one type of message, and an earlier one takes \`int\`.
  hint: Make them constructors of one variant type, or give each type a \`receive\` of its own.

`

exports[`test/infer/diagnostics.test.mjs > TAP > type 1`] = `
type t = A of strng
var a = (A "a", A 1)

test.br:1:15: error: unknown type \`strng\` [unknown-type]
 1 | type t = A of strng
   |               ^^^^^
  hint: Did you mean \`string\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > type arity 1`] = `
def f (xs : list) = xs

test.br:1:13: error: the type \`list\` takes 1 argument, but is given none [type-arity]
 1 | def f (xs : list) = xs
   |             ^^^^
  hint: Arguments come before the name, as in \`int list\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > type variable 1`] = `
type t = A of 'a

test.br:1:15: error: the type variable \`'a\` is not a parameter of this type [unbound-type-variable]
 1 | type t = A of 'a
   |               ^^
  hint: Declare it before the type's name, as in \`type 'a t = ...\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > type variable in an exception 1`] = `
exception E of 'a

test.br:1:16: error: an exception cannot hold the type variable \`'a\` [unbound-type-variable]
 1 | exception E of 'a
   |                ^^
  hint: Give the payload one definite type.

`

exports[`test/infer/diagnostics.test.mjs > TAP > unerasable optional 1`] = `
def f ?(n = 1) = n + 1

test.br:1:9: warning: \`?n\` can never be left out [unerasable-optional]
 1 | def f ?(n = 1) = n + 1
   |         ^
  An optional parameter takes its default when an unlabelled argument after it is given.
  hint: Add \`()\` as the last parameter, or move this one before an unlabelled parameter.

`

exports[`test/infer/diagnostics.test.mjs > TAP > uneven alternatives 1`] = `
def f x = match x with None | Some n -> n end

test.br:1:24: error: this alternative does not bind \`n\`, but another does [uneven-alternatives]
 1 | def f x = match x with None | Some n -> n end
   |                        ^^^^
  hint: Bind the same names on every side of \`|\`, or give this one an arm of its own.

`

exports[`test/infer/diagnostics.test.mjs > TAP > unit of a bitstring 1`] = `
def f b = <<b/bits-unit:8>>

test.br:1:13: error: the unit of a \`bitstring\` segment is always 1 [bad-segment]
 1 | def f b = <<b/bits-unit:8>>
   |             ^^^^^^^^^^^^^
  hint: Remove it, or write \`/binary-unit:8\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > unit of a string 1`] = `
def f s = <<s:4/string-unit:1>>

test.br:1:13: error: the unit of a \`string\` segment must be a multiple of 8 [bad-segment]
 1 | def f s = <<s:4/string-unit:1>>
   |             ^^^^^^^^^^^^^^^^^
  hint: Remove it, and give the size in bytes.

`

exports[`test/infer/diagnostics.test.mjs > TAP > unit without a size 1`] = `
var b = <<1/unit:8>>

test.br:1:11: error: this segment has a unit but no size [bad-segment]
 1 | var b = <<1/unit:8>>
   |           ^^^^^^^^
  hint: Give the number of units, as in \`n:2/unit:8\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > unknown field 1`] = `
type point = { left : int, top : int }
def f p = p.lfet

test.br:2:13: error: unknown field \`lfet\` [unknown-field]
 2 | def f p = p.lfet
   |             ^^^^
  hint: Did you mean \`left\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > unknown monad 1`] = `
def f m = perform x <- m; return x end

test.br:1:24: error: cannot tell which \`bind\` this \`perform\` uses [unknown-monad]
 1 | def f m = perform x <- m; return x end
   |                        ^
  None is in scope, and the type of this first action is not known yet.
  hint: Name the module, as in \`perform with Option\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > unreachable arm 1`] = `
def f x =
  match x with
  | _ -> 0
  | 1 -> 1
  end

test.br:4:5: warning: this arm is unreachable [unreachable-arm]
 4 |   | 1 -> 1
   |     ^
  The arms above it take every value that it matches.
  hint: Remove it, or move it above the arm that hides it.

`

exports[`test/infer/diagnostics.test.mjs > TAP > value after a question mark 1`] = `
def greet ~name ?(greeting = "Hi") () = greeting ^ name
var s = greet ~name:"a" ?greeting:"b" ()

test.br:2:35: error: this expression has type \`string\`, but \`string option\` is expected [type-mismatch]
 2 | var s = greet ~name:"a" ?greeting:"b" ()
   |                                   ^^^
  The argument \`?greeting\` of \`greet\` must be \`string option\`.
  hint: \`?\` passes an option. Write \`~greeting\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > value of a loop 1`] = `
def f () = print_int (while false do () end)

test.br:1:23: error: this expression has type \`unit\`, but \`int\` is expected [type-mismatch]
 1 | def f () = print_int (while false do () end)
   |                       ^^^^^^^^^^^^^^^^^^^^^
  The 1st argument of \`print_int\` must be \`int\`.
  hint: A loop has type \`unit\`. Keep its result in a ref, and read that after the loop.

`

exports[`test/infer/diagnostics.test.mjs > TAP > weak function 1`] = `
var wrap = map Some

test.br:1:5: error: the type of \`wrap\` is not fully known: \`'_a list -> '_a option list\` [weak-type]
 1 | var wrap = map Some
   |     ^^^^
  A computed value has one type for all its uses, and no use in this module says which.
  hint: Add an annotation, such as \`var (wrap : int list -> int option list) = ...\`, or keep it polymorphic with \`def wrap x = ... x\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > weak type 1`] = `
var cache = ref []
var again = cache

test.br:1:5: error: the type of \`cache\` is not fully known: \`'_a list ref\` [weak-type]
 1 | var cache = ref []
   |     ^^^^^
  A computed value has one type for all its uses, and no use in this module says which.
  hint: Add an annotation, such as \`var (cache : int list ref) = ...\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > wide character 1`] = `
var b = <<"aλ">>

test.br:1:11: error: \`λ\` (U+03BB) does not fit in a byte [wide-character]
 1 | var b = <<"aλ">>
   |           ^^^^
  With no specifier, each character is one byte.
  hint: Add \`/utf8\` after the literal.

`

exports[`test/infer/diagnostics.test.mjs > TAP > word for an operator 1`] = `
def f a b = a > 0 or b > 0
var x = f 1 2

test.br:1:19: error: unknown name \`or\` [unknown-value]
 1 | def f a b = a > 0 or b > 0
   |                   ^^
  hint: As an operator, Bran writes it \`||\`.

`

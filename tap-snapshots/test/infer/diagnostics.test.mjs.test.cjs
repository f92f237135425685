/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/infer/diagnostics.test.mjs > TAP > 256 parameters 1`] = `
def f p0 p1 p2 p3 p4 p5 p6 p7 p8 p9 p10 p11 p12 p13 p14 p15 p16 p17 p18 p19 p20 p21 p22 p23 p24 p25 p26 p27 p28 p29 p30 p31 p32 p33 p34 p35 p36 p37 p38 p39 p40 p41 p42 p43 p44 p45 p46 p47 p48 p49 p50 p51 p52 p53 p54 p55 p56 p57 p58 p59 p60 p61 p62 p63 p64 p65 p66 p67 p68 p69 p70 p71 p72 p73 p74 p75 p76 p77 p78 p79 p80 p81 p82 p83 p84 p85 p86 p87 p88 p89 p90 p91 p92 p93 p94 p95 p96 p97 p98 p99 p100 p101 p102 p103 p104 p105 p106 p107 p108 p109 p110 p111 p112 p113 p114 p115 p116 p117 p118 p119 p120 p121 p122 p123 p124 p125 p126 p127 p128 p129 p130 p131 p132 p133 p134 p135 p136 p137 p138 p139 p140 p141 p142 p143 p144 p145 p146 p147 p148 p149 p150 p151 p152 p153 p154 p155 p156 p157 p158 p159 p160 p161 p162 p163 p164 p165 p166 p167 p168 p169 p170 p171 p172 p173 p174 p175 p176 p177 p178 p179 p180 p181 p182 p183 p184 p185 p186 p187 p188 p189 p190 p191 p192 p193 p194 p195 p196 p197 p198 p199 p200 p201 p202 p203 p204 p205 p206 p207 p208 p209 p210 p211 p212 p213 p214 p215 p216 p217 p218 p219 p220 p221 p222 p223 p224 p225 p226 p227 p228 p229 p230 p231 p232 p233 p234 p235 p236 p237 p238 p239 p240 p241 p242 p243 p244 p245 p246 p247 p248 p249 p250 p251 p252 p253 p254 p255 = 0

test.br:1:1172: error: this function has 256 parameters, but the limit is 255
 1 | ...2 p233 p234 p235 p236 p237 p238 p239 p240 p241 p242 p243 p244 p245 p246 p247 p248 p249 p250 p251 p252 p253 p254 p255 = 0
   |                                                                                                                    ^^^^
  hint: Group some of them in a record or a tuple.

`

exports[`test/infer/diagnostics.test.mjs > TAP > adding strings 1`] = `
var s = "a" + "b"

test.br:1:9: error: this expression has type \`string\`, but \`int\` is expected
 1 | var s = "a" + "b"
   |         ^^^
  The left side of \`+\` must be \`int\`.
  hint: Strings are joined with \`^\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > after a dollar 1`] = `
def f () = print_int $ string_of_int $ 1

test.br:1:24: error: this expression has type \`string\`, but \`int\` is expected
 1 | def f () = print_int $ string_of_int $ 1
   |                        ^^^^^^^^^^^^^^^^^
  The 1st argument of \`print_int\` must be \`int\`.
  hint: Convert it with \`int_of_string\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > alias of a constructor 1`] = `
exception E = None
def f () = raise E

test.br:1:15: error: \`None\` is a constructor of type \`option\`, not an exception
 1 | exception E = None
   |               ^^^^
  hint: Only an exception can be given a second name.

`

exports[`test/infer/diagnostics.test.mjs > TAP > alternatives 1`] = `
def f () = match (1, "a") with (x, "b") | (_, x) -> 0 end

test.br:1:47: error: this pattern has type \`string\`, but \`int\` is expected
 1 | def f () = match (1, "a") with (x, "b") | (_, x) -> 0 end
   |                                               ^
  A name must have one type on every side of \`|\`, and earlier it is \`int\`.
test.br:1:33: note: the earlier binding
 1 | def f () = match (1, "a") with (x, "b") | (_, x) -> 0 end
   |                                 -

`

exports[`test/infer/diagnostics.test.mjs > TAP > annotation 1`] = `
var (n : int) = "1"

test.br:1:17: error: this expression has type \`string\`, but \`int\` is expected
 1 | var (n : int) = "1"
   |                 ^^^
  The annotation asks for \`int\`.
test.br:1:10: note: the annotation
 1 | var (n : int) = "1"
   |          ---
  hint: Convert it with \`int_of_string\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > argument 1`] = `
def f () = print_string 1

test.br:1:25: error: this expression has type \`int\`, but \`string\` is expected
 1 | def f () = print_string 1
   |                         ^
  The 1st argument of \`print_string\` must be \`string\`.
  hint: Convert it with \`string_of_int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > arms 1`] = `
def f x =
  match x with
  | 0 -> raise Not_found
  | 1 -> 'a'
  | _ -> 2
  end

test.br:5:10: error: this expression has type \`int\`, but \`char\` is expected
 5 |   | _ -> 2
   |          ^
  All arms must have one type, and an earlier one is \`char\`.
test.br:4:10: note: the earlier arm
 4 |   | 1 -> 'a'
   |          ---

`

exports[`test/infer/diagnostics.test.mjs > TAP > assigning to a var 1`] = `
def f () =
  var total = 0
  total := 1

test.br:3:3: error: \`total\` has type \`int\`, but \`'a ref\` is expected
 3 |   total := 1
   |   ^^^^^
  The left side of \`:=\` must be \`'a ref\`.
  hint: Only a ref can change. Make one with \`var name = ref value\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > bang for not 1`] = `
def f x = !(x > 1)

test.br:1:13: error: this expression has type \`bool\`, but \`'a ref\` is expected
 1 | def f x = !(x > 1)
   |             ^^^^^
  The operand of \`!\` must be \`'a ref\`.
  hint: \`!\` reads a ref. To negate a bool, write \`not\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > bound twice 1`] = `
def f (a, a) = a

test.br:1:11: error: \`a\` is bound twice in this pattern
 1 | def f (a, a) = a
   |           ^
  hint: To ask for equal values, use another name and a guard: \`when a = a2\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > branches 1`] = `
def f c =
  if c then
    1
  else
    "one"
  end

test.br:5:5: error: this expression has type \`string\`, but \`int\` is expected
 5 |     "one"
   |     ^^^^^
  All branches of an \`if\` must have one type, and an earlier one is \`int\`.
test.br:3:5: note: the earlier branch
 3 |     1
   |     -
  hint: Convert it with \`int_of_string\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > chained comparison 1`] = `
def f x = 1 < x < 3

test.br:1:19: error: this expression has type \`int\`, but \`bool\` is expected
 1 | def f x = 1 < x < 3
   |                   ^
  Both sides of \`<\` must have one type, and the left is \`bool\`.
  hint: Comparisons do not chain. Write \`a < b && b < c\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > condition 1`] = `
def f n = if n + 1 then 1 else 2 end

test.br:1:14: error: this expression has type \`int\`, but \`bool\` is expected
 1 | def f n = if n + 1 then 1 else 2 end
   |              ^^^^^
  A condition must be \`bool\`.
  hint: Compare it with something, as in \`n <> 0\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > cons without a list 1`] = `
var s = 1 :: 2

test.br:1:14: error: this expression has type \`int\`, but \`int list\` is expected
 1 | var s = 1 :: 2
   |              ^
  The right side of \`::\` must be \`int list\`.
  hint: \`::\` puts one item before a list. To end the list, write \`[item]\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > constructor 1`] = `
def f x = match x with Smoe y -> y | None -> 0 end

test.br:1:24: error: unknown constructor \`Smoe\`
 1 | def f x = match x with Smoe y -> y | None -> 0 end
   |                        ^^^^
  hint: Did you mean \`Some\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > constructor without payload 1`] = `
var (x : int option) = Some

test.br:1:24: error: this expression has type \`'a -> 'a option\`, but \`int option\` is expected
 1 | var (x : int option) = Some
   |                        ^^^^
  The annotation asks for \`int option\`.
test.br:1:10: note: the annotation
 1 | var (x : int option) = Some
   |          ----------
  hint: \`Some\` needs its payload after it. As an argument, put both in parentheses.

`

exports[`test/infer/diagnostics.test.mjs > TAP > cyclic alias 1`] = `
type a = b list
and b = a * int
def f (x : a) = (x : b list)

test.br:1:6: error: the type alias \`a\` contains itself, through \`b\`
 1 | type a = b list
   |      ^
  hint: Only a variant or a record can be recursive. Give it a constructor: \`type a = Wrap of ...\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > defined twice 1`] = `
type t = A | B | A

test.br:1:18: error: the constructor \`A\` is defined twice
 1 | type t = A | B | A
   |                  ^
  hint: Rename or remove one of the two.

`

exports[`test/infer/diagnostics.test.mjs > TAP > discarded branch 1`] = `
def f c = if c then 1 end

test.br:1:21: warning: this value of type \`int\` is discarded
 1 | def f c = if c then 1 end
   |                     ^
  hint: Use it, or pass it to \`ignore\` to show that this is meant.

`

exports[`test/infer/diagnostics.test.mjs > TAP > discarded comparison 1`] = `
def f x =
  x = 1
  x

test.br:2:3: warning: this value of type \`bool\` is discarded
 2 |   x = 1
   |   ^^^^^
  hint: \`=\` compares. Use \`var\` to name a value, or \`:=\` to change a ref.

`

exports[`test/infer/diagnostics.test.mjs > TAP > discarded function 1`] = `
def f () =
  print_int
  ()

test.br:2:3: warning: this value of type \`int -> unit\` is discarded
 2 |   print_int
   |   ^^^^^^^^^
  hint: It is a function that is never called. An argument may be missing.

`

exports[`test/infer/diagnostics.test.mjs > TAP > discarded value 1`] = `
def f g =
  g ()
  g () + 1

test.br:2:3: warning: this value of type \`int\` is discarded
 2 |   g ()
   |   ^^^^
  hint: Use it, or pass it to \`ignore\` to show that this is meant.

`

exports[`test/infer/diagnostics.test.mjs > TAP > exception twice 1`] = `
exception E of int
exception E of string

test.br:2:11: error: the exception \`E\` is defined twice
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

test.br:6:5: error: a type in this definition is too large: the limit is 250,000 parts
 6 | def f5 x = f4 (f4 x)
   |     ^^
  hint: Look for a value that is wrapped or paired with itself again and again, and give it a variant or record type.

`

exports[`test/infer/diagnostics.test.mjs > TAP > field 1`] = `
type point = { left : int, top : int }
var p = { left = 1, top = "2" }

test.br:2:27: error: this expression has type \`string\`, but \`int\` is expected
 2 | var p = { left = 1, top = "2" }
   |                           ^^^
  The field \`top\` holds \`int\`.
  hint: Convert it with \`int_of_string\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > field of a non-record 1`] = `
type point = { left : int, top : int }
def f (n : int) = n.left

test.br:2:19: error: \`n\` has type \`int\`, but \`point\` is expected
 2 | def f (n : int) = n.left
   |                   ^
  The field \`left\` belongs to \`point\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > field twice 1`] = `
type point = { left : int, top : int }
var p = { left = 1, left = 2, top = 3 }

test.br:2:21: error: the field \`left\` is given twice
 2 | var p = { left = 1, left = 2, top = 3 }
   |                     ^^^^
  hint: Remove one of the two.

`

exports[`test/infer/diagnostics.test.mjs > TAP > fields of two modules 1`] = `
var p = { Shapes.width = 1, Other.height = 2 }

test.br:1:29: error: this record has fields of both \`Shapes\` and \`Other\`
 1 | var p = { Shapes.width = 1, Other.height = 2 }
   |                             ^^^^^
  hint: All the fields of a record belong to one type. Naming the module of one field is enough.

`

exports[`test/infer/diagnostics.test.mjs > TAP > float operands 1`] = `
def area r = r * r * 3.14 * 2.0
var a = area 2.0 +. 1.0

test.br:1:22: error: this expression has type \`float\`, but \`int\` is expected
 1 | def area r = r * r * 3.14 * 2.0
   |                      ^^^^
  The right side of \`*\` must be \`int\`.
  hint: \`*\` is for ints. For floats, write \`*.\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > foreign field 1`] = `
type point = { left : int, top : int }
var p = { lfet = 1, top = 2 }

test.br:2:11: error: type \`point\` has no field \`lfet\`
 2 | var p = { lfet = 1, top = 2 }
   |           ^^^^
  It has \`left\` and \`top\`.
  hint: Did you mean \`left\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > guard 1`] = `
def f x = match x with _ when "yes" -> 1 | _ -> 2 end

test.br:1:31: error: this expression has type \`string\`, but \`bool\` is expected
 1 | def f x = match x with _ when "yes" -> 1 | _ -> 2 end
   |                               ^^^^^
  A guard must be \`bool\`.
  hint: Convert it with \`bool_of_string\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > handler 1`] = `
def f g = try g () + 1 with Not_found -> "none" end

test.br:1:42: error: this expression has type \`string\`, but \`int\` is expected
 1 | def f g = try g () + 1 with Not_found -> "none" end
   |                                          ^^^^^^
  A handler must have the type of the body of its \`try\`, which is \`int\`.
test.br:1:15: note: the body's result
 1 | def f g = try g () + 1 with Not_found -> "none" end
   |               --------
  hint: Convert it with \`int_of_string\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > int literal for a float 1`] = `
def f x = x *. 2

test.br:1:16: error: this expression has type \`int\`, but \`float\` is expected
 1 | def f x = x *. 2
   |                ^
  The right side of \`*.\` must be \`float\`.
  hint: Write \`2.0\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > int operands 1`] = `
def f (n : int) = n +. 1.0

test.br:1:19: error: \`n\` has type \`int\`, but \`float\` is expected
 1 | def f (n : int) = n +. 1.0
   |                   ^
  The left side of \`+.\` must be \`float\`.
  hint: \`+.\` is for floats. For ints write \`+\`, or convert with \`float_of_int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > joining lists 1`] = `
var s = [1] ^ [2]

test.br:1:9: error: this expression has type \`int list\`, but \`string\` is expected
 1 | var s = [1] ^ [2]
   |         ^^^
  The left side of \`^\` must be \`string\`.
  hint: Lists are joined with \`++\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > later name 1`] = `
def f x = g x
def g x = x

test.br:1:11: error: unknown name \`g\`
 1 | def f x = g x
   |           ^
  hint: It is defined later, on line 2. Move that definition above this one, or join two functions with \`and\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > list item 1`] = `
var xs = [1, 2, "3"]

test.br:1:17: error: this expression has type \`string\`, but \`int\` is expected
 1 | var xs = [1, 2, "3"]
   |                 ^^^
  All items of a list must have one type, and an earlier one is \`int\`.
test.br:1:11: note: the earlier item
 1 | var xs = [1, 2, "3"]
   |           -
  hint: Convert it with \`int_of_string\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > long tag 1`] = `
type t = AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA

test.br:1:10: error: this tag is too long for an Erlang atom: the limit is 255 bytes
 1 | type t = AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA...
   |          ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
  hint: Shorten it, or give a shorter tag with \`= @tag\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > long types 1`] = `
def f (x : (string * int list) list option) = (x : (string * float list) list option)

test.br:1:48: error: \`x\` has the wrong type
 1 | def f (x : (string * int list) list option) = (x : (string * float list) list option)
   |                                                ^
  found:    (string * int list) list option
  expected: (string * float list) list option
  The annotation asks for \`(string * float list) list option\`.
test.br:1:52: note: the annotation
 1 | def f (x : (string * int list) list option) = (x : (string * float list) list option)
   |                                                    ---------------------------------

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing bang 1`] = `
def f () =
  var total = ref 0
  total + 1

test.br:3:3: error: \`total\` has type \`int ref\`, but \`int\` is expected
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

test.br:2:3: warning: this match has no arm for \`Shapes.Box (_, _)\`
 2 |   match s with
   |   ^^^^^^^
  An arm with a guard does not count, since the guard may be false.
  hint: Add an arm for it. A value that no arm takes raises \`Match_failure\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing else 1`] = `
def f c = print_int (if c then 1 end)

test.br:1:22: error: this expression has type \`unit\`, but \`int\` is expected
 1 | def f c = print_int (if c then 1 end)
   |                      ^^^^^^^^^^^^^^^
  The 1st argument of \`print_int\` must be \`int\`.
  hint: An \`if\` without \`else\` has type \`unit\`. Add an \`else\` branch.

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing field 1`] = `
type point = { left : int, top : int }
var p = { left = 1 }

test.br:2:9: error: this \`point\` lacks the field \`top\`
 2 | var p = { left = 1 }
   |         ^^^^^^^^^^^^
  hint: Give every field, or take the rest from another record with \`{ other with ... }\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing rec 1`] = `
def fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2) end

test.br:1:34: error: \`fib\` calls itself, but is not marked \`rec\`
 1 | def fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2) end
   |                                  ^^^
  hint: Write \`def rec fib\`. Without \`rec\`, a definition cannot see its own name.

`

exports[`test/infer/diagnostics.test.mjs > TAP > missing unit 1`] = `
def now () = 1
var later = now + 1

test.br:2:13: error: \`now\` has type \`unit -> int\`, but \`int\` is expected
 2 | var later = now + 1
   |             ^^^
  The left side of \`+\` must be \`int\`.
  hint: This is a function. Call it by adding \`()\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > mixed operators 1`] = `
def f a b c = a + b +. c

test.br:1:15: error: this expression has type \`int\`, but \`float\` is expected
 1 | def f a b c = a + b +. c
   |               ^^^^^
  The left side of \`+.\` must be \`float\`.
  hint: \`+.\` is for floats. For ints write \`+\`, or convert with \`float_of_int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > module 1`] = `
var a = Nowhere.f 1
var b = Nowhere.C

test.br:1:9: error: cannot find module \`Nowhere\`
 1 | var a = Nowhere.f 1
   |         ^^^^^^^
  hint: Check the spelling, or put \`nowhere.br\` beside this file or in a folder given with \`-I\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > name in a module 1`] = `
var a = Shapes.aera 1

test.br:1:9: error: module \`Shapes\` has no value \`aera\`
 1 | var a = Shapes.aera 1
   |         ^^^^^^^^^^^
  hint: Did you mean \`Shapes.area\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > near name 1`] = `
def f count = print_int (cuont + cuont)

test.br:1:26: error: unknown name \`cuont\`
 1 | def f count = print_int (cuont + cuont)
   |                          ^^^^^
  hint: Did you mean \`count\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > not a function 1`] = `
var limit = 1
var x = limit ()

test.br:2:9: error: \`limit\` is not a function, but is given 1 argument
 2 | var x = limit ()
   |         ^^^^^^^^
  Its type is \`int\`.
  hint: It is a value already. Write \`limit\` without \`()\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > option for its contents 1`] = `
def f () = print_int (Some 1)

test.br:1:23: error: this expression has type \`int option\`, but \`int\` is expected
 1 | def f () = print_int (Some 1)
   |                       ^^^^^^
  The 1st argument of \`print_int\` must be \`int\`.
  hint: It may be \`None\`. Use \`match\`, or give a default with \`??\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > part of an argument 1`] = `
def f (a, b) = a + b
var x = f (1, "2")

test.br:2:15: error: this expression has type \`string\`, but \`int\` is expected
 2 | var x = f (1, "2")
   |               ^^^
  The 1st argument of \`f\` must be \`int * int\`.
  hint: Convert it with \`int_of_string\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > pattern 1`] = `
def f n = match n + 1 with Some x -> x end

test.br:1:28: error: this pattern has type \`'a option\`, but \`int\` is expected
 1 | def f n = match n + 1 with Some x -> x end
   |                            ^^^^^^
  The value being matched is \`int\`.
test.br:1:17: note: the value being matched
 1 | def f n = match n + 1 with Some x -> x end
   |                 -----

`

exports[`test/infer/diagnostics.test.mjs > TAP > payload 1`] = `
var s = Shapes.Box (1, 2.0)

test.br:1:24: error: this expression has type \`float\`, but \`int\` is expected
 1 | var s = Shapes.Box (1, 2.0)
   |                        ^^^
  \`Box\` holds \`int\` here.
  hint: Convert it with \`int_of_float\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > payload count 1`] = `
var s = Shapes.Box 1

test.br:1:9: error: \`Box\` holds 2 values, but is given 1
 1 | var s = Shapes.Box 1
   |         ^^^^^^^^^^^^
  It is declared as \`Box of int * int\`.
  hint: Write \`Box (..., ...)\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > payload count in a pattern 1`] = `
def f x = match x with Some -> 1 | None -> 0 end

test.br:1:24: error: \`Some\` holds 1 value, but is given none
 1 | def f x = match x with Some -> 1 | None -> 0 end
   |                        ^^^^
  It is declared as \`Some of 'a\`.
  hint: Write \`Some _\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > piped value 1`] = `
var x = "a" |> map string_of_int

test.br:1:9: error: this expression has type \`string\`, but \`'a list\` is expected
 1 | var x = "a" |> map string_of_int
   |         ^^^
  \`|>\` gives it to \`map\` as the last argument, which must be \`'a list\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > primitive 1`] = `
external f : int -> int = "%abs"

test.br:1:27: error: only the standard library may name a primitive
 1 | external f : int -> int = "%abs"
   |                           ^^^^^^
  hint: Name an Erlang function, as in "lists:reverse".

`

exports[`test/infer/diagnostics.test.mjs > TAP > raise 1`] = `
def f () = raise "oops"

test.br:1:18: error: this expression has type \`string\`, but \`exn\` is expected
 1 | def f () = raise "oops"
   |                  ^^^^^^
  Only an exception can be raised.

`

exports[`test/infer/diagnostics.test.mjs > TAP > recursion 1`] = `
def rec f n = if f (n - 1) then 1 else 2 end

test.br:1:33: error: this expression has type \`int\`, but \`bool\` is expected
 1 | def rec f n = if f (n - 1) then 1 else 2 end
   |                                 ^
  An earlier use of \`f\` needs \`bool\` here.
  hint: Compare it with something, as in \`n <> 0\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > refutable pattern 1`] = `
def f (Some x) = x

test.br:1:8: warning: this pattern does not match \`None\`
 1 | def f (Some x) = x
   |        ^^^^^^
  hint: Use \`match\` to handle every case. A value that does not fit raises \`Match_failure\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > result of a callback 1`] = `
def twice f = f (f 1)
var x = twice (fun n -> n > 0 end)

test.br:2:25: error: this expression has type \`bool\`, but \`int\` is expected
 2 | var x = twice (fun n -> n > 0 end)
   |                         ^^^^^
  The 1st argument of \`twice\` must be \`int -> int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > same name 1`] = `
type t = A
var a = A
type t = B
var same = a = B

test.br:4:16: error: this expression has type \`t\`, but \`t/1\` is expected
 4 | var same = a = B
   |                ^
  Both sides of \`=\` must have one type, and the left is \`t/1\`.
  hint: These are two different types with the same name.

`

exports[`test/infer/diagnostics.test.mjs > TAP > same term 1`] = `
type t = A of int = @a | B of string = @a

test.br:1:40: error: \`B\` and \`A\` would be the same Erlang term
 1 | type t = A of int = @a | B of string = @a
   |                                        ^^
  Both have the tag \`@a\` and hold 1 value.
  hint: Give one of them another tag.

`

exports[`test/infer/diagnostics.test.mjs > TAP > self-application 1`] = `
def f x = x x

test.br:1:13: error: \`x\` would need a type that contains itself
 1 | def f x = x x
   |             ^
  found:    'a -> 'b
  expected: 'a
  The 1st argument of \`x\` must be \`'a\`.
  hint: Look for a missing or misplaced argument, or \`::\` for \`++\`. Data that nests needs a variant type.

`

exports[`test/infer/diagnostics.test.mjs > TAP > target with an arity 1`] = `
external f : int -> int = "erlang:abs/1"

test.br:1:27: error: an external takes its arity from its type
 1 | external f : int -> int = "erlang:abs/1"
   |                           ^^^^^^^^^^^^^^
  hint: Write "erlang:abs".

`

exports[`test/infer/diagnostics.test.mjs > TAP > target without a module 1`] = `
external f : int -> int = "abs"

test.br:1:27: error: an external must name its Erlang function as "module:function"
 1 | external f : int -> int = "abs"
   |                           ^^^^^
  hint: For example "lists:reverse" or "Elixir.String:upcase", with no spaces.

`

exports[`test/infer/diagnostics.test.mjs > TAP > too few arguments 1`] = `
def add a b = a + b
def f () = print_int (add 1)

test.br:2:23: error: this expression has type \`int -> int\`, but \`int\` is expected
 2 | def f () = print_int (add 1)
   |                       ^^^^^
  The 1st argument of \`print_int\` must be \`int\`.
  hint: Too few arguments: \`add\` needs 1 more.

`

exports[`test/infer/diagnostics.test.mjs > TAP > too many arguments 1`] = `
def f () = print_string string_of_int 1

test.br:1:12: error: \`print_string\` takes 1 argument, but is given 2
 1 | def f () = print_string string_of_int 1
   |            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^
  Its type is \`string -> unit\`.
  hint: Remove what is spare. An argument that is itself a call needs parentheses, as in \`f (g x)\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > tuple for arguments 1`] = `
def add a b = a + b
var x = add (1, 2)

test.br:2:13: error: this expression has type \`int * int\`, but \`int\` is expected
 2 | var x = add (1, 2)
   |             ^^^^^^
  The 1st argument of \`add\` must be \`int\`.
  hint: Arguments are separated by spaces: write \`f a b\`, not \`f (a, b)\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > type 1`] = `
type t = A of strng
var a = (A "a", A 1)

test.br:1:15: error: unknown type \`strng\`
 1 | type t = A of strng
   |               ^^^^^
  hint: Did you mean \`string\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > type arity 1`] = `
def f (xs : list) = xs

test.br:1:13: error: the type \`list\` takes 1 argument, but is given none
 1 | def f (xs : list) = xs
   |             ^^^^
  hint: Arguments come before the name, as in \`int list\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > type variable 1`] = `
type t = A of 'a

test.br:1:15: error: the type variable \`'a\` is not a parameter of this type
 1 | type t = A of 'a
   |               ^^
  hint: Declare it before the type's name, as in \`type 'a t = ...\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > type variable in an exception 1`] = `
exception E of 'a

test.br:1:16: error: an exception cannot hold the type variable \`'a\`
 1 | exception E of 'a
   |                ^^
  hint: Give the payload one definite type.

`

exports[`test/infer/diagnostics.test.mjs > TAP > uneven alternatives 1`] = `
def f x = match x with None | Some n -> n end

test.br:1:24: error: this alternative does not bind \`n\`, but another does
 1 | def f x = match x with None | Some n -> n end
   |                        ^^^^
  hint: Bind the same names on every side of \`|\`, or give this one an arm of its own.

`

exports[`test/infer/diagnostics.test.mjs > TAP > unknown field 1`] = `
type point = { left : int, top : int }
def f p = p.lfet

test.br:2:13: error: unknown field \`lfet\`
 2 | def f p = p.lfet
   |             ^^^^
  hint: Did you mean \`left\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > unreachable arm 1`] = `
def f x =
  match x with
  | _ -> 0
  | 1 -> 1
  end

test.br:4:5: warning: this arm is unreachable
 4 |   | 1 -> 1
   |     ^
  The arms above it take every value that it matches.
  hint: Remove it, or move it above the arm that hides it.

`

exports[`test/infer/diagnostics.test.mjs > TAP > weak function 1`] = `
var wrap = map Some

test.br:1:5: error: the type of \`wrap\` is not fully known: \`'_a list -> '_a option list\`
 1 | var wrap = map Some
   |     ^^^^
  A computed value has one type for all its uses, and no use in this module says which.
  hint: Add an annotation, such as \`var (wrap : int list -> int option list) = ...\`, or keep it polymorphic with \`def wrap x = ... x\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > weak type 1`] = `
var cache = ref []
var again = cache

test.br:1:5: error: the type of \`cache\` is not fully known: \`'_a list ref\`
 1 | var cache = ref []
   |     ^^^^^
  A computed value has one type for all its uses, and no use in this module says which.
  hint: Add an annotation, such as \`var (cache : int list ref) = ...\`.

`

/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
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

exports[`test/infer/diagnostics.test.mjs > TAP > chained comparison 1`] = `
def f x = 1 < x < 3

test.br:1:19: error: this expression has type \`int\`, but \`bool\` is expected [type-mismatch]
 1 | def f x = 1 < x < 3
   |                   ^
  Both sides of \`<\` must have one type, and the left is \`bool\`.
  hint: Comparisons do not chain. Write \`a < b && b < c\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > condition 1`] = `
def f n = if n + 1 then 1 else 2 end

test.br:1:14: error: this expression has type \`int\`, but \`bool\` is expected [type-mismatch]
 1 | def f n = if n + 1 then 1 else 2 end
   |              ^^^^^
  A condition must be \`bool\`.
  hint: Compare it with something, as in \`n <> 0\`.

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

exports[`test/infer/diagnostics.test.mjs > TAP > exception in try 1`] = `
def f g = try g () with exception Not_found -> 0 end

test.br:1:25: error: \`exception\` can only start an arm of \`match\` [misplaced-exception]
 1 | def f g = try g () with exception Not_found -> 0 end
   |                         ^^^^^^^^^^^^^^^^^^^
  hint: With alternatives, write it before each: \`| exception A | exception B ->\`. An arm of \`try\` needs none.

`

exports[`test/infer/diagnostics.test.mjs > TAP > field 1`] = `
type point = { left : int, top : int }
var p = { left = 1, top = "2" }

test.br:2:27: error: this expression has type \`string\`, but \`int\` is expected [type-mismatch]
 2 | var p = { left = 1, top = "2" }
   |                           ^^^
  The field \`top\` holds \`int\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > field of a non-record 1`] = `
type point = { left : int, top : int }
def f (n : int) = n.left

test.br:2:19: error: \`n\` has type \`int\`, but \`point\` is expected [type-mismatch]
 2 | def f (n : int) = n.left
   |                   ^
  The field \`left\` belongs to \`point\`.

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

exports[`test/infer/diagnostics.test.mjs > TAP > missing rec 1`] = `
def fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2) end

test.br:1:34: error: \`fib\` calls itself, but is not marked \`rec\` [missing-rec]
 1 | def fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2) end
   |                                  ^^^
  hint: Write \`def rec fib\`. Without \`rec\`, a definition cannot see its own name.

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

exports[`test/infer/diagnostics.test.mjs > TAP > name in a module 1`] = `
var a = Shapes.aera 1

test.br:1:9: error: module \`Shapes\` has no value \`aera\` [unknown-value]
 1 | var a = Shapes.aera 1
   |         ^^^^^^^^^^^
  hint: Did you mean \`Shapes.area\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > near name 1`] = `
def f count = print_int (cuont + cuont)

test.br:1:26: error: unknown name \`cuont\` [unknown-value]
 1 | def f count = print_int (cuont + cuont)
   |                          ^^^^^
  hint: Did you mean \`count\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > no arm for a value 1`] = `
def f g = match g () with | exception Not_found -> 0 end

test.br:1:11: error: this \`match\` has no arm for a value [only-exception-arms]
 1 | def f g = match g () with | exception Not_found -> 0 end
   |           ^^^^^^^^^^
  hint: Add one, or write \`try ... with ... end\` if the value is to stay as it is.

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

exports[`test/infer/diagnostics.test.mjs > TAP > option for its contents 1`] = `
def f () = print_int (Some 1)

test.br:1:23: error: this expression has type \`int option\`, but \`int\` is expected [type-mismatch]
 1 | def f () = print_int (Some 1)
   |                       ^^^^^^
  The 1st argument of \`print_int\` must be \`int\`.
  hint: It may be \`None\`. Use \`match\`, or give a default with \`??\`.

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

exports[`test/infer/diagnostics.test.mjs > TAP > payload 1`] = `
var s = Shapes.Box (1, 2.0)

test.br:1:24: error: this expression has type \`float\`, but \`int\` is expected [type-mismatch]
 1 | var s = Shapes.Box (1, 2.0)
   |                        ^^^
  \`Box\` holds \`int\` here.
  hint: Convert it with \`int_of_float\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > piped value 1`] = `
var x = "a" |> map string_of_int

test.br:1:9: error: this expression has type \`string\`, but \`'a list\` is expected [type-mismatch]
 1 | var x = "a" |> map string_of_int
   |         ^^^
  \`|>\` gives it to \`map\` as the last argument, which must be \`'a list\`.

`

exports[`test/infer/diagnostics.test.mjs > TAP > raise 1`] = `
def f () = raise "oops"

test.br:1:18: error: this expression has type \`string\`, but \`exn\` is expected [type-mismatch]
 1 | def f () = raise "oops"
   |                  ^^^^^^
  Only an exception can be raised.

`

exports[`test/infer/diagnostics.test.mjs > TAP > recursion 1`] = `
def rec f n = if f (n - 1) then 1 else 2 end

test.br:1:33: error: this expression has type \`int\`, but \`bool\` is expected [type-mismatch]
 1 | def rec f n = if f (n - 1) then 1 else 2 end
   |                                 ^
  An earlier use of \`f\` needs \`bool\` here.
  hint: Compare it with something, as in \`n <> 0\`.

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

exports[`test/infer/diagnostics.test.mjs > TAP > type 1`] = `
type t = A of strng
var a = (A "a", A 1)

test.br:1:15: error: unknown type \`strng\` [unknown-type]
 1 | type t = A of strng
   |               ^^^^^
  hint: Did you mean \`string\`?

`

exports[`test/infer/diagnostics.test.mjs > TAP > unknown field 1`] = `
type point = { left : int, top : int }
def f p = p.lfet

test.br:2:13: error: unknown field \`lfet\` [unknown-field]
 2 | def f p = p.lfet
   |             ^^^^
  hint: Did you mean \`left\`?

`

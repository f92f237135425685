/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/build/graph/diagnostics.test.mjs > TAP > .beam whose dependency changed 1`] = `
main.br:1:9: error: cannot use module \`Shapes\`: the interface in shapes.beam mentions the type \`Base.t\`, which has changed or gone [stale-beam]
 1 | var a = Shapes.origin
   |         ^^^^^^
  hint: Compile it again from its source, or put the modules that it was compiled with beside it.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > .beam without its dependency 1`] = `
main.br:1:9: error: cannot use module \`Shapes\`: the interface in shapes.beam mentions the type \`Base.t\`, whose module cannot be found [stale-beam]
 1 | var a = Shapes.origin
   |         ^^^^^^
  hint: Compile it again from its source, or put the modules that it was compiled with beside it.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > abstract type 1`] = `
main.br:1:9: error: \`x\` has type \`Pile.t\`, but \`int\` is expected [type-mismatch]
 1 | var a = Pile.x + 1
   |         ^^^^^^
  The left side of \`+\` must be \`int\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > abstract type of another 1`] = `
main.br:2:5: error: \`x\` does not have the type that \`main.bri\` gives it [interface-mismatch]
 2 | var x = "a"
   |     ^
  implementation: string
  interface:      t
main.bri:2:5: note: the interface declares it here
 2 | var x : t
   |     -
  hint: Change whichever of the two is wrong.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > alias not implemented 1`] = `
main.bri:1:6: error: the interface lists the type \`t\`, but \`main.br\` does not define it [not-implemented]
 1 | type t = int
   |      ^
  hint: Repeat its definition in \`main.br\`, or remove it from the interface.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > attribute in an interface 1`] = `
main.bri:1:11: error: an attribute belongs in the implementation [attribute-in-interface]
 1 | attribute module = @other
   |           ^^^^^^
  hint: Move it to the \`.br\` file.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > attribute in bindings 1`] = `
main.bri:1:11: error: bindings have no .beam to hold this attribute [attribute-in-interface]
 1 | attribute vsn = 1
   |           ^^^
  hint: Remove it: only \`attribute module\` has a meaning here.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > behaviour that is no atom 1`] = `
main.br:1:23: error: the attribute \`behaviour\` takes an atom [attribute-form]
 1 | attribute behaviour = gen_server
   |                       ^^^^^^^^^^
  hint: For example \`attribute behaviour = @gen_server\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > computed attribute 1`] = `
main.br:1:24: error: an attribute's value must be a constant [attribute-not-constant]
 1 | attribute limits = [1, 2 + 3]
   |                        ^^^^^
  hint: Build it of literals, tuples, lists, maps and constructors. An atom is written \`@name\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > constructor of an abstract type 1`] = `
main.br:1:9: error: module \`Pile\` keeps the constructor \`A\` to itself [not-exported]
 1 | var a = Pile.A
   |         ^^^^^^
  hint: Use the module's functions, or give the whole definition in \`pile.bri\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > constructor without its payload 1`] = `
main.br:1:23: error: an attribute's value must be a constant [attribute-not-constant]
 1 | attribute limit = (1, Some)
   |                       ^^^^
  hint: Build it of literals, tuples, lists, maps and constructors. An atom is written \`@name\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > cut .beam 1`] = `
main.br:1:9: error: cannot use module \`Shapes\`: shapes.beam is damaged [damaged-beam]
 1 | var a = Shapes.origin
   |         ^^^^^^
  hint: Compile it again from its source, or get a whole copy.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > cycle 1`] = `
main.br:1:9: error: these modules form a cycle: Main -> One -> Two -> Main [module-cycle]
 1 | var a = One.a
   |         ^^^
  A module is compiled after those that it uses, so none of these can go first.
one.br:1:9: note: \`One\` uses \`Two\`
 1 | var a = Two.a
   |         ---
two.bri:1:9: note: \`Two\` uses \`Main\`
 1 | var a : Main.t
   |         ----
  hint: Move what they share into a module of its own, or pass a function as an argument.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > damaged entry 1`] = `
main.br:1:9: error: cannot use module \`Shapes\`: shapes.beam is damaged [damaged-beam]
 1 | var a = Shapes.origin
   |         ^^^^^^
  hint: Compile it again from its source, or get a whole copy.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > empty .beam 1`] = `
main.br:1:9: error: cannot use module \`Shapes\`: shapes.beam is damaged [damaged-beam]
 1 | var a = Shapes.origin
   |         ^^^^^^
  hint: Compile it again from its source, or get a whole copy.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > exception not implemented 1`] = `
main.bri:1:11: error: the interface lists the exception \`Empty\`, but \`main.br\` does not define it [not-implemented]
 1 | exception Empty
   |           ^^^^^
  hint: Repeat its definition in \`main.br\`, or remove it from the interface.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > exception's payload 1`] = `
main.br:1:11: error: the exception \`E\` is not as \`main.bri\` declares it [definitions-differ]
 1 | exception E of string
   |           ^
  implementation: E of string
  interface:      E of int
main.bri:1:11: note: the interface declares it here
 1 | exception E of int
   |           -
  hint: Make the two the same.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > exception's tag 1`] = `
main.br:1:11: error: the exception \`E\` is not as \`main.bri\` declares it [definitions-differ]
 1 | exception E
   |           ^
  implementation: E = @"Main.E"
  interface:      E = @"Pervasives.Not_found"
main.bri:1:11: note: the interface declares it here
 1 | exception E = Not_found
   |           -
  hint: Make the two the same.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > external defined otherwise 1`] = `
main.br:1:5: error: \`main.bri\` binds \`f\` to erlang:abs/1, but this defines it otherwise [external-differs]
 1 | def f x = x
   |     ^
main.bri:1:10: note: the interface declares it here
 1 | external f : int -> int = "erlang:abs"
   |          -
  hint: To export this definition, write \`def f : ...\` in the interface. An \`external\` there needs none here.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > external of another arity 1`] = `
main.br:1:5: error: \`main.bri\` binds \`f\` to main:f/2, but this defines it with another arity [external-differs]
 1 | def f x = fun y -> x + y end
   |     ^
main.bri:1:10: note: the interface declares it here
 1 | external f : int -> int -> int = "main:f"
   |          -
  hint: To export this definition, write \`def f : ...\` in the interface. An \`external\` there needs none here.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > external that names itself 1`] = `
main.bri:1:10: error: the interface lists \`f\`, but \`main.br\` does not define it [not-implemented]
 1 | external f : int -> int = "main:f"
   |          ^
  hint: Define it in \`main.br\`, or remove it from the interface.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > fewer fields 1`] = `
main.br:1:6: error: the type \`t\` is not as \`main.bri\` declares it [definitions-differ]
 1 | type t = { a : int, b : int }
   |      ^
  Only the implementation has the field \`b\`.
main.bri:1:6: note: the interface declares it here
 1 | type t = { a : int }
   |      -
  hint: Make the two the same, or leave out the \`=\` and the rest in the interface, which makes the type abstract.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > file name with a dash 1`] = `
my-shop.br:1:1: error: the file name \`my-shop.br\` cannot name a module [bad-file-name]
 1 |
   | ^
  A name starts with a lower-case letter, and has up to 200 ASCII letters, digits and \`_\`.
  hint: Rename the file to \`my_shop.br\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > file with a capital 1`] = `
main.br:1:9: error: cannot find module \`Shapes\` [unknown-module]
 1 | var a = Shapes.origin
   |         ^^^^^^
  It is not in the standard library. The folders searched: \`.\` and \`vendor\`.
  hint: Rename \`Shapes.br\` to \`shapes.br\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > for over an array 1`] = `
main.br:1:21: error: this expression has type \`int array\`, but \`'a list\` is expected [type-mismatch]
 1 | def f () = for x in [|1|] do print_int x end
   |                     ^^^^^
  hint: A list is written \`[1, 2]\`, or made with \`Array.to_list\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > foreign .beam 1`] = `
main.br:1:9: error: cannot use module \`Shapes\`: shapes.beam holds no Bran interface for it [foreign-beam]
 1 | var a = Shapes.origin
   |         ^^^^^^
  Another compiler wrote it, or it has been stripped or compressed.
  hint: For an Erlang module, write \`shapes.bri\` with the types of its functions. For a Bran one, compile it again.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > format of another type 1`] = `
main.br:1:28: error: \`name\` has type \`string\`, but \`int\` is expected [type-mismatch]
 1 | def f (name : string) = "\\{name %d}"
   |                            ^^^^
  The format asks for \`int\`.
main.br:1:33: note: the format
 1 | def f (name : string) = "\\{name %d}"
   |                                 --
  hint: For a string, write \`%s\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > less general 1`] = `
main.br:1:5: error: \`f\` is less general than \`main.bri\` promises [less-general]
 1 | def f x = x + 1
   |     ^
  implementation: int -> int
  interface:      'a -> 'a
  Each type variable of an interface stands for any type that a caller may choose.
main.bri:1:5: note: the interface declares it here
 1 | def f : 'a -> 'a
   |     -
  hint: Narrow the interface's type, or find the use that ties the implementation's down.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > library's name chosen 1`] = `
main.br:1:20: error: names that start with \`bran_lib_\` belong to the standard library [reserved-file-name]
 1 | attribute module = @bran_lib_list
   |                    ^^^^^^^^^^^^^^
  hint: Choose another name.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > misspelt module 1`] = `
main.br:1:9: error: cannot find module \`Lsit\` [unknown-module]
 1 | var a = Lsit.length []
   |         ^^^^
  It is not in the standard library. The folders searched: \`.\` and \`vendor\`.
  hint: Did you mean \`List\`?

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > module that names itself 1`] = `
main.br:2:9: error: module \`Main\` refers to itself [unknown-module]
 2 | var b = Main.a
   |         ^^^^
  hint: Leave out \`Main.\` inside the module.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > mutable field 1`] = `
main.br:1:6: error: the type \`t\` is not as \`main.bri\` declares it [definitions-differ]
 1 | type t = { mutable a : int }
   |      ^
  implementation: mutable a : int
  interface:      a : int
main.bri:1:6: note: the interface declares it here
 1 | type t = { a : int }
   |      -
  hint: Make the two the same, or leave out the \`=\` and the rest in the interface, which makes the type abstract.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > native of another arity 1`] = `
main.br:1:19: error: \`add\` has 2 parameters, not 3 [attribute-function]
 1 | attribute nifs = [(@add, 3)]
   |                   ^^^^^^^^^
  hint: Write \`@add\` alone: the arity follows from the definition.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > native var 1`] = `
main.br:1:19: error: \`limit\` must be defined with \`def\` to be named here [attribute-function]
 1 | attribute nifs = [@limit]
   |                   ^^^^^^
  hint: Write \`def limit ... = ...\`, with its parameters.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > newer .beam 1`] = `
main.br:1:9: error: cannot use module \`Shapes\`: the interface in figures.beam has format 7, and this compiler reads only 1 [newer-beam]
 1 | var a = Shapes.origin
   |         ^^^^^^
  hint: A later version of Bran wrote it. Upgrade Bran, or compile the module again from its source.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > no such module 1`] = `
main.br:1:9: error: cannot find module \`Shapes\` [unknown-module]
 1 | var a = Shapes.origin
   |         ^^^^^^
  It is not in the standard library. The folders searched: \`.\` and \`vendor\`.
  hint: Put \`shapes.br\` beside this file, or name its folder with \`-I\` or in \`BRAN_LIBS\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > on_load of a number 1`] = `
main.br:1:21: error: the attribute \`on_load\` takes a function [attribute-form]
 1 | attribute on_load = 1
   |                     ^
  hint: For example \`attribute on_load = @init\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > on_load of no function 1`] = `
main.br:1:21: error: this module defines no function \`start\` [unknown-value]
 1 | attribute on_load = @start
   |                     ^^^^^^
  hint: Did you mean \`strat\`?

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > on_load with arguments 1`] = `
main.br:1:21: error: \`start\` cannot run on loading, since it needs arguments [attribute-function]
 1 | attribute on_load = @start
   |                     ^^^^^^
  hint: Define it as \`def start () = ...\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > one Erlang name 1`] = `
main.br:1:17: error: this brings together two modules that are both \`one\` in Erlang [same-erlang-name]
 1 | var a = (One.a, Two.a)
   |                 ^^^
  They are one.br and two.br, and the VM can load only one.
  hint: Rename or remove one of them, or give it another Erlang name with \`attribute module\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > open of no module 1`] = `
main.br:1:6: error: cannot find module \`Nowhere\` [unknown-module]
 1 | open Nowhere
   |      ^^^^^^^
  It is not in the standard library. The folders searched: \`.\` and \`vendor\`.
  hint: Put \`nowhere.br\` beside this file, or name its folder with \`-I\` or in \`BRAN_LIBS\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > order of fields 1`] = `
main.br:1:6: error: the type \`t\` is not as \`main.bri\` declares it [definitions-differ]
 1 | type t = { b : int, a : int }
   |      ^
  The 1st field is \`b\` here, but \`a\` in the interface.
  The order is part of the type, since a record is a tuple in Erlang.
main.bri:1:6: note: the interface declares it here
 1 | type t = { a : int, b : int }
   |      -
  hint: Make the two the same, or leave out the \`=\` and the rest in the interface, which makes the type abstract.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > other alias 1`] = `
main.br:1:6: error: the type \`t\` is not as \`main.bri\` declares it [definitions-differ]
 1 | type t = int
   |      ^
  implementation: type t = int
  interface:      type t = string
main.bri:1:6: note: the interface declares it here
 1 | type t = string
   |      -
  hint: Make the two the same, or leave out the \`=\` and the rest in the interface, which makes the type abstract.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > other constructors 1`] = `
main.br:1:6: error: the type \`t\` is not as \`main.bri\` declares it [definitions-differ]
 1 | type t = A | C | D
   |      ^
  Only the implementation has the constructors \`C\` and \`D\`.
  Only the interface has the constructor \`B\`.
main.bri:1:6: note: the interface declares it here
 1 | type t = A | B
   |      -
  hint: Make the two the same, or leave out the \`=\` and the rest in the interface, which makes the type abstract.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > other payload 1`] = `
main.br:1:6: error: the type \`t\` is not as \`main.bri\` declares it [definitions-differ]
 1 | type t = A of (int * int)
   |      ^
  implementation: A of (int * int)
  interface:      A of int * int
main.bri:1:6: note: the interface declares it here
 1 | type t = A of int * int
   |      -
  hint: Make the two the same, or leave out the \`=\` and the rest in the interface, which makes the type abstract.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > other tag 1`] = `
main.br:1:6: error: the type \`t\` is not as \`main.bri\` declares it [definitions-differ]
 1 | type t = A = @a
   |      ^
  implementation: A = @a
  interface:      A = @"Main.A"
main.bri:1:6: note: the interface declares it here
 1 | type t = A
   |      -
  hint: Make the two the same, or leave out the \`=\` and the rest in the interface, which makes the type abstract.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > OTP's name 1`] = `
queue.br:1:1: error: \`queue\` is the name of one of Erlang/OTP's own modules [otp-name]
 1 |
   | ^
  The VM holds one module of each name, and needs its own.
  hint: Rename the file, to \`my_queue.br\` for example. Or keep the name \`Queue\` in Bran, and give Erlang
        another by adding the line \`attribute module = @my_queue\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > OTP's name chosen 1`] = `
main.br:1:20: error: \`lists\` is the name of one of Erlang/OTP's own modules [otp-name]
 1 | attribute module = @lists
   |                    ^^^^^^
  The VM holds one module of each name, and needs its own.
  hint: Choose another, as in \`attribute module = @my_lists\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > path for a name 1`] = `
main.br:1:20: error: this atom cannot name a module [bad-erlang-name]
 1 | attribute module = @"../up"
   |                    ^^^^^^^^
  It also names the .beam file, so it has up to 200 ASCII letters, digits and \`_\`, or \`.\`, \`-\` and \`@\` after the first.
  hint: Choose a name such as \`@my_queue\` or \`@"Elixir.MyQueue"\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > private value 1`] = `
main.br:1:9: error: module \`Pile\` keeps \`secret\` to itself [not-exported]
 1 | var a = Pile.secret
   |         ^^^^^^^^^^^
  hint: List it in \`pile.bri\`, or use what that lists.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > renamed .beam 1`] = `
main.br:1:9: error: cannot use module \`Shapes\`: shapes.beam holds the Erlang module \`figures\` [renamed-beam]
 1 | var a = Shapes.origin
   |         ^^^^^^
  hint: The VM will load it only as \`figures.beam\`. Rename the file.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > string for a name 1`] = `
queue.br:1:20: error: the attribute \`module\` takes an atom [attribute-form]
 1 | attribute module = "my_queue"
   |                    ^^^^^^^^^^
  hint: For example \`attribute module = @my_queue\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > swapped parameters 1`] = `
main.br:1:15: error: the type \`t\` is not as \`main.bri\` declares it [definitions-differ]
 1 | type ('a, 'b) t = A of 'b * 'a
   |               ^
  implementation: A of 'b * 'a
  interface:      A of 'a * 'b
main.bri:1:15: note: the interface declares it here
 1 | type ('a, 'b) t = A of 'a * 'b
   |               -
  hint: Make the two the same, or leave out the \`=\` and the rest in the interface, which makes the type abstract.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > two .beam files 1`] = `
main.br:1:9: error: cannot use module \`Shapes\`: several files hold it [ambiguous-module]
 1 | var a = Shapes.origin
   |         ^^^^^^
  They are \`figures.beam\` and \`shapes.beam\`.
  hint: Remove all but the current one.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > two names 1`] = `
main.br:2:11: error: the attribute \`module\` is set twice [defined-twice]
 2 | attribute module = @b
   |           ^^^^^^
  hint: Remove one of the two.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > type not implemented 1`] = `
main.bri:1:6: error: the interface lists the type \`t\`, but \`main.br\` does not define it [not-implemented]
 1 | type t = A | B
   |      ^
  hint: Repeat its definition in \`main.br\`, or remove it from the interface.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > type parameters 1`] = `
main.br:1:6: error: the type \`t\` is not as \`main.bri\` declares it [definitions-differ]
 1 | type t = int
   |      ^
  implementation: no type parameters
  interface:      1 type parameter
main.bri:1:9: note: the interface declares it here
 1 | type 'a t
   |         -
  hint: Make the two the same.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > types of two modules of one name 1`] = `
main.br:1:28: error: \`origin\` has type \`Shapes.t\`, but \`Shapes.t/mine\` is expected [type-mismatch]
 1 | var same = Shapes.origin = Api.origin
   |                            ^^^^^^^^^^
  Both sides of \`=\` must have one type, and the left is \`Shapes.t/mine\`.
  hint: These are two different types with the same name.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > unknown type in an interface 1`] = `
main.bri:1:9: error: unknown type \`secret\` [unknown-type]
 1 | def f : secret -> int
   |         ^^^^^^
  hint: Define it before this use or, if it is another module's, write \`Module.secret\`.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > value misspelt 1`] = `
main.bri:1:5: error: the interface lists \`length\`, but \`main.br\` does not define it [not-implemented]
 1 | def length : int -> int
   |     ^^^^^^
  hint: \`main.br\` has \`lenght\`. Is one of them misspelt?

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > value not implemented 1`] = `
main.bri:1:5: error: the interface lists \`size\`, but \`main.br\` does not define it [not-implemented]
 1 | def size : int -> int
   |     ^^^^
  hint: Define it in \`main.br\`, or remove it from the interface.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > variables tied together 1`] = `
main.br:1:5: error: \`f\` is less general than \`main.bri\` promises [less-general]
 1 | def f x y = if x = y then x else y end
   |     ^
  implementation: 'a -> 'a -> 'a
  interface:      'a -> 'b -> 'a
  Each type variable of an interface stands for any type that a caller may choose.
main.bri:1:5: note: the interface declares it here
 1 | def f : 'a -> 'b -> 'a
   |     -
  hint: Narrow the interface's type, or find the use that ties the implementation's down.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > variant for a record 1`] = `
main.br:1:6: error: the type \`t\` is not as \`main.bri\` declares it [definitions-differ]
 1 | type t = { a : int }
   |      ^
  implementation: type t = { a : int }
  interface:      type t = A
main.bri:1:6: note: the interface declares it here
 1 | type t = A
   |      -
  hint: Make the two the same, or leave out the \`=\` and the rest in the interface, which makes the type abstract.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > weak settled twice 1`] = `
main.br:2:5: error: \`b\` does not have the type that \`main.bri\` gives it [interface-mismatch]
 2 | var b = a
   |     ^
  implementation: int list ref
  interface:      bool list ref
main.bri:2:5: note: the interface declares it here
 2 | var b : bool list ref
   |     -
  hint: Change whichever of the two is wrong.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > weak through a function 1`] = `
main.br:2:5: error: \`get\` is less general than \`main.bri\` promises [less-general]
 2 | def get () = !r
   |     ^^^
  implementation: unit -> '_a list
  interface:      unit -> 'a list
  A computed value has one type for all its uses, so it cannot be offered at every type.
main.bri:1:5: note: the interface declares it here
 1 | def get : unit -> 'a list
   |     ---
  hint: Give it one definite type in the interface, or make it a function with \`def\` and a parameter.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > weak value 1`] = `
main.br:1:5: error: \`cache\` is less general than \`main.bri\` promises [less-general]
 1 | var cache = ref []
   |     ^^^^^
  implementation: '_a list ref
  interface:      'a list ref
  A computed value has one type for all its uses, so it cannot be offered at every type.
main.bri:1:5: note: the interface declares it here
 1 | var cache : 'a list ref
   |     -----
  hint: Give it one definite type in the interface, or make it a function with \`def\` and a parameter.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > wrong labels 1`] = `
main.br:1:5: error: \`f\` does not have the type that \`main.bri\` gives it [interface-mismatch]
 1 | def f ~b ~a = a + b
   |     ^
  implementation: b:int -> a:int -> int
  interface:      a:int -> b:int -> int
main.bri:1:5: note: the interface declares it here
 1 | def f : a:int -> b:int -> int
   |     -
  hint: The labels must be the same, and in the same order.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > wrong number of arguments 1`] = `
main.br:1:5: error: \`f\` does not have the type that \`main.bri\` gives it [interface-mismatch]
 1 | def f x y = x + y
   |     ^
  implementation: int -> int -> int
  interface:      int -> int
main.bri:1:5: note: the interface declares it here
 1 | def f : int -> int
   |     -
  hint: The implementation takes 2 arguments, and the interface shows 1.

`

exports[`test/build/graph/diagnostics.test.mjs > TAP > wrong type 1`] = `
main.br:1:5: error: \`f\` does not have the type that \`main.bri\` gives it [interface-mismatch]
 1 | def f x = x + 1
   |     ^
  implementation: int -> int
  interface:      int -> string
main.bri:1:5: note: the interface declares it here
 1 | def f : int -> string
   |     -
  hint: Change whichever of the two is wrong.

`

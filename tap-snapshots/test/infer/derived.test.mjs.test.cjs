/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/infer/derived.test.mjs > TAP > a cell 1`] = `
main.br:2:26: error: \`Dynamic.derived\` cannot be derived for this type [not-derivable]
 2 | def f () : t Dynamic.t = Dynamic.derived
   |                          ^^^^^^^^^^^^^^^
  The field \`n\` is part of \`t\`, which needs a cell, and a cell cannot come from outside.
  hint: Use an immutable field or a list.

`

exports[`test/infer/derived.test.mjs > TAP > a function 1`] = `
main.br:2:17: error: \`Order.derived\` cannot be derived for this type [not-derivable]
 2 | def f (x : t) = Order.derived x x
   |                 ^^^^^^^^^^^^^
  The field \`run\` holds \`int -> int\`, which is a function.
  hint: Leave that part out of the type, or write the conversion by hand.

`

exports[`test/infer/derived.test.mjs > TAP > a key that is no string 1`] = `
main.br:1:30: error: \`Json.encode\` cannot be derived for this type [not-derivable]
 1 | def f (x : (int, int) map) = Json.encode x
   |                              ^^^^^^^^^^^
  It is or holds \`(int, int) map\`, but the keys of an object are strings.
  hint: Use strings as keys, or a list of pairs.

`

exports[`test/infer/derived.test.mjs > TAP > a pid 1`] = `
main.br:2:17: error: \`Json.encode\` cannot be derived for this type [not-derivable]
 2 | def f (x : t) = Json.encode x
   |                 ^^^^^^^^^^^
  The constructor \`Owner\` holds \`pid\`, which has no such form.
  hint: Leave that part out of the type, or write the conversion by hand.

`

exports[`test/infer/derived.test.mjs > TAP > a type that grows 1`] = `
main.br:2:21: error: \`Json.encode\` cannot be derived for this type [not-derivable]
 2 | def f (x : int t) = Json.encode x
   |                     ^^^^^^^^^^^
  The constructor \`One\` holds \`int * int\`, which is too large, or grows without end as it recurs.
  hint: Leave that part out of the type, or write the conversion by hand.

`

exports[`test/infer/derived.test.mjs > TAP > a variable 1`] = `
main.br:1:11: error: \`Json.encode\` needs to know its type, and here that is \`'a list\` [derived-type-unknown]
 1 | def f x = Json.encode [x]
   |           ^^^^^^^^^^^
  hint: Add an annotation that leaves no type variable, on the value or on the function's result.

`

exports[`test/infer/derived.test.mjs > TAP > an abstract type 1`] = `
main.br:1:24: error: \`Json.encode\` cannot be derived for this type [not-derivable]
 1 | def f (x : Buffer.t) = Json.encode x
   |                        ^^^^^^^^^^^
  It is or holds \`Buffer.t\`, which is abstract here.
  hint: Convert it to a type whose definition is known, with a function of its module.

`

exports[`test/infer/derived.test.mjs > TAP > an option of an option 1`] = `
main.br:1:33: error: \`Json.encode\` cannot be derived for this type [not-derivable]
 1 | def f (x : int option option) = Json.encode x
   |                                 ^^^^^^^^^^^
  It is or holds \`int option option\`, in which \`None\` and \`Some None\` would both be \`null\`.
  hint: Use a variant of your own for one of them.

`

exports[`test/infer/derived.test.mjs > TAP > two fields of one key 1`] = `
main.br:2:17: error: \`Json.encode\` cannot be derived for this type [not-derivable]
 2 | def f (x : t) = Json.encode x
   |                 ^^^^^^^^^^^
  The field \`b\` is part of \`t\`, in which another has the same name in JSON.
  hint: Give one of them another name, with \`= @"name"\`.

`

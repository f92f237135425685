/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/infer/traps.test.mjs > TAP > ambiguous-message > message 1`] = `
main.br:1:30: warning: this \`receive\` cannot tell \`Point.t\` from \`User.t\` [ambiguous-message]
 1 | def f (u : User.t) = receive { Point.x } -> x end
   |                              ^^^^^^^^^^^
  Both have a value with the tag \`t\` and the same size, so it takes either.
  hint: Rename one of the types, or receive in a mailbox.

`

exports[`test/infer/traps.test.mjs > TAP > call-over-lines > message 1`] = `
main.br:2:3: warning: the indented lines below are new statements, not arguments of this function [call-over-lines]
 2 |   List.filter
   |   ^^^^^^^^^^^
  A call ends with its line, so the function does not get them.
  hint: Put the whole call in parentheses, or write it on one line.

`

exports[`test/infer/traps.test.mjs > TAP > compares-identity > message 1`] = `
main.br:1:29: warning: \`=\` compares arrays by identity, not by contents [compares-identity]
 1 | def f (a : int array) b = a = b
   |                             ^
  Two that were made separately differ, even if they hold the same values.
  hint: Compare the items with \`Array.equal (=) a b\`. If identity is meant, write \`Obj.repr a = Obj.repr b\`.

`

exports[`test/infer/traps.test.mjs > TAP > foreign-interpolation > message 1`] = `
main.br:1:21: warning: \`#{name}\` is plain text, and is not interpolated [foreign-interpolation]
 1 | def f name = "Hello #{name}"
   |                     ^^^^^^^
  hint: Write \`\\{name}\` to insert the value. If the text is meant, write its \`#\` as \`\\x{23}\`.

`

exports[`test/infer/traps.test.mjs > TAP > function-clauses > message 1`] = `
main.br:2:5: warning: this \`fact\` hides the one on line 1, and does not add a clause to it [function-clauses]
 2 | def fact n = n * fact (n - 1)
   |     ^^^^
  hint: Write one \`def\`, with a \`match\` that has an arm for each case. If it calls itself, it needs \`def rec\`.

`

exports[`test/infer/traps.test.mjs > TAP > never-runs > message 1`] = `
main.br:1:5: warning: this \`var\` defines no name, so its value is never computed [never-runs]
 1 | var () = print_endline "a"
   |     ^^
  A top-level \`var\` is evaluated when one of its names is first used.
  hint: Move it into \`main\`, or into another function that is called.

`

exports[`test/infer/traps.test.mjs > TAP > variant-order > message 1`] = `
main.br:2:21: warning: \`>=\` does not follow the order in which the constructors are declared [variant-order]
 2 | def f level = level >= Warning
   |                     ^^
  It goes by their number of values and then by the alphabet, so \`Fatal\` is less than \`Warning\`.
  hint: Use \`Order.derived\`, which compares in the declared order: \`Order.derived a b < 0\`, \`List.sort Order.derived\`.

`

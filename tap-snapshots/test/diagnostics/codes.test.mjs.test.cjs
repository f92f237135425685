/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > bad-main 1`] = `
main.br:1:5: error: \`main\` must be a function of one parameter, which is \`()\` or the list of arguments [bad-main]
 1 | def main name = print_endline name
   |     ^^^^
  Its type is \`string -> unit\`.
  hint: Write \`def main () = ...\`, or \`def main (args : string list) = ...\`.


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > bad-test 1`] = `
test/sums.br:1:5: warning: \`add_test\` is not run, since a test is a function whose one parameter is \`()\` [bad-test]
 1 | def add_test n = assert (n + 0 = n)
   |     ^^^^^^^^
  Its type is \`int -> unit\`.
  hint: Write \`def add_test () = ...\`. If it is not a test, give it a name that does not end in \`_test\`.


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > cell-in-server-loop 1`] = `
main.br:4:7: warning: each turn of this server loop makes a cycle through \`ring\`, and a cycle of cells is not freed [cell-in-server-loop]
 4 |   var ring = { items = xs, next = None }
   |       ^^^^
  hint: Do the work of one turn inside \`Ref.scope do () -> ... end\`, or break the cycle before the turn ends.


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > discarded-result 1`] = `
main.br:3:3: warning: this \`result\` is discarded, so an \`Error\` would go unnoticed [discarded-result]
 3 |   check n
   |   ^^^^^^^
  hint: Match on it, or pass it to \`ignore\` if a failure does not matter.


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > hidden-main 1`] = `
main.br:1:5: error: \`main\` cannot be called, since main.bri does not list it [hidden-main]
 1 | def main () = print_endline "Hello"
   |     ^^^^
  hint: Add \`def main : unit -> unit\` to main.bri.


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > hidden-test 1`] = `
test/sums.br:1:5: warning: \`add_test\` is not run, since sums.bri does not list it [hidden-test]
 1 | def add_test () = assert (1 + 0 = 1)
   |     ^^^^^^^^
  hint: Add \`def add_test : unit -> unit\` to sums.bri.


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > misspelt-key 1`] = `
bran.json:1:32: warning: the key "verison" is not known, so it is ignored [misspelt-key]
 1 | { "format": 1, "name": "shop", "verison": "1.0.0" }
   |                                ^^^^^^^^^
  hint: Did you mean "version"?


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > no-main 1`] = `
main.br:1:1: error: main.br has no \`main\`, so it cannot be run [no-main]
 1 | def start () = print_endline "Hello"
   | ^
  hint: Add \`def main () = ...\`, where the program starts.


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > repeated-key 1`] = `
bran.json:1:32: warning: the key "version" is ignored, since line 1 has it again [repeated-key]
 1 | { "format": 1, "name": "shop", "version": "1.0.0", "version": "1.1.0" }
   |                                ^^^^^^^^^
  hint: Keep one of them.


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > swallowed-exception 1`] = `
main.br:1:37: warning: this arm swallows every exception, even one from a bug [swallowed-exception]
 1 | def attempt find = try find () with _ -> 0 end
   |                                     ^
  hint: Name the exceptions that you expect, or report this one.


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > unreadable-module 1`] = `
main.br:1:12: error: cannot use module \`Config\`: cannot read config.br: it is a folder [unreadable-module]
 1 | var most = Config.limit
   |            ^^^^^^
  hint: Mend that, or move it out of the search path.


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > unused-constructor 1`] = `
main.br:1:20: warning: \`Green\` is neither used nor exported [unused-constructor]
 1 | type light = Red | Green
   |                    ^^^^^
  hint: Remove it, or list it in the \`.bri\`.


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > unused-name 1`] = `
main.br:1:13: warning: \`b\` is never used [unused-name]
 1 | def first a b = a
   |             ^
  hint: Remove it, or call it \`_b\` to show that this is meant.


`

exports[`test/diagnostics/codes.test.mjs > TAP > each example draws its code alone, and nothing once it is mended > unused-open 1`] = `
main.br:1:1: warning: nothing from \`open List\` is used [unused-open]
 1 | open List
   | ^^^^^^^^^
  hint: Remove it.


`

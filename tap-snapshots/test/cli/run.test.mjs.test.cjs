/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/cli/run.test.mjs > TAP > a missing or ill-typed main is a compile error > def main () () = () 1`] = `
app.br:1:5: error: \`main\` must be a function of one parameter, which is \`()\` or the list of arguments [bad-main]
 1 | def main () () = ()
   |     ^^^^
  Its type is \`unit -> unit -> unit\`.
  hint: Write \`def main () = ...\`, or \`def main (args : string list) = ...\`.


`

exports[`test/cli/run.test.mjs > TAP > a missing or ill-typed main is a compile error > def main () = print_string "hi" 1`] = `
app.br:1:5: error: \`main\` cannot be called, since app.bri does not list it [hidden-main]
 1 | def main () = print_string "hi"
   |     ^^^^
  hint: Add \`def main : unit -> unit\` to app.bri.


`

exports[`test/cli/run.test.mjs > TAP > a missing or ill-typed main is a compile error > def main ~name = print_string name 1`] = `
app.br:1:5: error: \`main\` must be a function of one parameter, which is \`()\` or the list of arguments [bad-main]
 1 | def main ~name = print_string name
   |     ^^^^
  Its type is \`name:string -> unit\`.
  hint: Write \`def main () = ...\`, or \`def main (args : string list) = ...\`.


`

exports[`test/cli/run.test.mjs > TAP > a missing or ill-typed main is a compile error > def main n = n + 1 1`] = `
app.br:1:5: error: \`main\` must be a function of one parameter, which is \`()\` or the list of arguments [bad-main]
 1 | def main n = n + 1
   |     ^^^^
  Its type is \`int -> int\`.
  hint: Write \`def main () = ...\`, or \`def main (args : string list) = ...\`.


`

exports[`test/cli/run.test.mjs > TAP > a missing or ill-typed main is a compile error > def mian () = () 1`] = `
app.br:1:5: error: app.br has no \`main\`, so it cannot be run [no-main]
 1 | def mian () = ()
   |     ^^^^
  hint: Should \`mian\` be \`main\`?


`

exports[`test/cli/run.test.mjs > TAP > a missing or ill-typed main is a compile error > def start () = () 1`] = `
app.br:1:1: error: app.br has no \`main\`, so it cannot be run [no-main]
 1 | def start () = ()
   | ^
  hint: Add \`def main () = ...\`, where the program starts.


`

exports[`test/cli/run.test.mjs > TAP > a missing or ill-typed main is a compile error > var main = print_string "hi" 1`] = `
app.br:1:5: error: \`main\` must be a function of one parameter, which is \`()\` or the list of arguments [bad-main]
 1 | var main = print_string "hi"
   |     ^^^^
  Its type is \`unit\`.
  hint: Write \`def main () = ...\`, or \`def main (args : string list) = ...\`.


`

/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/size/limits.test.mjs > TAP > parameters beside captured values > message 1`] = `
limit.br:2:1: error: this function has 255 parameters, the VM's limit, and also uses values from around it [vm-limit]
 2 |   def inner
   | ^^^^^^^^^^^
  hint: Group some of the parameters in a record.

`

exports[`test/size/limits.test.mjs > TAP > registers > message 1`] = `
limit.br:3:1: error: this function needs more than 1000 values at once, which is the limit [vm-limit]
 3 | def pick row =
   | ^^^^^^^^^^^^^^
  hint: Split it into smaller functions.

`

exports[`test/size/limits.test.mjs > TAP > the bytes of an atom > message 1`] = `
limit.br:1:1: error: the name \`éééééééééééééééééééééééééééééééééééééééé...\` is longer than an atom's limit of 255 bytes [vm-limit]
 1 | def first () = 1
   | ^^^^^^^^^^^^^^^^
  hint: Shorten it.

`

exports[`test/size/limits.test.mjs > TAP > the compiler's stack > message 1`] = `
limit.br:3:1: error: this definition is nested too deeply for the compiler's stack [vm-limit]
 3 | def deep g x =
   | ^^^^^^^^^^^^^^
  hint: Move its inner parts into functions of their own.


`

/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/cli/explain.test.mjs > TAP > the code of a message leads to its entry > must match snapshot 1`] = `
missing-rec

A function can call itself only if it is marked \`rec\`.

An example, with its mend: take out what is marked -, and put in what is marked +.

  - def sum n = if n = 0 then 0 else n + sum (n - 1)
  + def rec sum n = if n = 0 then 0 else n + sum (n - 1)

`

exports[`test/cli/explain.test.mjs > TAP > the code of a message leads to its entry > the notation is explained where it is used 1`] = `
too-many-parameters

The VM allows a function 255 parameters. Group some in a tuple or a record.

An example, with its mend: take out what is marked -, and put in what is marked +.

  - def first «256 × aN »= a1
  + def first («255 × aN, »last) = a1

«3 × aN » stands for the text that many times, with N counting up: a1 a2 a3.

`

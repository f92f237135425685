/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/cli/develop.test.mjs > TAP > check writes nothing, and has three forms > github 1`] = `
::error file=a%2Cb/wrong.br,line=1,col=15,endColumn=20,title=type-mismatch::this expression has type \`string\`, but \`int\` is expected%0AThe right side of \`+\` must be \`int\`.%0Ahint: Strings are joined with \`^\`.
::warning file=warns.br,line=1,col=11,endColumn=17,title=missing-case::this match has no arm for \`None\`%0Ahint: Add an arm for it. A value that no arm takes raises \`Match_failure\`.

`

exports[`test/cli/develop.test.mjs > TAP > check writes nothing, and has three forms > json 1`] = `
{"version":1,"diagnostics":[{"severity":"error","code":"type-mismatch","file":"a,b/wrong.br","line":1,"column":15,"endLine":1,"endColumn":21,"message":"this expression has type \`string\`, but \`int\` is expected","details":["The right side of \`+\` must be \`int\`."],"hint":"Strings are joined with \`^\`.","related":[]},{"severity":"warning","code":"missing-case","file":"warns.br","line":1,"column":11,"endLine":1,"endColumn":18,"message":"this match has no arm for \`None\`","details":[],"hint":"Add an arm for it. A value that no arm takes raises \`Match_failure\`.","related":[]}],"failures":[]}

`

exports[`test/cli/develop.test.mjs > TAP > test > report 1`] = `
Demo_test.passes_test ... ok
Demo_test.equal_test ... FAILED (test/demo_test.br:4)
  Assertion failed at demo_test.br:6
    assert said "left" [Some 'a'] = said "right" [None]
    left:  [Some 'a']
    right: [None]
  Output:
    left
    right
Demo_test.both_test ... FAILED (test/demo_test.br:7)
  Assertion failed at demo_test.br:7
    def both_test () = assert 1 < 2 && "a" <> "a"
    left:  "a"
    right: "a"
Demo_test.plain_test ... FAILED (test/demo_test.br:8)
  Assertion failed at demo_test.br:8
    def plain_test () = assert List.length [1] = 2 || false
Demo_test.inner_test ... FAILED (test/demo_test.br:9)
  Assertion failed at demo.br:3
    def positive n = assert n > 0; n
    left:  0
    right: 0
    at Demo.positive (demo.br:3)
    at Demo_test.inner_test (demo_test.br:9)
Demo_test.caught_test ... ok
Demo_test.raises_test ... FAILED (test/demo_test.br:11)
  Uncaught exception: Bad { x = 1, y = 2 }
    at Demo_test.raises_test (demo_test.br:11)
Demo_test.linked_test ... FAILED (test/demo_test.br:12)
  Stopped by a linked process or an exit signal: Assertion failed at demo_test.br:12
    def linked_test () = var _ = spawn_link (fun () -> assert 1.5 >= 2.0 end); sleep @infinity
    left:  1.5
    right: 2.0
Demo_test.exits_test ... FAILED (test/demo_test.br:13)
  It called Sys.exit 0.

2 passed, 7 failed, 4 filtered out

`

exports[`test/cli/develop.test.mjs > TAP > test > warning 1`] = `
test/demo_test.br:14:5: warning: \`helper_test\` is not run, since a test is a function whose one parameter is \`()\` [bad-test]
 14 | def helper_test n = n + 1
    |     ^^^^^^^^^^^
  Its type is \`int -> int\`.
  hint: Write \`def helper_test () = ...\`. If it is not a test, give it a name that does not end in \`_test\`.


`

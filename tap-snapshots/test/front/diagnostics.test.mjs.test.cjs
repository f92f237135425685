/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/front/diagnostics.test.mjs > TAP > characters and literals > must match snapshot 1`] = `
var v = “hi”
----
m.br:1:9: error: this is a curly quote (U+201C) [stray-character]
 1 | var v = “hi”
   |         ^
  hint: Write a straight one: \`"\`.

========
var v = ‘a’
----
m.br:1:9: error: this is a curly quote (U+2018) [stray-character]
 1 | var v = ‘a’
   |         ^
  hint: Write a straight one: \`'\`.

========
var v = 1 + 2
----
m.br:1:10: error: this is a no-break space (U+00A0) [stray-character]
 1 | var v = 1 + 2
   |          ^
  hint: Replace it with an ordinary space.

========
var v = 1 + 2
----
m.br:1:10: error: this is a special space (U+2003) [stray-character]
 1 | var v = 1 + 2
   |          ^
  hint: Replace it with an ordinary one.

========
var v = 1 − 2
----
m.br:1:11: error: this is a typographic dash (U+2212) [stray-character]
 1 | var v = 1 − 2
   |           ^
  hint: Write a plain \`-\`.

========
var v = a​b
----
m.br:1:10: error: there is an invisible character here (U+200B) [stray-character]
 1 | var v = a<U+200B>b
   |          ^^^^^^^^
  hint: Delete it.

========
var v = café
----
m.br:1:12: error: a name cannot contain \`é\` (U+00E9) [stray-character]
 1 | var v = café
   |            ^
  hint: Use ASCII letters, digits, \`_\` and \`'\`.

========
var v = \\x -> x
----
m.br:1:9: error: a backslash has no meaning here [stray-character]
 1 | var v = \\x -> x
   |         ^
  hint: A function is \`fun x -> ... end\`. To continue a line, put it in parentheses.

========
var v = \`A
----
m.br:1:9: error: a backquote has no meaning here [stray-character]
 1 | var v = \`A
   |         ^
  hint: Write an atom as \`@name\`, and a string in \`"\`.

========
var v = 1 × 2
----
m.br:1:11: error: \`×\` (U+00D7) has no meaning here [stray-character]
 1 | var v = 1 × 2
   |           ^
  hint: Remove it, or put it in a string or a comment.

========
var v = a @ b
----
m.br:1:11: error: \`@\` starts an atom, but no name follows it [bare-at]
 1 | var v = a @ b
   |           ^
  hint: Write an atom as \`@name\` or \`@"any text"\`. To join lists write \`++\`, and for \`@@\` write \`$\`.

========
var v = "open
----
m.br:1:9: error: this string is never closed [unclosed-string]
 1 | var v = "open
   |         ^^^^^
  hint: Add the closing \`"\`. A quote inside a string is written \`\\"\`.

========
var v = print "a
print "b"
print "c"
----
m.br:1:15: error: this string is never closed [unclosed-string]
 1 | var v = print "a
   |               ^^
  hint: Add the closing \`"\`. A quote inside a string is written \`\\"\`.

========
var v = ''
----
m.br:1:9: error: a char is exactly one character between single quotes [malformed-char]
 1 | var v = ''
   |         ^^
  hint: Write \`'a'\`, \`'\\n'\` or \`'\\''\`. Longer text goes in double quotes.

========
var v = '\\nn'
----
m.br:1:9: error: a char is exactly one character between single quotes [malformed-char]
 1 | var v = '\\nn'
   |         ^^^^^
  hint: Write \`'a'\`, \`'\\n'\` or \`'\\''\`. Longer text goes in double quotes.

========
var v = 'atom'
----
m.br:1:9: error: single quotes hold exactly one character [single-quotes]
 1 | var v = 'atom'
   |         ^^^^^^
  hint: Write a char as \`'a'\`, a string as \`"text"\` and an atom as \`@name\`.

========
var v = "\\q"
----
m.br:1:10: error: \`\\q\` is not an escape [unknown-escape]
 1 | var v = "\\q"
   |          ^^
  hint: A backslash is written \`\\\\\`. The letters are \`\\b \\d \\e \\f \\n \\r \\s \\t \\v\`.

========
var v = "\\x4"
----
m.br:1:10: error: \`\\x\` is not an escape [unknown-escape]
 1 | var v = "\\x4"
   |          ^^
  hint: Write two hex digits, as in \`\\xff\`, or any number of them in braces, as in \`\\x{1F600}\`.

========
var v = "\\u0041"
----
m.br:1:10: error: \`\\u\` is not an escape [unknown-escape]
 1 | var v = "\\u0041"
   |          ^^
  hint: Write a code point as \`\\x{1F600}\`.

========
var v = "\\^1"
----
m.br:1:10: error: \`\\^\` is not an escape [unknown-escape]
 1 | var v = "\\^1"
   |          ^^
  hint: A control character is \`\\^a\` to \`\\^z\`.

========
var v = "a\\
b"
----
m.br:1:11: error: \`\\\` is not an escape [unknown-escape]
 1 | var v = "a\\
   |           ^
  hint: A string may span lines without it. To leave the newline out, join two strings with \`^\`.

========
var v = "\\x{110000}"
----
m.br:1:10: error: \`\\x{110000}\` is not a Unicode character [not-a-code-point]
 1 | var v = "\\x{110000}"
   |          ^^^^^^^^^^
  hint: Code points go up to 10FFFF, and leave out the surrogates D800 to DFFF.

========
var v = @aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
----
m.br:1:9: error: this atom has 256 bytes, and the limit is 255 [atom-too-long]
 1 | var v = @aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa...
   |         ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
  hint: Shorten it, or use a string.

========
var v = 0xff
----
m.br:1:9: error: \`0xff\` is not a number in Bran [malformed-number]
 1 | var v = 0xff
   |         ^^^^
  hint: Write the base, then \`r\`, then the digits: \`16rff\`.

========
var v = 16#ff
----
m.br:1:9: error: \`16#ff\` is not a number in Bran [malformed-number]
 1 | var v = 16#ff
   |         ^^^^^
  hint: Write the base, then \`r\`, then the digits: \`16rff\`.

========
var v = 12ab
----
m.br:1:9: error: \`12ab\` is not a number in Bran [malformed-number]
 1 | var v = 12ab
   |         ^^^^
  hint: Numbers look like \`42\`, \`1_000\`, \`16r1f\`, \`2.5\` and \`2.5e-3\`. A name cannot start with a digit.

========
var v = 1.5e
----
m.br:1:9: error: \`1.5e\` is not a number in Bran [malformed-number]
 1 | var v = 1.5e
   |         ^^^^
  hint: Numbers look like \`42\`, \`1_000\`, \`16r1f\`, \`2.5\` and \`2.5e-3\`. A name cannot start with a digit.

========
var v = 37r1
----
m.br:1:9: error: there is no base 37 [bad-base]
 1 | var v = 37r1
   |         ^^^^
  hint: Bases go from 2 to 36, as in \`16r1f\`.

========
var v = 2r102
----
m.br:1:9: error: \`2\` is not a digit in base 2 [bad-digit]
 1 | var v = 2r102
   |         ^^^^^
  hint: The digits of base 2 go from \`0\` to \`1\`.

========
var v = 16r
----
m.br:1:9: error: this number has no digits after its base [bad-digit]
 1 | var v = 16r
   |         ^^^
  hint: The digits of base 16 go from \`0\` to \`f\`.

========
var v = 1.0e400
----
m.br:1:9: error: this float is out of range [float-out-of-range]
 1 | var v = 1.0e400
   |         ^^^^^^^
  hint: The largest float is about 1.797e308, and there is no infinity. An int may be of any size.

========
var v = 1.0e-400
----
m.br:1:9: error: this float is out of range [float-out-of-range]
 1 | var v = 1.0e-400
   |         ^^^^^^^^
  hint: The smallest float above zero is about 5.0e-324. For zero, write \`0.0\`.

`

exports[`test/front/diagnostics.test.mjs > TAP > definitions > must match snapshot 1`] = `
def f x = 1
print_int 1
----
m.br:2:1: error: expected a definition, but found \`print_int\` [expected-definition]
 2 | print_int 1
   | ^^^^^^^^^
  hint: Indent this if it belongs to the definition above. Code to run goes in a function: \`def main () = ...\`.

========
= 1
----
m.br:1:1: error: expected a definition, but found \`=\` [expected-definition]
 1 | = 1
   | ^
  hint: The top level holds \`def\`, \`var\`, \`type\`, \`exception\`, \`external\`, \`open\` and \`attribute\`.

========
  def f x = 1
----
m.br:1:3: error: this \`def\` is indented, but is not inside a function [indented-definition]
 1 |   def f x = 1
   |   ^^^
  hint: Start a top-level definition at column 0.

========
def main = 1
----
m.br:1:5: error: \`main\` is defined with \`def\`, but has no parameters [no-parameters]
 1 | def main = 1
   |     ^^^^
  hint: For a value write \`var main = ...\`, and for a function that takes nothing \`def main () = ...\`. There is no \`function\`: name the parameter and \`match\` it.

========
def F x = 1
----
m.br:1:5: error: function names start with a small letter [wrong-case]
 1 | def F x = 1
   |     ^
  hint: Write \`f\`.

========
def f x
  x + 1
----
m.br:1:8: error: expected \`=\`, but found \`x\` on a new line [expected-function-equals]
 1 | def f x
   |        ^
  hint: Write \`def name parameters = body\`.

========
def f : int -> int
----
m.br:1:5: error: \`f\` has a type but no body [signature-in-implementation]
 1 | def f : int -> int
   |     ^
  hint: Signatures go in the .bri file. Here, annotate the definition: \`def f (x : int) : int = ...\`.

========
def (a, b) = 1
----
m.br:1:5: error: expected the name of the function, but found \`(\` [expected-name]
 1 | def (a, b) = 1
   |     ^
  hint: It starts with a small letter or \`_\`.

========
def f type = 1
----
m.br:1:7: error: \`type\` is a keyword, so it cannot be a name [keyword-as-name]
 1 | def f type = 1
   |       ^^^^
  hint: Choose another, such as \`type_\`.

========
open list
----
m.br:1:6: error: module names start with a capital [wrong-case]
 1 | open list
   |      ^^^^
  hint: Write \`List\`.

========
open A B
----
m.br:1:8: error: this declaration is complete before \`B\` [unexpected-token]
 1 | open A B
   |        ^
  hint: Remove what is left over, or start a new definition at column 0.

========
attribute a 1
----
m.br:1:13: error: expected \`=\`, but found \`1\` [expected-attribute-equals]
 1 | attribute a 1
   |             ^
  hint: Write \`attribute behaviour = @gen_server\`.

========
type T = int
----
m.br:1:6: error: type names start with a small letter [wrong-case]
 1 | type T = int
   |      ^
  hint: Write \`t\`.

========
type t int
----
m.br:1:8: error: expected \`=\`, but found \`int\` [expected-type-equals]
 1 | type t int
   |        ^^^
  hint: Write \`type name = ...\`.

========
type t 'a = int
----
m.br:1:8: error: a type's parameters come before its name [parameter-after-type-name]
 1 | type t 'a = int
   |        ^^
  hint: Write \`type 'a t\` or \`type ('a, 'b) t\`.

========
type (a) t = int
----
m.br:1:7: error: expected a type variable, but found \`a\` [expected-type-variable]
 1 | type (a) t = int
   |       ^
  hint: Write \`type ('a, 'b) name = ...\`.

========
type t = 1
----
m.br:1:10: error: expected a type, but found \`1\` [expected-type]
 1 | type t = 1
   |          ^
  hint: Types look like \`int\`, \`'a list\`, \`int * string\` and \`int -> unit\`.

========
type t = red | green
----
m.br:1:10: error: constructor names start with a capital [wrong-case]
 1 | type t = red | green
   |          ^^^
  hint: Write \`type colour = Red | Green\`.

========
type t =
  A
  B
----
m.br:2:4: error: expected \`|\`, but found \`B\` on a new line [expected-constructor-bar]
 2 |   A
   |    ^
  hint: Put a \`|\` between constructors, also when each has its own line.

========
type t = A int
----
m.br:1:12: error: expected \`of\` before the constructor's payload, but found \`int\` [expected-of]
 1 | type t = A int
   |            ^^^
  hint: Write \`Pair of int * string\`.

========
type t = A of int, int
----
m.br:1:18: error: the parts of a tuple type are separated by \`*\` [comma-in-tuple-type]
 1 | type t = A of int, int
   |                  ^
  hint: Write \`int * string\`.

========
type t = A of int -> int
----
m.br:1:19: error: a function type in a payload needs parentheses [arrow-in-payload]
 1 | type t = A of int -> int
   |                   ^^
  hint: Write \`Delayed of (unit -> int)\`.

========
type t = A = 1
----
m.br:1:14: error: expected an atom, but found \`1\` [expected-tag]
 1 | type t = A = 1
   |              ^
  hint: Give the constructor its Erlang tag, as in \`Found of int = @ok\`.

========
type t = (int, int)
----
m.br:1:10: error: the parts of a tuple type are separated by \`*\` [comma-in-tuple-type]
 1 | type t = (int, int)
   |          ^^^^^^^^^^
  hint: Write \`int * string\`.

========
type t = { a = int }
----
m.br:1:14: error: expected \`:\`, but found \`=\` [expected-field-colon]
 1 | type t = { a = int }
   |              ^
  hint: Write \`{ name : string, mutable count : int }\`.

========
type t = a:int
----
m.br:1:15: error: expected \`->\`, but found the end of the file [expected-arrow-after-label]
 1 | type t = a:int
   |               ^
  hint: Only a function's parameter has a label: \`name:string -> unit\`.

========
type t = ?a int -> int
----
m.br:1:13: error: expected \`:\`, but found \`int\` [expected-colon-after-label]
 1 | type t = ?a int -> int
   |             ^^^
  hint: Write the type of an optional parameter as \`?name:string -> ...\`.

========
external f = "m:f"
----
m.br:1:12: error: expected \`:\`, but found \`=\` [expected-external-colon]
 1 | external f = "m:f"
   |            ^
  hint: Write \`external name : int -> int = "module:function"\`.

========
external f : int
----
m.br:1:17: error: expected \`=\`, but found the end of the file [expected-external-equals]
 1 | external f : int
   |                 ^
  hint: Write \`external name : int -> int = "module:function"\`.

========
external f : int = m
----
m.br:1:20: error: expected the Erlang function's name in a string, but found \`m\` [expected-external-target]
 1 | external f : int = m
   |                    ^
  hint: Write \`external name : int -> int = "module:function"\`.

`

exports[`test/front/diagnostics.test.mjs > TAP > encodings > must match snapshot 1`] = `
var s = "caf�"
----
m.br:1:13: error: this file is not UTF-8: it has the byte 0xE9 here [not-utf8]
 1 | var s = "caf�"
   |             ^
  Its encoding is probably Latin-1 or Windows-1252.
  hint: Save the file as UTF-8.

========
var s = �hi�
----
m.br:1:9: error: this file is not UTF-8: it has the byte 0x93 here [not-utf8]
 1 | var s = �hi�
   |         ^
  Its encoding is probably Windows-1252.
  hint: Save the file as UTF-8.

========
var s = "����"
----
m.br:1:10: error: this file is not UTF-8: it has the byte 0xCF here [not-utf8]
 1 | var s = "����"
   |          ^^^^
  Its encoding is probably a legacy code page such as Windows-1251, Shift JIS or GBK.
  hint: Save the file as UTF-8.

========

----
m.br:1:1: error: this file seems to be UTF-16 without a byte-order mark [not-utf8]
 1 |
   | ^
  hint: Save the file as UTF-8.

========

----
m.br:1:1: error: this file seems to be UTF-32 [not-utf8]
 1 |
   | ^
  hint: Save the file as UTF-8.

========
var s = "�"
----
m.br:1:10: error: this UTF-16 file has half a character here [damaged-utf16]
 1 | var s = "�"
   |          ^
  hint: Save the file as UTF-8.

`

exports[`test/front/diagnostics.test.mjs > TAP > expressions and patterns > must match snapshot 1`] = `
def f x =
  x +
----
m.br:2:6: error: expected an expression, but found the end of the file [expected-expression]
 2 |   x +
   |      ^
  hint: Write a value here. To do nothing, write \`()\`.

========
def f x =
  x
  + 1
----
m.br:3:3: error: a line cannot start with \`+\` [continuation-starts-line]
 3 |   + 1
   |   ^
  hint: Move it to the end of the line above, or put the whole expression in parentheses.

========
def f x =
  g x
  do y -> y end
----
m.br:3:3: error: a line cannot start with \`do\` [continuation-starts-line]
 3 |   do y -> y end
   |   ^^
  hint: Move it to the end of the line above, or put the whole expression in parentheses.

========
def f x =
  g (x
----
m.br:2:5: error: this \`(\` is never closed [unclosed-bracket]
 2 |   g (x
   |     ^
  hint: Add the \`)\`.

========
def f x =
  g x)
----
m.br:2:6: error: this \`)\` closes nothing [unopened-bracket]
 2 |   g x)
   |      ^
  hint: Remove it, or add the bracket that opens it.

========
def f x =
  [1, 2)
----
m.br:2:8: error: expected \`]\`, but found \`)\` [expected-closer]
 2 |   [1, 2)
   |        ^
m.br:2:3: note: the \`[\` is here
 2 |   [1, 2)
   |   -
  hint: Close the bracket with \`]\`.

========
def f x =
  [1 => 2]
----
m.br:2:6: error: expected \`,\` or \`]\`, but found \`=>\` [expected-closer]
 2 |   [1 => 2]
   |      ^^
m.br:2:3: note: the \`[\` is here
 2 |   [1 => 2]
   |   -
  hint: Put a \`,\` between items.

========
def f x =
  (x : int, 1)
----
m.br:2:11: error: a \`,\` cannot come here [comma-in-parentheses]
 2 |   (x : int, 1)
   |           ^
  hint: Give an annotated item or a block its own parentheses: \`((a : int), b)\`.

========
def f x =
  x : int
----
m.br:2:5: error: a type annotation needs parentheses [bare-annotation]
 2 |   x : int
   |     ^
  hint: Write \`(value : int)\`. To put an item before a list, write \`::\`.

========
def f x =
  g x var y = 1
----
m.br:2:7: error: this statement is complete before \`var\` [unexpected-token]
 2 |   g x var y = 1
   |       ^^^
  hint: Put a newline or \`;\` between statements, or remove what is left over.

========
def f x =
  g if x then 1 else 2
----
m.br:2:5: error: \`if\` cannot follow an expression directly [construct-as-argument]
 2 |   g if x then 1 else 2
   |     ^^
  hint: If it is an argument, write \`(if ...)\`. If it is a new statement, put a newline or \`;\` before it.

========
def f x =
  x | y
----
m.br:2:5: error: this \`|\` belongs to no \`match\` [stray-keyword]
 2 |   x | y
   |     ^
  hint: Check whether an \`end\` above closes it too soon. For "or", write \`||\`.

========
def f x =
  g x with 1
----
m.br:2:7: error: this \`with\` belongs to no \`match\` or \`try\` [stray-keyword]
 2 |   g x with 1
   |       ^^^^
  hint: Check whether an \`end\` above closes it too soon.

========
def f x =
  x
  else 1
----
m.br:3:3: error: this \`else\` belongs to no \`if\` [stray-keyword]
 3 |   else 1
   |   ^^^^
  hint: Check whether an \`end\` above closes it too soon.

========
def f x =
  var y = 1
----
m.br:2:3: error: this block ends with a \`var\`, so it has no value [block-ends-in-definition]
 2 |   var y = 1
   |   ^^^
  hint: Add the result after it, or \`()\` if there is none.

========
def f x =
  var g y = y
  g
----
m.br:2:3: error: \`var\` defines a value, not a function [var-with-parameters]
 2 |   var g y = y
   |   ^^^
  hint: Write \`def g x = ...\`, or \`def rec\` if it calls itself.

========
def f x =
  var to = 1
  2
----
m.br:2:7: error: \`to\` is a keyword, so it cannot be a name [keyword-as-name]
 2 |   var to = 1
   |       ^^
  hint: Choose another, such as \`to_\`.

========
def f x =
  var = 1
----
m.br:2:7: error: expected a pattern, but found \`=\` [expected-pattern]
 2 |   var = 1
   |       ^
  hint: A pattern is a name, \`_\`, a literal, a constructor, or a tuple, list or record of patterns.

========
def f x =
  var y 1
----
m.br:2:9: error: expected \`=\`, but found \`1\` [expected-value-equals]
 2 |   var y 1
   |         ^
  hint: Write \`var name = value\`.

========
def f x =
  x <- 1
----
m.br:2:5: error: \`<-\` needs a field or an array element on its left [not-assignable]
 2 |   x <- 1
   |     ^^
  hint: Set a ref with \`r := value\`. \`pattern <- action\` must stand directly in a \`perform\`, which also does the work of \`use\` and of a list comprehension. To compare with a negative number, write \`< -1\`.

========
def f x =
  Node x x
----
m.br:2:10: error: \`Node\` is a constructor, so only one value may follow it [curried-constructor]
 2 |   Node x x
   |          ^
  hint: Write \`Node (a, b)\` for several values, or \`Node (f x)\` for the result of a call.

========
def f x =
  {}
----
m.br:2:3: error: a record needs at least one field [empty-record]
 2 |   {}
   |   ^^
  hint: The empty map is \`%{}\`, and the empty tuple is \`()\`.

========
def f x =
  { g x }
----
m.br:2:9: error: expected \`with\`, but found \`}\` [expected-record-with]
 2 |   { g x }
   |         ^
  hint: Write \`{ x = 1, y = 2 }\` for a new record, or \`{ point with x = 1 }\` for a changed copy.

========
def f x =
  A.B.c
----
m.br:2:3: error: modules do not nest [nested-module]
 2 |   A.B.c
   |   ^^^
  hint: Name one module: \`List.map\`. Reach an Elixir one with \`external\`, as in \`"Elixir.String:upcase"\`.

========
def f x =
  List.1
----
m.br:2:8: error: expected a name after the module, but found \`1\` [expected-member]
 2 |   List.1
   |        ^
  hint: Write \`List.map\`, \`Shapes.Circle\` or \`List.(expression)\`.

========
def f x =
  x.1
----
m.br:2:5: error: a number cannot follow \`.\` [foreign-index]
 2 |   x.1
   |     ^
  hint: Take a tuple apart with a pattern, \`var (a, b) = pair\`, or with \`fst\` and \`snd\`. An item of an array is \`a.(0)\`. For \`1..n\`, write \`List.range 1 n\`.

========
def f x =
  x.'a'
----
m.br:2:5: error: expected the name of the field, but found \`'a'\` [expected-name]
 2 |   x.'a'
   |     ^^^
  hint: It starts with a small letter or \`_\`.

========
def f x =
  if x 1 else 2
----
m.br:2:10: error: expected \`then\`, but found \`else\` [expected-then]
 2 |   if x 1 else 2
   |          ^^^^
  hint: Write \`if condition then ... else ... end\`.

========
def f x =
  match x
  | A -> 1
  end
----
m.br:2:10: error: expected \`with\`, but found \`|\` on a new line [expected-match-with]
 2 |   match x
   |          ^
  hint: Write \`match value with | pattern -> ... end\`.

========
def f x =
  match x with
  A -> 1
  B -> 2
  end
----
m.br:4:5: error: this \`->\` is in the middle of a block [arm-without-bar]
 4 |   B -> 2
   |     ^^
  hint: If a new arm starts here, put a \`|\` before its pattern.

========
def f x =
  match x with A 1 = 2 end
----
m.br:2:20: error: expected \`->\`, but found \`=\` [expected-arm-arrow]
 2 |   match x with A 1 = 2 end
   |                    ^
  hint: Write \`pattern -> result\`, or \`pattern when condition -> result\`.

========
def f x =
  match x with y ^ "a" -> y end
----
m.br:2:16: error: only a string literal may stand before \`^\` in a pattern [prefix-not-literal]
 2 |   match x with y ^ "a" -> y end
   |                ^
  hint: Write \`"prefix" ^ rest\`.

========
def f x =
  try g x end
----
m.br:2:11: error: expected \`with\`, but found \`end\` [expected-try-with]
 2 |   try g x end
   |           ^^^
  hint: Write \`try ... with | pattern -> ... end\`.

========
def f x =
  fun -> 1 end
----
m.br:2:7: error: expected a parameter, but found \`->\` [expected-parameter]
 2 |   fun -> 1 end
   |       ^^
  hint: Write \`fun x -> ... end\`, or \`fun () -> ... end\` if it needs nothing.

========
def f x =
  fun a b when a -> 1 end
----
m.br:2:11: error: expected \`->\`, but found \`when\` [expected-function-arrow]
 2 |   fun a b when a -> 1 end
   |           ^^^^
  hint: Write \`fun x y -> ... end\`. Only a function of one parameter may have a guard or arms.

========
def f x =
  fun ~(a = 1) -> a end
----
m.br:2:11: error: only an optional parameter has a default [default-on-required]
 2 |   fun ~(a = 1) -> a end
   |           ^
  hint: Write \`?(a = ...)\`.

========
def f x =
  for y of x do 1 end
----
m.br:2:9: error: expected \`=\` or \`in\`, but found \`of\` [expected-for-equals]
 2 |   for y of x do 1 end
   |         ^^
  hint: Write \`for i = 1 to n do ... end\`. To go through a list, write \`for x in xs do ... end\`.

========
def f x =
  for i = 1 do 1 end
----
m.br:2:13: error: expected \`to\` or \`downto\`, but found \`do\` [expected-for-to]
 2 |   for i = 1 do 1 end
   |             ^^
  hint: Write \`for i = 1 to n do ... end\`.

========
def f x =
  while x
    g x
  end
----
m.br:2:10: error: expected \`do\`, but found \`g\` on a new line [expected-loop-do]
 2 |   while x
   |          ^
  hint: Write \`while condition do ... end\` or \`for i = 1 to n do ... end\`.

========
def f x =
  receive in x | A -> 1 end
----
m.br:2:16: error: expected \`with\`, but found \`|\` [expected-receive-with]
 2 |   receive in x | A -> 1 end
   |                ^
  hint: Write \`receive in mailbox with | pattern -> ... end\`.

========
def f x =
  receive after 1 end
----
m.br:2:19: error: expected \`->\`, but found \`end\` [expected-after-arrow]
 2 |   receive after 1 end
   |                   ^^^
  hint: Write \`after milliseconds -> ...\`.

========
def f x =
  perform y <- x end
----
m.br:2:11: error: a \`perform\` cannot end with \`<-\` [perform-ends-in-bind]
 2 |   perform y <- x end
   |           ^^^^^^
  hint: Add a last action, such as \`return x\`.

========
def f x =
  perform y z <- x; x end
----
m.br:2:13: error: expected \`<-\`, but found \`z\` [expected-bind-arrow]
 2 |   perform y z <- x; x end
   |             ^
  hint: Write \`pattern <- action\`.

========
def f x =
  %{ 1 = 2 }
----
m.br:2:12: error: expected \`=>\`, but found \`}\` [expected-map-arrow]
 2 |   %{ 1 = 2 }
   |            ^
  hint: Write \`%{ "key" => value }\`.

========
def f x =
  <<x + 1>>
----
m.br:2:7: error: expected \`,\` or \`>>\`, but found \`+\` [expected-segment-end]
 2 |   <<x + 1>>
   |       ^
  hint: A value or a size is a literal, a name or an expression in parentheses: \`<<(a + 1):(n * 8)>>\`.

========
def f x =
  <<!x>>
----
m.br:2:5: error: expected a segment, but found \`!\` [expected-segment]
 2 |   <<!x>>
   |     ^
  hint: A value or a size is a literal, a name or an expression in parentheses: \`<<(a + 1):(n * 8)>>\`.

========
def f x =
  <<x:>>
----
m.br:2:7: error: expected a size, but found \`>>\` [expected-segment-size]
 2 |   <<x:>>
   |       ^^
  hint: A value or a size is a literal, a name or an expression in parentheses: \`<<(a + 1):(n * 8)>>\`.

========
def f x =
  <<x/>>
----
m.br:2:7: error: expected a specifier, but found \`>>\` [expected-specifier]
 2 |   <<x/>>
   |       ^^
  hint: Write \`<<n:16/little-signed, rest/binary>>\`.

========
def f x =
  <<x/word>>
----
m.br:2:7: error: \`word\` is not a segment specifier [unknown-specifier]
 2 |   <<x/word>>
   |       ^^^^
  Types: int, integer, sint, float, binary, bytes, bitstring, bits, string, utf8, utf16, utf32.
  Others: signed, unsigned, big, little, native, unit:N.
  hint: To divide, put the value in parentheses: \`<<(a / b)>>\`.

========
def f x =
  <<x/big-little>>
----
m.br:2:11: error: \`little\` gives this segment a second byte order [conflicting-specifier]
 2 |   <<x/big-little>>
   |           ^^^^^^
  hint: Keep one of the two.

========
def f x =
  <<x/unit>>
----
m.br:2:11: error: expected the size of the unit, but found \`>>\` [expected-unit]
 2 |   <<x/unit>>
   |           ^^
  hint: Write \`unit:8\`.

========
def f x =
  <<x/unit:0>>
----
m.br:2:12: error: a unit is from 1 to 256 bits [unit-out-of-range]
 2 |   <<x/unit:0>>
   |            ^
  hint: The segment has its size times its unit, so use a larger size instead.

========
def f x =
  type t = int
----
m.br:2:3: error: \`type\` is allowed only at the top level [top-level-only]
 2 |   type t = int
   |   ^^^^
  hint: Move it out of the function, to column 0.

========
def f x =
  [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[
----
m.br:2:1103: error: this is nested too deeply: the limit is 1100 levels [nested-too-deeply]
 2 | ...[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[...
   |                                            ^
  hint: Give inner parts names with \`var\` or \`def\`.

`

exports[`test/front/diagnostics.test.mjs > TAP > forms of Elixir and Gleam > must match snapshot 1`] = `
def f x =
  (:ok, 1)
----
m.br:2:4: error: an atom starts with \`@\`, not \`:\` [foreign-syntax]
 2 |   (:ok, 1)
   |    ^
  hint: Write \`@ok\`. A result is \`Ok value\` or \`Error reason\`.

========
def f x =
  g :name
----
m.br:2:5: error: an atom starts with \`@\`, not \`:\` [foreign-syntax]
 2 |   g :name
   |     ^
  hint: Write \`@name\`.

========
def f x =
  :lists.reverse(x)
----
m.br:2:3: error: \`module:function\` is Erlang's form of a call [remote-call]
 2 |   :lists.reverse(x)
   |   ^
  hint: Bran's library has \`List.rev\`. Any other Erlang function is declared with \`external\`.

========
def f x =
  io:format("hi")
----
m.br:2:5: error: \`module:function\` is Erlang's form of a call [remote-call]
 2 |   io:format("hi")
   |     ^
  hint: Text is formatted by interpolation: \`print_endline "\\{name}: \\{x %8.2f}"\`.

========
def f x =
  if x > 0 do
    1
  end
----
m.br:2:12: error: \`if\` goes on with \`then\` [foreign-syntax]
 2 |   if x > 0 do
   |            ^^
  hint: Write \`if condition then ... else ... end\`.

========
def f x =
  if x { 1 } else { 2 }
----
m.br:2:8: error: \`if\` goes on with \`then\` [foreign-syntax]
 2 |   if x { 1 } else { 2 }
   |        ^
  hint: Write \`if condition then ... else ... end\`.

========
def f x =
  case x { 1 -> 2 }
----
m.br:2:3: error: Bran has no \`case\` [foreign-keyword]
 2 |   case x { 1 -> 2 }
   |   ^^^^
  hint: Write \`match value with | pattern -> ... end\`.

========
def f x =
  match x { 1 -> 2 }
----
m.br:2:11: error: \`match\` takes no braces [foreign-syntax]
 2 |   match x { 1 -> 2 }
   |           ^
  hint: Write \`match value with | pattern -> ... end\`.

========
def f x =
  while x { g () }
----
m.br:2:11: error: a loop takes no braces [foreign-syntax]
 2 |   while x { g () }
   |           ^
  hint: Write \`while condition do ... end\` or \`for x in xs do ... end\`.

========
def f x =
  cond do
    x > 1 -> 2
  end
----
m.br:2:3: error: Bran has no \`cond\` [foreign-keyword]
 2 |   cond do
   |   ^^^^
  hint: Write \`if a then ... else if b then ... else ... end\`.

========
def f x =
  unless x do 1 end
----
m.br:2:3: error: Bran has no \`unless\` [foreign-keyword]
 2 |   unless x do 1 end
   |   ^^^^^^
  hint: Write \`if not condition then ... end\`.

========
def f x =
  g (fn(y) { y + 1 })
----
m.br:2:6: error: Bran has no \`fn\` [foreign-keyword]
 2 |   g (fn(y) { y + 1 })
   |      ^^
  hint: Write \`fun x -> ... end\`.

========
def f x =
  g (&(&1 + 1))
----
m.br:2:6: error: \`&\` makes no function [foreign-syntax]
 2 |   g (&(&1 + 1))
   |      ^
  hint: Write \`fun x -> x + 1 end\`. A function's name alone, as in \`String.length\`, is a value.

========
def f x =
  [1, ..x]
----
m.br:2:7: error: a list has no \`..\` [foreign-syntax]
 2 |   [1, ..x]
   |       ^
  hint: Write \`first :: rest\`, in a pattern too.

========
def f x =
  P(..x)
----
m.br:2:5: error: Bran has no \`..\` [foreign-syntax]
 2 |   P(..x)
   |     ^
  hint: A changed copy of a record is \`{ point with x = 1 }\`. A record pattern may leave fields out.

========
def f x =
  %{x | 1 => 2}
----
m.br:2:7: error: a map has no \`|\` [foreign-syntax]
 2 |   %{x | 1 => 2}
   |       ^
  hint: Write \`Map.add key value map\`.

========
def f x =
  g %User{name: 1}
----
m.br:2:5: error: Bran has records, not structs [foreign-syntax]
 2 |   g %User{name: 1}
   |     ^
  hint: Write \`{ name = "Ada" }\`, after \`type user = { name : string }\`.

========
def f x =
  receive do y -> y end
----
m.br:2:11: error: \`receive\` takes no \`do\` [foreign-syntax]
 2 |   receive do y -> y end
   |           ^^
  hint: Write \`receive | pattern -> ... end\`.

========
def f x =
  try do g () end
----
m.br:2:7: error: \`try\` takes no \`do\` [foreign-syntax]
 2 |   try do g () end
   |       ^^
  hint: Write \`try ... with | pattern -> ... end\`.

========
def f x =
  try g () rescue e -> 1 end
----
m.br:2:12: error: Bran has no \`rescue\` [foreign-keyword]
 2 |   try g () rescue e -> 1 end
   |            ^^^^^^
  hint: Write \`try ... with | pattern -> ... end\`.

========
def f x =
  (x : list<int>)
----
m.br:2:12: error: a type's arguments come before its name [foreign-syntax]
 2 |   (x : list<int>)
   |            ^
  hint: Write \`int list\`, or \`(string, int) map\`.

========
def f x =
  if x in y then 1 else 2
----
m.br:2:8: error: \`in\` is not an operator [foreign-syntax]
 2 |   if x in y then 1 else 2
   |        ^^
  hint: Write \`List.mem x xs\`.

========
def f x =
  #(1, 2)
----
m.br:2:3: error: \`#\` starts a comment, so this is no tuple [foreign-syntax]
 2 |   #(1, 2)
   |   ^^
  hint: Write \`(a, b)\`.

========
def f x =
  with Ok y <- x do y end
----
m.br:2:3: error: \`with\` starts no expression [foreign-syntax]
 2 |   with Ok y <- x do y end
   |   ^^^^
  hint: Chain results or options with \`perform x <- action; ... end\`.

========
def f x =
  timer:sleep(1)
----
m.br:2:8: error: \`module:function\` is Erlang's form of a call [remote-call]
 2 |   timer:sleep(1)
   |        ^
  hint: The nearest Bran module is \`Time\`, as in \`Time.name x\`. For an Erlang one, declare \`external rev : 'a list -> 'a list = "lists:reverse"\`. A label starts with \`~\`.

========
def f x =
  let assert Ok(y) = x
  y
----
m.br:2:3: error: Bran has no \`let\` [foreign-keyword]
 2 |   let assert Ok(y) = x
   |   ^^^
  hint: Write \`var x = ...\` for a value, with no \`in\`, and \`def f x = ...\` for a function.

========
defmodule M do
end
----
m.br:1:1: error: Bran has no \`defmodule\` [foreign-keyword]
 1 | defmodule M do
   | ^^^^^^^^^
  hint: Each file is one module, named after it: \`shapes.br\` is \`Shapes\`.

========
pub fn f(a) { a }
----
m.br:1:1: error: Bran has no \`pub\` [foreign-keyword]
 1 | pub fn f(a) { a }
   | ^^^
  hint: Write \`def add a b = a + b\`, or \`type t = A | B\`. A module exports everything, or what its .bri lists.

========
const a = 1
----
m.br:1:1: error: Bran has no \`const\` [foreign-keyword]
 1 | const a = 1
   | ^^^^^
  hint: Write \`var name = value\`.

========
def f x \\\\ 1 = x
----
m.br:1:9: error: Bran has no \`\\\\\` [foreign-syntax]
 1 | def f x \\\\ 1 = x
   |         ^^
  hint: A parameter with a default is written \`?(size = 1)\`, before an unlabelled one.

========
def f(x), do: x
----
m.br:1:9: error: Bran has no \`do:\` [foreign-syntax]
 1 | def f(x), do: x
   |         ^
  hint: Write \`def f x = body\`, or \`if condition then a else b\`.

========
f(X) -> X.
----
m.br:1:1: error: this looks like an Erlang function [foreign-syntax]
 1 | f(X) -> X.
   | ^
  hint: Write \`def f x = body\`, with one \`match\` for all its clauses.

========
@doc "text"
----
m.br:1:1: error: this looks like an Elixir attribute [foreign-syntax]
 1 | @doc "text"
   | ^^^^
  hint: Document a definition with \`##\` lines above it. Its type is inferred, or given in the module's .bri.

========
type t { A }
----
m.br:1:8: error: a type's definition follows \`=\` [foreign-syntax]
 1 | type t { A }
   |        ^
  hint: Write \`type shape = Dot | Circle of float\`, or \`type point = { x : int, y : int }\`.

`

exports[`test/front/diagnostics.test.mjs > TAP > habits > must match snapshot 1`] = `
let x = 1
----
m.br:1:1: error: Bran has no \`let\` [foreign-keyword]
 1 | let x = 1
   | ^^^
  hint: Write \`var x = ...\` for a value, with no \`in\`, and \`def f x = ...\` for a function.

========
val x : int
----
m.br:1:1: error: Bran has no \`val\` [foreign-keyword]
 1 | val x : int
   | ^^^
  hint: In an interface, write \`def f : int -> int\` for a function and \`var x : int\` for a value.

========
module M = struct end
----
m.br:1:1: error: Bran has no \`module\` [foreign-keyword]
 1 | module M = struct end
   | ^^^^^^
  hint: Each file is one module, named after it: \`shapes.br\` is \`Shapes\`.

========
import List
----
m.br:1:1: error: Bran has no \`import\` [foreign-keyword]
 1 | import List
   | ^^^^^^
  hint: Use another module's names directly, as in \`List.map\`, or write \`open List\`.

========
-module(m).
----
m.br:1:1: error: this looks like an Erlang attribute [erlang-attribute]
 1 | -module(m).
   | ^
  hint: A module takes its name from its file and exports everything, or what its .bri lists. Set any other attribute with \`attribute name = value\`.

========
(* a (* b *) *)
var a = 1
----
m.br:1:1: error: \`(* ... *)\` is not a comment in Bran [foreign-comment]
 1 | (* a (* b *) *)
   | ^^
  hint: A comment starts with \`#\` and runs to the end of the line.

========
/* it's */
var a = 1
----
m.br:1:1: error: \`/* ... */\` is not a comment in Bran [foreign-comment]
 1 | /* it's */
   | ^^
  hint: A comment starts with \`#\` and runs to the end of the line.

========
// it's
// more
var a = 1
----
m.br:1:1: error: \`//\` is not a comment in Bran [foreign-comment]
 1 | // it's
   | ^^
  hint: A comment starts with \`#\` and runs to the end of the line.

========
%% it's
var a = 1
----
m.br:1:1: error: \`%\` is not a comment in Bran [foreign-comment]
 1 | %% it's
   | ^
  hint: A comment starts with \`#\` and runs to the end of the line.

========
var a = 1;;
----
m.br:1:10: error: Bran has no \`;;\` [double-semicolon]
 1 | var a = 1;;
   |          ^^
  hint: Remove it: a definition ends where the next one starts.

========
def f(x), y = 1
----
m.br:1:9: error: parameters are separated by spaces [comma-between-parameters]
 1 | def f(x), y = 1
   |         ^
  hint: Write \`def add x y = x + y\`.

========
def f x =
  let y = 1
  y
----
m.br:2:3: error: Bran has no \`let\` [foreign-keyword]
 2 |   let y = 1
   |   ^^^
  hint: Write \`var x = ...\` for a value, with no \`in\`, and \`def f x = ...\` for a function.

========
def f x =
  let y = 1 in
  y
----
m.br:2:3: error: Bran has no \`let\` [foreign-keyword]
 2 |   let y = 1 in
   |   ^^^
  hint: Write \`var x = ...\` for a value, with no \`in\`, and \`def f x = ...\` for a function.

========
def f x =
  var y = 1 in
  y
----
m.br:2:13: error: this \`in\` belongs to no local function [stray-in]
 2 |   var y = 1 in
   |             ^^
  hint: Remove it. Only an indented \`def\` ends with \`in\`; a \`var\` lasts to the end of its block.

========
def f x =
  x == 1
----
m.br:2:5: error: Bran has no \`==\` [foreign-operator]
 2 |   x == 1
   |     ^^
  hint: Write \`=\` to compare.

========
def f x =
  x != 1
----
m.br:2:5: error: Bran has no \`!=\` [foreign-operator]
 2 |   x != 1
   |     ^^
  hint: Write \`<>\` for "not equal".

========
def f x =
  x =< 1
----
m.br:2:5: error: Bran has no \`=<\` [foreign-operator]
 2 |   x =< 1
   |     ^^
  hint: Write \`<=\`.

========
def f x =
  x =:= 1
----
m.br:2:5: error: Bran has no \`=:=\` [foreign-operator]
 2 |   x =:= 1
   |     ^^^
  hint: Write \`=\` to compare.

========
def f x =
  x /= 1
----
m.br:2:5: error: Bran has no \`/=\` [foreign-operator]
 2 |   x /= 1
   |     ^^
  hint: Write \`<>\` for "not equal".

========
def f x =
  x += 1
----
m.br:2:5: error: Bran has no \`+=\` [foreign-operator]
 2 |   x += 1
   |     ^^
  hint: Add to a ref with \`r := !r + n\`.

========
def f x =
  x -= 1
----
m.br:2:5: error: Bran has no \`-=\` [foreign-operator]
 2 |   x -= 1
   |     ^^
  hint: Subtract from a ref with \`r := !r - n\`.

========
def f x =
  x ** 2
----
m.br:2:5: error: Bran has no \`**\` [foreign-operator]
 2 |   x ** 2
   |     ^^
  hint: Multiply with \`*\` or \`*.\`; a power needs a function.

========
def f x =
  x >>= g
----
m.br:2:5: error: Bran has no \`>>=\` [foreign-operator]
 2 |   x >>= g
   |     ^^^
  hint: Chain actions with \`perform x <- action; ... end\`.

========
def f x =
  x & 1
----
m.br:2:5: error: Bran has no \`&\` [foreign-operator]
 2 |   x & 1
   |     ^
  hint: Write \`&&\` for bools, or \`land\` for the bits of ints.

========
def f x =
  x and y
----
m.br:2:5: error: \`and\` joins definitions, not conditions [logical-and]
 2 |   x and y
   |     ^^^
  hint: Write \`&&\`.

========
def f x =
  if x and y then 1 else 2
----
m.br:2:8: error: \`and\` joins definitions, not conditions [logical-and]
 2 |   if x and y then 1 else 2
   |        ^^^
  hint: Write \`&&\`.

========
def f x =
  x % 2
----
m.br:2:5: error: \`%\` is neither an operator nor a comment in Bran [percent]
 2 |   x % 2
   |     ^
  hint: For a remainder, write \`a mod b\`. A comment starts with \`#\` and runs to the end of the line.

========
def f x =
  x // 2
----
m.br:2:5: error: \`//\` is not a comment in Bran [foreign-comment]
 2 |   x // 2
   |     ^^
  hint: A comment starts with \`#\` and runs to the end of the line. To divide ints, write \`/\`.

========
def f x =
  [1; 2]
----
m.br:2:5: error: items are separated by \`,\`, not \`;\` [semicolon-between-items]
 2 |   [1; 2]
   |     ^
  hint: Write \`[1, 2, 3]\`.

========
def f x =
  [x | rest]
----
m.br:2:6: error: a list has no \`|\` in Bran [bar-in-list]
 2 |   [x | rest]
   |      ^
  hint: Write \`head :: tail\` for Erlang's \`[Head | Tail]\`.

========
def f x =
  match x with [h | t] -> h end
----
m.br:2:19: error: a list has no \`|\` in Bran [bar-in-list]
 2 |   match x with [h | t] -> h end
   |                   ^
  hint: Write \`head :: tail\` for Erlang's \`[Head | Tail]\`.

========
def f x =
  { a: 1 }
----
m.br:2:6: error: a field is given its value with \`=\`, not \`:\` [colon-in-record]
 2 |   { a: 1 }
   |      ^
  hint: Write \`{ x = 1, y = 2 }\`.

========
def f x =
  {1, 2}
----
m.br:2:3: error: braces make a record, not a tuple [tuple-in-braces]
 2 |   {1, 2}
   |   ^
  hint: Write a tuple in parentheses: \`(a, b)\`.

========
def f x =
  x, 1
----
m.br:2:4: error: a tuple needs parentheses [bare-tuple]
 2 |   x, 1
   |    ^
  hint: Write \`(a, b)\`.

========
def f x =
  var a, b = x
  a
----
m.br:2:8: error: a tuple needs parentheses [bare-tuple]
 2 |   var a, b = x
   |        ^
  hint: Write \`(a, b)\`.

========
def f x =
  match x, x with _ -> 1 end
----
m.br:2:10: error: a tuple needs parentheses [bare-tuple]
 2 |   match x, x with _ -> 1 end
   |          ^
  hint: Write \`(a, b)\`.

========
def f x =
  g x,
  g x
----
m.br:2:6: error: statements are not separated by \`,\` [comma-between-statements]
 2 |   g x,
   |      ^
  hint: Remove it: a newline or \`;\` is enough. If this is a tuple, put it in parentheses.

========
def f x =
  function
  | 0 -> 1
----
m.br:2:3: error: Bran has no \`function\` [foreign-keyword]
 2 |   function
   |   ^^^^^^^^
  hint: Write \`fun | pattern -> ... | pattern -> ... end\`.

========
def f x =
  g (fn y -> y end)
----
m.br:2:6: error: Bran has no \`fn\` [foreign-keyword]
 2 |   g (fn y -> y end)
   |      ^^
  hint: Write \`fun x -> ... end\`.

========
def f x =
  begin
    g x
  end
----
m.br:2:3: error: Bran has no \`begin\` [foreign-keyword]
 2 |   begin
   |   ^^^^^
  hint: Group statements with parentheses: \`(a; b)\`. A branch or a body is a block already.

========
def f x =
  for i = 1 to 2 do
    g i
  done
----
m.br:4:3: error: Bran has no \`done\` [foreign-keyword]
 4 |   done
   |   ^^^^
  hint: Write \`end\`, which closes loops and everything else.

========
def f x =
  case x of
    1 -> 2
  end
----
m.br:2:3: error: Bran has no \`case\` [foreign-keyword]
 2 |   case x of
   |   ^^^^
  hint: Write \`match value with | pattern -> ... end\`.

========
def f x =
  match x of 1 -> 2 end
----
m.br:2:11: error: \`match\` goes on with \`with\`, not \`of\` [match-of]
 2 |   match x of 1 -> 2 end
   |           ^^
  hint: Write \`match value with | pattern -> ... end\`.

========
def f x =
  if x then 1
  elif y then 2
  else 3
----
m.br:3:3: error: Bran has no \`elif\` [foreign-keyword]
 3 |   elif y then 2
   |   ^^^^
  hint: Write \`else if\`, on one line.

========
def f x =
  try g x catch E -> 1 end
----
m.br:2:11: error: Bran has no \`catch\` [foreign-keyword]
 2 |   try g x catch E -> 1 end
   |           ^^^^^
  hint: Write \`try ... with | pattern -> ... end\`.

========
def f x =
  fun y => y end
----
m.br:2:9: error: \`=>\` is only for maps [fat-arrow]
 2 |   fun y => y end
   |         ^^
  hint: Write \`->\`.

========
def f x =
  lists:reverse(x)
----
m.br:2:8: error: \`module:function\` is Erlang's form of a call [remote-call]
 2 |   lists:reverse(x)
   |        ^
  hint: Bran's library has \`List.rev\`. Any other Erlang function is declared with \`external\`.

========
def f x =
  g x.
----
m.br:2:6: error: nothing follows this \`.\` on its line [full-stop]
 2 |   g x.
   |      ^
  hint: Remove it: a definition needs no full stop. Otherwise, keep the name next to the dot.

========
def f x =
  g size:1
----
m.br:2:5: error: a label starts with \`~\` [label-without-tilde]
 2 |   g size:1
   |     ^^^^
  hint: Write \`~size:value\`.

========
def f x =
  x++
----
m.br:2:4: error: \`++\` joins two lists, and nothing follows it [increment]
 2 |   x++
   |    ^^
  hint: To add 1 to a ref, write \`incr r\`.

========
def f x =
  #{ a => 1 }
----
m.br:2:3: error: \`#\` starts a comment, so this is no map [erlang-map]
 2 |   #{ a => 1 }
   |   ^^
  hint: Write \`%{ "key" => value }\`.

========
def f x =
  match x with %{ 1 := v } -> v end
----
m.br:2:21: error: a map has no \`:=\` [exact-association]
 2 |   match x with %{ 1 := v } -> v end
   |                     ^^
  hint: Write \`=>\`, in a pattern too.

========
def f x =
  x.[0]
----
m.br:2:5: error: \`[\` cannot follow \`.\` [foreign-index]
 2 |   x.[0]
   |     ^
  hint: An item of an array is \`a.(i)\`. A string has no index: take it apart with \`match\`.

========
def f x =
  <<X:8>>
----
m.br:2:5: error: variable names start with a small letter [wrong-case]
 2 |   <<X:8>>
   |     ^
  hint: Write \`x\`.

========
def f x =
  perform var y <- x; y end
----
m.br:2:17: error: \`var\` goes with \`=\`, not \`<-\` [var-before-bind]
 2 |   perform var y <- x; y end
   |                 ^^
  hint: Write \`var x = value\`, or in a \`perform\`, \`x <- action\`.

========
def f x =
  g x do h 1 end
----
m.br:2:7: error: this \`do\` block has no \`->\` [block-without-parameters]
 2 |   g x do h 1 end
   |       ^^
  hint: It is a function: write \`do x -> ... end\`, or \`do () -> ... end\` if it needs nothing.

`

exports[`test/front/diagnostics.test.mjs > TAP > interfaces > must match snapshot 1`] = `
def f x = x
----
m.bri:1:7: error: expected \`:\`, but found \`x\` [expected-signature-colon]
 1 | def f x = x
   |       ^
  hint: An interface gives only types: \`def name : int -> int\`. Bodies go in the .br file.

========
var x : int = 1
----
m.bri:1:13: error: an interface gives only types [body-in-interface]
 1 | var x : int = 1
   |             ^
  hint: Move the body to the .br file. To bind an Erlang function, write \`external\`.

`

exports[`test/front/diagnostics.test.mjs > TAP > interpolation > must match snapshot 1`] = `
var a = "x \\{} y"
----
m.br:1:12: error: there is no expression in this \`\\{}\` [empty-hole]
 1 | var a = "x \\{} y"
   |            ^^^
  hint: Write the value inside it, as in \`\\{name}\`. A brace that is text needs no backslash.

========
var a = "\\{1 %q}"
----
m.br:1:14: error: \`%q\` is not a format [bad-format]
 1 | var a = "\\{1 %q}"
   |              ^^
  hint: Write \`%\`, any of the flags \`-\`, \`0\` and \`+\`, a width, a \`.precision\`, and one of \`d x X o b f e s\`: \`%8.2f\`. For a remainder, write \`a mod b\`.

========
var a = "\\{1 % 2}"
----
m.br:1:14: error: \`% 2\` is not a format [bad-format]
 1 | var a = "\\{1 % 2}"
   |              ^^^
  hint: Write \`%\`, any of the flags \`-\`, \`0\` and \`+\`, a width, a \`.precision\`, and one of \`d x X o b f e s\`: \`%8.2f\`. For a remainder, write \`a mod b\`.

========
var a = "\\{"a" %05s}"
----
m.br:1:16: error: \`%05s\` is not a format [bad-format]
 1 | var a = "\\{"a" %05s}"
   |                ^^^^
  hint: The flags \`0\` and \`+\` are for numbers.

========
var a = "\\{1 %.2d}"
----
m.br:1:14: error: \`%.2d\` is not a format [bad-format]
 1 | var a = "\\{1 %.2d}"
   |              ^^^^
  hint: An int has no precision. To fill it with zeros, write \`%05d\`.

========
var a = "\\{1, 2}"
----
m.br:1:13: error: expected \`}\`, but found \`,\` [expected-closer]
 1 | var a = "\\{1, 2}"
   |             ^
m.br:1:9: note: the \`\\{\` is here
 1 | var a = "\\{1, 2}"
   |         ---
  hint: Close the bracket with \`}\`.

========
var a = "\\{f (1}"
----
m.br:1:16: error: expected \`)\`, but found \`}"\` [expected-closer]
 1 | var a = "\\{f (1}"
   |                ^^
m.br:1:14: note: the \`(\` is here
 1 | var a = "\\{f (1}"
   |              -
  hint: Close the bracket with \`)\`.

========
var a = "\\{1 +
def f () = 2
----
m.br:1:15: error: expected an expression, but found \`def\` on a new line [expected-expression]
 1 | var a = "\\{1 +
   |               ^
  hint: Write a value here. To do nothing, write \`()\`.

========
def f x = "hi \\{x"
def g () = "b"
----
m.br:1:18: error: this string is never closed [unclosed-string]
 1 | def f x = "hi \\{x"
   |                  ^
  hint: Add the closing \`"\`. A quote inside a string is written \`\\"\`.

========
var a = @"\\{1}"
----
m.br:1:11: error: \`\\{\` is not an escape [unknown-escape]
 1 | var a = @"\\{1}"
   |           ^^
  hint: A backslash is written \`\\\\\`. The letters are \`\\b \\d \\e \\f \\n \\r \\s \\t \\v\`.

========
def f x = match x with | "\\{x}" -> 1 end
----
m.br:1:26: error: a string in a pattern cannot be interpolated [hole-in-pattern]
 1 | def f x = match x with | "\\{x}" -> 1 end
   |                          ^^^
  hint: To compare with it, use a guard: \`text when text = "\\{name}!"\`. To take the rest after a prefix, write \`"prefix" ^ rest\`.

`

exports[`test/front/diagnostics.test.mjs > TAP > missing and spare ends > must match snapshot 1`] = `
def f x =
  match x with
  | A -> 1
----
m.br:2:3: error: this \`match\` has no \`end\` [missing-end]
 2 |   match x with
   |   ^^^^^
  hint: Add it, probably on or after line 3.

========
def f x =
  if x then g ()
----
m.br:2:3: error: this \`if\` has no \`end\` [missing-end]
 2 |   if x then g ()
   |   ^^
  hint: Add it, probably on or after line 2. An \`if\` needs one when it has no \`else\`, or a branch has several statements.

========
def f x =
  g (fun y -> y) 1
----
m.br:2:6: error: this \`fun\` has no \`end\` [missing-end]
 2 |   g (fun y -> y) 1
   |      ^^^
m.br:2:16: note: it is still open here
 2 |   g (fun y -> y) 1
   |                -
  hint: Add it, probably on or after line 2.

========
def f x =
  [fun y -> y, 2]
----
m.br:2:4: error: this \`fun\` has no \`end\` [missing-end]
 2 |   [fun y -> y, 2]
   |    ^^^
m.br:2:14: note: it is still open here
 2 |   [fun y -> y, 2]
   |              -
  hint: Add it, probably on or after line 2.

========
def f x =
  match x with
  | A ->
    for i = 1 to 2 do
      g i
    h ()
  | B -> 2
  end
----
m.br:4:5: error: this \`for\` has no \`end\` [missing-end]
 4 |     for i = 1 to 2 do
   |     ^^^
m.br:7:3: note: it is still open here
 7 |   | B -> 2
   |   -
  hint: Add it, probably on or after line 6.

========
def f x =
  match x with
  | A -> fun y -> y
  | B -> g
  end
----
m.br:3:10: error: this \`fun\` has no \`end\` [missing-end]
 3 |   | A -> fun y -> y
   |          ^^^
m.br:5:3: note: by its indentation, this \`end\` belongs to something further out
 5 |   end
   |   ---
  hint: Add it, probably on or after line 3.

========
def f x =
  for i = 1 to 2 do
    if x then
      g i
    h i
  end
----
m.br:3:5: error: this \`if\` has no \`end\` [missing-end]
 3 |     if x then
   |     ^^
m.br:6:3: note: by its indentation, this \`end\` belongs to something further out
 6 |   end
   |   ---
  hint: Add it, probably on or after line 4. An \`if\` needs one when it has no \`else\`, or a branch has several statements.

========
def f x =
  if x then
    1
  else if y then
    g ()
    2
  else
    3
----
m.br:2:3: error: this \`if\` has no \`end\` [missing-end]
 2 |   if x then
   |   ^^
  hint: Add it, probably on or after line 8. An \`if\` needs one when it has no \`else\`, or a branch has several statements.

========
def f x =
  if x then
    match x with
    | A -> 1
  else
    2
  end
----
m.br:3:5: error: this \`match\` has no \`end\` [missing-end]
 3 |     match x with
   |     ^^^^^
m.br:5:3: note: it is still open here
 5 |   else
   |   ----
  hint: Add it, probably on or after line 4.

========
def f x =
  g x
  end
----
m.br:3:3: error: this \`end\` is one too many [spare-end]
 3 |   end
   |   ^^^
  hint: Remove it.

========
def f x =
  (g x end)
----
m.br:2:8: error: this \`end\` is one too many [spare-end]
 2 |   (g x end)
   |        ^^^
  hint: Remove it.

========
def f x =
  match x with
  | A ->
    g x
    end
  | B -> 2
  end
----
m.br:5:5: error: this \`end\` is one too many [spare-end]
 5 |     end
   |     ^^^
m.br:2:3: note: it closes this \`match\`, but does not line up with it
 2 |   match x with
   |   -----
  hint: Remove it.

========
def f x =
  match x with
  | A -> if x then 1 else 2 end end
  | B -> 2
  end
----
m.br:3:33: error: this \`end\` is one too many [spare-end]
 3 |   | A -> if x then 1 else 2 end end
   |                                 ^^^
m.br:2:3: note: it closes this \`match\`, but does not line up with it
 2 |   match x with
   |   -----
  hint: Remove it.

========
def f x =
  while x do
    var y = if x then 1 else 2
    end
    g y
  end
----
m.br:4:5: error: this \`end\` is one too many [spare-end]
 4 |     end
   |     ^^^
  hint: Remove it. If it is meant for the \`if\` above, start a line with the \`else\`, put the \`end\` in the same column, and line up the statements between them.

========
def f x =
  def g y =
    y
  end
  g x
----
m.br:4:3: error: a \`def\` takes no \`end\` [spare-end]
 4 |   end
   |   ^^^
  hint: A local function ends with \`in\`.

========
def f x =
  def g y = y
  g x
----
m.br:2:3: error: this local function has no \`in\` [missing-in]
 2 |   def g y = y
   |   ^^^
  hint: Write \`in\` after its body. If it is meant for the top level, start it at column 0.

========
def f x =
  x
end
----
m.br:3:1: error: a \`def\` takes no \`end\` [spare-end]
 3 | end
   | ^^^
  hint: Remove it: a definition ends where the next one starts.

`

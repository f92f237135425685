/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/describe/interface.test.mjs > TAP > every kind of item 1`] = `
## A tree.
##
## It may be empty.
type 'a tree = Leaf | Node of 'a forest * ('a * int) = @"a node"
and 'a forest = { mutable trees : 'a tree list, walk : 'a -> unit }

type handle
exception Bad of (int -> int) * string = @bad
exception Qualified = Base.Gone
exception Opened of Base.t
exception Again of (int -> int) * string

## Both halves.
var left : int

## Both halves.
var right : Base.t

def hidden : name:string -> ?times:int -> ?mark:string -> unit -> string * int
var pair : 'a -> 'a * 'a
external fold : ('a -> 'b -> 'b) -> 'b -> 'a list -> 'b = "lists:foldl"

`

exports[`test/describe/interface.test.mjs > TAP > types hidden by later ones 1`] = `
type 'a t = Old of 'a
type 'a t'1' = 'a t
var old : int t
type t'1 = Taken
type t = New
var late : t list ref
def both : unit -> int t'1' * t
type list = Mine
def wrap : 'a -> 'a Pervasives.list * list

`

exports[`test/describe/interface.test.mjs > TAP > types that cannot be named 1`] = `
# \`old\` is left out, since its type mentions a \`Base.t\` that cannot be named here.
# \`far\` is left out, since its type mentions a \`Base.t\` that cannot be named here.
# \`weak\` is left out, since its type is not fully known.
var fine : int

`

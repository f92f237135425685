/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/infer/stored-interface.test.mjs > TAP > the format 1`] = `
type t = Old
var old = Old
type t = New of int = @new | Same
type 'a pair = 'a * 'a
type ('k, 'v) entry = { key : 'k, mutable value : 'v pair }
type handle
exception Same of string
def swap (a, b) = (b, a)
external each : ('a -> unit) -> 'a list -> unit = "lists:foreach"
external size : handle -> int = "%size"

{"version":1,"name":"Base","erlangName":"base","uses":[],"declarations":[["variant","t",0,[["Old","Base.Old"]]],["variant","t",0,[["New","new","int"],["Same","Base.Same"]]],["alias","pair",1,["*",0,0]],["record","entry",2,[["key",false,0],["value",true,["Base.pair",1]]]],["abstract","handle",0],["exception","Same","Base.Same","string"]],"values":[["each",["->",["->",0,"unit"],["->",["list",0],"unit"]],"external","lists","foreach",false,[1,-1],true],["old","Base.t/1","value"],["size",["->","Base.handle","int"],"primitive","size",1],["swap",["->",["*",0,1],["*",1,0]],"function",1]]}
`

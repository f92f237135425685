/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/infer/types.test.mjs > TAP > sugar is written out, in the order of evaluation > must match snapshot 1`] = `
type t = A | B of int * string
type p = { x : int, y : t }
exception E of int
external abs : int -> int = "erlang:abs"
def add a b = a + b
def pipe n = abs n |> add (abs 1) |> abs
def dollars n = add (abs 1) $ add (abs 2) $ abs n
def dollar n = add 1 $ abs n
var (plus, make) = ((+), B)
var cases = fun | { y = B (n, _) } | { x = n } when n > 0 -> n | _ -> 0 end
def rest p =
  def rec loop n = if n > 0 then loop (n - 1) end in
  try loop p.x with E 1 -> assert not false end
  { p with y = A }

module Test (test)
type t = A | B of int * string
type p = { x : int, y : t }
exception E of int

external abs : int -> int = erlang:abs/1

def add : int -> int -> int =
  fun (a#0 : int) (b#1 : int) ->
    (a#0 + b#1)
  end

def pipe : int -> int =
  fun (n#2 : int) ->
    var (_#3 : int) = (Test.abs n#2)
    var (_#4 : int) = (Test.add (Test.abs 1) _#3)
    (Test.abs _#4)
  end

def dollars : int -> int =
  fun (n#5 : int) ->
    var (_#6 : int) = (Test.abs 1)
    var (_#7 : int) = (Test.abs 2)
    var (_#8 : int) = (Test.abs n#5)
    var (_#9 : int) = (Test.add _#7 _#8)
    (Test.add _#6 _#9)
  end

def dollar : int -> int =
  fun (n#10 : int) ->
    (Test.add 1 (Test.abs n#10))
  end

var ((plus#15 : int -> int -> int), (make#16 : int * string -> t)) =
  (fun (_#11 : int) (_#12 : int) ->
    (_#11 + _#12)
  end, fun ((_#13 : int), (_#14 : string)) ->
    B(_#13, _#14)
  end)

var (cases#19 : p -> int) =
  fun (_#17 : p) ->
    match _#17 with
    | ({ y = B((n#18 : int), _) } | { x = (n#18 : int) }) when (n#18 > 0) ->
      n#18
    | _ ->
      0
    end
  end

def rest : p -> p =
  fun (p#20 : p) ->
    def rec (loop#21 : int -> unit) = fun (n#22 : int) ->
      if (n#22 > 0) then
        (loop#21 (n#22 - 1))
      end
    end
    try
      (loop#21 p#20.x)
    with
    | E(1) ->
      (assert (not false))
    end
    { p#20 with y = A }
  end

`

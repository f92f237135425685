/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/infer/features.test.mjs > TAP > the typed tree > must match snapshot 1`] = `
def greet ~name ?(greeting = "Hi") ?mark () = greeting ^ name ^ (mark ?? "")
def step ?(by = 1) n = n + by
def labels f = (greet ~mark:(f 1) ~name:(f 2) (), greet () ~greeting:"a", map step)
def blocks xs = map xs do x -> x end |> map do x -> [x] end
def monad m = perform with Option (a, _) <- m; var b = a + 1; m; return b end
def early () = perform x <- if true then return 1 else [] end; [x] end
def bits n = match <<"aé", 'b':16/little, "c"/utf16, "d"/string, 1.0/float>> with <<"e":n, r/bits>> -> r | _ -> <<>> end
def cells a = for i = 1 to 2 do while false do a.(i) <- %{ i => [|i|] } end end
def wait box = receive in box with | 1 -> () after 5 -> receive _ -> () end end

module Test (test)

def greet : name:string -> ?greeting:string -> ?mark:string -> unit -> string =
  fun (name#0 : string) ?((greeting#1 : string) = "Hi") (mark#2 : string option) () ->
    (greeting#1 ^ name#0 ^ (mark#2 ?? ""))
  end

def step : ?by:int -> int -> int =
  fun ?((by#3 : int) = 1) (n#4 : int) ->
    (n#4 + by#3)
  end

def labels : (int -> string) -> string * (name:string -> string) * (int list -> int list) =
  fun (f#5 : int -> string) ->
    ((Test.greet (f#5 2) None Some((f#5 1)) () [in order 2 0 3 1]), (Test.greet _ Some("a") None () [in order 3 1 2]), (Pervasives.map (Test.step None)))
  end

def blocks : 'a list -> 'a list list =
  fun (xs#6 : 'a list) ->
    var (_#9 : 'a list) = (Pervasives.map fun (x#7 : 'a) ->
      x#7
    end xs#6 [in order 1 0])
    (Pervasives.map fun (x#8 : 'a) ->
      [x#8]
    end _#9)
  end

def monad : (int * 'a) option -> int option =
  fun (m#10 : (int * 'a) option) ->
    (Option.bind m#10 fun ((a#11 : int), _) ->
      var (b#12 : int) = (a#11 + 1)
      (Option.bind m#10 fun _ ->
        (Option.return b#12)
      end)
    end)
  end

def early : unit -> int list =
  fun () ->
    var (_#13 : int -> int list) = List.return
    (List.bind if true then
      (_#13 1)
    else
      []
    end fun (x#14 : int) ->
      [x#14]
    end)
  end

def bits : int -> bitstring =
  fun (n#15 : int) ->
    match <<97:8/integer-unsigned-big-unit:1, 233:8/integer-unsigned-big-unit:1, 98:16/integer-unsigned-little-unit:1, 'c'/utf16-unsigned-big-unit:1, "d"/string-unsigned-big-unit:8, 1.0:64/float-unsigned-big-unit:1>> with
    | <<101:n#15/integer-unsigned-big-unit:1, (r#16 : bitstring)/bitstring-unsigned-big-unit:1>> ->
      r#16
    | _ ->
      <<>>
    end
  end

def cells : (int, int array) map array -> unit =
  fun (a#17 : (int, int array) map array) ->
    for i#18 = 1 to 2 do
      while false do
        (a#17.(i#18) <- %{i#18 => [|i#18|]})
      end
    end
  end

def wait : int mailbox -> unit =
  fun (box#19 : int mailbox) ->
    receive in box#19 with
    | 1 ->
      ()
    after 5 ->
      receive
      | _ ->
        ()
      end
    end
  end

`

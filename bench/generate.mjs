// One program in several languages, so that compilers can be timed on the same work.
// Each defines `run`, and all return the same number.

export const LINES_PER_UNIT = 25;

const bran = (i, k) => `
type shape${i} = Dot${i} | Line${i} of int | Box${i} of int * int
type item${i} = { name${i} : string, shape${i} : shape${i}, weight${i} : int }

def area${i} shape =
  match shape with
  | Dot${i} -> ${k}
  | Line${i} n when n > ${k} -> n - ${k}
  | Line${i} n -> n + 1
  | Box${i} (w, h) -> w * h
  end

def rec fold${i} f acc xs =
  match xs with
  | [] -> acc
  | x :: rest -> fold${i} f (f acc x) rest
  end

def make${i} shape w = { name${i} = "item ${i}", shape${i} = shape, weight${i} = w }

def step${i} seed =
  var items = [make${i} Dot${i} 1, make${i} (Line${i} seed) 2, make${i} (Box${i} (seed, ${k})) 3]
  var total = fold${i} (fun acc it -> acc + area${i} it.shape${i} * it.weight${i} + seed end) 0 items
  var next = if total mod 2 = 0 then total / 2 else total * 3 + 1 end
  ${i ? `step${i - 1} (next mod 10007)` : "next"}
`;

const erlang = (i, k) => `
-record(item${i}, {name, shape, weight}).

area${i}(dot${i}) -> ${k};
area${i}({line${i}, N}) when N > ${k} -> N - ${k};
area${i}({line${i}, N}) -> N + 1;
area${i}({box${i}, W, H}) -> W * H.

fold${i}(_, Acc, []) -> Acc;
fold${i}(F, Acc, [X | Rest]) -> fold${i}(F, F(Acc, X), Rest).

make${i}(Shape, W) -> #item${i}{name = <<"item ${i}">>, shape = Shape, weight = W}.

step${i}(Seed) ->
    Items = [make${i}(dot${i}, 1), make${i}({line${i}, Seed}, 2), make${i}({box${i}, Seed, ${k}}, 3)],
    Total = fold${i}(fun(Acc, It) -> Acc + area${i}(It#item${i}.shape) * It#item${i}.weight + Seed end, 0, Items),
    Next = case Total rem 2 of 0 -> Total div 2; _ -> Total * 3 + 1 end,
    ${i ? `step${i - 1}(Next rem 10007)` : "Next"}.
`;

const ocaml = (i, k) => `
type shape${i} = Dot${i} | Line${i} of int | Box${i} of int * int
type item${i} = { name${i} : string; shape${i} : shape${i}; weight${i} : int }

let area${i} shape =
  match shape with
  | Dot${i} -> ${k}
  | Line${i} n when n > ${k} -> n - ${k}
  | Line${i} n -> n + 1
  | Box${i} (w, h) -> w * h

let rec fold${i} f acc xs =
  match xs with
  | [] -> acc
  | x :: rest -> fold${i} f (f acc x) rest

let make${i} shape w = { name${i} = "item ${i}"; shape${i} = shape; weight${i} = w }

let step${i} seed =
  let items = [make${i} Dot${i} 1; make${i} (Line${i} seed) 2; make${i} (Box${i} (seed, ${k})) 3] in
  let total = fold${i} (fun acc it -> acc + area${i} it.shape${i} * it.weight${i} + seed) 0 items in
  let next = if total mod 2 = 0 then total / 2 else total * 3 + 1 in
  ${i ? `step${i - 1} (next mod 10007)` : "next"}
`;

const elixir = (i, k) => `
  def area${i}(:dot${i}), do: ${k}
  def area${i}({:line${i}, n}) when n > ${k}, do: n - ${k}
  def area${i}({:line${i}, n}), do: n + 1
  def area${i}({:box${i}, w, h}), do: w * h

  def fold${i}(_, acc, []), do: acc
  def fold${i}(f, acc, [x | rest]), do: fold${i}(f, f.(acc, x), rest)

  def make${i}(shape, w), do: {:item${i}, "item ${i}", shape, w}

  def step${i}(seed) do
    items = [make${i}(:dot${i}, 1), make${i}({:line${i}, seed}, 2), make${i}({:box${i}, seed, ${k}}, 3)]
    total = fold${i}(fn acc, {:item${i}, _, shape, w} -> acc + area${i}(shape) * w + seed end, 0, items)
    next = if rem(total, 2) == 0, do: div(total, 2), else: total * 3 + 1
    ${i ? `step${i - 1}(rem(next, 10007))` : "next"}
  end
`;

const gleam = (i, k) => `
pub type Shape${i} { Dot${i} Line${i}(Int) Box${i}(Int, Int) }
pub type Item${i} { Item${i}(name: String, shape: Shape${i}, weight: Int) }

pub fn area${i}(shape) {
  case shape {
    Dot${i} -> ${k}
    Line${i}(n) if n > ${k} -> n - ${k}
    Line${i}(n) -> n + 1
    Box${i}(w, h) -> w * h
  }
}

pub fn fold${i}(f, acc, xs) {
  case xs {
    [] -> acc
    [x, ..rest] -> fold${i}(f, f(acc, x), rest)
  }
}

pub fn make${i}(shape, w) { Item${i}("item ${i}", shape, w) }

pub fn step${i}(seed) {
  let items = [make${i}(Dot${i}, 1), make${i}(Line${i}(seed), 2), make${i}(Box${i}(seed, ${k}), 3)]
  let total = fold${i}(fn(acc, it: Item${i}) { acc + area${i}(it.shape) * it.weight + seed }, 0, items)
  let next = case total % 2 { 0 -> total / 2 _ -> total * 3 + 1 }
  ${i ? `step${i - 1}(next % 10007)` : "next"}
}
`;

/** Returns the text of module `name` in each language, by file extension. Each `seed` gives other constants. */
export function generate(name, units, seed = 0) {
  const all = (unit) => Array.from({ length: units }, (_, i) => unit(i, ((i * 37 + seed) % 101) + 2)).join("");
  const exported = all((i) => `-export([area${i}/1, fold${i}/3, make${i}/2, step${i}/1]).\n`);
  const top = `step${units - 1}`;
  return {
    br: `${all(bran)}\ndef run () = ${top} 1\n`,
    erl: `-module(${name}).\n-export([run/1]).\n${exported}${all(erlang)}\nrun(_) -> ${top}(1).\n`,
    ml: `${all(ocaml)}\nlet run () = ${top} 1\n`,
    ex: `defmodule :${name} do\n${all(elixir)}\n  def run(_), do: ${top}(1)\nend\n`,
    gleam: `${all(gleam)}\npub fn run(_) { ${top}(1) }\n`,
  };
}

/** A small module `big` that uses each language's lists and maps, by file extension. */
export const usingLibrary = (seed) => ({
  br: `def bump counts key = Map.update key (fun | None -> Some 1 | Some n -> Some (n + 1) end) counts

def run () =
  var keys = List.map (fun n -> n * n mod 7 end) (List.filter (fun n -> n > 1 end) [1, 2, 3, 4, 5, ${6 + seed}])
  Map.fold (fun key n sum -> sum + key * n end) (List.fold_left bump Map.empty keys) 0
`,
  erl: `-module(big).
-export([bump/2, run/1]).

bump(Key, Counts) -> maps:update_with(Key, fun(N) -> N + 1 end, 1, Counts).

run(_) ->
    Keys = lists:map(fun(N) -> N * N rem 7 end, lists:filter(fun(N) -> N > 1 end, [1, 2, 3, 4, 5, ${6 + seed}])),
    maps:fold(fun(Key, N, Sum) -> Sum + Key * N end, 0, lists:foldl(fun bump/2, #{}, Keys)).
`,
  ml: `module Counts = Map.Make (Int)

let bump counts key = Counts.update key (function None -> Some 1 | Some n -> Some (n + 1)) counts

let run () =
  let keys = List.map (fun n -> n * n mod 7) (List.filter (fun n -> n > 1) [1; 2; 3; 4; 5; ${6 + seed}]) in
  Counts.fold (fun key n sum -> sum + key * n) (List.fold_left bump Counts.empty keys) 0
`,
  ex: `defmodule :big do
  def bump(key, counts), do: Map.update(counts, key, 1, &(&1 + 1))

  def run(_) do
    keys = [1, 2, 3, 4, 5, ${6 + seed}] |> Enum.filter(&(&1 > 1)) |> Enum.map(&rem(&1 * &1, 7))
    keys |> Enum.reduce(%{}, &bump/2) |> Enum.reduce(0, fn {key, n}, sum -> sum + key * n end)
  end
end
`,
});

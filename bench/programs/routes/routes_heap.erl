-module(routes_heap).
-export([empty/0, push/3, pop/1]).

empty() -> empty.

rank(empty) -> 0;
rank({Rank, _, _, _, _}) -> Rank.

node(Priority, Value, A, B) ->
    RankA = rank(A),
    RankB = rank(B),
    if
        RankA >= RankB -> {RankB + 1, Priority, Value, A, B};
        true -> {RankA + 1, Priority, Value, B, A}
    end.

merge(empty, Heap) -> Heap;
merge(Heap, empty) -> Heap;
merge({_, P, Value, Left, Right}, {_, Q, _, _, _} = B) when P =< Q -> node(P, Value, Left, merge(Right, B));
merge(A, {_, Q, Value, Left, Right}) -> node(Q, Value, Left, merge(A, Right)).

push(Priority, Value, Heap) -> merge({1, Priority, Value, empty, empty}, Heap).

pop(empty) -> none;
pop({_, _, Value, Left, Right}) -> {Value, merge(Left, Right)}.

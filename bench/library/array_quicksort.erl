-module(array_quicksort).
-export([run/1]).

swap(Items, I, J) -> atomics:put(Items, J, atomics:exchange(Items, I, atomics:get(Items, J))).

partition(_, High, High, _, Edge) -> Edge;
partition(Items, I, High, Pivot, Edge) ->
    case atomics:get(Items, I) < Pivot of
        true -> swap(Items, I, Edge), partition(Items, I + 1, High, Pivot, Edge + 1);
        false -> partition(Items, I + 1, High, Pivot, Edge)
    end.

sort(Items, Low, High) when Low < High ->
    Edge = partition(Items, Low, High, atomics:get(Items, High), Low),
    swap(Items, Edge, High),
    sort(Items, Low, Edge - 1),
    sort(Items, Edge + 1, High);
sort(_, _, _) -> ok.

run(_) ->
    N = 30000,
    Items = atomics:new(N, []),
    [atomics:put(Items, I + 1, I * I * 7919 rem 1000003) || I <- lists:seq(0, N - 1)],
    sort(Items, 1, N),
    atomics:get(Items, N div 2 + 1).

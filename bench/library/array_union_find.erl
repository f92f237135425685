-module(array_union_find).
-export([run/1]).

-define(N, 100000).

find(Parent, X) ->
    case atomics:get(Parent, X + 1) of
        X -> X;
        Above -> Next = atomics:get(Parent, Above + 1), atomics:put(Parent, X + 1, Next), find(Parent, Next)
    end.

start(?N, _) -> ok;
start(I, Parent) -> atomics:put(Parent, I + 1, I), start(I + 1, Parent).

join(I, _, Sets) when I > 2 * ?N -> Sets;
join(I, Parent, Sets) ->
    A = find(Parent, I * 7919 rem ?N),
    case find(Parent, I * I rem 99991) of
        A -> join(I + 1, Parent, Sets);
        B -> atomics:put(Parent, A + 1, B), join(I + 1, Parent, Sets - 1)
    end.

run(_) ->
    Parent = atomics:new(?N, []),
    start(0, Parent),
    join(1, Parent, ?N).

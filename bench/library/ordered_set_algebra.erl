-module(ordered_set_algebra).
-export([run/1]).

scattered(Count, Step) -> gb_sets:from_list([N * Step rem 30011 || N <- lists:seq(1, Count)]).

drain(Set, Sum) ->
    case gb_sets:is_empty(Set) of
        true -> Sum;
        false ->
            {Item, Rest} = gb_sets:take_smallest(Set),
            drain(Rest, Sum + Item)
    end.

run(_) ->
    A = scattered(20000, 7919),
    B = scattered(15000, 4001),
    drain(gb_sets:union(A, B), gb_sets:size(gb_sets:intersection(A, B)) + gb_sets:size(gb_sets:difference(A, B))).

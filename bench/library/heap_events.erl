-module(heap_events).
-export([run/1]).

next(Seed) -> (Seed * 75 + 74) rem 65537.

fill(0, _, Agenda) -> Agenda;
fill(N, Seed, Agenda) -> fill(N - 1, next(Seed), gb_sets:insert({Seed, N}, Agenda)).

step(0, _, _, Sum) -> Sum;
step(N, Seed, Agenda, Sum) ->
    {{Time, Id}, Rest} = gb_sets:take_smallest(Agenda),
    step(N - 1, next(Seed), gb_sets:insert({Time + Seed, Id}, Rest), Sum + Id).

run(_) -> step(50000, 7, fill(2000, 1, gb_sets:empty()), 0).

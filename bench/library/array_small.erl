-module(array_small).
-export([run/1]).

count(0, _) -> ok;
count(Rest, Counts) -> atomics:add(Counts, Rest rem 10 + 1, 1), count(Rest div 10, Counts).

largest(0, _, Most) -> Most;
largest(At, Counts, Most) -> largest(At - 1, Counts, max(Most, atomics:get(Counts, At))).

commonest(Number) ->
    Counts = atomics:new(10, []),
    count(Number, Counts),
    largest(10, Counts, 0).

total(0, Total) -> Total;
total(I, Total) -> total(I - 1, Total + commonest(I * 7919)).

run(_) -> total(50000, 0).

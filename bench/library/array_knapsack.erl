-module(array_knapsack).
-export([run/1]).

-define(CAPACITY, 5000).

add(Room, Weight, _, _) when Room < Weight -> ok;
add(Room, Weight, Value, Best) ->
    Taken = atomics:get(Best, Room - Weight + 1) + Value,
    Taken > atomics:get(Best, Room + 1) andalso atomics:put(Best, Room + 1, Taken),
    add(Room - 1, Weight, Value, Best).

run(_) ->
    Best = atomics:new(?CAPACITY + 1, []),
    [add(?CAPACITY, Item * 37 rem 101 + 1, Item * 53 rem 97 + 1, Best) || Item <- lists:seq(1, 150)],
    atomics:get(Best, ?CAPACITY + 1).

-module(drain).
-export([run/1]).

run(_) -> drain(maps:from_keys(lists:seq(1, 50000), []), 0).

drain(Set, Total) ->
    case maps:next(maps:iterator(Set)) of
        {Item, _, _} -> drain(maps:remove(Item, Set), Total + Item);
        none -> Total
    end.

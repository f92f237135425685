-module(logs_tally).
-export([add/3, top/2, percentile/2]).

add(Key, Amount, Tally) ->
    case Tally of
        #{Key := Total} -> Tally#{Key := Total + Amount};
        #{} -> Tally#{Key => Amount}
    end.

top(Count, Tally) ->
    Sorted = lists:sort([{-Total, Key} || {Key, Total} <- maps:to_list(Tally)]),
    [{Key, -Negated} || {Negated, Key} <- lists:sublist(Sorted, Count)].

percentile(Percent, Tally) -> find(lists:sum(maps:values(Tally)) * Percent, 0, lists:sort(maps:to_list(Tally))).

find(_, _, []) -> 0;
find(Wanted, Seen, [{Key, N} | _]) when (Seen + N) * 100 >= Wanted -> Key;
find(Wanted, Seen, [{_, N} | Rest]) -> find(Wanted, Seen + N, Rest).

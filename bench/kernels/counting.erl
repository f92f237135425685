-module(counting).
-export([run/1]).

bump(Key, Counts) ->
    case Counts of
        #{Key := N} -> Counts#{Key := N + 1};
        #{} -> Counts#{Key => 1}
    end.

count(0, _, Counts) -> Counts;
count(N, Seed, Counts) -> count(N - 1, (Seed * 75 + 74) rem 65537, bump(Seed rem 500, Counts)).

run(_) -> maps:fold(fun(Key, N, Sum) -> Sum + Key * N end, 0, count(400000, 1, #{})).

-module(hashtbl_counts).
-export([run/1]).

count(0, _, Counts) -> Counts;
count(N, Seed, Counts) ->
    Key = Seed rem 2000,
    count(N - 1, (Seed * 75 + 74) rem 65537, Counts#{Key => maps:get(Key, Counts, 0) + 1}).

run(_) -> maps:fold(fun(Key, N, Sum) -> Sum + Key * N end, 0, count(200000, 1, #{})).

-module(sorting).
-export([run/1]).

-record(entry, {key, place}).

entries(0, _) -> [];
entries(N, Seed) -> [#entry{key = Seed, place = N} | entries(N - 1, (Seed * 75 + 74) rem 65537)].

once(Seed) ->
    Sorted = lists:keysort(#entry.key, entries(2000, Seed)),
    lists:foldl(fun(E, Sum) -> (Sum * 31 + E#entry.place) rem 1000003 end, 0, Sorted).

repeat(0, Sum) -> Sum;
repeat(N, Sum) -> repeat(N - 1, Sum + once(N)).

run(_) -> repeat(100, 0).

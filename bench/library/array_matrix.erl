-module(array_matrix).
-export([run/1]).

-define(N, 80).
-define(AT(I, J), (I * ?N + J + 1)).

relax(_, _, ?N, _) -> ok;
relax(K, I, J, Distance) ->
    Through = atomics:get(Distance, ?AT(I, K)) + atomics:get(Distance, ?AT(K, J)),
    Through < atomics:get(Distance, ?AT(I, J)) andalso atomics:put(Distance, ?AT(I, J), Through),
    relax(K, I, J + 1, Distance).

run(_) ->
    Distance = atomics:new(?N * ?N, []),
    All = lists:seq(0, ?N - 1),
    [atomics:put(Distance, ?AT(I, J), (I * 31 + J * 17) rem 100 + 1) || I <- All, J <- All, I =/= J],
    [relax(K, I, 0, Distance) || K <- All, I <- All],
    lists:sum([atomics:get(Distance, At) || At <- lists:seq(1, ?N * ?N)]).

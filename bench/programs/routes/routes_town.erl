-module(routes_town).
-export([junction/2, estimate/2, build/1]).
-include("routes_town.hrl").

-define(LEAST_COST, 10).

junction(X, Y) -> Y * ?SIDE + X.

estimate(A, B) -> ?LEAST_COST * (abs(A rem ?SIDE - B rem ?SIDE) + abs(A div ?SIDE - B div ?SIDE)).

next(Seed) -> Seed * 48271 rem 2147483647.

street(false, _, _, Town) -> Town;
street(true, _, _, {Graph, Seed}) when Seed rem 100 < 25 -> {Graph, next(Seed)};
street(true, A, B, {Graph, Seed}) -> {routes_graph:connect(A, B, ?LEAST_COST + Seed rem 17, Graph), next(Seed)}.

build(Seed) -> build(0, {routes_graph:empty(), Seed}).

build(?SIDE * ?SIDE, {Graph, _}) -> Graph;
build(Here, Town) ->
    Across = street(Here rem ?SIDE < ?SIDE - 1, Here, Here + 1, Town),
    build(Here + 1, street(Here div ?SIDE < ?SIDE - 1, Here, Here + ?SIDE, Across)).

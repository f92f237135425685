-module(routes).
-export([run/1]).
-include("routes_town.hrl").

journey(Town, Number) ->
    Start = routes_town:junction(Number * 7 rem ?SIDE, Number * 13 rem ?SIDE),
    Goal = routes_town:junction(Number * 31 rem ?SIDE, Number * 53 rem ?SIDE),
    Estimate =
        case Number rem 2 of
            0 -> fun(Node) -> routes_town:estimate(Goal, Node) end;
            1 -> fun(_) -> 0 end
        end,
    case routes_search:cheapest(Estimate, Start, Goal, Town) of
        {Cost, Route} -> {Cost, length(Route)};
        none -> {0, 0}
    end.

run(_) ->
    Town = routes_town:build(2024),
    Centre = routes_town:junction(?SIDE div 2, ?SIDE div 2),
    {routes_search:components(Town), routes_search:rings(Centre, Town), [journey(Town, N) || N <- lists:seq(1, 80)]}.

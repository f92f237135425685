-module(routes_search).
-export([rings/2, components/1, cheapest/4]).

rings(Start, Graph) -> spread([Start], #{Start => []}, [], Graph).

spread([], _, Sizes, _) -> lists:reverse(Sizes);
spread(Ring, Seen0, Sizes, Graph) ->
    {Next, Seen} = widen([], Ring, [], Seen0, Graph),
    spread(Next, Seen, [length(Ring) | Sizes], Graph).

widen([{Target, _} | Edges], Ring, Next, Seen, Graph) when is_map_key(Target, Seen) ->
    widen(Edges, Ring, Next, Seen, Graph);
widen([{Target, _} | Edges], Ring, Next, Seen, Graph) -> widen(Edges, Ring, [Target | Next], Seen#{Target => []}, Graph);
widen([], [Node | Ring], Next, Seen, Graph) -> widen(routes_graph:edges(Node, Graph), Ring, Next, Seen, Graph);
widen([], [], Next, Seen, _) -> {Next, Seen}.

components(Graph) -> components(routes_graph:nodes(Graph), 0, #{}, Graph).

components([], Count, _, _) -> Count;
components([Node | Rest], Count, Seen, Graph) when is_map_key(Node, Seen) -> components(Rest, Count, Seen, Graph);
components([Node | Rest], Count, Seen, Graph) -> components(Rest, Count + 1, visit(Node, Seen, Graph), Graph).

visit(Node, Seen, _) when is_map_key(Node, Seen) -> Seen;
visit(Node, Seen, Graph) ->
    lists:foldl(fun({Target, _}, S) -> visit(Target, S, Graph) end, Seen#{Node => []}, routes_graph:edges(Node, Graph)).

cheapest(Estimate, Start, Goal, Graph) ->
    search(routes_heap:push(0, {Start, 0, []}, routes_heap:empty()), #{Start => 0}, Estimate, Goal, Graph).

search(Frontier0, Best0, Estimate, Goal, Graph) ->
    case routes_heap:pop(Frontier0) of
        none -> none;
        {{Goal, Spent, Trail}, _} -> {Spent, lists:reverse(Trail, [Goal])};
        {{Node, Spent, _}, Rest} when Spent > map_get(Node, Best0) -> search(Rest, Best0, Estimate, Goal, Graph);
        {{Node, Spent, Trail}, Rest} ->
            {Frontier, Best} = relax(routes_graph:edges(Node, Graph), Spent, [Node | Trail], Rest, Best0, Estimate),
            search(Frontier, Best, Estimate, Goal, Graph)
    end.

relax([], _, _, Frontier, Best, _) -> {Frontier, Best};
relax([{Target, Cost} | Edges], Before, Trail, Frontier, Best, Estimate) ->
    Spent = Before + Cost,
    case Best of
        #{Target := Known} when Known =< Spent -> relax(Edges, Before, Trail, Frontier, Best, Estimate);
        #{} ->
            Wider = routes_heap:push(Spent + Estimate(Target), {Target, Spent, Trail}, Frontier),
            relax(Edges, Before, Trail, Wider, Best#{Target => Spent}, Estimate)
    end.

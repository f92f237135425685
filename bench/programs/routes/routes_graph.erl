-module(routes_graph).
-export([empty/0, edges/2, connect/4, nodes/1]).

empty() -> #{}.

edges(Node, Graph) ->
    case Graph of
        #{Node := Edges} -> Edges;
        #{} -> []
    end.

add_edge(Source, Target, Cost, Graph) -> Graph#{Source => [{Target, Cost} | edges(Source, Graph)]}.

connect(A, B, Cost, Graph) -> add_edge(B, A, Cost, add_edge(A, B, Cost, Graph)).

nodes(Graph) -> maps:keys(Graph).

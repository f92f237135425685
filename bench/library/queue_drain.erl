-module(queue_drain).
-export([run/1]).

drain(Queue, Sum) ->
    case queue:out(Queue) of
        {{value, Item}, Rest} -> drain(Rest, Sum + Item);
        {empty, _} -> Sum
    end.

turn(0, Queue, Sum) -> drain(Queue, Sum);
turn(N, Queue, Sum) when N rem 2000 >= 1000 -> turn(N - 1, queue:in(N, Queue), Sum);
turn(N, Queue, Sum) ->
    case queue:out(Queue) of
        {{value, Item}, Rest} -> turn(N - 1, Rest, Sum + Item);
        {empty, _} -> turn(N - 1, Queue, Sum)
    end.

run(_) -> turn(2000000, queue:new(), 0).

-module(representation_caller).
-export([main/0]).
-record(point, {x, y}).

show(Term) -> io:format("~w~n", [Term]).

main() ->
    M = representation,
    show(M:scalars()),
    show(M:shapes({})),
    show(M:shapes(anything) =:= M:shapes()),
    show(M:wrappers(1)),
    show(M:point(1, 2) =:= #point{x = 1, y = 2}),
    show([M:area(S) || S <- ['Representation.Dot', {'Representation.Circle', 2.0}, {'Representation.Box', 2, 3}]]),
    show({M:limit(), M:sum_pair({1, 2}), M:version(1)}),
    {One, Two, Partial, Named} = M:functions(10),
    show({One(1), Two(1, 2), Partial(5), Named('Representation.Dot')}),
    show({M:apply2(fun(A, B) -> A - B end), M:apply2(fun(A) -> fun(B) -> A - B end end), M:apply2(fun erlang:max/2)}),
    show({M:force(fun() -> 1 end), M:force(fun({}) -> 2 end)}).

%> {{},true,1,1.5,atom,955,<<195,169>>,[104,105]}
%> ['Representation.Dot',{'Representation.Circle',1.0},{'Representation.Box',2,3}]
%> true
%> {none,{some,1},{some,{1,1}},{ok,1},{error,<<119,104,121>>}}
%> true
%> [0,12,6]
%> {10,3,20}
%> {11,13,{point,10,5},0}
%> {-1,-1,2}
%> {2,3}

%% Each function is given terms of every kind but its own, and must raise an error for each.
-module(wrong_terms_caller).
-export([main/0]).

accepted(Function, Terms) ->
    [Term || Term <- Terms, try wrong_terms:Function(Term) of _ -> true catch error:_ -> false end].

main() ->
    Never = [atom, {}, {1}, {1, 2, 3, 4}, #{}, self(), make_ref(), [1 | 2]],
    Numbers = [0, 1 bsl 80, 1.5],
    Others = Never ++ Numbers ++ [<<"text">>, fun() -> ok end],
    Cases = [{add, Never ++ [[], <<>>]},
             {scale, Never ++ [[], <<>>]},
             {join, Never ++ Numbers ++ ["text", <<1:3>>]},
             {append, Others},
             {second, Others ++ [[]]},
             {first, (Others -- [{1}, {1, 2, 3, 4}]) ++ [[]]},
             {field, (Others -- [{1, 2, 3, 4}]) ++ [{point}, {point, 1}]},
             {update, (Others -- [{1, 2, 3, 4}]) ++ [{point}, {point, 1}]},
             {area, Others ++ [{'Wrong_terms.Box'}, {'Wrong_terms.Box', 1}, {'Wrong_terms.Circle'}, 'Wrong_terms.Box']},
             {get, Others ++ [{some}, {some, 1}, {some, {1}}, some]},
             {length, Others},
             {call, Others ++ [fun(_) -> 1 end, fun(_, _, _) -> 1 end]},
             {print, Never ++ [1.5]}],
    [io:format("~s accepted ~w~n", [Function, accepted(Function, Terms)]) || {Function, Terms} <- Cases].

%> add accepted []
%> scale accepted []
%> join accepted []
%> append accepted []
%> second accepted []
%> first accepted []
%> field accepted []
%> update accepted []
%> area accepted []
%> get accepted []
%> length accepted []
%> call accepted []
%> print accepted []

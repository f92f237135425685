-module(whole_table_caller).
-export([main/0]).

show(Term) -> io:format("~0p~n", [Term]).

right_values(M) ->
    show(M:values(1)),
    [Port | _] = erlang:ports(),
    Ref = make_ref(),
    show(M:same(self(), Port, Ref, [a | b]) =:= {true, Port, Ref, [a | b]}),
    show([M:greet(<<"A">>, none, none, {}), M:greet(<<"A">>, {some, <<"Hi">>}, {some, <<"!">>}, ok)]),
    show({M:between(1, 2, 3), (M:labelled_value())(1, none, 3), M:use_labelled(fun(X, Y, Z) -> [X, Y, Z] end)}),
    show({M:computed(), M:found(#{1 => 5}), M:total(#{2 => 3, 4 => 5}), M:status({busy, 7, <<>>}), M:status(idle)}),
    {Pid, Monitor} = M:watched(),
    show(receive {'DOWN', Monitor, process, Pid, Reason} -> Reason end),
    Self = self(),
    M:start(fun() -> Self ! zero end),
    M:start(fun({}) -> Self ! one end),
    show([receive zero -> zero end, receive one -> one end, M:scoped(fun() -> 0 end), M:scoped(fun({}) -> 1 end)]),
    show([M:guarded(fun() -> error({gone, 0}) end), M:guarded(fun({}) -> error({gone, 1}) end)]),
    {Cell, _, Account, _} = M:cells(),
    show({M:unit_result(Cell), M:deposit(Account), M:count_from(1), element(1, Account), tuple_size(Account)}).

accepted(M, Function, Terms) ->
    [Term || Term <- Terms, try M:Function(Term) of _ -> true catch error:_ -> false end].

%% A real value with one part, at any depth, replaced by a term of another kind.
damaged(Tuple) when is_tuple(Tuple) ->
    [setelement(I, Tuple, Part) || I <- lists:seq(1, tuple_size(Tuple)), Part <- damaged(element(I, Tuple))] ++ damaged(leaf);
damaged(_) -> [wrong, -1, 1 bsl 80, 1.5, [], {}, <<1:3>>].

wrong_values(M) ->
    Never = [atom, {}, {1}, {1, 2}, {1, 2, 3}, {1, 2, 3, 4}, {1, 2, 3, 4, 5}, [], [1 | 2], #{}, make_ref(), fun() -> ok end],
    All = Never ++ [-1, 1.5, <<1:3>>],
    Cases = [{status, All ++ [busy, {idle}, {busy, 1}, {'Whole_table.Boxed', 1}]},
             {pack, Never ++ [1.5, <<>>]}, {pack_real, Never ++ [<<>>]},
             {default, All ++ [some, {some, 1, 2}]}, {optional, All ++ [<<"bare">>]},
             {tell, [1, 1.5, [], {}, <<>>, unregistered]}
             | [{Function, All} || Function <- [byte, bytes, prefix, key, pack_size, pack_char, append, read, write, index, store,
                                                index_by, store_at, elements, balance, deposit, copy, post, take, wait, chain]]],
    show([{Function, Terms} || {Function, Wrong} <- Cases, Terms <- [accepted(M, Function, Wrong)], Terms =/= []]),
    %% These may return or raise, and the VM must live to print the next line.
    {Cell, Array, Account, Box} = M:cells(),
    [accepted(M, Function, damaged(Value))
     || {Value, Functions} <- [{Cell, [read, write, read]}, {Array, [index, store, elements]}, {Box, [post, take]},
                               {Account, [balance, deposit, copy]},
                               {{some, {{busy, 1, <<>>}, Account, [1], <<>>, #{}, Array}}, [shown]}],
        Function <- Functions],
    erlang:garbage_collect(),
    show(alive).

main() ->
    right_values(whole_table),
    wrong_values(whole_table).

%> {[idle,{busy,1,<<"x">>},'Whole_table.Plain',{'Whole_table.Boxed',{1,1}}],[{ok,1},{'not ok',why}],<<1>>,<<1:3>>,#{<<"k">> => [1]}}
%> true
%> [<<"HelloA.">>,<<"HiA!">>]
%> {[1,2,3],[1,2,3],[1,none,3]}
%> {[1,2,3],5,26,7,0}
%> finished
%> [zero,one,0,1]
%> [0,1]
%> {{},{},{},account,3}
%> []
%> alive

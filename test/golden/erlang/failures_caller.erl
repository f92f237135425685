-module(failures_caller).
-export([main/0]).

failure(Fun) ->
    try Fun() of Value -> {{returned, Value}, []} catch error:Reason:Stack -> {Reason, Stack} end.

reason(Fun) -> element(1, failure(Fun)).

places(Fun) ->
    {_, Stack} = failure(Fun),
    [{proplists:get_value(file, Place), proplists:get_value(line, Place)} || {failures, _, _, Place} <- Stack].

show(Term) -> io:format("~0p~n", [Term]).

main() ->
    {badarith, Stack} = failure(fun() -> failures:outer(1, 0) end),
    show([{Name, Arity} || {failures, Name, Arity, _} <- Stack]),
    show(places(fun() -> failures:outer(1, 0) end)),
    show(places(fun() -> (failures:in_closure(0))(1) end)),
    show(places(fun() -> failures:partial(none) end)),
    show(tl(tuple_to_list(reason(fun() -> failures:partial(none) end)))),
    show([untagged("Failure", reason(fun() -> failures:fail(<<"why">>) end)),
          untagged("Invalid_argument", reason(fun() -> failures:refuse(<<"no">>) end))]),
    show([reason(fun() -> failures:F(X) end)
          || {F, X} <- [{guarded, 0}, {discarded, 0}, {constant, {}}, {overflow, 1.0e200}, {real_divide, 0.0}]]),
    show([is_binary(untagged("Failure", reason(fun() -> failures:parse(<<"12x">>) end))),
          is_binary(untagged("Invalid_argument", reason(fun() -> failures:parse_bool(<<"yes">>) end)))]).

untagged(Constructor, {Tag, Value}) ->
    true = lists:suffix(Constructor, atom_to_list(Tag)),
    Value.

%> [{divide,2},{outer,2}]
%> [{"failures.br",2},{"failures.br",6}]
%> [{"failures.br",25}]
%> [{"failures.br",9}]
%> [<<"failures.br">>,9]
%> [<<"why">>,<<"no">>]
%> [badarith,badarith,badarith,badarith,badarith]
%> [true,true]

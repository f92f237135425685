-module(pervasives_caller).
-export([main/0]).

%% Each export must be called here, so one that is missing or unintended fails the test.
main() ->
    pervasives_test:main(),
    put(called, []),
    [{} = call(Name, Args) || {Name, Args} <- [{print_string, [<<"é "/utf8>>]}, {print_char, [$λ]}, {print_int, [-1]},
                                               {print_float, [2.5]}, {print_bool, [true]}, {print_newline, []}]],
    {} = call(print_endline, [call(read_line, [])]),
    {} = call(print_string, [call(read_line, [{}])]),
    {} = call(print_newline, [{}]),
    [Expected = call(Name, Args) || {Name, Args, Expected} <- [
        {fst, [{1, 2}], 1}, {snd, [{1, 2}], 2}, {compare, [1, 2], -1}, {min, [1, 2], 1}, {max, [1, 2], 2},
        {abs, [-3], 3}, {sqrt, [6.25], 2.5}, {float_of_int, [2], 2.0}, {int_of_float, [-2.9], -2}, {ignore, [1], {}},
        {string_of_int, [1], <<"1">>}, {string_of_float, [0.1], <<"0.1">>}, {string_of_bool, [false], <<"false">>},
        {int_of_string, [<<"-1">>], -1}, {float_of_string, [<<"2">>], 2.0}, {bool_of_string, [<<"true">>], true},
        {self, [], self()}, {self, [{}], self()}]],
    Count = call(ref, [0]),
    [{} = call(Step, [Count]) || Step <- [incr, incr, decr]],
    {} = call(print_endline, [call(inspect, [{Count, {some, <<"a">>}}])]),
    Parent = self(),
    [begin Child = call(spawn, [Action]), receive Child -> ok end end
     || Action <- [fun() -> Parent ! self() end, fun({}) -> Parent ! self() end]],
    {} = call(send, [self(), hello]),
    receive hello -> ok end,
    {error, {'Pervasives.Failure', <<"a">>}} = raised(failwith, <<"a">>),
    {error, {'Pervasives.Invalid_argument', <<"a">>}} = raised(invalid_arg, <<"a">>),
    {exit, a} = raised(exit, a),
    {error, badarg} = raised(prerr_endline, not_text),
    io:format("not called: ~w~n", [lists:sort(bran_lib_pervasives:module_info(exports) -- get(called))]).

call(Name, Args) ->
    put(called, [{Name, length(Args)} | get(called)]),
    apply(bran_lib_pervasives, Name, Args).

raised(Name, Arg) ->
    try call(Name, [Arg]) catch Class:Reason -> {Class, Reason} end.

%> é λ-12.5true
%> from Bran
%> (ref 1, Some "a")
%> é λ-12.5true
%> from Erlang
%> with a unit
%> (ref 1, Some "a")
%> not called: [{module_info,0},{module_info,1}]

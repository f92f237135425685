%% A long-lived VM that loads and calls random programs. Requests and answers are packets on the standard streams.
-module(bran_fuzz_runner).
-export([main/0]).

main() ->
    serve(open_port({fd, 0, 1}, [binary, {packet, 4}, eof])).

serve(Port) ->
    receive
        {Port, {data, Request}} -> port_command(Port, lists:join("\n", answer(Request))), serve(Port);
        {Port, eof} -> halt()
    end.

%% A line for each row of inputs of each program in `Indexes`.
answer(<<Count, Indexes:Count/binary, Beam/binary>>) ->
    code:purge(fuzzed),
    {module, fuzzed} = code:load_binary(fuzzed, "", Beam),
    rand:seed(exsss, erlang:phash2(Beam)),
    Calls = [{named("main_", I), tuple_to_list(Row)} || <<I>> <= Indexes, Row <- fuzzed:(named("inputs_", I))({})],
    Lines = [call(Name, Args, 10000) || {Name, Args} <- Calls],
    [call(Name, spoiled(Args), 20) || {Name, Args} <- Calls, rand:uniform(3) =:= 1],
    [call(Name, [any_term() || _ <- lists:seq(1, Arity)], 20)
     || {Name, Arity} <- fuzzed:module_info(exports), hd(atom_to_list(Name)) =:= $f],
    Lines.

named(Prefix, Index) -> list_to_atom(Prefix ++ integer_to_list(Index)).

spoiled(Args) -> [case rand:uniform(3) of 1 -> any_term(); _ -> Arg end || Arg <- Args].

any_term() ->
    Terms = {0, 1, 3, -1, 1 bsl 59, 1 bsl 70, 2.0, 1.5, a, true, none, [], [1 | 2], [a, 1.5], [1, 2], {}, {1}, {a, b},
             {some, a}, {point, 1}, {point, a, b, c}, {'Fuzzed.Box', 1.5, 1}, {'Fuzzed.Line'}, {counter, 1, 2},
             <<>>, <<1, 2, 3>>, <<1:3>>, <<1, 2, 3:4>>, #{}, #{1 => a}, make_ref(), fun(X) -> {X} end, fun() -> 1 end},
    element(rand:uniform(tuple_size(Terms)), Terms).

%% The heap is tiny and partly filled, so that collections fall at different places.
call(Name, Args, Limit) ->
    Runner = self(),
    Filler = rand:uniform(60),
    Run = fun() ->
              group_leader(Runner, self()),
              _ = erlang:apply(erlang, make_tuple, [Filler, 0]),
              Ending = try {value, apply(fuzzed, Name, Args)} catch Class:Reason -> {Class, without_place(Reason)} end,
              garbage_collect(),
              exit({done, Ending, element(2, process_info(self(), messages))})
          end,
    Heap = #{size => 4000000, error_logger => false},
    {Pid, _} = spawn_opt(Run, [monitor, {min_heap_size, 0}, {fullsweep_after, 0}, {max_heap_size, Heap}]),
    watch(Pid, erlang:start_timer(Limit, self(), late), []).

watch(Pid, Timer, Output) ->
    receive
        {io_request, From, Tag, Request} ->
            From ! {io_reply, Tag, ok},
            watch(Pid, Timer, [Output, element(3, Request), $;]);
        {timeout, Timer, late} ->
            exit(Pid, kill),
            watch(Pid, Timer, Output);
        {timeout, _, late} ->
            watch(Pid, Timer, Output);
        {'DOWN', _, _, Pid, Reason} ->
            erlang:cancel_timer(Timer),
            case Reason of
                {done, {Class, Term}, Messages} ->
                    [show(Class), " ", show(Term), " messages ", show(Messages), " output ", Output];
                _ -> "killed"
            end
    end.

without_place({Tag, _, _}) when Tag =:= 'Pervasives.Match_failure'; Tag =:= 'Pervasives.Assert_failure' -> Tag;
without_place(Reason) -> Reason.

show(N) when is_integer(N) -> integer_to_binary(N);
show(X) when is_float(X) -> <<Word:64>> = <<X/float>>, [$f, show(Word)];
show(A) when is_atom(A) -> atom_to_binary(A);
show(L) when length(L) >= 0 -> [$[, items(L), $]];
show(T) when is_tuple(T) -> [${, items(tuple_to_list(T)), $}];
show(M) when is_map(M) -> [$#, show(lists:sort([[K, V] || {K, V} <- maps:to_list(M)]))];
show(B) when is_bitstring(B) ->
    Size = bit_size(B),
    <<N:Size>> = B,
    ["<<", integer_to_binary(N, 16), $:, show(Size), ">>"];
show(_) -> "?".

items(Terms) -> lists:join($,, [show(Term) || Term <- Terms]).

%% A long-lived VM that loads and calls random programs. Requests and answers are packets on the standard streams.
-module(bran_fuzz_runner).
-export([main/0]).
%% The programs know these as the module Probe.
-export([opaque/1, ending/1, fail/3]).

-define(ILL_TYPED_LIMIT_MS, 10).

%% Hides a value from the optimiser.
opaque(Value) -> Value.

%% Shows the class of an exception, and whether it still has the stack trace that `fail` gave it.
ending(Action) ->
    try {value, Action()} catch Class:Reason:Trace -> {Class, Reason, mark(Trace)} end.

fail(Class, Reason, Mark) -> erlang:raise(Class, Reason, [{?MODULE, marked, Mark, []}]).

mark([{?MODULE, marked, Mark, _} | _]) -> Mark;
mark(_) -> 0.

%% The VM's limit on a heap is for the programs. This process holds the results of a whole batch.
main() ->
    process_flag(max_heap_size, 0),
    serve(open_port({fd, 0, 1}, [binary, {packet, 4}, eof])).

serve(Port) ->
    receive
        {Port, {data, Request}} -> port_command(Port, lists:join("\n", answer(Request))), serve(Port);
        {Port, eof} -> halt()
    end.

%% A line for each pair of a program and a row of its inputs. The calls run side by side, so that their waits overlap.
answer(<<Limit:32, Count:16, Pairs:Count/binary-unit:16, Beams/binary>>) ->
    Modules = [load(Beam) || <<Size:32, Beam:Size/binary>> <= Beams],
    rand:seed(exsss, erlang:phash2(Beams)),
    Calls = [{fuzzed, named("main_", I), tuple_to_list(lists:nth(Row + 1, fuzzed:(named("inputs_", I))({})))}
             || <<I, Row>> <= Pairs],
    Endings = call_all(Calls, Limit),
    Spoiled = [{Module, Name, spoiled(Args)} || {Module, Name, Args} <- Calls, rand:uniform(3) =:= 1],
    Others = [{Module, Name, [any_term() || _ <- lists:seq(1, Arity)]}
              || Module <- Modules, {Name, Arity} <- Module:module_info(exports), hd(atom_to_list(Name)) =:= $f],
    call_all(Spoiled ++ Others, ?ILL_TYPED_LIMIT_MS),
    [line(Ending) || Ending <- Endings].

load(Beam) ->
    {ok, {Module, _}} = beam_lib:chunks(Beam, []),
    code:purge(Module),
    {module, Module} = code:load_binary(Module, "", Beam),
    Module.

named(Prefix, Index) -> list_to_atom(Prefix ++ integer_to_list(Index)).

spoiled(Args) -> [case rand:uniform(3) of 1 -> any_term(); _ -> Arg end || Arg <- Args].

any_term() ->
    Terms = {0, 1, 3, -1, 1 bsl 59, 1 bsl 70, 2.0, 1.5, a, true, none, [], [1 | 2], [a, 1.5], [1, 2], {}, {1}, {a, b},
             {some, a}, {point, 1}, {point, a, b, c}, {'Base.Box', 1.5, 1}, {'Base.Line'}, {counter, 1, 2},
             {'$mailbox', a, b}, {'$array', 1, 2, 3, 4},
             <<>>, <<1, 2, 3>>, <<1:3>>, <<1, 2, 3:4>>, #{}, #{1 => a}, make_ref(), fun(X) -> {X} end, fun() -> 1 end},
    element(rand:uniform(tuple_size(Terms)), Terms).

%% A child that is left waiting ends when its module is purged.
call_all(Calls, Limit) ->
    Deadline = erlang:monotonic_time(millisecond) + Limit,
    Watchers = [start_watcher(Call, rand:uniform(60), Deadline) || Call <- Calls],
    [receive {'DOWN', Monitor, _, _, Ending} -> Ending end || {_, Monitor} <- Watchers].

%% The watcher is the group leader of the call and of its children, and so gathers their output.
start_watcher(Call, Filler, Deadline) ->
    spawn_monitor(fun() ->
                      group_leader(self(), self()),
                      erlang:send_after(Deadline, self(), late, [{abs, true}]),
                      exit(watch(start(Call, Filler), []))
                  end).

%% The heap is tiny and partly filled, so that collections fall at different places. Cells are swept after every few.
start({Module, Name, Args}, Filler) ->
    Run = fun() ->
              bran_lib_runtime_sweep:sweep_every(1 + Filler rem 3),
              _ = erlang:apply(erlang, make_tuple, [Filler, 0]),
              Ending = ending(fun() -> apply(Module, Name, Args) end),
              garbage_collect(),
              exit({done, Ending, element(2, process_info(self(), messages))})
          end,
    {Pid, _} = spawn_opt(Run, [monitor, {min_heap_size, 0}, {fullsweep_after, 0}]),
    Pid.

watch(Pid, Output) ->
    receive
        {io_request, From, Tag, Request} ->
            From ! {io_reply, Tag, ok},
            watch(Pid, [Output, element(3, Request), $;]);
        late ->
            exit(Pid, kill),
            watch(Pid, Output);
        {'DOWN', _, _, Pid, Reason} ->
            {Reason, Output}
    end.

line({{done, Ending, Messages}, Output}) ->
    Text = case unicode:characters_to_binary(Output) of
               Valid when is_binary(Valid) -> binary:replace(Valid, <<"\n">>, <<"\\n">>, [global]);
               _ -> "that is not UTF-8"
           end,
    [show(Ending), " messages ", show(Messages), " output ", Text];
line(_) ->
    "killed".

show(N) when is_integer(N) -> integer_to_binary(N);
show(X) when is_float(X) -> <<Word:64>> = <<X/float>>, [$f, show(Word)];
show(A) when is_atom(A) -> atom_to_binary(A);
show(L) when length(L) >= 0 -> [$[, items(L), $]];
show(T) when element(1, T) =:= '$ref'; element(1, T) =:= '$array'; element(1, T) =:= '$mailbox' -> "?";
show(T) when is_tuple(T) -> [${, items(tuple_to_list(T)), $}];
show(M) when is_map(M) -> [$#, show(lists:sort([[K, V] || {K, V} <- maps:to_list(M)]))];
show(B) when is_bitstring(B) ->
    Size = bit_size(B),
    <<N:Size>> = B,
    ["<<", integer_to_binary(N, 16), $:, show(Size), ">>"];
show(_) -> "?".

items(Terms) -> lists:join($,, [show(Term) || Term <- Terms]).

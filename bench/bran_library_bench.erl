%% Times run/1 of each module that a folder's `plan` names against the function of that name in `twins`.
-module(bran_library_bench).
-export([compare/1]).

-define(ROUNDS, 7).
%% The nanoseconds that the slower side should take in a round. A short round is seldom interrupted.
-define(ROUND_TIME, 1000000).

compare(Folder) ->
    true = code:add_patha(Folder),
    {ok, Plan} = file:consult(filename:join(Folder, "plan")),
    [compare(Case, Label, Input) || {Case, Kind} <- Plan, {Label, Input} <- inputs(Kind)].

%% A persistent term is not copied to a new process, nor by its garbage collector.
inputs(Kind) ->
    case persistent_term:get(Kind, none) of
        none -> persistent_term:put(Kind, bran_library_inputs:Kind()), inputs(Kind);
        Inputs -> Inputs
    end.

compare(Case, Label, Input) ->
    {Ours, Theirs} = {fun Case:run/1, fun twins:Case/1},
    case isolated(fun() -> Ours(Input) end) =:= isolated(fun() -> Theirs(Input) end) of
        true ->
            Count = calls_per_round(Ours, Theirs, Input, 1),
            Rounds = [{time(Ours, Input, Count), time(Theirs, Input, Count)} || _ <- lists:seq(1, ?ROUNDS)],
            {OurTimes, TheirTimes} = lists:unzip(Rounds),
            io:format("~s ~s ~f~n", [Case, Label, lists:min(OurTimes) / lists:min(TheirTimes)]);
        false ->
            io:format("~s ~s differs~n", [Case, Label])
    end.

calls_per_round(Ours, Theirs, Input, Count) ->
    Best = fun(F) -> min(time(F, Input, Count), time(F, Input, Count)) end,
    case max(Best(Ours), Best(Theirs)) of
        Time when Time * 10 < ?ROUND_TIME -> calls_per_round(Ours, Theirs, Input, Count * 10);
        Time -> max(1, Count * ?ROUND_TIME div Time)
    end.

time(F, Input, Count) ->
    isolated(fun() ->
        Start = erlang:monotonic_time(nanosecond),
        repeat(F, Input, Count),
        max(1, erlang:monotonic_time(nanosecond) - Start)
    end).

repeat(_, _, 0) -> ok;
repeat(F, Input, Count) -> F(Input), repeat(F, Input, Count - 1).

%% Each run has a new process, so none inherits a grown heap.
isolated(F) ->
    {_, Ref} = spawn_monitor(fun() -> exit({done, F()}) end),
    receive
        {'DOWN', Ref, process, _, {done, Result}} -> Result;
        {'DOWN', Ref, process, _, Reason} -> error({crashed, F, Reason})
    end.

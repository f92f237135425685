%% Times run/1 of each module in one folder against the module of the same name in another.
-module(bran_bench).
-export([compare/2]).

-define(ROUNDS, 5).

compare(Ours, Theirs) ->
    [compare(list_to_atom(filename:rootname(File)), Ours, Theirs) || File <- filelib:wildcard("*.beam", Ours)].

compare(Module, Ours, Theirs) ->
    {OurRuns, TheirRuns} = lists:unzip([{time(Module, Ours), time(Module, Theirs)} || _ <- lists:seq(1, ?ROUNDS)]),
    case {lists:min(OurRuns), lists:min(TheirRuns)} of
        {{OurTime, Value}, {TheirTime, Value}} -> io:format("~s ~f~n", [Module, OurTime / TheirTime]);
        {{_, OurValue}, {_, TheirValue}} -> error({different_results, Module, OurValue, TheirValue})
    end.

%% Each run has a new process, so none inherits a grown heap.
time(Module, Folder) ->
    code:purge(Module),
    {module, Module} = code:load_abs(filename:join(Folder, Module)),
    {_, Ref} = spawn_monitor(fun() -> exit({timed, timer:tc(Module, run, [{}])}) end),
    receive
        {'DOWN', Ref, process, _, {timed, Result}} -> Result;
        {'DOWN', Ref, process, _, Reason} -> error({crashed, Module, Reason})
    end.

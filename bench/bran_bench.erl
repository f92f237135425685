%% Times run/1 of a module as several compilers built it, each into its own folder.
-module(bran_bench).
-export([times/3, compare/2]).

-define(ROUNDS, 5).

%% Prints the best time for each folder, in microseconds. All of a folder's modules are one program.
times(Module, Argument, Folders) ->
    io:format("~w~n", [best(Module, Argument, [filename:join(Folder, "*.beam") || Folder <- Folders])]).

%% Prints the name of each module in one folder, and its time over that of its namesake in the other.
compare(Ours, Theirs) ->
    [
        begin
            Module = list_to_atom(filename:rootname(File)),
            [OurTime, TheirTime] = best(Module, {}, [filename:join(Ours, File), filename:join(Theirs, File)]),
            io:format("~s ~f~n", [Module, OurTime / TheirTime])
        end
     || File <- filelib:wildcard("*.beam", Ours)
    ].

%% A build is a wildcard for its files.
best(Module, Argument, Builds) ->
    Runs = [{Build, time(Module, Argument, Build)} || _ <- lists:seq(1, ?ROUNDS), Build <- Builds],
    case lists:usort([Value || {_, {_, Value}} <- Runs]) of
        [_] -> ok;
        Values -> error({different_results, Module, Values})
    end,
    [lists:min([Time || {Of, {Time, _}} <- Runs, Of =:= Build]) || Build <- Builds].

%% Each run has a new process, so none inherits a grown heap.
time(Module, Argument, Build) ->
    Loaded = [load(File) || File <- filelib:wildcard(Build)],
    {_, Ref} = spawn_monitor(fun() -> exit({timed, timer:tc(Module, run, [Argument])}) end),
    receive
        {'DOWN', Ref, process, _, {timed, Result}} -> lists:foreach(fun unload/1, Loaded), Result;
        {'DOWN', Ref, process, _, Reason} -> error({crashed, Module, Reason})
    end.

load(File) ->
    {module, Module} = code:load_abs(filename:rootname(File)),
    Module.

%% The builds have modules of the same names, and no run may call another's.
unload(Module) ->
    true = code:delete(Module),
    code:purge(Module).

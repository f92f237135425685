%% Times run/1 of a module as several compilers built it, each into its own folder.
-module(bran_bench).
-export([compare/2, compare/3]).

-define(ROUNDS, 5).

compare(Module, Folders) -> compare(Module, {}, Folders).

%% Prints the best time for each folder, in microseconds.
compare(Module, Argument, Folders) ->
    Runs = [{Folder, time(Module, Argument, Folder)} || _ <- lists:seq(1, ?ROUNDS), Folder <- Folders],
    case lists:usort([Value || {_, {_, Value}} <- Runs]) of
        [_] -> ok;
        Values -> error({different_results, Module, Values})
    end,
    Best = [lists:min([Time || {Of, {Time, _}} <- Runs, Of =:= Folder]) || Folder <- Folders],
    io:format("~w~n", [Best]).

%% Each run has a new process, so none inherits a grown heap.
time(Module, Argument, Folder) ->
    Loaded = [load(Folder, filename:rootname(File)) || File <- filelib:wildcard("*.beam", Folder)],
    {_, Ref} = spawn_monitor(fun() -> exit({timed, timer:tc(Module, run, [Argument])}) end),
    receive
        {'DOWN', Ref, process, _, {timed, Result}} -> lists:foreach(fun unload/1, Loaded), Result;
        {'DOWN', Ref, process, _, Reason} -> error({crashed, Module, Reason})
    end.

load(Folder, Name) ->
    {module, Module} = code:load_abs(filename:join(Folder, Name)),
    Module.

%% The folders have modules of the same names, and no run may call another's.
unload(Module) ->
    true = code:delete(Module),
    code:purge(Module).

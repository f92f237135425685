%% Does a list of jobs in one VM; see vm.mjs. A job's verdict goes to a file as soon as it is known, so a job that
%% brings the VM down is the first one without a verdict.
-module(bran_test_runner).
-export([main/1]).

%% In words. A runaway program is stopped before it takes the machine's memory.
-define(MAX_HEAP, 100000000).

main(JobsFile) ->
    Jobs = terms(JobsFile),
    true = code:del_path("."),
    [ok = file:write_file(VerdictFile, unicode:characters_to_binary(attempt(Job))) || {VerdictFile, Job} <- Jobs],
    halt().

attempt(Job) ->
    try do(Job)
    catch Class:Reason:Stack -> io_lib:format("~tp: ~tP~n~tP", [Class, Reason, 60, Stack, 60])
    end.

%% The validator is called directly and at its strong level. From a listing, erlc runs only the weak level, and only
%% after its own passes have rewritten the code.
do({validate, Listing}) ->
    case beam_validator:validate(module_code(terms(Listing)), strong) of
        ok -> "ok";
        {error, Files} -> [beam_validator:format_error(Error) || {_, Errors} <- Files, {_, _, Error} <- Errors]
    end;
do({run, #{paths := Paths, module := Module, callers := Callers, input := Input, output := Output, limit := Limit}}) ->
    ok = code:add_pathsa(Paths),
    try
        [load_caller(Caller) || Caller <- Callers],
        {module, Module} = code:ensure_loaded(Module),
        Main = case Callers of
                   [] -> fun() -> Module:main({}) end;
                   [_ | _] -> fun Module:main/0
               end,
        with_files(Input, Output, fun(Leader) -> supervise(Main, Leader, Limit) end)
    after
        [unload(Loaded) || {Loaded, File} <- code:all_loaded(), is_list(File),
                           lists:member(File, Callers) orelse lists:member(filename:dirname(File), Paths)],
        [code:del_path(Path) || Path <- Paths]
    end.

%% As file:consult/1, which is several times slower, since it asks another process for each term.
terms(File) ->
    {ok, Bytes} = file:read_file(File),
    terms(unicode:characters_to_list(Bytes), 1, []).

terms(Text, Line, Terms) ->
    case scan(Text, Line) of
        {done, {ok, Tokens, Next}, Rest} ->
            {ok, Term} = erl_parse:parse_term(Tokens),
            terms(Rest, Next, [Term | Terms]);
        {done, {eof, _}, _} -> lists:reverse(Terms)
    end.

scan(Text, Line) ->
    case erl_scan:tokens([], Text, Line) of
        {more, Continuation} -> erl_scan:tokens(Continuation, eof, Line);
        Done -> Done
    end.

module_code(Forms) ->
    {Header, Body} = lists:splitwith(fun is_not_function/1, Forms),
    #{module := Module, exports := Exports, attributes := Attributes, labels := Labels} = maps:from_list(Header),
    Functions = [_ | _] = functions(Body),
    case list_to_integer(erlang:system_info(otp_release)) of
        Release when Release < 29 -> {Module, Exports, Attributes, Functions, Labels};
        _ -> {Module, Exports, Attributes, #{}, Functions, Labels}
    end.

functions([]) -> [];
functions([{function, Name, Arity, Entry} | Forms]) ->
    {Code, Rest} = lists:splitwith(fun is_not_function/1, Forms),
    [{function, Name, Arity, Entry, Code} | functions(Rest)].

is_not_function({function, _, _, _}) -> false;
is_not_function(_) -> true.

load_caller(Source) ->
    {ok, Module, Beam} = compile:file(Source, [binary, return_errors]),
    {module, Module} = code:load_binary(Module, Source, Beam).

unload(Module) ->
    code:delete(Module),
    code:purge(Module).

supervise(Main, Leader, Limit) ->
    Start = fun() ->
                group_leader(Leader, self()),
                exit({verdict, attempt_main(Main)})
            end,
    {Pid, Ref} = spawn_opt(Start, [monitor, {max_heap_size, #{size => ?MAX_HEAP, error_logger => false}}]),
    receive
        {'DOWN', Ref, process, Pid, {verdict, Verdict}} -> Verdict;
        {'DOWN', Ref, process, Pid, killed} -> "killed, perhaps for using too much memory";
        {'DOWN', Ref, process, Pid, Reason} -> io_lib:format("exited: ~tP", [Reason, 60])
    after Limit ->
        exit(Pid, kill),
        io_lib:format("still running after ~b ms", [Limit])
    end.

attempt_main(Main) ->
    try Main() of
        _ -> "ok"
    catch
        Class:Reason:Stack -> io_lib:format("uncaught ~p: ~tP~n~tP", [Class, Reason, 60, Stack, 60])
    end.

%% Gives Use a group leader that reads from one file and writes to another.
with_files(Input, Output, Use) ->
    {ok, In} = file:open(Input, [read, {encoding, utf8}]),
    {ok, Out} = file:open(Output, [write, {encoding, utf8}]),
    Leader = spawn(fun() -> route(In, Out) end),
    try Use(Leader)
    after
        exit(Leader, kill),
        file:close(In),
        file:close(Out)
    end.

route(In, Out) ->
    receive
        {io_request, _, _, Request} = Message when element(1, Request) =:= put_chars -> Out ! Message;
        {io_request, _, _, {requests, _}} = Message -> Out ! Message;
        Message -> In ! Message
    end,
    route(In, Out).

%% `rebar3 bran compile': runs `bran build' on the src folder of each application. See docs/integrations.md.
-module(rebar3_bran).

-export([init/1, do/1, format_error/1]).

init(State) ->
    Provider = providers:create([{namespace, bran},
                                 {name, compile},
                                 {module, ?MODULE},
                                 {bare, true},
                                 {deps, [{default, app_discovery}]},
                                 {example, "rebar3 bran compile"},
                                 {short_desc, "Compile .br files."},
                                 {desc, "Compile the .br files in the src folder of each application."},
                                 {opts, []}]),
    {ok, rebar_state:add_provider(State, Provider)}.

do(State) ->
    case command(State) of
        false -> fail(no_command);
        Command -> compile_each(applications(State), Command, State)
    end.

format_error(no_command) ->
    "There is no `bran` in node_modules/.bin or on the PATH. Run `npm install` in the project's folder, or install Bran.";
format_error({failed, Name}) ->
    io_lib:format("Compiling the Bran modules of ~ts failed", [Name]).

%% rebar3 takes an error that a hook returns to mean that there is no such hook.
fail(Reason) ->
    rebar_api:abort("~ts", [format_error(Reason)]).

command(State) ->
    Local = filename:absname(filename:join([rebar_dir:root_dir(State), "node_modules", ".bin"])),
    case os:find_executable("bran", Local) of
        false -> os:find_executable("bran");
        Path -> Path
    end.

%% A hook at the top of an umbrella project has no current application, and stands for them all.
applications(State) ->
    case rebar_state:current_app(State) of
        undefined ->
            {ok, Ordered} = rebar_digraph:compile_order(rebar_state:project_apps(State)),
            Ordered;
        App ->
            [App]
    end.

compile_each([], _Command, State) ->
    {ok, State};
compile_each([App | Rest], Command, State) ->
    case compile(App, Command, State) of
        0 -> compile_each(Rest, Command, State);
        _ -> fail({failed, rebar_app_info:name(App)})
    end.

%% It runs even with no .br file, since the last one may just have been removed.
compile(App, Command, State) ->
    Root = rebar_dir:get_cwd(),
    Source = filename:join(rebar_app_info:dir(App), "src"),
    Includes = lists:append([["-I", Folder] || Folder <- folders_used_by(App, State)]),
    Args = ["build", "--src", shortened(Source, Root), "-o", rebar_app_info:ebin_dir(App) | Includes],
    case filelib:is_dir(Source) of
        true -> run(Command, Args ++ rebar_app_info:get(App, bran_opts, []), Root);
        false -> 0
    end.

%% The ebin folders of the applications that App names. The compiler has its own copy of the library.
folders_used_by(App, State) ->
    Names = [atom_to_binary(Name) || Name <- rebar_app_info:applications(App), Name =/= bran],
    [rebar_app_info:ebin_dir(Other)
     || Other <- rebar_state:project_apps(State) ++ rebar_state:all_deps(State),
        lists:member(rebar_app_info:name(Other), Names),
        filelib:is_dir(rebar_app_info:ebin_dir(Other))].

%% Messages show a path as it was given.
shortened(Path, Root) ->
    case string:prefix(Path, Root ++ "/") of
        nomatch -> Path;
        Relative -> Relative
    end.

%% No shell reads the arguments. The compiler writes its messages straight to our standard error.
run(Command, Args, Folder) ->
    wait_for(open_port({spawn_executable, Command}, [{args, Args}, {cd, Folder}, exit_status, binary])).

wait_for(Port) ->
    receive
        {Port, {data, Bytes}} ->
            ok = file:write(standard_io, Bytes),
            wait_for(Port);
        {Port, {exit_status, Status}} ->
            Status
    end.

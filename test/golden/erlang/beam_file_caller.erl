%% OTP's own tools take the file.
-module(beam_file_caller).
-export([main/0]).

show(Term) -> io:format("~0p~n", [Term]).

main() ->
    show(code:load_file(beam_file)),
    Path = code:which(beam_file),
    show(beam_file:module_info(module)),
    Exports = lists:sort(proplists:get_value(exports, beam_file:module_info())),
    show(Exports),
    show([is_list(beam_file:module_info(Key)) || Key <- [attributes, compile, functions]]),
    {ok, beam_file, Chunks} = beam_lib:all_chunks(Path),
    show(["AtU8", "Code", "StrT", "ImpT", "ExpT", "FunT", "LitT", "LocT", "Attr", "CInf", "Line", "Type"]
         -- [Id || {Id, _} <- Chunks]),
    {ok, {beam_file, Read}} = beam_lib:chunks(Path, [exports, imports, locals, atoms, attributes, compile_info]),
    show(lists:sort(proplists:get_value(exports, Read)) =:= Exports),
    show(beam_lib:md5(Path) =:= {ok, {beam_file, beam_file:module_info(md5)}}),

    %% A closure made before its module is loaded again, stripped, still runs.
    Closure = beam_file:adder(1),
    {ok, Bytes} = file:read_file(Path),
    {ok, {beam_file, Stripped}} = beam_lib:strip(Bytes),
    show(code:load_binary(beam_file, Path, Stripped)),
    show({Closure(2), beam_file:add(1, 2), beam_file:start(), erlang:fun_info(Closure, module)}).

%> {module,beam_file}
%> beam_file
%> [{add,2},{adder,1},{module_info,0},{module_info,1},{start,0},{start,1},{table,0}]
%> [true,true,true]
%> []
%> true
%> true
%> {module,beam_file}
%> {3,3,[{1,<<"one">>}],{module,beam_file}}

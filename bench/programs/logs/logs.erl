-module(logs).
-export([run/1, main/1]).

-define(BLOCK, 65536).

run(_) -> of_file("access.log").

main([Path]) -> print(of_file(Path));
%% A raw file is several times as fast as the I/O server. The VM must be started with -noinput.
main([]) -> print(of_file("/dev/stdin")).

print(Report) ->
    ok = io:setopts([{encoding, unicode}]),
    io:put_chars([Report, $\n]).

of_file(Path) ->
    {ok, File} = file:open(Path, [read, raw, binary]),
    Summary = read(File, <<>>, logs_summary:empty()),
    ok = file:close(File),
    logs_summary:report(Summary).

read(File, Partial, Summary) ->
    case file:read(File, ?BLOCK) of
        {ok, Block} ->
            [First | Others] = binary:split(Block, <<"\n">>, [global]),
            lines(File, [<<Partial/binary, First/binary>> | Others], Summary);
        eof when Partial =:= <<>> -> Summary;
        eof -> logs_summary:add_line(Summary, Partial)
    end.

lines(File, [Partial], Summary) -> read(File, Partial, Summary);
lines(File, [Line | Rest], Summary) -> lines(File, Rest, logs_summary:add_line(Summary, Line)).

-module(lines_file).
-export([run/1]).

run(Path) ->
    {ok, File} = file:open(Path, [read, raw, binary, {read_ahead, 65536}]),
    Total = fold(File, 0),
    ok = file:close(File),
    Total.

fold(File, Total) ->
    case file:read_line(File) of
        {ok, Line} -> fold(File, Total + byte_size(Line) - 1);
        eof -> Total
    end.

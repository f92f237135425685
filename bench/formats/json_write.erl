-module(json_write).
-export([run/1]).

run(Path) ->
    {ok, Text} = file:read_file(Path),
    Value = json:decode(Text),
    lists:sum([byte_size(iolist_to_binary(json:encode(Value))) || _ <- lists:seq(1, 20)]).

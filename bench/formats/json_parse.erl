-module(json_parse).
-export([run/1]).

run(Path) ->
    {ok, Text} = file:read_file(Path),
    lists:sum([length(json:decode(Text)) || _ <- lists:seq(1, 10)]).

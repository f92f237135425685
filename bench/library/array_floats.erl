-module(array_floats).
-export([run/1]).

-define(N, 2000).

spread(I) when I > ?N - 2 -> ok;
spread(I) -> put(I, (get(I - 1) + get(I) + get(I + 1)) / 3.0), spread(I + 1).

run(_) ->
    [put(I, float(I rem 17)) || I <- lists:seq(0, ?N - 1)],
    [spread(1) || _ <- lists:seq(1, 200)],
    get(?N div 2).

%% OTP has no lazy sequences, so these are the usual ones: a fun that gives [] or [Item | Fun].
-module(seq_pipeline).
-export([run/1]).

ints(N) -> fun() -> [N | ints(N + 1)] end.

filter(Passes, Seq) -> fun() -> next_passing(Passes, Seq()) end.

next_passing(_, []) -> [];
next_passing(Passes, [Item | Rest]) ->
    case Passes(Item) of
        true -> [Item | filter(Passes, Rest)];
        false -> next_passing(Passes, Rest())
    end.

map(F, Seq) -> fun() -> case Seq() of [Item | Rest] -> [F(Item) | map(F, Rest)]; [] -> [] end end.

take(0, _) -> fun() -> [] end;
take(N, Seq) -> fun() -> case Seq() of [Item | Rest] -> [Item | take(N - 1, Rest)]; [] -> [] end end.

fold(F, Acc, Seq) -> case Seq() of [Item | Rest] -> fold(F, F(Acc, Item), Rest); [] -> Acc end.

run(_) ->
    Squares = map(fun(N) -> N * N end, filter(fun(N) -> N rem 3 =/= 0 end, ints(1))),
    fold(fun(Sum, N) -> Sum + N end, 0, take(400000, Squares)).

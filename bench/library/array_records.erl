-module(array_records).
-export([run/1]).

-define(N, 10000).
-record(account, {balance = 0, payments = 0}).

pay(I) when I > 500000 -> ok;
pay(I) ->
    At = I * 7919 rem ?N,
    #account{balance = Balance, payments = Payments} = get(At),
    put(At, #account{balance = Balance + I, payments = Payments + 1}),
    pay(I + 1).

total(?N, Total) -> Total;
total(At, Total) ->
    #account{balance = Balance, payments = Payments} = get(At),
    total(At + 1, Total + Balance * Payments).

run(_) ->
    [put(At, #account{}) || At <- lists:seq(0, ?N - 1)],
    pay(1),
    total(0, 0).

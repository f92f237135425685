-module(ledger).
-export([run/1]).

-record(account, {id, balance = 0, deposits = 0, withdrawals = 0, refused = 0, highest = 0}).

deposit(Amount, #account{balance = Before, deposits = Deposits, highest = Highest} = A) ->
    Balance = Before + Amount,
    A#account{balance = Balance, deposits = Deposits + 1, highest = if Balance > Highest -> Balance; true -> Highest end}.

withdraw(Amount, #account{balance = Balance, refused = Refused} = A) when Amount > Balance ->
    A#account{refused = Refused + 1};
withdraw(Amount, #account{balance = Balance, withdrawals = Withdrawals} = A) ->
    A#account{balance = Balance - Amount, withdrawals = Withdrawals + 1}.

trade(0, A) -> A;
trade(N, A) when N rem 3 =:= 0 -> trade(N - 1, deposit(N rem 190, A));
trade(N, A) -> trade(N - 1, withdraw(N rem 100, A)).

run(_) ->
    {account, Id, Balance, Deposits, Withdrawals, Refused, Highest} = trade(3000000, #account{id = 7}),
    Id + Balance + Deposits + 2 * Withdrawals + 3 * Refused + Highest.

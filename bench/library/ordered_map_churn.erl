-module(ordered_map_churn).
-export([run/1]).

churn(0, _, Entries, Sum) ->
    lists:foldl(fun({Key, Value}, Acc) -> Acc + Key + Value end, Sum, gb_trees:to_list(Entries));
churn(N, Seed, Entries, Sum) ->
    Key = Seed rem 5000,
    Next = (Seed * 75 + 74) rem 65537,
    case N rem 4 of
        0 -> churn(N - 1, Next, gb_trees:delete_any(Key, Entries), Sum);
        1 ->
            case gb_trees:lookup(Key, Entries) of
                {value, Value} -> churn(N - 1, Next, Entries, Sum + Value);
                none -> churn(N - 1, Next, Entries, Sum)
            end;
        _ -> churn(N - 1, Next, gb_trees:enter(Key, N, Entries), Sum)
    end.

run(_) -> churn(100000, 1, gb_trees:empty(), 0).

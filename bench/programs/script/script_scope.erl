-module(script_scope).
-export([empty/0, bind/3, find/2]).

empty() -> #{}.

bind(Name, Value, Scope) -> Scope#{Name => Value}.

find(Name, Scope) ->
    case Scope of
        #{Name := Value} -> Value;
        #{} -> error({unbound, Name})
    end.

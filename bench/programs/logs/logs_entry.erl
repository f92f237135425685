-module(logs_entry).
-export([patterns/0, parse/2]).
-include("logs_entry.hrl").

%% Compiling a pattern costs more than searching a short field with it.
patterns() -> list_to_tuple([binary:compile_pattern(<<C>>) || C <- "\" :?"]).

parse(Line, {Quote, Space, Colon, Question}) ->
    try
        [Origin, Request, Outcome, _, _, _, <<" ", Took/binary>>] = binary:split(Line, Quote, [global]),
        [Client, _, _, Time, _, _] = binary:split(Origin, Space, [global]),
        [_, Target, _] = binary:split(Request, Space, [global]),
        [_, Status, Bytes, _] = binary:split(Outcome, Space, [global]),
        [_, Hour | _] = binary:split(Time, Colon, [global]),
        #entry{
            client = Client,
            hour = Hour,
            path = hd(binary:split(Target, Question)),
            status = binary_to_integer(Status),
            bytes = bytes(Bytes),
            millis = binary_to_integer(Took)
        }
    catch
        error:{badmatch, _} -> malformed;
        error:badarg -> malformed
    end.

bytes(<<"-">>) -> 0;
bytes(Digits) -> binary_to_integer(Digits).

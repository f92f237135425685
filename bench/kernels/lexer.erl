-module(lexer).
-export([run/1]).

scan(<<>>, Tokens) -> lists:reverse(Tokens);
scan(<<$\s, Rest/binary>>, Tokens) -> scan(Rest, Tokens);
scan(<<C, Rest/binary>>, Tokens) when C >= $0, C =< $9 -> number(Rest, C - $0, Tokens);
scan(<<C, Rest/binary>>, Tokens) when C >= $a, C =< $z -> word(Rest, 1, Tokens);
scan(<<C/utf8, Rest/binary>>, Tokens) -> scan(Rest, [{sign, C} | Tokens]).

number(<<C, Rest/binary>>, Value, Tokens) when C >= $0, C =< $9 -> number(Rest, Value * 10 + C - $0, Tokens);
number(Text, Value, Tokens) -> scan(Text, [{number, Value} | Tokens]).

word(<<C, Rest/binary>>, Size, Tokens) when C >= $a, C =< $z -> word(Rest, Size + 1, Tokens);
word(Text, Size, Tokens) -> scan(Text, [{word, Size} | Tokens]).

weight({number, N}) -> N;
weight({word, Size}) -> Size;
weight({sign, C}) -> C.

repeat(0, _, Sum) -> Sum;
repeat(N, Text, Sum) -> repeat(N - 1, Text, lists:foldl(fun(T, S) -> S + weight(T) end, Sum, scan(Text, []))).

run(_) -> repeat(300, binary:copy(<<"total = (price + 1250) * count - 7; ">>, 200), 0).

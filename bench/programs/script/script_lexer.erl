-module(script_lexer).
-export([tokens/1]).

-define(IS_DIGIT(C), (C >= $0 andalso C =< $9)).
-define(IS_NAME_START(C), (C >= $a andalso C =< $z orelse C =:= $_)).

tokens(Text) -> scan(Text, 1, []).

scan(<<" ", Rest/binary>>, Line, Tokens) -> scan(Rest, Line, Tokens);
scan(<<"\n", Rest/binary>>, Line, Tokens) -> scan(Rest, Line + 1, Tokens);
scan(<<"#", Rest/binary>>, Line, Tokens) -> comment(Rest, Line, Tokens);
scan(<<"->", Rest/binary>>, Line, Tokens) -> scan(Rest, Line, [{'->', Line} | Tokens]);
scan(<<"::", Rest/binary>>, Line, Tokens) -> scan(Rest, Line, [{'::', Line} | Tokens]);
scan(<<"==", Rest/binary>>, Line, Tokens) -> scan(Rest, Line, [{'==', Line} | Tokens]);
scan(<<"<=", Rest/binary>>, Line, Tokens) -> scan(Rest, Line, [{'<=', Line} | Tokens]);
scan(<<C, Rest/binary>>, Line, Tokens) when ?IS_DIGIT(C) -> number(Rest, C - $0, Line, Tokens);
scan(<<C, _/binary>> = Text, Line, Tokens) when ?IS_NAME_START(C) ->
    Size = name_size(Text, 0),
    <<Name:Size/binary, Rest/binary>> = Text,
    scan(Rest, Line, [{word(Name), Line} | Tokens]);
scan(<<C/utf8, Rest/binary>>, Line, Tokens) -> scan(Rest, Line, [{sign(C, Line), Line} | Tokens]);
scan(<<>>, _, Tokens) -> lists:reverse(Tokens).

comment(<<C, Rest/binary>>, Line, Tokens) when C =/= $\n -> comment(Rest, Line, Tokens);
comment(Rest, Line, Tokens) -> scan(Rest, Line, Tokens).

number(<<C, Rest/binary>>, N, Line, Tokens) when ?IS_DIGIT(C) -> number(Rest, N * 10 + C - $0, Line, Tokens);
number(Rest, N, Line, Tokens) -> scan(Rest, Line, [{{number, N}, Line} | Tokens]).

name_size(<<C, Rest/binary>>, Size) when ?IS_NAME_START(C); ?IS_DIGIT(C) -> name_size(Rest, Size + 1);
name_size(_, Size) -> Size.

word(<<"let">>) -> 'let';
word(<<"rec">>) -> rec;
word(<<"in">>) -> in;
word(<<"fun">>) -> 'fun';
word(<<"if">>) -> 'if';
word(<<"then">>) -> then;
word(<<"else">>) -> 'else';
word(<<"true">>) -> true;
word(<<"false">>) -> false;
word(Name) -> {name, Name}.

sign($+, _) -> '+';
sign($-, _) -> '-';
sign($*, _) -> '*';
sign($/, _) -> '/';
sign($%, _) -> '%';
sign($<, _) -> '<';
sign($=, _) -> '=';
sign($(, _) -> '(';
sign($), _) -> ')';
sign($[, _) -> '[';
sign($], _) -> ']';
sign($,, _) -> ',';
sign(C, Line) -> error({bad_character, C, Line}).

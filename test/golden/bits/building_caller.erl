%% Erlang's own bit syntax is the oracle: each line lists the arguments on which the two differ.
-module(building_caller).
-export([main/0]).

outcome(Fun, Args) -> try {ok, apply(Fun, Args)} catch error:Reason -> Reason end.

compare(Name, Inputs, Oracle) ->
    Bran = erlang:make_fun(building, Name, length(hd(Inputs))),
    true = lists:keymember(ok, 1, [outcome(Oracle, Args) || Args <- Inputs]),
    io:format("~s ~w~n", [Name, [Args || Args <- Inputs, outcome(Bran, Args) =/= outcome(Oracle, Args)]]).

main() ->
    Ints = [[0], [1], [-1], [255], [256], [-129], [1 bsl 59], [-(1 bsl 59) - 1], [16#0123456789abcdef0123456789abcdef01]],
    Sized = [[V, N] || [V] <- Ints, N <- [-1, 0, 1, 8, 13, 64, 70]],
    Reals = [[0.0], [1.5], [-0.1], [1.0e-7], [7.0e4], [1.0e39]],
    Bits = [[<<>>], [<<1>>], [<<1, 2, 3, 4, 5>>], [<<5:3>>], [<<1, 2, 3:2>>], [binary:copy(<<"xy">>, 100)]],
    Parts = [[B, N] || [B] <- Bits, N <- [-1, 0, 1, 2, 5, 18, 19]],
    compare(bytes, Ints, fun(V) -> <<V, 1, (V + 1), V, V>> end),
    compare(widths, Ints, fun(V) -> <<V:1, V:7, V:12, V:16, V:27, V:32, V:59, V:60, V:64, V:65, V:130>> end),
    compare(little, Ints, fun(V) -> <<V:3, V:12/little, V:16/little, V:33/little, V:64/little, V:100/little, V:32/native>> end),
    compare(sized, Sized, fun(V, N) -> <<V:N, V:N/little, V:(N + 1)/integer-unit:3, 1:1>> end),
    compare(units, Ints, fun(V) -> <<V:16, V:24/little, V:256>> end),
    compare(reals, Reals, fun(X) -> <<X/float, X:32/float, X:16/float, 1:1, X/float-little, X:32/float-native>> end),
    compare(sized_real, [[X, N] || [X] <- Reals, N <- [0, 8, 16, 32, 64, 65]],
            fun(X, N) -> <<X:N/float, (X * 2.0):N/float-little>> end),
    compare(texts, [[C] || C <- [0, 127, 128, 16#7ff, 16#800, 16#d800, 16#ffff, 16#10000, 16#10ffff, 16#110000, -1]],
            fun(C) -> <<C/utf8, C/utf16, C/utf16-little, 1:1, C/utf32, C/utf32-little, C/utf16-native, C/utf8>> end),
    compare(whole, Bits, fun(B) -> <<1:4, B/binary, B/binary, 1:4>> end),
    compare(leading, Parts, fun(B, N) -> <<B:N/binary, B:1/binary, B:N/binary-unit:16>> end),
    compare(any_bits, Bits, fun(B) -> <<B/bits, 1:1, B/bits>> end),
    compare(leading_bits, Parts, fun(B, N) -> <<B:N/bits, B:3/bits>> end),
    compare(with_string, [[<<>>], [<<"ab">>], [<<"aλ"/utf8>>]], fun(S) -> <<S/binary, "!", 0, S/binary, S:1/binary>> end),
    compare(nested, Ints, fun(V) -> <<V:3, V, V:16>> end),
    compare(after_empty, [[atom] | Bits], fun(B) -> <<B/binary>> end),
    compare(alone, [[atom] | Bits], fun(B) -> <<B/binary>> end),
    compare(unused, Sized, fun(_, N) when N < 0 -> error(badarg); (_, _) -> 0 end),
    compare(mixed, Ints, fun(V) -> <<"ab", 1:3, "cd", V:5, "é"/utf8, 2:2, 3:6, V, "z">> end),
    Constants =
        [<<>>, <<42>>, <<"abc">>, <<1, 17, 42:16>>, <<123>>, <<"abc">>, <<233, 255, 0>>, <<>>, <<1, 2>>,
         <<"é😀"/utf16>>, <<"é😀"/utf16-little>>, <<"é😀"/utf32-little>>, <<955/utf8, 955/utf16, 16#1f600/utf32>>,
         <<"λ"/utf8>>, <<-1:12/little, -2:4>>, <<16#abc:12/little, 1:1>>, <<1:1, "a", 16#1234:16/native>>,
         <<16#123456789abcdef0123:80/little>>, <<-16#123456789abcdef0123:83>>, <<1:32>>, <<0:1000>>,
         <<1.5/float, -0.1:32/float-little>>, <<1.5:16/float, 0.1:16/float-little, 6.0e-8:16/float, 65504.0:16/float>>,
         <<1:3, 2.5:32/float-native>>],
    io:format("constants ~w~n", [[Pair || {A, B} = Pair <- lists:zip(building:constants(), Constants), A =/= B]]).

%> bytes []
%> widths []
%> little []
%> sized []
%> units []
%> reals []
%> sized_real []
%> texts []
%> whole []
%> leading []
%> any_bits []
%> leading_bits []
%> with_string []
%> nested []
%> after_empty []
%> alone []
%> unused []
%> mixed []
%> constants []

%% Erlang's own bit syntax is the oracle: each line lists the arguments on which the two differ.
-module(taking_apart_caller).
-export([main/0]).

compare(Name, Inputs, Oracle) ->
    Differing = [Args || Args <- Inputs, (catch apply(taking_apart, Name, Args)) =/= apply(Oracle, Args)],
    io:format("~s ~w~n", [Name, lists:sublist(Differing, 3)]).

%% Every prefix of every seed, also at an odd offset within a larger binary.
samples() ->
    Seeds = [<<1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 200, 201, 202, 203, 204, 205, 206>>, <<-1:136>>, <<0:72>>, <<"GET /a">>,
             <<"é😀"/utf8>>, <<"😀a"/utf16>>, <<"λ"/utf16>>, <<"😀"/utf16-little>>, <<"😀"/utf32>>, <<"λ"/utf32-little>>,
             <<233>>, <<255, 1, 0, 7>>, <<1.5:32/float>>, <<-2.5/float>>, <<32, 1.5:32/float>>, <<1:1, "a", 0:7>>,
             <<2, "hi", 3:4, 5:3, 1:9>>, <<16#c0, 16#80>>, <<16#ed, 16#a0, 16#80>>, <<16#7f800000:32>>, <<5:3>>, <<1, 33>>],
    Prefixes = [Prefix || Seed <- Seeds, N <- lists:seq(0, bit_size(Seed)), <<Prefix:N/bits, _/bits>> <- [Seed]],
    Prefixes ++ [Shifted || P <- Prefixes, <<_:803, Shifted/bits>> <- [<<0:803, P/bits>>]].

main() ->
    One = [[B] || B <- samples()],
    Sized = [[B, N] || B <- samples(), N <- [-1, 0, 3, 8, 1 bsl 70]],
    Few = [<<>>, <<1>>, <<2, 1>>, <<1, 2, 3>>, <<5:3>>, <<2, 1:1>>],
    Two = [[X, Y] || X <- Few, Y <- Few],
    compare(ints, One, fun(<<A:1, C:7/signed, D:12/little, E:4/signed, _/bits>>) -> {some, {A, C, D, E}}; (_) -> none end),
    compare(wide, One, fun(<<A:3, C:60/signed, D:65/little-signed, _/bits>>) -> {some, {A, C, D}};
                          (<<A:64, _/binary>>) -> {some, {A, 0, 0}};
                          (<<A:16/native, C:16/little-signed>>) -> {some, {A, C, 1}};
                          (_) -> none end),
    compare(reals, One, fun(<<X/float>>) -> {some, X};
                           (<<X:32/float-little>>) -> {some, X};
                           (<<X:16/float>>) -> {some, X};
                           (<<_:3, X:32/float, _:5>>) -> {some, X};
                           (<<N, X:N/float, _/bits>>) -> {some, X + 1.0};
                           (_) -> none end),
    compare(utf8, One, fun(<<C/utf8, R/bits>>) -> {some, {C, R}}; (_) -> none end),
    compare(other_utf, One, fun(<<C/utf32>>) -> {some, {1, C}};
                               (<<C/utf32-little>>) -> {some, {2, C}};
                               (<<C/utf16>>) -> {some, {3, C}};
                               (<<C/utf16-little, _/binary>>) -> {some, {4, C}};
                               (<<_:1, C/utf8, _/bits>>) -> {some, {5, C}};
                               (_) -> none end),
    compare(skipped, One, fun(<<_/utf8, _/utf8>>) -> 1;
                             (<<X:32/float>>) when X == X + 0.0 -> 2;
                             (<<_/utf16, _:2/binary, _/binary>>) -> 3;
                             (<<N, _:N, _/binary>>) -> 4;
                             (<<_/binary-unit:16>>) -> 5;
                             (<<_/binary>>) -> 6;
                             (_) -> 7 end),
    compare(framed, One, fun(<<N, B:N/binary, M:4, V:M, R/bits>>) -> {some, {B, V, R}};
                            (<<N/signed, B:(N - 1)/binary, R/bits>>) -> {some, {B, N, R}};
                            (<<N, B:(4 div N)/binary, R/bits>>) -> {some, {B, -1, R}};
                            (_) -> none end),
    compare(outer_size, Sized, fun(B, N) ->
        case B of <<V:N, W:N/little-unit:2, R:N/bits, _/bits>> -> {some, {V, W, R}}; _ -> none end end),
    compare(hidden_size, Sized, fun(B, N) -> case B of <<M:N, V:M, _/bits>> -> {some, {M, V}}; _ -> none end end),
    compare(literals, One, fun(<<>>) -> 0;
                              (<<"GET ", _/binary>>) -> 1;
                              (<<"GE", _>>) -> 2;
                              (<<"G", _/bits>>) -> 3;
                              (<<"é"/utf8, _/bits>>) -> 4;
                              (<<233>>) -> 5;
                              (<<-1/signed, 1:16/little, _/bits>>) -> 6;
                              (<<1.5:32/float>>) -> 7;
                              (<<1:1, "a", _/bits>>) -> 8;
                              (<<16#0102030405060708090a:80, _/bits>>) -> 9;
                              (<<955/utf16, _/bits>>) -> 10;
                              (<<16#201:12/little, _/bits>>) -> 11;
                              (<<5:3>>) -> 12;
                              (_) -> 13 end),
    compare(overlapping, One, fun(<<A, C, _/binary>>) when A > C -> {1, A};
                                 (<<A:16, _/bits>>) when A rem 2 =:= 0 -> {2, A};
                                 (<<1, A:4, _/bits>>) -> {3, A};
                                 (<<A/signed, _/binary>>) when A < 0 -> {4, A};
                                 (<<A:4, 1:4, _/bits>>) -> {5, A};
                                 (<<A, 255, _/bits>>) -> {6, A};
                                 (<<A>>) -> {7, A};
                                 (_) -> {8, 0} end),
    compare(both, Two, fun(<<A, R/bits>>, <<A, _/bits>>) -> {1, R};
                          (<<1, _/bits>>, <<_:4, R/bits>>) -> {2, R};
                          (<<_:3>> = All, _) -> {3, All};
                          (_, <<_, _>> = All) -> {3, All};
                          (<<_, R/bits>>, <<>>) -> {4, R};
                          (_, Other) -> {5, Other} end),
    compare(inside, Two, fun(<<N, _/bits>>, <<2, R/bits>>) -> {N, R}; (<<N:4, R/bits>>, _) -> {N, R}; (_, Y) -> {-1, Y} end).

%> ints []
%> wide []
%> reals []
%> utf8 []
%> other_utf []
%> skipped []
%> framed []
%> outer_size []
%> hidden_size []
%> literals []
%> overlapping []
%> both []
%> inside []

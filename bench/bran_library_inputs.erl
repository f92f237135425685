%% The inputs of library/cases.txt. Each function gives a label and a tuple of arguments for each input of one kind.
-module(bran_library_inputs).
-export([lists/0, keyed/0, unsorted/0, maps/0, sets/0, texts/0, binaries/0, bits/0, chars/0, ints/0, floats/0,
         numerals/0, decimals/0, counts/0, options/0, atoms/0, tables/0]).

-define(SIZES, [{"small", 10}, {"large", 5000}]).

%% The same on every run, in no order.
scattered(Count) -> [erlang:phash2(I) || I <- lists:seq(1, Count)].

name(I) -> <<"key", (integer_to_binary(I))/binary>>.

lists() ->
    [begin
         Xs = scattered(N),
         {Size, {N, Xs, lists:sort(Xs), lists:zip(Xs, Xs), [[X, X, X] || X <- Xs]}}
     end || {Size, N} <- ?SIZES].

keyed() ->
    [begin
         Keys = lists:map(Key, scattered(N)),
         {Size ++ "-" ++ Kind, {Keys, lists:zip(Keys, lists:seq(1, N)), lists:last(Keys), Key(-1)}}
     end || {Size, N} <- ?SIZES, {Kind, Key} <- keys()].

keys() -> [{"ints", fun(I) -> I end}, {"strings", fun name/1}, {"pairs", fun(I) -> {I rem 100, I} end}].

unsorted() ->
    [{Size ++ "-" ++ Kind, {N, Xs}}
     || {Size, N} <- ?SIZES,
        {Kind, Xs} <- [{"ints", scattered(N)},
                       {"strings", lists:map(fun name/1, scattered(N))},
                       {"sorted", lists:seq(1, N)},
                       {"reversed", lists:seq(N, 1, -1)},
                       {"nearly-sorted", lists:seq(1, N) ++ [N div 2]}]].

%% The two share half of their keys.
maps() ->
    [begin
         Map = fun(From) -> maps:from_list([{Key(I), I} || I <- lists:seq(From + 1, From + N)]) end,
         {Size ++ "-" ++ Kind, {Map(0), Map(N div 2), Key(N div 2), maps:to_list(Map(0))}}
     end || {Size, N, Kind, Key} <- [{"small", 10, "strings", fun name/1},
                                     {"large", 3000, "dense", fun(I) -> I end},
                                     {"large", 3000, "sparse", fun erlang:phash2/1},
                                     {"large", 3000, "strings", fun name/1}]].

sets() ->
    Set = fun(Map) -> sets:from_list(maps:keys(Map), [{version, 2}]) end,
    [{Label, {Set(A), Set(B), Key, maps:keys(A)}} || {Label, {A, B, Key, _}} <- maps()].

%% Each has its only "!" near the end.
texts() ->
    [begin
         Text = <<(binary:copy(Line, Lines))/binary, "the end! ">>,
         Chars = unicode:characters_to_list(Text),
         {Size ++ "-" ++ Kind, {Text, length(Chars) div 2, Chars, binary:split(Text, <<" ">>, [global])}}
     end || {Size, Lines} <- [{"small", 1}, {"large", 300}],
            {Kind, Line} <- [{"ascii", <<" Some plain Words\n">>}, {"unicode", <<" Déjà vu, Привет 世界\n"/utf8>>}]].

binaries() ->
    [begin
         Data = <<<<(X rem 200)>> || X <- scattered(N)>>,
         Pieces = [Piece || <<Piece:5/binary>> <= Data],
         {Size, {<<Data/binary, 255, 254>>, N div 2, binary_to_list(Data), Pieces, binary:encode_hex(Data), base64:encode(Data)}}
     end || {Size, N} <- ?SIZES].

bits() ->
    [begin
         Flags = [X rem 2 =:= 1 || X <- scattered(N + 3)],
         {Size, {<<<<(X rem 2):1>> || X <- scattered(N + 3)>>, N div 2, Flags}}
     end || {Size, N} <- ?SIZES].

chars() -> [{"ascii", {$Q, 7}}, {"unicode", {$Ж, 7}}].

ints() -> [{"small", {1234567, 89}}, {"large", {binary:decode_unsigned(binary:copy(<<"large">>, 10)), 1 bsl 70 + 1}}].

floats() -> [{"small", {2.625, 0.3}}, {"large", {-123456789.123, 1.0e10}}].

numerals() -> [{"small", {<<"42">>, 42}}, {"large", {<<"-123456789012345678">>, -123456789012345678}}].

decimals() -> [{"small", {<<"2.5">>, 2.5}}, {"large", {<<"-1234.5678901234e-12">>, -1234.5678901234e-12}}].

counts() -> [{Size, {N, scattered(N)}} || {Size, N} <- ?SIZES].

options() -> [{"present", {{some, 1}, {ok, 1}}}, {"absent", {none, {error, 1}}}].

atoms() -> [{"ascii", {hello, <<"hello">>}}, {"unicode", {'привет', <<"привет"/utf8>>}}].

tables() ->
    [begin
         [Hashed, Ordered] = [ets:new(table, [public, Type]) || Type <- [set, ordered_set]],
         [ets:insert(Table, [{I, I} || I <- lists:seq(1, N)]) || Table <- [Hashed, Ordered]],
         {Size, {Hashed, Ordered, N div 2}}
     end || {Size, N} <- ?SIZES].

-module(script_parser).
-export([parse/1]).

parse(Tokens) ->
    case expr(Tokens) of
        {Tree, []} -> Tree;
        {_, Rest} -> fail("the end", Rest)
    end.

fail(What, [{_, Line} | _]) -> error({expected, What, Line});
fail(What, []) -> error({expected, What, 0}).

expect(Token, [{Token, _} | Rest]) -> Rest;
expect(Token, Tokens) -> fail(Token, Tokens).

operator('==') -> {equal, 1, 2};
operator('<') -> {less, 1, 2};
operator('<=') -> {at_most, 1, 2};
operator('::') -> {prepend, 2, 2};
operator('+') -> {add, 3, 4};
operator('-') -> {subtract, 3, 4};
operator('*') -> {multiply, 4, 5};
operator('/') -> {divide, 4, 5};
operator('%') -> {remainder, 4, 5};
operator(_) -> none.

names([{{name, Name}, _} | Tokens]) ->
    {Others, Rest} = names(Tokens),
    {[Name | Others], Rest};
names(Tokens) -> {[], Tokens}.

curried(Parameters, Body) -> lists:foldr(fun(Name, Inner) -> {lambda, Name, Inner} end, Body, Parameters).

starts_atom([{{number, _}, _} | _]) -> true;
starts_atom([{{name, _}, _} | _]) -> true;
starts_atom([{Token, _} | _]) -> Token =:= true orelse Token =:= false orelse Token =:= '(' orelse Token =:= '[';
starts_atom([]) -> false.

expr([{'let', _}, {rec, _}, {{name, Name}, _}, {{name, First}, _} | Tokens]) ->
    {Value, Body, Rest} = definition(Tokens),
    {{let_rec, Name, First, Value, Body}, Rest};
expr([{'let', _}, {{name, Name}, _} | Tokens]) ->
    {Value, Body, Rest} = definition(Tokens),
    {{'let', Name, Value, Body}, Rest};
expr([{'fun', _} | Tokens]) ->
    {Parameters, Rest1} = names(Tokens),
    {Body, Rest2} = expr(expect('->', Rest1)),
    {curried(Parameters, Body), Rest2};
expr([{'if', _} | Tokens]) ->
    {Test, Rest1} = expr(Tokens),
    {Yes, Rest2} = expr(expect(then, Rest1)),
    {No, Rest3} = expr(expect('else', Rest2)),
    {{'if', Test, Yes, No}, Rest3};
expr(Tokens) -> binary(1, Tokens).

definition(Tokens) ->
    {Parameters, Rest1} = names(Tokens),
    {Value, Rest2} = expr(expect('=', Rest1)),
    {Body, Rest3} = expr(expect(in, Rest2)),
    {curried(Parameters, Value), Body, Rest3}.

binary(Least, Tokens) ->
    {Callee, Rest1} = atom(Tokens),
    {Left, Rest2} = arguments(Callee, Rest1),
    climb(Least, Left, Rest2).

climb(Least, Left, [{Sign, _} | Rest1] = Tokens) ->
    case operator(Sign) of
        {Op, Level, RightLevel} when Level >= Least ->
            {Right, Rest2} = binary(RightLevel, Rest1),
            climb(Least, {binary, Op, Left, Right}, Rest2);
        _ -> {Left, Tokens}
    end;
climb(_, Left, []) -> {Left, []}.

arguments(Callee, Tokens) ->
    case starts_atom(Tokens) of
        true ->
            {Argument, Rest} = atom(Tokens),
            arguments({apply, Callee, Argument}, Rest);
        false -> {Callee, Tokens}
    end.

atom([{{number, N}, _} | Rest]) -> {{constant, N}, Rest};
atom([{{name, Name}, _} | Rest]) -> {{variable, Name}, Rest};
atom([{true, _} | Rest]) -> {{constant, true}, Rest};
atom([{false, _} | Rest]) -> {{constant, false}, Rest};
atom([{'(', _} | Tokens]) ->
    {Inner, Rest} = expr(Tokens),
    {Inner, expect(')', Rest)};
atom([{'[', _}, {']', _} | Rest]) -> {{items, []}, Rest};
atom([{'[', _} | Rest]) -> items([], Rest);
atom(Tokens) -> fail("an expression", Tokens).

items(Found, Tokens) ->
    case expr(Tokens) of
        {Item, [{',', _} | Rest]} -> items([Item | Found], Rest);
        {Item, Rest} -> {{items, lists:reverse(Found, [Item])}, expect(']', Rest)}
    end.

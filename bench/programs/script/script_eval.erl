%% Numbers, booleans and lists stand for themselves, with no tag.
-module(script_eval).
-export([evaluate/1]).

evaluate(Expr) ->
    Scope = script_scope:bind(<<"head">>, fun erlang:hd/1, script_scope:empty()),
    eval(script_scope:bind(<<"tail">>, fun erlang:tl/1, Scope), Expr).

operate(add, A, B) -> A + B;
operate(subtract, A, B) -> A - B;
operate(multiply, A, B) -> A * B;
operate(divide, A, B) -> A div B;
operate(remainder, A, B) -> A rem B;
operate(less, A, B) when is_integer(A), is_integer(B) -> A < B;
operate(at_most, A, B) when is_integer(A), is_integer(B) -> A =< B;
operate(equal, A, B) -> A =:= B;
operate(prepend, A, B) when is_list(B) -> [A | B].

eval(_, {constant, Value}) -> Value;
eval(Scope, {variable, Name}) -> script_scope:find(Name, Scope);
eval(Scope, {items, Items}) -> [eval(Scope, Item) || Item <- Items];
eval(Scope, {binary, Op, Left, Right}) -> operate(Op, eval(Scope, Left), eval(Scope, Right));
eval(Scope, {'if', Test, Yes, No}) ->
    case eval(Scope, Test) of
        true -> eval(Scope, Yes);
        false -> eval(Scope, No)
    end;
eval(Scope, {'let', Name, Value, Body}) -> eval(script_scope:bind(Name, eval(Scope, Value), Scope), Body);
eval(Scope, {let_rec, Name, Parameter, Value, Body}) ->
    eval(script_scope:bind(Name, {recursive, Name, Parameter, Value, Scope}, Scope), Body);
eval(Scope, {lambda, Parameter, Body}) -> {closure, Parameter, Body, Scope};
eval(Scope, {apply, Callee, Argument}) -> call(eval(Scope, Callee), eval(Scope, Argument)).

call({closure, Parameter, Body, Scope}, Argument) -> eval(script_scope:bind(Parameter, Argument, Scope), Body);
call({recursive, Name, Parameter, Body, Scope} = Callee, Argument) ->
    eval(script_scope:bind(Parameter, Argument, script_scope:bind(Name, Callee, Scope)), Body);
call(Builtin, Argument) -> Builtin(Argument).

-module(kept_caller).
-export([main/0]).

-define(STACK, [{origin, function, 0, [{line, 7}]}]).

outcome(Fun) -> try Fun() catch Class:Reason:Stack -> {Class, Reason, Stack} end.

%% For each class, what the handler let through: all of it, its class and reason, or something else.
through(Name) ->
    [case outcome(fun() -> kept:Name(fun() -> erlang:raise(Class, {gone, x}, ?STACK) end) end) of
         {Class, {gone, x}, ?STACK} -> all;
         {Class, {gone, x}, _} -> class;
         {Other, Reason, _} -> {Other, Reason}
     end || Class <- [error, throw, exit]].

main() ->
    [io:format("~s ~w~n", [Name, through(Name)])
     || Name <- [no_arm, guard_fails, raised_again, after_cleanup, by_alias, in_a_branch, twice, after_another,
                 from_inner_handler, from_a_loop, rebuilt, stored, hidden]],
    [io:format("~w ~0p ~w ~w~n", [Class, Reason, Name, proplists:get_value(line, Place)])
     || Fun <- [fun kept:plain/0, fun kept:tagged/0], {Class, Reason, [{kept, Name, _, Place} | _]} <- [outcome(Fun)]],
    {error, {_, File, Line}, _} = outcome(fun() -> kept:checked(0) end),
    io:format("~s ~w ~w~n", [File, Line, kept:checked(1)]).

%> no_arm [all,all,all]
%> guard_fails [all,all,all]
%> raised_again [all,all,all]
%> after_cleanup [all,all,all]
%> by_alias [all,all,all]
%> in_a_branch [all,all,all]
%> twice [all,all,all]
%> after_another [all,all,all]
%> from_inner_handler [all,all,all]
%> from_a_loop [all,all,all]
%> rebuilt [all,all,all]
%> stored [class,{error,{'Pervasives.Throw',{gone,x}}},{error,{'Pervasives.Exit',{gone,x}}}]
%> hidden [{error,'Kept.Empty'},{error,'Kept.Empty'},{error,'Kept.Empty'}]
%> error {'Kept.Parse_error',<<"x">>,1} plain 22
%> error {gone,now} tagged 23
%> kept.br 24 {}

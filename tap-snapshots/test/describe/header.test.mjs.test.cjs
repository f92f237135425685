/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/describe/header.test.mjs > TAP > a header 1`] = `
%% Written by \`bran -spec\` from sample.br.
-ifndef('sample.hrl').
-define('sample.hrl', true).

-record(pair, {first :: term(), second :: term(), 'div' :: number__(), 'x\\'' :: [char()]}).
-record(point, {x :: float(), y :: float()}).

-type number__() :: integer().
-type number_() :: float().
-type pair(A, _B) :: #pair{first :: A}.
-type tree(A) :: 'Sample.Leaf' | {'it\\'s\\x{a}a node', tree(A), A} | {'rem', none | {some, {boolean(), atom()}}}.
-type phantom(_A, B) :: [B].
-type point_1() :: {point, integer()}.
-type point() :: #point{}.
-type handle() :: term().
-type callback() :: fun((integer(), none | {some, integer()}) -> {ok, {}} | {error, unicode:unicode_binary()}).
-type '_private'() :: #{unicode:unicode_binary() => bitstring()}.

%% Exception Bad: error:{'Sample.Bad', unicode:unicode_binary(), pid()}

%% -spec origin() -> point().
%% -spec now() -> integer().
%% -spec now({}) -> integer().
%% -spec first({A, term()}) -> A.
%% -spec scale(float(), none | {some, float()}, point()) -> fun(({}) -> float()).
%% -spec 'module_info$'(tree(A)) -> {tree(A), term()}.
%% -spec size(binary()) -> integer().

-endif.

`

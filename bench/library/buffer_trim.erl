-module(buffer_trim).
-export([run/1]).

%% The parts are kept in a list, latest first, so taking the last one off is a tail.
rows(Row, Parts) when Row > 100000 -> Parts;
rows(Row, Parts) -> rows(Row + 1, [$\n | tl(columns(Row, 1, Parts))]).

columns(_, 5, Parts) -> Parts;
columns(Row, Column, Parts) -> columns(Row, Column + 1, [$,, integer_to_binary(Row * Column) | Parts]).

run(_) -> byte_size(iolist_to_binary(lists:reverse(rows(1, [])))).

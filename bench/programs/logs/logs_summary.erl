-module(logs_summary).
-export([empty/0, add_line/2, report/1]).
-include("logs_entry.hrl").

-record(summary, {
    patterns, requests = 0, malformed = 0, statuses = #{}, hours = #{}, paths = #{}, traffic = #{}, latencies = #{}
}).

empty() -> #summary{patterns = logs_entry:patterns()}.

add_line(#summary{} = S, Line) ->
    case logs_entry:parse(Line, S#summary.patterns) of
        malformed ->
            S#summary{malformed = S#summary.malformed + 1};
        #entry{client = Client, hour = Hour, path = Path, status = Status, bytes = Bytes, millis = Millis} ->
            S#summary{
                requests = S#summary.requests + 1,
                statuses = logs_tally:add(Status, 1, S#summary.statuses),
                hours = logs_tally:add(Hour, 1, S#summary.hours),
                paths = logs_tally:add(Path, 1, S#summary.paths),
                traffic = logs_tally:add(Client, Bytes, S#summary.traffic),
                latencies = logs_tally:add(Millis, 1, S#summary.latencies)
            }
    end.

section(Title, Rows) -> [Title | [["  ", show(Key), " ", show(N)] || {Key, N} <- Rows]].

show(N) when is_integer(N) -> integer_to_binary(N);
show(Text) -> Text.

report(#summary{} = S) ->
    Lines = lists:append([
        section("lines", [{"read", S#summary.requests}, {"malformed", S#summary.malformed}]),
        section("statuses", lists:sort(maps:to_list(S#summary.statuses))),
        section("busiest hours", logs_tally:top(3, S#summary.hours)),
        section("top paths", logs_tally:top(10, S#summary.paths)),
        section("top clients by bytes", logs_tally:top(10, S#summary.traffic)),
        section("percentiles of milliseconds", [{P, logs_tally:percentile(P, S#summary.latencies)} || P <- [50, 90, 99]])
    ]),
    iolist_to_binary(lists:join("\n", Lines)).

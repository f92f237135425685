// Modules compiled by a release's own erlc, and a way to run the command within the test's process.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runDisasm } from "../../src/cli/commands/disasm.ts";
import { mustRun } from "../support/processes.mjs";

/** Reaches what OTP's own modules seldom or never use. */
export const VARIED_SOURCE = String.raw`-module(varied).
-export([terms/0, numbers/1, floats/2, bits/1, closures/2, mailbox/1, guarded/1, 'héllo wörld'/0, record/1]).
-record(point, {x, y, z}).
terms() ->
    {[0.0, -0.0, 1.0e16, 1.0e-7, 5.0e-324, 1.7976931348623157e308, -1.5], [a | b], "a\"b\\c\n", [1, 200], [1000, 2000],
     <<>>, <<"caf\x{e9}"/utf8>>, <<"\x{202e}\x{1f600}"/utf8>>, <<255, 0>>, <<5:3>>, <<"ab", 1:1>>, #{}, #{a => {}, 1 => []},
     fun lists:map/2, 'end', 'maybe', '', 'it\'s', '\e[2J', '\x{65e5}', -(1 bsl 64), 1 bsl 2100, -2147483649}.
numbers(N) ->
    [N + 15, N + 16, N + 2047, N + 2048, N + 32768, N * -1, N * -32769, N + (1 bsl 53) + 1, N * (1 bsl 63),
     N * -(1 bsl 63), N * (1 bsl 100), N * -(1 bsl 100), (N rem 10) * 3, (N band 255) + 1].
floats(A, B) when is_float(A), is_float(B) -> {-(A * B + 2.5) / (A - B), A}.
bits(<<"GET ", N:16/little-signed, F/float, Rest/binary>>) -> <<"reply", N:8, F/float, Rest/binary>>;
bits(<<C/utf8, D/utf16, E/utf32, _/bits>>) -> <<C/utf16, D/utf32, E/utf8>>.
closures(A, B) -> F = fun(X) -> X + A end, {F(B), F, fun() -> B end}.
mailbox(Pid) -> Ref = make_ref(), Pid ! Ref, receive {Ref, Answer} -> Answer after 10 -> timeout end.
guarded(F) -> try F() of #{key := V} = M -> M#{key := V + 1} catch Class:Why:Stack -> erlang:raise(Class, Why, Stack) end.
'héllo wörld'() -> ok.
record(P) -> P#point{y = 1}.
`;

export function compileErlang(release, folder, name, source, options = []) {
  writeFileSync(join(folder, `${name}.erl`), source);
  mustRun(release.erlc, [...options, `${name}.erl`], { cwd: folder });
  return join(folder, `${name}.beam`);
}

export function disasm(argv, { interactive = false, environment = {} } = {}) {
  const result = { status: undefined, output: "", errors: "" };
  result.status = runDisasm(argv, {
    interactive,
    environment,
    write: (text) => {
      result.output += text;
    },
    writeError: (text) => {
      result.errors += text;
    },
  });
  return result;
}

// Each header is included in an Erlang module, with its specs taken out of their comments, and must draw no warning.
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { erlangHeader } from "../../src/describe/erlang-header.ts";
import { compileFiles, compileSource } from "../support/compile.mjs";
import { filesOf, findPrograms } from "../support/golden.mjs";
import { releases } from "../support/otp.mjs";
import { erl } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const SAMPLE = `type number = int
type number_ = float
type ('a, 'b) pair = { first : 'a, mutable second : 'b, div : number, x' : char list }
type 'a tree = Leaf | Node of 'a tree * 'a = @"it's\\na node" | Rem of (bool * atom) option = @rem
type ('a, 'b) phantom = 'b list
type point = { x : int }
type point = { x : float, y : float }
type handle
type callback = int -> ?depth:int -> (unit, string) result
type _private = (string, bitstring) map
exception Bad of string * pid
var origin = { x = 0.0, y = 0.0 }
def now () = 1
def first (a, _) = a
def scale ~by ?extra (p : point) = fun () -> by +. (extra ?? p.y) end
def module_info (t : 'a tree) = (t, ref 0)
external size : binary -> int = "erlang:byte_size"`;

const ERLANG_TYPES =
  `any arity atom binary bitstring bool boolean byte char dynamic float function identifier integer iodata
  iolist list map maybe_improper_list mfa module neg_integer nil no_return node non_neg_integer none nonempty_binary
  nonempty_bitstring nonempty_improper_list nonempty_list nonempty_maybe_improper_list nonempty_string number pid port
  pos_integer record reference string term timeout tuple band case catch cond div let maybe or rem xor`.split(/\s+/);

const headerOf = (source) => {
  const { diagnostics, interface: module } = compileSource("sample.br", source, { output: "types" });
  t.strictSame(diagnostics, []);
  return erlangHeader(module, "sample.br");
};

const headers = [
  headerOf(SAMPLE),
  headerOf(ERLANG_TYPES.map((name) => `type ${name} = A`).join("\n")),
  headerOf(ERLANG_TYPES.map((name) => `type 'a ${name} = { ${name} : 'a }`).join("\n")),
];
t.matchSnapshot(headers[0], "a header");

for (const program of findPrograms(join(root, "test", "golden"))) {
  for (const module of compileFiles(filesOf(program), { output: "types" }).modules) {
    headers.push(erlangHeader(module.interface, program.name));
  }
}

/** A function for a spec to describe. */
function stubFor(spec) {
  const [, name, rest] = /^-spec ('(?:[^'\\]|\\.)*'|\w+)\((.*)$/.exec(spec);
  let depth = 0;
  let arity = rest.startsWith(")") ? 0 : 1;
  for (const character of rest.replace(/'(?:[^'\\]|\\.)*'/g, "a")) {
    if ("([{".includes(character)) depth++;
    if (")]}".includes(character) && --depth < 0) break;
    if (character === "," && depth === 0) arity++;
  }
  return `${spec}\n${name}(${Array(arity).fill("_")}) -> erlang:error(stub).`;
}

const files = {};
for (const [index, header] of headers.entries()) {
  const stubs = [...header.matchAll(/^%% (-spec .*)$/gm)].map(([, spec]) => stubFor(spec));
  const include = `-include("h${index}.hrl").`;
  files[`h${index}.hrl`] = header;
  files[`m${index}.erl`] = [
    `-module(m${index}).`,
    "-compile([export_all, nowarn_export_all]).",
    include,
    include,
    ...stubs,
  ].join("\n");
}

const CHECK = `Results = [compile:file(F, [basic_validation, report, warnings_as_errors]) || F <- filelib:wildcard("*.erl")],
  io:format("~b", [length([ok || {ok, _} <- Results])])`;

for (const release of releases()) {
  t.equal(erl(release, CHECK, { cwd: scratch(files) }).stdout, String(headers.length), `OTP ${release.name}`);
}

t.test("its records are the terms that Bran makes", async (t) => {
  const user = '-module(caller). -include("sample.hrl"). -export([y/0]). y() -> (sample:origin())#point.y.';
  const cwd = scratch({
    "sample.hrl": headers[0],
    "sample.beam": compileSource("sample.br", SAMPLE).beam,
    "caller.erl": user,
  });
  t.equal(erl(releases()[0], 'compile:file(caller), io:format("~p", [caller:y()])', { cwd }).stdout, "0.0");
});

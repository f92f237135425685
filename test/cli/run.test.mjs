// The commands `bran run`, `bran -escript` and `bran env`. launcher.test.mjs has what a program sees once it runs.
import { readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { beamOf } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { bran, branScript, run } from "../support/processes.mjs";
import { probeFolder, shell, userOf } from "../support/programs.mjs";
import { scratch } from "../support/scratch.mjs";

const HELLO = 'def main () = print_string "hi"\n';
const NO_ERLANG = { PATH: "" };
const BRAN = [process.execPath, branScript];
const printed = (stdout) => ({ status: 0, signal: null, stdout, stderr: "" });
const newest = releases().at(-1);

function build(files, args = ["app.br"]) {
  const cwd = scratch(files);
  return { cwd, ...bran(["-escript", ...args], { cwd, env: NO_ERLANG }) };
}

function libraryIn(cwd) {
  // A module's name is the first of its atoms, after the table's size and count, and its own length.
  const names = readFileSync(join(cwd, "app"), "latin1").matchAll(/BEAMAtU8.{8}(.)(\w+)/gs);
  const all = [...names].map(([, length, text]) => text.slice(0, length.charCodeAt(0)));
  return all.flatMap((name) => /^bran_lib_(.*)/.exec(name)?.[1] ?? []).sort();
}

t.test("main may take the arguments, and be any kind of value", async (t) => {
  for (const [source, expected] of [
    ["def main (args : string list) = print_string (inspect args)", '["-v", "b"]'],
    ["def show n (args : string list) = print_int (n + List.length args)\nvar main = show 1", "3"],
    ['external main : string list -> unit = "io:put_chars"', "-vb"],
    ['attribute module = @"Elixir.App"\ndef main _ = print_int 1; 5', "1"],
  ]) {
    const cwd = scratch({ "app.br": source });
    t.strictSame(shell(newest, '"$@" run -- app.br -v b', BRAN, { cwd }), printed(expected), source);
  }
});

t.test("a missing or ill-typed main is a compile error", async (t) => {
  for (const files of [
    { "app.br": "def start () = ()\n" },
    { "app.br": "def mian () = ()\n" },
    { "app.br": "def main n = n + 1\n" },
    { "app.br": "def main () () = ()\n" },
    { "app.br": "def main ~name = print_string name\n" },
    { "app.br": 'var main = print_string "hi"\n' },
    { "app.br": HELLO, "app.bri": "" },
  ]) {
    const { status, stderr, cwd } = build(files);
    t.strictSame([status, readdirSync(cwd).sort()], [1, Object.keys(files)]);
    t.matchSnapshot(stderr, Object.values(files)[0].trim());
  }
  const cwd = scratch({ "app.br": "def main n = n + 1\n" });
  t.match(shell(newest, '"$@" run app.br', BRAN, { cwd }), {
    status: 1,
    stdout: /^$/,
    stderr: /^app.br:1:5: .*list`?.*\n$/s,
  });
  t.match(build({ "app.bri": "def main : unit -> unit\n" }, ["app.bri"]), { status: 1, stderr: /no code to run/ });
});

t.test("wrong usage", async (t) => {
  const cwd = scratch({ "app.br": HELLO });
  for (const [args, message] of [
    [["run"], /no input file/],
    [["run", "app"], /did you mean app.br/],
    [["run", "-o", "out", "app.br"], /`bran run` has no option -o/],
    [["run", "-I"], /-I needs a value/],
    [["env", "x"], /takes no arguments/],
    [["-emu-args", "+S 1", "app.br"], /needs -escript/],
    [["-escript", "-c", "app.br"], /only one of/],
    [["-escript", "-s", "app.br"], /only one of/],
    [["-escript", "-emu-args", "S 1", "app.br"], /S is not one/],
    [["-escript", "-emu-args", "-extra", "app.br"], /cannot hold -extra/],
    [["-escript", "-emu-args", "-a ".repeat(400), "app.br"], /too long/],
  ]) {
    t.match(bran(args, { cwd, env: NO_ERLANG }), { status: 2, stderr: message }, args.join(" ").slice(0, 40));
  }
  t.strictSame(readdirSync(cwd), ["app.br"]);
});

t.test("run says why there is no VM", async (t) => {
  const cwd = scratch({ "app.br": HELLO });
  t.match(bran(["run", "app.br"], { cwd, env: NO_ERLANG }), {
    status: 1,
    stderr: /no `erl` on the PATH.*apt install/s,
  });
  const refused = bran(["run", "-emu-args", "+P none", "app.br"], { cwd, env: userOf(newest) });
  t.match(refused, { status: 1, stderr: /bran: `erl` ended before the program began/ });
});

t.test("-emu-args", async (t) => {
  const cwd = probeFolder();
  bran(["--escript", "--emu-args=+S\n3:3", "-emu-args", "-noinput", "probe.br", "-o", "bin"], { cwd });
  for (const release of releases()) {
    t.strictSame(shell(release, "bin/probe schedulers", [], { cwd }), printed("3"));
    t.strictSame(shell(release, '"$@" run -emu-args "+S 5:5" probe.br schedulers', BRAN, { cwd }), printed("5"));
  }
});

t.test("an executable holds all that the program needs", async (t) => {
  const cwd = scratch({
    "app.br": `external twice : int -> int = "helper:twice"
external call : atom -> atom -> unit list -> int = "erlang:apply"
def main () = print_string (inspect (Shipped.sizes [1, 2], twice 4, call @plugin @answer []))`,
    "plugin.br": "def answer () = 42",
    "deps/shipped.beam": beamOf({ "shipped.br": "def sizes xs = List.map ((+) 1) (List.rev xs)" }, "shipped"),
    "deps/helper.erl": "-module(helper). -export([twice/1]). twice(N) -> inner:add(N, N).",
    "deps/inner.erl": "-module(inner). -export([add/2]). add(A, B) -> A + B.",
  });
  run(releases()[0].erlc, ["helper.erl", "inner.erl"], { cwd: join(cwd, "deps") });
  t.strictSame(bran(["-escript", "-I", "deps", "app.br", "plugin.br"], { cwd, env: NO_ERLANG }), printed(""));
  t.strictSame(readdirSync(cwd).sort(), ["app", "app.br", "deps", "plugin.br"]);
  const elsewhere = scratch();
  renameSync(join(cwd, "app"), join(elsewhere, "re named.é"));
  rmSync(cwd, { recursive: true });
  for (const release of releases()) {
    t.strictSame(shell(release, '"./re named.é"', [], { cwd: elsewhere }), printed("([3, 2], 8, 42)"));
  }
});

t.test("it holds only the library modules that are reached, and no interfaces", async (t) => {
  const always = libraryIn(build({ "app.br": HELLO }).cwd);
  t.strictSame(always, ["runtime_launch", "runtime_report"]);
  for (const [source, expected] of [
    ['def main () = print_int (String.length "é")', "string"],
    ["def main () = ignore (spawn (fun () -> send (self ()) [String.length] end))", "string"],
    ['external f : string -> int = "bran_lib_string:length"\ndef main () = f ""', "string"],
    ["def main () = send (self ()) (@bran_lib_runtime_signals, 1)", "runtime_signals"],
  ]) {
    const { cwd } = build({ "app.br": source });
    const held = libraryIn(cwd);
    t.ok(held.includes(expected) && !held.includes("map") && !held.includes("pervasives"), `${source}: ${held}`);
    t.notMatch(readFileSync(join(cwd, "app"), "latin1"), /BrIf|BrKn/);
  }
});

t.test("the same sources give the same executable", async (t) => {
  const [first, second] = [probeFolder(), probeFolder()];
  bran(["-escript", "probe.br"], { cwd: first, env: { TZ: "Asia/Tokyo" } });
  bran(["-escript", join(second, "probe.br")], { cwd: root });
  t.ok(readFileSync(join(first, "probe")).equals(readFileSync(join(second, "probe"))));
});

t.test("it replaces only an earlier executable, and only after a good compile", async (t) => {
  const { cwd } = build({
    "app.br": HELLO,
    "bad/app.br": "def main () = nothing\n",
    "new/app.br": `${HELLO}def f x = x`,
  });
  const contents = () => readFileSync(join(cwd, "app"), "latin1");
  const earlier = contents();
  t.equal(bran(["-escript", "bad/app.br", "-o", "."], { cwd }).status, 1);
  t.equal(contents(), earlier);
  t.equal(bran(["-escript", "new/app.br", "-o", "."], { cwd }).status, 0);
  t.not(contents(), earlier);

  t.match(build({ "app.br": HELLO, "app/file": "" }), { status: 1, stderr: /cannot write app: it is a folder.*-o/ });
  const linked = scratch({ app: HELLO });
  symlinkSync("app", join(linked, "app.br"));
  t.match(bran(["-escript", "app.br"], { cwd: linked }), { status: 1, stderr: /not an executable of Bran's/ });
  t.equal(readFileSync(join(linked, "app"), "utf8"), HELLO);
});

t.test("a module that cannot be used is named", async (t) => {
  const calling = 'external f : unit -> unit = "helper:f"\ndef main () = f ()\n';
  t.match(build({ "app.br": calling, "helper.beam": "junk" }), {
    status: 1,
    stderr: /^bran: cannot use helper.beam: /,
  });
  const cwd = scratch({ "app.br": `attribute on_load = @load\ndef load () = @no\n${HELLO}` });
  for (const release of releases()) {
    const failed = { status: 1, stdout: /^$/, stderr: /Cannot load module app: its on_load function failed\n/ };
    t.match(shell(release, '"$@" run app.br', BRAN, { cwd }), failed);
  }
});

t.test("bran env lets a plain erl find the library", async (t) => {
  const cwd = scratch({ "app.br": "def main () = print_string (inspect (List.rev (Sys.args ())))\n" });
  const script = `"$@" app.br && eval "$("$@" env)" && eval "$("$@" env)" && echo "$ERL_LIBS" &&
    erl -noshell -s app main -s erlang halt -extra a b`;
  for (const release of releases()) {
    const result = shell(release, script, BRAN, { cwd, env: { ERL_LIBS: "it's $mine" } });
    t.strictSame(result, printed(`${join(root, "liberl-prebuilt")}:it's $mine\n["b", "a"]`));
  }
});

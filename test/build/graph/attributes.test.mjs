// Attributes in real VMs, from the .beam and from the listing, beside what erlc makes of the same in Erlang.
import t from "tap";
import { compileFiles } from "../../support/compile.mjs";
import { releases } from "../../support/otp.mjs";
import { erl } from "../../support/processes.mjs";
import { scratch } from "../../support/scratch.mjs";
import { runJobs } from "../../support/vm.mjs";

const PUT = 'external put : atom -> int -> unit = "persistent_term:put"';

const SOURCES = {
  "queue.br": `type level = Low | At of int = @at
attribute module = @"Elixir.My-Queue"
attribute vsn = (1, 2)
attribute behaviour = [@gen_event, @supervisor]
attribute author = "Zoë"
attribute mixed = [1, -2.5, 'a', @"it's", (), true, [], 123456789012345678901234567890]
attribute level = (Low, At 3, Some None)
attribute table = %{ @a => 1, "b" => [2], @a => 3 }
attribute author = @again
attribute nothing = []
attribute on_load = @start
attribute nifs = [(@add, 2), @now]
def start () = ()
def add a b = a + b
def now () = 7`,
  "private.br": `attribute on_load = (@start, 0)\n${PUT}\ndef start () = put @started 1\ndef start () = (start (); put @again 2)`,
  "private.bri": "",
  "agrees.br": "attribute on_load = start\ndef start () = @ok",
  "refuses.br": "attribute on_load = @start\ndef start () = @no",
  "native.br": `attribute nifs = [@add, @now, (@tick, 1)]
def add a b = a - b
def first () = add 5 3
def add a b = a + b
def now () = 7
def tick () = 8
def both () = (first (), add 5 3, now (), tick ())`,
  "native.bri": "def both : unit -> int * int * int * int",
};

const TWIN = `-module(twin).
-vsn({1, 2}).
-behaviour(gen_event).
-behaviour(supervisor).
-author(<<"Zoë"/utf8>>).
-mixed([1, -2.5, $a, 'it\\'s', {}, true, [], 123456789012345678901234567890]).
-level({'Queue.Low', {at, 3}, {some, none}}).
-table(#{a => 3, <<"b">> => [2]}).
-author(again).
-nothing([]).
-on_load(start/0).
-nifs([add/2, now/0]).
-export([add/2, now/0]).
start() -> ok.
add(A, B) -> A + B.
now() -> 7.`;

const QUESTIONS = `
  logger:set_primary_config(level, none),
  [{ok, _} = compile:file(Listing, [from_asm, report]) || Listing <- filelib:wildcard("*.S")],
  {ok, twin} = compile:file(twin, []),
  Queue = 'Elixir.My-Queue',
  io:format("~w", [[
    Queue:module_info(attributes) =:= twin:module_info(attributes) orelse Queue:module_info(attributes),
    {Queue:add(1, 2), Queue:now(), Queue:now({})},
    lists:sort(private:module_info(exports)), persistent_term:get(started), persistent_term:get(again),
    code:ensure_loaded(agrees), code:ensure_loaded(refuses), native:both()]])`;

const ANSWERS =
  "[true,{3,7,7},[{module_info,0},{module_info,1}],1,2,{module,agrees},{error,on_load_failure},{2,8,7,8}]";

const { modules, diagnostics } = compileFiles(SOURCES, { withListings: true });
t.strictSame(diagnostics, []);

for (const release of releases()) {
  for (const [form, extension] of [
    ["beam", "beam"],
    ["listing", "S"],
  ]) {
    const files = Object.fromEntries(modules.map((module) => [`${module.erlangName}.${extension}`, module[form]]));
    const { stdout } = erl(release, QUESTIONS, { cwd: scratch({ ...files, "twin.erl": TWIN }) });
    t.equal(stdout, ANSWERS, `the ${form} on OTP ${release.name}`);
  }
  const verdicts = runJobs(
    release,
    modules.map(({ listing }) => ({ listing })),
  ).map(({ verdict }) => verdict);
  t.strictSame(
    verdicts,
    modules.map(() => "ok"),
    `the validator of OTP ${release.name}`,
  );
}

t.test("native code can find each function by its name, exported or not", async (t) => {
  const { listing } = modules.find(({ erlangName }) => erlangName === "native");
  const marked = listing.split("{function, ").filter((text) => text.includes("nif_start"));
  t.strictSame(
    marked.map((text) => /^\S+ \d+/.exec(text)[0]),
    ["add, 2", "now, 0", "tick, 1"],
  );
});

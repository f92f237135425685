// The `rebar3` on the PATH, set up as docs/integrations.md says.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { linkedProject } from "../support/linked-project.mjs";
import { exampleOf } from "../support/manual.mjs";
import { mustRun, run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const example = (language) => exampleOf("integrations.md", "rebar3", language);
const application = (name, needs) =>
  `{application, ${name}, [{description, ""}, {vsn, "1.0.0"}, {applications, [kernel, stdlib, ${needs}]}]}.\n`;

function project(files) {
  const cwd = linkedProject(files);
  const options = { cwd, env: { HOME: scratch(), REBAR_OFFLINE: "1", REBAR_COLOR: "none" }, timeout: 120_000 };
  mustRun("sh", ["-ec", example("sh")], { cwd });
  return { cwd, rebar3: (...args) => run("rebar3", args, options) };
}

t.test("one application", async (t) => {
  const { cwd, rebar3 } = project({
    "rebar.config": `${example("erlang")}{relx, [{release, {shop, "1.0.0"}, [shop]}, {mode, prod}]}.\n`,
    "src/shop.app.src": application("shop", "bran"),
    "src/rates.erl": "-module(rates).\n-export([tax/1]).\ntax(Price) -> Price div 10.\n",
    "src/shop.erl": '-module(shop).\n-export([main/1]).\nmain(_) -> io:format("~s~n", [till:receipt([100, 250])]).\n',
    "src/till.br": exampleOf("integrations.md", undefined, "bran"),
    "src/spare.br": 'def one () = 1 + "one"\n',
  });
  const ebin = join(cwd, "_build", "default", "lib", "shop", "ebin");
  const listed = () => readFileSync(join(ebin, "shop.app"), "utf8");

  const failed = rebar3("compile");
  t.match(failed, { status: 1, stderr: /^src\/spare\.br:1:18: error: /m }, "an error is shown, and fails the build");
  t.match(failed.stdout, "Compiling the Bran modules of shop failed");

  writeFileSync(join(cwd, "src", "spare.br"), "def one () = 1\n");
  t.match(rebar3("escriptize"), { status: 0 }, "once mended, it compiles");
  t.match(listed(), /\[rates,shop,spare,till\]/, "the application lists the modules of both languages");
  t.equal(run(join(cwd, "_build", "default", "bin", "shop"), []).stdout, "110 + 275\n", "an escript has the library");

  rmSync(join(cwd, "src", "spare.br"));
  t.match(rebar3("release"), { status: 0 }, "a release is made");
  t.notOk(existsSync(join(ebin, "spare.beam")), "a removed source's module goes");
  t.match(listed(), /\[rates,shop,till\]/);

  const release = join(cwd, "_build", "default", "rel", "shop");
  rmSync(join(cwd, "node_modules"), { recursive: true });
  const erts = readdirSync(release).find((name) => name.startsWith("erts-"));
  const boot = ["-boot", "releases/1.0.0/start", "-boot_var", "SYSTEM_LIB_DIR", "lib", "-mode", "embedded"];
  const args = [...boot, "-noshell", "-eval", "shop:main([]), halt()."];
  const outcome = run(join(release, erts, "bin", "erl"), args, { cwd: release, timeout: 60_000 });
  t.match(outcome, { status: 0, stdout: /^110 \+ 275\n$/ }, "in the release, each language calls the other");
});

t.test("an umbrella", async (t) => {
  const { cwd, rebar3 } = project({
    "rebar.config": example("erlang"),
    "apps/front/src/front.app.src": application("front", "bran, stock"),
    "apps/front/src/window.br": "def shown () = Shelf.count () + 1\n",
    "apps/stock/src/stock.app.src": application("stock", "bran"),
    "apps/stock/src/shelf.br": 'def count () = String.length "abc"\n',
  });
  t.match(rebar3("compile"), { status: 0 }, "one application's Bran uses another's");
  const env = { ERL_LIBS: "_build/default/lib:_build/default/checkouts" };
  t.equal(run("erl", ["-noshell", "-eval", "io:write(window:shown()), halt()."], { cwd, env }).stdout, "4");
});

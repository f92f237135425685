// The `mix` on the PATH, set up as docs/integrations.md says.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { linkedProject } from "../support/linked-project.mjs";
import { exampleOf } from "../support/manual.mjs";
import { run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const cwd = linkedProject({
  "mix.exs": exampleOf("integrations.md", "Mix", "elixir"),
  "lib/shop.ex": "defmodule Shop do\n  def main, do: IO.puts(:till.receipt([100, 250]))\nend\n",
  "lib/rates.ex": "defmodule :rates do\n  def tax(price), do: div(price, 10)\nend\n",
  "src/till.br": exampleOf("integrations.md", undefined, "bran"),
  "src/spare.br": 'def one () = 1 + "é"\n',
});
const options = { cwd, env: { MIX_HOME: scratch(), HEX_OFFLINE: "1", LC_ALL: "C.UTF-8" }, timeout: 120_000 };
const mix = (...args) => run("mix", args, options);
const ebin = join(cwd, "_build", "dev", "lib", "shop", "ebin");

t.match(mix("compile"), { status: 1, stderr: /^src\/spare\.br:1:18: error: /m }, "an error is shown, and fails");

const AS_AN_EDITOR = `
  report = fn args ->
    {status, diagnostics} = Mix.Task.rerun("compile.bran", args)
    places = for d <- diagnostics, do: {d.severity, Path.relative_to_cwd(d.file), d.position, d.message =~ "one"}
    IO.inspect({status, places})
  end
  report.([])
  File.write!("src/spare.br", "def one b = match b with | true -> 1 | true -> 2 | false -> 3 end\\n")
  report.([])
  report.([])
  report.(["--warnings-as-errors"])`;
const warning = '[{:warning, "src/spare.br", {1, 40}, true}]';
t.strictSame(
  mix("run", "--no-compile", "--no-start", "-e", AS_AN_EDITOR).stdout.trimEnd().split("\n"),
  [
    '{:error, [{:error, "src/spare.br", {1, 18}, true}]}',
    `{:ok, ${warning}}`,
    `{:noop, ${warning}}`,
    `{:error, ${warning}}`,
  ],
  "messages are Mix diagnostics, with their places and excerpts",
);

writeFileSync(join(cwd, "src", "spare.br"), "def one () = 1\n");
t.match(mix("compile"), { status: 0, stderr: /^$/ }, "once mended, it compiles with no warning");
t.match(readFileSync(join(ebin, "shop.app"), "utf8"), /spare/, "the application lists the module");

rmSync(join(cwd, "src", "spare.br"));
t.match(mix("release"), { status: 0 }, "a release is made");
t.notOk(existsSync(join(ebin, "spare.beam")), "a removed source's module goes");
t.notMatch(readFileSync(join(ebin, "shop.app"), "utf8"), /spare/);

const release = join(scratch(), "shop");
renameSync(join(cwd, "_build", "dev", "rel", "shop"), release);
t.match(
  run(join(release, "bin", "shop"), ["eval", "Shop.main()"], { ...options, cwd: release }),
  { status: 0, stdout: /^110 \+ 275\n$/ },
  "in the release, each language calls the other",
);

rmSync(join(cwd, "src"), { recursive: true });
t.match(mix("compile"), { status: 0 }, "with the source folder gone");
t.notOk(existsSync(join(ebin, "till.beam")), "its modules go too");

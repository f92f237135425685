// Calls between Bran and the `elixir` on the PATH, in both directions. The `#>` lines of caller.exs are its output.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { bran, run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const source = (name) => join(root, "test", "integration", "elixir", name);
const cwd = scratch();

t.match(bran(["-o", cwd, source("till.br")]), { status: 0, stderr: /^$/ }, "it compiles");

const lines = readFileSync(source("caller.exs"), "utf8").matchAll(/^#> (.*\n)/gm);
const stdout = [...lines].map(([, line]) => line).join("");
const env = { ERL_LIBS: join(root, "liberl-prebuilt"), LC_ALL: "C.UTF-8" };
const outcome = run("elixir", ["-pa", cwd, "-r", source("shop.ex"), source("caller.exs")], {
  cwd,
  env,
  timeout: 60_000,
});
t.strictSame(outcome, { status: 0, signal: null, stdout, stderr: "" }, "each calls the other");

// Neovim as the client, set up with the lines of the manual.
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import t from "tap";
import { exampleOf } from "../support/manual.mjs";
import { branScript, run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const cwd = scratch({
  "init.lua": exampleOf("editors.md", "Neovim", "lua"),
  "session.lua": readFileSync(new URL("neovim/session.lua", import.meta.url)),
  "sums.br": "## Twice as much.\ndef double n = n * 2\n",
  "main.br": 'var pair = ("😀", Sums.dubble 2)\r\n',
});
symlinkSync(branScript, join(cwd, "bran"));
const env = { PATH: cwd + delimiter + process.env.PATH, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd, XDG_DATA_HOME: cwd };
const result = run(
  "nvim",
  ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "main.br", "-c", "luafile session.lua"],
  { cwd, env },
);
t.equal(result.status, 0, "the session ends well", { stderr: result.stderr });

const read = (name) => readFileSync(join(cwd, name), "utf8");
t.same(JSON.parse(read("seen.json")), {
  marked: "Sums.dubble",
  hover: "```bran\ndouble : int -> int\n```\n\nTwice as much.",
});
t.equal(read("main.br"), 'var pair = ("😀", Sums.twice 2)\r\n');
t.match(read("sums.br"), "def twice n");

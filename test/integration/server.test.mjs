// A server that has warmed up: its results, its memory, and its output on a real terminal.
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { basename, join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import t from "tap";
import { generate } from "../../bench/generate.mjs";
import { root } from "../../scripts/root.mjs";
import { requestOf } from "../../src/cli/server/request.ts";
import { findPrograms } from "../support/golden.mjs";
import { branScript, run, runAsync } from "../support/processes.mjs";
import { filesIn, scratch } from "../support/scratch.mjs";
import { serverFor } from "../support/server.mjs";

const server = serverFor(t);
server.start();
while (!server.status().isWarm) await sleep(1000);

const WARNED = "def f xs = match List.map xs do x -> x + 1 end with [] -> 2 end\n";

t.test("the golden programs give the same files and messages as without it", async (t) => {
  const programs = findPrograms(join(root, "test", "golden"));
  const before = server.status().served;
  const compile = async (command, { main, sources }) => {
    const cwd = scratch(Object.fromEntries(sources.map((path) => [basename(path), readFileSync(path)])));
    return { ...(await command([basename(main)], { cwd })), files: filesIn(cwd) };
  };
  const alone = (args, options) => runAsync(process.execPath, [branScript, ...args], options);
  for (const program of programs) {
    const [expected, found] = await Promise.all([compile(alone, program), compile(server.branAsync, program)]);
    t.strictSame(found, { ...expected, status: 0 }, relative(root, program.main));
  }
  t.equal(server.status().served - before, programs.length);
});

t.test("a large module, whose last passes run on a second thread, gives the same bytes", async (t) => {
  const files = { "big.br": generate("big", 200).br };
  const [alone, resident] = [scratch(files), scratch(files)];
  t.equal(run(process.execPath, [branScript, "big.br"], { cwd: alone }).status, 0);
  t.equal(server.bran(["big.br", "--verify"], { cwd: resident }).status, 0);
  t.strictSame(filesIn(resident), filesIn(alone));
});

t.test("a terminal gets the same colours", async (t) => {
  const cwd = scratch({ "a.br": WARNED });
  const onTerminal = (env) =>
    run("python3", ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", process.execPath, branScript, "a.br"], {
      cwd,
      env,
    }).stdout;
  const before = server.status().served;
  for (const [settings, isColoured] of [
    [{ TERM: "xterm" }, true],
    [{ TERM: "xterm", NO_COLOR: "1" }, false],
    [{ TERM: "dumb" }, false],
  ]) {
    const text = onTerminal({ ...server.env, ...settings });
    t.equal(text, onTerminal(settings));
    t.same([text.includes("warning"), text.includes("\x1b[")], [true, isColoured], JSON.stringify(settings));
  }
  t.equal(server.status().served - before, 3);
});

t.test("a thousand compiles leave its memory flat", async (t) => {
  const { socket, pid } = server.status();
  const cwd = scratch();
  const usual = process.cwd();
  process.chdir(cwd);
  const request = { ...requestOf(["m.br"]), env: {} };
  process.chdir(usual);
  // Straight to the socket, which saves a thousand starts of Node.
  const compile = async (first, count) => {
    for (let i = first; i < first + count; i++) {
      // Were any of a module kept, its text would be too.
      const comment = `# ${"x".repeat(100_000)}`;
      writeFileSync(
        join(cwd, "m.br"),
        `${comment}\ntype t${i} = A${i} of int\ndef a_long_function_name_${i} xs = List.map xs do n -> A${i} n end\n`,
      );
      await once(sent(socket, request), "close");
    }
  };
  // One reading swings by 50 MB with the time since a collection, so a thousand compiles give the mean of twenty.
  const meanMegabytes = async (first) => {
    let sum = 0;
    for (let i = first; i < first + 1000; i += 50) {
      await compile(i, 50);
      sum += server.status().megabytes;
    }
    return Math.round(sum / 20);
  };
  await compile(0, 300);
  const earlier = await meanMegabytes(300);
  const before = server.status();
  const later = await meanMegabytes(1300);
  const after = server.status();
  t.same([after.pid, after.served - before.served], [pid, 1000]);
  t.ok(existsSync(join(cwd, "m.beam")));
  t.ok(later - earlier < 50, `from ${earlier} to ${later} MB`);
});

function sent(socket, request) {
  const connection = connect(socket).resume();
  connection.write(`${JSON.stringify(request)}\n`);
  return connection;
}

// When a server starts and ends, and what it holds meanwhile.
import { readdirSync, readFileSync, readlinkSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { isRunning } from "../../../src/build/disk/processes.ts";
import { bran, branScript, mustRun } from "../../support/processes.mjs";
import { scratch } from "../../support/scratch.mjs";
import { eventually, serverFor } from "../../support/server.mjs";

const folderOf = (server) => join(server.env.XDG_RUNTIME_DIR, "bran");

t.test("status and stop", async (t) => {
  const server = serverFor(t);
  t.match(server.bran(["server", "status"]), { status: 1, stdout: /not running\. The next compile starts it/ });
  t.match(server.bran(["server", "stop"]), { status: 0, stdout: /not running/ });
  const { pid, socket } = server.start();
  t.ok(statSync(socket).isSocket());
  t.equal(statSync(folderOf(server)).mode & 0o777, 0o700);
  t.match(server.bran(["server", "stop"], { env: { BRAN_SERVER: "0" } }), { status: 0, stdout: /Stopped/ });
  t.notOk(isRunning(pid));
  t.same(readdirSync(folderOf(server)), []);
  t.match(server.bran(["server"]), { status: 2, stderr: /`bran server status` or `bran server stop`/ });
});

t.test("BRAN_SERVER and CI decide whether one starts", async (t) => {
  const starts = (settings) => serverFor(t, settings).start() !== null;
  t.notOk(starts({ BRAN_SERVER: "0" }));
  t.notOk(starts({ BRAN_SERVER: undefined, CI: "true" }));
  t.ok(starts({ BRAN_SERVER: "1", CI: "true" }));
  t.ok(starts({ BRAN_SERVER: undefined }));
  const server = serverFor(t);
  server.bran(["--version"]);
  t.equal(server.status(), null, "a command that compiles nothing starts none");
});

t.test("it holds nothing of the command that started it", async (t) => {
  const server = serverFor(t, { SECRET: "of the caller" });
  const cwd = scratch({ "a.br": "var x = 1\n" });
  // This returns only once every holder of the pipe to `cat` has closed it.
  const script = '"$@" a.br 200>lock 201>&1 2>&1 | cat';
  mustRun("bash", ["-c", script, "bash", process.execPath, branScript], { cwd, env: server.env, timeout: 60_000 });
  t.equal(server.bran(["a.br"], { cwd }).status, 0);
  const { pid } = server.status();
  t.ok(isRunning(pid));
  if (process.platform !== "linux") return;
  const held = ["cwd", "fd/200", "fd/201", "fd/1"].map((name) => readlinkSync(`/proc/${pid}/${name}`));
  t.same(held, ["/", "/dev/null", "/dev/null", "/dev/null"]);
  t.notMatch(readFileSync(`/proc/${pid}/environ`, "utf8"), "SECRET");
});

t.test("twenty commands at once give right results and leave one server", async (t) => {
  const server = serverFor(t);
  const sources = Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`m${i}.br`, `def f () = ${i}\n`]));
  const names = Object.keys(sources);
  const beams = (cwd) => names.map((name) => readFileSync(join(cwd, name.replace(".br", ".beam")), "latin1"));
  const expected = scratch(sources);
  bran(names, { cwd: expected });
  const servers = () =>
    mustRun("ps", ["-A", "-ww", "-o", "args="])
      .split("\n")
      .filter((line) => line.includes(folderOf(server)));
  for (const state of ["none", "running", "dead"]) {
    if (state === "dead") process.kill(server.status().pid, "SIGKILL");
    const cwd = scratch(sources);
    const results = await Promise.all(names.map((name) => server.branAsync([name], { cwd })));
    t.same(
      new Set(results.map(({ status, stderr }) => `${status}${stderr}`)),
      new Set(["0"]),
      `the server was ${state}`,
    );
    t.same(beams(cwd), beams(expected));
    await eventually(() => servers().length === 1);
    t.not(server.status(), null);
  }
});

t.test("it ends when it is idle, has grown too large, or has lost its folder", async (t) => {
  const idle = serverFor(t, { BRAN_SERVER_IDLE_SECONDS: "3" });
  const large = serverFor(t, { BRAN_SERVER_MAX_MB: "1" });
  const homeless = serverFor(t);
  const pids = [idle, large, homeless].map((server) => server.start().pid);
  t.equal(large.bran(["a.br"], { cwd: scratch({ "a.br": "var x = 1\n" }) }).status, 0);
  rmSync(folderOf(homeless), { recursive: true });
  await eventually(() => !pids.some(isRunning));
  t.same(
    [idle, large].map((server) => readdirSync(folderOf(server))),
    [[], []],
  );
});

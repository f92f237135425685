// Whatever is wrong with the server, the command still does its work, once.
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import t from "tap";
import { isRunning } from "../../../src/build/disk/processes.ts";
import { branScript, launch, mustRun } from "../../support/processes.mjs";
import { scratch } from "../../support/scratch.mjs";
import { eventually, serverFor } from "../../support/server.mjs";

const WARNED = "def f x = match x with 1 -> 2 end\n";

function compiles(t, server, message, options) {
  const cwd = scratch({ "a.br": WARNED });
  const { status, stderr } = server.bran(["a.br"], { cwd, ...options });
  const warnings = stderr.match(/warning/g)?.length;
  t.same(
    { status, warnings, wrote: existsSync(join(cwd, "a.beam")) },
    { status: 0, warnings: 1, wrote: true },
    message,
  );
}

/** The source is a named pipe, so whoever compiles it waits until the test has written it. */
function slowSource() {
  const cwd = scratch({ "a.br": WARNED });
  mustRun("mkfifo", ["slow.br"], { cwd });
  return { cwd, whenRead: () => open(join(cwd, "slow.br"), "w") };
}

async function feed(pipe) {
  await pipe.writeFile("var x = 1\n");
  await pipe.close();
}

t.test("a dead server is replaced", async (t) => {
  const server = serverFor(t);
  const { pid, socket } = server.start();
  process.kill(pid, "SIGKILL");
  await eventually(() => !isRunning(pid));
  compiles(t, server);
  t.not(server.status().pid, pid);
  t.notOk(existsSync(socket));
});

t.test("a stuck server is killed, so that it cannot write later", async (t) => {
  const server = serverFor(t);
  const { pid } = server.start();
  process.kill(pid, "SIGSTOP");
  compiles(t, server);
  t.notOk(isRunning(pid));
  t.not(server.status().pid, pid);
});

t.test("a server that is killed in the middle leaves the work to the client", async (t) => {
  const server = serverFor(t);
  const { pid } = server.start();
  const { cwd, whenRead } = slowSource();
  const command = server.branAsync(["a.br", "slow.br"], { cwd });
  const pipe = await whenRead();
  // The server has the pipe open. The client will find a plain file.
  rmSync(join(cwd, "slow.br"));
  writeFileSync(join(cwd, "slow.br"), "var x = 1\n");
  process.kill(pid, "SIGKILL");
  const { status, stderr } = await command;
  await pipe.close();
  t.same([status, stderr.match(/warning/g).length, existsSync(join(cwd, "slow.beam"))], [0, 1, true]);
});

t.test("a busy server is not waited for, and its own client is kept waiting", async (t) => {
  const server = serverFor(t);
  const { pid } = server.start();
  const { cwd, whenRead } = slowSource();
  const command = server.branAsync(["slow.br"], { cwd });
  const pipe = await whenRead();
  // Together they take longer than a client waits in silence.
  for (let i = 0; i < 4; i++) compiles(t, server);
  await feed(pipe);
  t.equal((await command).status, 0);
  t.match(server.status(), { pid, served: 1 });
});

t.test("Ctrl-C ends the request", async (t) => {
  const server = serverFor(t);
  const { pid } = server.start();
  const interrupt = async () => {
    const { cwd, whenRead } = slowSource();
    const client = launch(process.execPath, [branScript, "slow.br"], { cwd, env: server.env });
    const pipe = await whenRead();
    client.kill("SIGINT");
    t.same(await once(client, "close"), [null, "SIGINT"]);
    return { cwd, pipe };
  };
  const { cwd, pipe } = await interrupt();
  // The listener answers this after it has seen the client go.
  server.status();
  await feed(pipe);
  await eventually(() => server.status()?.served !== 0);
  t.notOk(existsSync(join(cwd, "slow.beam")), "nothing is written");
  t.equal(server.status().pid, pid, "the server goes on");

  const stuck = await interrupt();
  await eventually(() => !isRunning(pid));
  t.equal(server.status(), null, "a request that cannot stop takes the server with it");
  await stuck.pipe.close();
});

t.test("a folder that others could use is not trusted", async (t) => {
  const server = serverFor(t);
  const folder = join(server.env.XDG_RUNTIME_DIR, "bran");
  server.start();
  chmodSync(folder, 0o770);
  compiles(t, server);
  t.match(server.bran(["server", "status"]).stdout, "no folder that is yours alone");
  chmodSync(folder, 0o700);
  t.equal(server.status().served, 0);

  const linked = serverFor(t);
  const target = scratch();
  symlinkSync(target, join(linked.env.XDG_RUNTIME_DIR, "bran"));
  compiles(t, linked);
  t.same(readdirSync(target), [], "nor is a link");
});

t.test("without a place for a socket, there is no server and no complaint", async (t) => {
  const long = join(scratch(), "x".repeat(100));
  mkdirSync(long);
  const tooLong = serverFor(t, { XDG_RUNTIME_DIR: long });
  compiles(t, tooLong, "too long a path");
  t.same(readdirSync(long), []);
  t.match(tooLong.bran(["server", "status"]), { status: 1, stdout: /too long a path/ });
  for (const HOME of ["/dev/null", "/proc", "relative", undefined]) {
    const homeless = serverFor(t, { XDG_RUNTIME_DIR: undefined, XDG_CACHE_HOME: undefined, HOME });
    compiles(t, homeless, `the home ${HOME}`);
    t.equal(homeless.status(), null);
  }
});

t.test("a build that holds the lock is waited for by the client", async (t) => {
  const server = serverFor(t);
  server.start();
  const cwd = scratch({ "bran.json": '{ "format": 1, "name": "demo" }', "src/demo.br": WARNED });
  const lock = join(cwd, "_build", "lib", "demo", ".bran.lock");
  mkdirSync(join(lock, ".."), { recursive: true });
  const holder = launch("sleep", ["60"]);
  writeFileSync(lock, `${holder.pid}`);
  const client = launch(process.execPath, [branScript, "build"], { cwd, env: server.env });
  t.match(String(await once(client.stderr, "data")), "waiting for another build");
  compiles(t, server);
  t.equal(server.status().served, 2, "the server is free meanwhile");
  holder.kill("SIGKILL");
  t.same(await once(client, "exit"), [0, null]);
});

// A VM that hangs is killed and reported, however it was started. One that has stopped itself stands for a deadlock: it
// keeps none of its own time limits, and only SIGKILL ends it.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import t from "tap";
import { releases } from "../support/otp.mjs";
import { branScript, run } from "../support/processes.mjs";
import { shell, start } from "../support/programs.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs, runJobsAsync } from "../support/vm.mjs";

const release = releases().at(-1);
/** `$1` is the VM's pid. */
const STOP = "echo $1 > pid; kill -STOP $1";

function stateOf(folder) {
  const pid = readFileSync(join(folder, "pid"), "utf8").trim();
  return run("ps", ["-o", "stat=", "-p", pid]).stdout.trim();
}

/** A signal takes a moment, and a process that nothing has waited for yet is a zombie. */
async function isKilled(folder) {
  for (let tries = 0; tries < 100; tries++) {
    if (/^(Z.*)?$/.test(stateOf(folder))) return true;
    await sleep(50);
  }
  return false;
}

// Started first, so that its time passes during the other tests.
const project = scratch({
  stop: `${STOP}; touch stopped`,
  "hangs.br": `external own_pid : unit -> dynamic = "os:getpid"
external command : dynamic list -> unit = "os:cmd"
external characters : string -> dynamic = "erlang:binary_to_list"
def main () = command [characters "sh stop ", own_pid ()]
`,
});
const program = start(release, [process.execPath, branScript, "run", "hangs.br"], { cwd: project, timeout: 12_000 });

for (const [name, runner] of Object.entries({ runJobs, runJobsAsync })) {
  t.test(name, async (t) => {
    const folder = scratch({
      stop: `cd "$(dirname "$0")"; ${STOP}`,
      "hangs.erl": `-module(hangs). -export([main/0]).
        main() -> os:cmd(["sh '", io:get_line("") -- "\\n", "/stop' ", os:getpid()]).`,
      "prints.erl": '-module(prints). -export([main/0]). main() -> io:format("ran").',
    });
    const job = (module, more) => ({ module, paths: [], callers: [join(folder, `${module}.erl`)], ...more });
    const hangs = job("hangs", { input: `${folder}\n`, limit: 2000, grace: 0 });
    const [before, hung, after] = await runner(release, [job("prints"), hangs, job("prints")]);
    t.match(hung.verdict, /^the VM was stuck for 2000 ms, and was killed/);
    t.ok(await isKilled(folder), "the VM has gone");
    t.strictSame([before, after], Array(2).fill({ verdict: "ok", output: "ran" }), "the other jobs are run");
  });
}

t.test("a VM below a shell", async (t) => {
  const cwd = scratch({ stop: STOP });
  const vm = [release.erl, "-noshell", "-eval", 'os:cmd("sh stop " ++ os:getpid()), halt().'];
  t.throws(() => shell(release, '"$@"; echo over', vm, { cwd, timeout: 4000 }), /still running after 4000 ms/);
  t.ok(await isKilled(cwd), "the VM has gone");
});

t.test("a VM that outlives `bran run`", async (t) => {
  const { child, ended } = program;
  while (!existsSync(join(project, "stopped")) && child.exitCode === null && !child.isHung) await sleep(50);
  child.kill("SIGKILL");
  t.match(await ended, { signal: "hung" });
  t.ok(await isKilled(project), "the VM has gone");
});

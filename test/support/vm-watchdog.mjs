// `node vm-watchdog.mjs PLAN COMMAND...` runs the VM of vm.mjs, and kills it if it gets stuck. A deadlocked VM cannot
// keep its own time limits, and the test that waits for it may be blocked, so this is a process of its own.
import { spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

/** For all that has no limit of its own: starting, compiling a caller, validating a listing, and halting. */
const OTHER_WORK_MS = 120_000;
const POLL_MS = 100;

const [planFile, command, ...args] = process.argv.slice(2);
/** For each job in order: `{ verdict, output, patience }`. The VM makes the first file last, and the second first. */
const jobs = JSON.parse(readFileSync(planFile, "utf8"));
const vm = spawn(command, args, { stdio: "inherit" });

let next = 0;
let stage = "";
let since = 0;
const timer = setInterval(() => {
  while (next < jobs.length && existsSync(jobs[next].verdict)) next++;
  const job = jobs[next];
  const isRunning = job !== undefined && existsSync(job.output);
  if (stage !== `${next} ${isRunning}`) [stage, since] = [`${next} ${isRunning}`, performance.now()];
  const patience = isRunning ? job.patience : OTHER_WORK_MS;
  if (performance.now() - since < patience) return;
  clearInterval(timer);
  vm.kill("SIGKILL");
  if (job !== undefined) writeFileSync(`${job.verdict}.stuck`, `the VM was stuck for ${patience} ms, and was killed`);
}, POLL_MS);

vm.on("exit", (status, signal) => {
  if (signal !== null) process.kill(process.pid, signal);
  process.exit(status ?? 1);
});

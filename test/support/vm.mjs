// Runs many jobs for one start of a VM. The Erlang side is bran_test_runner.erl.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { root } from "../../scripts/root.mjs";
import { mustRun, run, runAsync } from "./processes.mjs";
import { scratch } from "./scratch.mjs";

const RUNNER = fileURLToPath(new URL("bran_test_runner.erl", import.meta.url));
const WATCHDOG = fileURLToPath(new URL("vm-watchdog.mjs", import.meta.url));
/** An idle scheduler would otherwise spin, and take a core from the other tests. */
const FLAGS = "+fnu +sbwt none +sbwtdcpu none +sbwtdio none -noshell".split(" ");
export const TIME_LIMIT_MS = 20_000;
/** How long after a job's limit a VM that has not said so is taken to be stuck. */
const GRACE_MS = 5_000;

/**
 * A job is one of:
 * - `{ listing }`: gives the text of a .S file to OTP's validator.
 * - `{ module, paths, callers?, input?, limit?, grace? }`: calls `module:main({})` in a process of its own, with only `paths`
 *   added to the code path. `callers` are Erlang source files to compile first; with them the call is `module:main()`.
 *
 * Returns `{ verdict, output }` for each job. The verdict is "ok", or says what went wrong. If the VM itself dies or
 * hangs, that is the verdict of the job it was doing, and a new VM takes the rest.
 */
export function runJobs(release, jobs) {
  const starts = vmStarts(release, jobs);
  let step = starts.next();
  while (!step.done) step = starts.next(run(...step.value));
  return step.value;
}

/** As `runJobs`, so that several VMs can work side by side. */
export async function runJobsAsync(release, jobs) {
  const starts = vmStarts(release, jobs);
  let step = starts.next();
  while (!step.done) step = starts.next(await runAsync(...step.value));
  return step.value;
}

/** Yields the arguments for each VM to run, is given how it ended, and returns the jobs' results. */
function* vmStarts(release, jobs) {
  const folder = scratch();
  const fileOf = (index, kind) => join(folder, `${index}.${kind}`);
  const read = (path) => (existsSync(path) ? readFileSync(path, "utf8") : "");
  const terms = jobs.map((job, index) => {
    return `{${text(fileOf(index, "verdict"))}, ${jobTerm(job, (kind) => fileOf(index, kind))}}.\n`;
  });
  const plan = jobs.map(({ limit = TIME_LIMIT_MS, grace = GRACE_MS }, index) => {
    return { verdict: fileOf(index, "verdict"), output: fileOf(index, "out"), patience: limit + grace };
  });
  const start = `{module, M} = code:load_abs(${text(compiledRunner(release))}), M:main("jobs").`;

  for (let next = 0; next < jobs.length; ) {
    writeFileSync(join(folder, "jobs"), terms.slice(next).join(""));
    writeFileSync(join(folder, "plan"), JSON.stringify(plan.slice(next)));
    // The watchdog limits each job, so the whole needs no limit.
    const options = { cwd: folder, timeout: undefined };
    const vm = yield [process.execPath, [WATCHDOG, "plan", release.erl, ...FLAGS, "-eval", start], options];
    while (next < jobs.length && existsSync(fileOf(next, "verdict"))) next++;
    if (next === jobs.length) break;
    const ending = read(fileOf(next, "verdict.stuck")) || `the VM ended with ${vm.signal ?? `status ${vm.status}`}`;
    writeFileSync(fileOf(next++, "verdict"), `${ending}\n${vm.stdout}${vm.stderr}`);
  }
  return jobs.map((_, index) => ({ verdict: read(fileOf(index, "verdict")), output: read(fileOf(index, "out")) }));
}

/** The runner's .beam for a release, without its extension. It is compiled once for all the test files. */
function compiledRunner(release) {
  const digest = createHash("sha256")
    .update(`${release.name} ${RUNNER} ${readFileSync(RUNNER)}`)
    .digest("hex");
  const folder = join(root, "node_modules", ".cache", "bran-runner", digest.slice(0, 16));
  const module = join(folder, "bran_test_runner");
  if (!existsSync(`${module}.beam`)) {
    mkdirSync(folder, { recursive: true });
    const staging = mkdtempSync(join(folder, "partial-"));
    mustRun(release.erlc, ["-o", staging, RUNNER]);
    renameSync(join(staging, "bran_test_runner.beam"), `${module}.beam`);
    rmSync(staging, { recursive: true });
  }
  return module;
}

/** Writes the files that the job reads, and returns it as an Erlang term. */
function jobTerm(job, fileOf) {
  if (job.listing !== undefined) {
    writeFileSync(fileOf("S"), job.listing);
    return `{validate, ${text(fileOf("S"))}}`;
  }
  const { module, paths, callers = [], input = "", limit = TIME_LIMIT_MS } = job;
  writeFileSync(fileOf("in"), input);
  return (
    `{run, #{module => '${escaped(module)}', paths => [${paths.map(text)}], callers => [${callers.map(text)}], ` +
    `input => ${text(fileOf("in"))}, output => ${text(fileOf("out"))}, limit => ${limit}}}`
  );
}

function escaped(value) {
  return value.replace(/[^\w ./-]/gu, (character) => `\\x{${character.codePointAt(0).toString(16)}}`);
}

function text(value) {
  return `"${escaped(value)}"`;
}

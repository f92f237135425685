// Runs many jobs for one start of a VM. The Erlang side is bran_test_runner.erl.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run, runAsync } from "./processes.mjs";
import { scratch } from "./scratch.mjs";

const RUNNER = fileURLToPath(new URL("bran_test_runner.erl", import.meta.url));
export const TIME_LIMIT_MS = 20_000;

/**
 * A job is one of:
 * - `{ listing }`: gives the text of a .S file to OTP's validator.
 * - `{ module, paths, callers?, input?, limit? }`: calls `module:main({})` in a process of its own, with only `paths`
 *   added to the code path. `callers` are Erlang source files to compile first; with them the call is `module:main()`.
 *
 * Returns `{ verdict, output }` for each job. The verdict is "ok", or says what went wrong. If the VM itself dies, that
 * is the verdict of the job it was doing, and a new VM takes the rest.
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
  const start = `{ok, M, B} = compile:file(${text(RUNNER)}, [binary, report]), code:load_binary(M, "", B), M:main("jobs").`;

  for (let next = 0; next < jobs.length; ) {
    writeFileSync(join(folder, "jobs"), terms.slice(next).join(""));
    const vm = yield [release.erl, ["+fnu", "+sbwt", "none", "-noshell", "-eval", start], { cwd: folder }];
    while (next < jobs.length && existsSync(fileOf(next, "verdict"))) next++;
    if (next === jobs.length) break;
    const ending = vm.signal ?? `status ${vm.status}`;
    writeFileSync(fileOf(next++, "verdict"), `the VM ended with ${ending}\n${vm.stdout}${vm.stderr}`);
  }
  return jobs.map((_, index) => ({ verdict: read(fileOf(index, "verdict")), output: read(fileOf(index, "out")) }));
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

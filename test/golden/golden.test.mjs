import { basename, join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { filesOf, findPrograms, prepareProgram } from "../support/golden.mjs";
import { releases, releasesForLongChecks } from "../support/otp.mjs";
import { runJobsAsync, TIME_LIMIT_MS } from "../support/vm.mjs";

const updatesRecord = (program) => Object.values(filesOf(program)).some((source) => /\{[^{}]*\bwith\b/.test(source));
/** One that prints stack traces would show which calls were inlined. */
const hasModules = (program) =>
  basename(program.main) === "main.br" &&
  !Object.values(filesOf(program)).some((source) => /Exn\.backtrace/.test(source));

/** A program must behave the same under each of these that `suits` it. `options` go to `compileModule`. */
const VARIANTS = [
  { suffix: "", options: {} },
  { suffix: " at -O0", options: { optimise: false } },
  { suffix: " with 16 registers", options: { registerLimit: 16 } },
  { suffix: " for OTP 27", options: { target: 27 }, suits: updatesRecord },
  { suffix: " as a whole program", options: { roots: (path) => basename(path) === "main.br" }, suits: hasModules },
];

// Far more than it takes; a program that never ends is stopped by the runner.
t.setTimeout(600_000);

const wanted = new RegExp(process.env.GOLDEN ?? "");
const programs = findPrograms(join(root, "test", "golden")).filter(({ name }) => wanted.test(name));
t.ok(programs.length > 0, `there are programs matching ${wanted}`);

/** A failure shows the problem as plain text. The test's own stack would only be noise. */
function verify(name, problem) {
  if (problem === "") t.pass(name);
  else t.fail(name, { problem: `${problem.trimEnd()}\n`, at: null, stack: "" });
}

function differences(expected, printed) {
  if (expected === printed) return "";
  const [left, right] = [expected.split("\n"), printed.split("\n")];
  const show = (line) => (line === undefined ? "nothing" : JSON.stringify(line));
  return Array.from({ length: Math.max(left.length, right.length) }, (_, index) => index)
    .filter((index) => left[index] !== right[index])
    .slice(0, 5)
    .map((index) => `output line ${index + 1}\n  expected ${show(left[index])}\n  printed  ${show(right[index])}\n`)
    .join("");
}

const runnable = [];
const jobsByCode = new Map();
for (const { suffix, options, suits = () => true } of VARIANTS) {
  for (const program of programs.filter(suits)) {
    const prepared = {
      name: program.name + suffix,
      suffix,
      oldest: options.target ?? 25,
      ...prepareProgram(program, options),
    };
    verify(`${prepared.name} compiles`, prepared.problems.join("\n"));
    if (prepared.job === undefined) continue;
    const key = `${program.name} ${prepared.digest}`;
    if (!jobsByCode.has(key)) jobsByCode.set(key, prepared.job);
    runnable.push({ ...prepared, job: jobsByCode.get(key) });
  }
}

/** A listing that several variants share is validated once, and code that they share is run once. */
async function verifyOn(release) {
  const takesVariants = releasesForLongChecks().includes(release);
  const loadable = runnable.filter(
    ({ oldest, suffix }) => Number(release.name) >= oldest && (takesVariants || suffix === ""),
  );
  const jobs = new Map();
  for (const { listings, job } of loadable) {
    for (const each of listings) jobs.set(each.listing, each);
    // The VMs share the machine, so each job may take that much longer.
    jobs.set(job, { ...job, limit: TIME_LIMIT_MS * releases().length });
  }
  const outcomes = await runJobsAsync(release, [...jobs.values()]);
  const results = new Map([...jobs.keys()].map((key, index) => [key, outcomes[index]]));
  const faultOf = (key) => (results.get(key).verdict === "ok" ? "" : `${results.get(key).verdict}\n`);
  for (const { name, listings, job, expected } of loadable) {
    verify(
      `${name} passes the validator of OTP ${release.name}`,
      listings.map(({ listing }) => faultOf(listing)).join(""),
    );
    verify(`${name} runs on OTP ${release.name}`, faultOf(job) + differences(expected, results.get(job).output));
  }
}

await Promise.all(releases().map(verifyOn));

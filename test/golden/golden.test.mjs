import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { findPrograms, prepareProgram } from "../support/golden.mjs";
import { releases } from "../support/otp.mjs";
import { runJobs } from "../support/vm.mjs";

/** Every program must behave the same under each of these. `options` go to `compileModule`. */
const VARIANTS = [
  { suffix: "", options: {} },
  { suffix: " at -O0", options: { optimise: false } },
];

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
for (const { suffix, options } of VARIANTS) {
  for (const program of programs) {
    const prepared = { name: program.name + suffix, ...prepareProgram(program, options) };
    verify(`${prepared.name} compiles`, prepared.problems.join("\n"));
    if (prepared.job !== undefined) runnable.push(prepared);
  }
}

for (const release of releases()) {
  const jobs = runnable.flatMap(({ listings, job }) => [...listings, job]);
  const results = new Map(runJobs(release, jobs).map((result, index) => [jobs[index], result]));
  const faultOf = (job) => (results.get(job).verdict === "ok" ? "" : `${results.get(job).verdict}\n`);
  for (const { name, listings, job, expected } of runnable) {
    verify(`${name} passes the validator of OTP ${release.name}`, listings.map(faultOf).join(""));
    verify(`${name} runs on OTP ${release.name}`, faultOf(job) + differences(expected, results.get(job).output));
  }
}

// garbage.br has the form of a golden program, but is not one: spilling registers keeps dead values in the heap.
import { fileURLToPath } from "node:url";
import t from "tap";
import { prepareProgram } from "../support/golden.mjs";
import { releases } from "../support/otp.mjs";
import { runJobs } from "../support/vm.mjs";

const main = fileURLToPath(new URL("garbage.br", import.meta.url));
const { problems, expected, job } = prepareProgram({ main, sources: [main], callers: [] });
t.strictSame(problems, []);

const callers = [fileURLToPath(new URL("renamed_node.erl", import.meta.url))];
const renaming = { module: "renamed_node", paths: job.paths, callers };

for (const release of releases()) {
  t.strictSame(
    runJobs(release, [job, renaming]),
    [
      { verdict: "ok", output: expected },
      { verdict: "ok", output: "{true,true}" },
    ],
    `OTP ${release.name}`,
  );
}

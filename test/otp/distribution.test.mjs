// Two real nodes on 127.0.0.1, with no epmd. cluster/ has the form of a golden program.
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { findPrograms, prepareProgram } from "../support/golden.mjs";
import { releases } from "../support/otp.mjs";
import { run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const { problems, expected, job } = prepareProgram(findPrograms(join(root, "test", "otp", "cluster"))[0]);
t.equal(problems.join("\n"), "", "it compiles");

const flags = [
  ...["-noshell", "-pa", ...job.paths, "-start_epmd", "false", "-epmd_module", "port_files"],
  ...["-kernel", "inet_dist_use_interface", "{127,0,0,1}", "-kernel", "logger_level", "none"],
];

for (const { name, erl } of releases()) {
  const cwd = scratch();
  const far = [erl, ...flags, "-eval", "services:main()."];
  // A node writes a cookie file into its home.
  const env = { HOME: cwd, XDG_CONFIG_HOME: cwd, COOKIE: randomUUID(), FAR_NODE: far.join("\n") };
  const { status, stdout, stderr } = run(erl, [...flags, "-eval", "main:main(), halt()."], {
    cwd,
    env,
    timeout: 60_000,
  });
  t.strictSame({ status, stdout, stderr }, { status: 0, stdout: expected, stderr: "" }, `on OTP ${name}`);
}

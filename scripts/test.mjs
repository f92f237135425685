// `npm test [-- FILE... | TAP OPTION...]` sets up whatever is missing, then runs tap.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { releases } from "../test/support/otp.mjs";
import { SUITES } from "./otp-cache.mjs";
import { root } from "./root.mjs";

function node(script, args = []) {
  return spawnSync(process.execPath, [join(root, script), ...args], { cwd: root, stdio: "inherit" }).status ?? 1;
}

if (node("scripts/setup.mjs") !== 0) process.exit(1);
// If this fails it says why, and the tests go on with the releases there are.
node("scripts/get-otp.mjs");

let covered;
try {
  covered = releases().map(({ name }) => name);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

const status = node("node_modules/tap/dist/esm/run.mjs", process.argv.slice(2));
const caveat = covered.length < SUITES.size ? ` only. A full run covers ${[...SUITES.keys()].join(", ")}` : "";
console.log(`Tested on Erlang/OTP ${covered.join(", ")}${caveat}.`);
process.exit(status);

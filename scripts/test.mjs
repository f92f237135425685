// `npm test [-- FILE or FOLDER...]` sets up whatever is missing, then runs the tests. By default it leaves out
// test/integration.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { releases, wantedReleases } from "../test/support/otp.mjs";
import { cachedRelease, SOURCES, sourceOf } from "./otp-cache.mjs";
import { root } from "./root.mjs";

/** The oldest and the newest, which differ the most. `.ci/run` names every release instead. */
const DEFAULT_RELEASES = [SOURCES[0].slot, SOURCES.at(-1).slot];

function node(script, args = []) {
  return spawnSync(process.execPath, [join(root, script), ...args], { cwd: root, stdio: "inherit" }).status ?? 1;
}

const paths = process.argv.slice(2).map((path) => resolve(path));
const absent = paths.find((path) => !existsSync(path));
if (absent !== undefined) {
  console.error(`There is no ${absent}.\nusage: npm test [-- FILE or FOLDER...]`);
  process.exit(2);
}

if (node("scripts/setup.mjs") !== 0) process.exit(1);

const named = wantedReleases();
// If this fails it says why. A release that was named is then an error below; a default one is done without.
const fetched = named.length > 0 ? named.filter(sourceOf) : DEFAULT_RELEASES;
if (fetched.length > 0) node("scripts/get-otp.mjs", fetched);
if (named.length === 0) process.env.OTP_RELEASES = DEFAULT_RELEASES.filter(cachedRelease).join(" ");
process.env.OTP_RELEASES_ARE_DEFAULT = named.length === 0 ? "yes" : "";

let covered;
try {
  covered = releases().map(({ name }) => name);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

// It needs the dependencies, which may only now have been installed.
const { runTestFiles, testFilesIn } = await import("./test-files.mjs");
const files =
  paths.length > 0
    ? paths.flatMap((path) => (statSync(path).isDirectory() ? testFilesIn(path) : [path]))
    : testFilesIn(join(root, "test")).filter((file) => !file.startsWith(join(root, "test", "integration")));
const { pass, fail } = await runTestFiles(files);
console.log(`# { total: ${pass + fail}, pass: ${pass}${fail > 0 ? `, fail: ${fail}` : ""} }`);
const untested = SOURCES.map(({ name }) => name).filter((name) => !covered.includes(name));
const caveat = untested.length > 0 ? `, and not on ${untested.join(", ")}. \`.ci/run\` tests on every release` : "";
const longChecks = named.length === 0 && covered.length > 1 ? ` (the longest checks on ${covered.at(-1)} only)` : "";
console.log(`Tested on Erlang/OTP ${covered.join(", ")}${longChecks}${caveat}.`);
process.exitCode = fail === 0 && pass > 0 ? 0 : 1;

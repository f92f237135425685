// Installs the dependencies unless they are there, and builds dist/.
// It runs before anything is installed, so it imports only Node's own modules. All it prints goes to standard error.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "./root.mjs";

const OLDEST_NODE = 20;
const lock = join(root, ".install.lock");

function fail(message) {
  console.error(`bran: ${message}`);
  process.exit(1);
}

function succeeds(command, args) {
  return spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2] }).status === 0;
}

function packagesIn(lockFile) {
  try {
    return JSON.parse(readFileSync(join(root, lockFile), "utf8")).packages;
  } catch {
    return {};
  }
}

/** By content, since time stamps say nothing after a checkout. npm writes its record last. */
function dependenciesAreInstalled() {
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(
    ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
  );
}

function lockIsAbandoned() {
  try {
    const owner = Number(readFileSync(lock, "utf8"));
    if (owner > 0) process.kill(owner, 0);
    return false;
  } catch (error) {
    return error.code === "ESRCH";
  }
}

/** Under `make -j`, several first uses start at once, and `npm ci` begins by emptying node_modules. */
async function takeLock() {
  for (;;) {
    try {
      return writeFileSync(lock, String(process.pid), { flag: "wx" });
    } catch (error) {
      if (error.code !== "EEXIST") fail(`cannot install dependencies in ${root}: ${error.message}`);
    }
    if (lockIsAbandoned()) rmSync(lock, { force: true });
    else await sleep(200);
  }
}

async function installDependencies() {
  console.error("bran: installing dependencies");
  await takeLock();
  const flags = [
    "--include=dev",
    "--ignore-scripts",
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
    "--loglevel=error",
  ];
  const installed = dependenciesAreInstalled() || succeeds("npm", ["ci", ...flags]);
  rmSync(lock, { force: true });
  if (!installed) fail(`\`npm ci\` failed in ${root}. It needs npm on the PATH and access to a package registry.`);
}

if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
  fail(`Node ${OLDEST_NODE} or later is needed, and this is ${process.version}`);
}
if (!dependenciesAreInstalled()) await installDependencies();
if (!succeeds(process.execPath, [join(root, "scripts", "build.mjs")])) {
  fail("the compiler could not be built");
}

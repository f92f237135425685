// Installs the development dependencies. It runs before anything is installed, so it imports only Node's own modules.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "./root.mjs";
import { fail, installLocked } from "./steps.mjs";

const lock = join(root, ".install.lock");

function packagesIn(lockFile) {
  try {
    return JSON.parse(readFileSync(join(root, lockFile), "utf8")).packages;
  } catch {
    return {};
  }
}

/** By content, since time stamps say nothing after a checkout. npm writes its record last. */
export function dependenciesAreInstalled() {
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

export async function installDependencies() {
  console.error("bran: installing dependencies");
  await takeLock();
  const installed = dependenciesAreInstalled() || installLocked(root, ["--include=dev"]);
  rmSync(lock, { force: true });
  if (!installed) fail(`\`npm ci\` failed in ${root}. It needs npm on the PATH and access to a package registry.`);
}

// Installs the development dependencies. It runs before anything is installed, so it imports only Node's own modules.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { takeLock } from "./lock.mjs";
import { root } from "./root.mjs";
import { fail, installLocked } from "./steps.mjs";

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

export async function installDependencies() {
  console.error("bran: installing dependencies");
  // Under `make -j`, several first uses start at once, and `npm ci` begins by emptying node_modules.
  const release = await takeLock(join(root, ".install.lock"));
  const installed = dependenciesAreInstalled() || installLocked(root, ["--include=dev"]);
  release();
  if (!installed) fail(`\`npm ci\` failed in ${root}. It needs npm on the PATH and access to a package registry.`);
}

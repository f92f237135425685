// Runs the steps of a build. All they print goes to standard error.
import { spawnSync } from "node:child_process";
import { basename, join } from "node:path";
import { root } from "./root.mjs";

export function fail(message) {
  console.error(`bran: ${message}`);
  process.exit(1);
}

function succeeds(command, args, cwd) {
  return spawnSync(command, args, { cwd, stdio: ["ignore", 2, 2] }).status === 0;
}

/** Runs a file of this folder, and says whether it succeeded. */
export function runScript(name) {
  return succeeds(process.execPath, [join(root, "scripts", name)], root);
}

/** Installs what the lock file in `folder` names, without running its scripts. Says whether that succeeded. */
export function installLocked(folder, flags) {
  // An npm that runs this script passes its own settings down, such as --global and --dry-run.
  const here = ["--no-global", "--location=project", `--prefix=${folder}`, "--no-dry-run"];
  const quiet = ["--no-audit", "--no-fund", "--loglevel=error"];
  const args = ["ci", ...here, ...quiet, "--ignore-scripts", "--prefer-offline", "--include=optional", ...flags];
  // On Windows the `npm` on the PATH is a batch file, which only a shell can start.
  const caller = process.env.npm_execpath ?? "";
  if (basename(caller) === "npm-cli.js") return succeeds(process.execPath, [caller, ...args], folder);
  return succeeds("npm", args, folder);
}

// Starts Bran programs as a user would, with one release's `erl` and `escript` first on the PATH.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { root } from "../../scripts/root.mjs";
import { launch, run } from "./processes.mjs";
import { scratch } from "./scratch.mjs";

const LIMIT = { timeout: 60_000 };

/** The locale is C, and nothing but the program itself prevents a crash dump. */
export function userOf(release, env = {}) {
  const PATH = dirname(release.erl) + delimiter + process.env.PATH;
  return { PATH, LANG: "C", LC_ALL: "C", ERL_CRASH_DUMP_SECONDS: undefined, ...env };
}

/** Runs a shell script, in which `"$@"` is `command`. */
export function shell(release, script, command, options = {}) {
  return run("sh", ["-c", script, "sh", ...command], { ...LIMIT, ...options, env: userOf(release, options.env) });
}

/** Returns `{ child, until, ended }`. `until` waits for its standard output and error to match a pattern. */
export function start(release, [program, ...args], options = {}) {
  const child = launch(program, args, { ...LIMIT, ...options, env: userOf(release) });
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      seen[name] += text;
      child.emit("output");
    });
  }
  let isOver = false;
  const ended = once(child, "close").then(([status, signal]) => {
    isOver = true;
    // Or a VM that had to be killed would pass for one that obeyed a signal.
    return child.isHung ? { status: null, signal: "hung", ...seen } : { status, signal, ...seen };
  });
  const until = async (pattern) => {
    while (!isOver && !pattern.test(seen.stdout + seen.stderr)) await Promise.race([once(child, "output"), ended]);
  };
  return { child, until, ended };
}

/** A folder with an awkward name that holds test/cli/programs. */
export function probeFolder() {
  const read = (name) => [`dé mo/${name}`, readFileSync(join(root, "test", "cli", "programs", name))];
  return join(scratch(Object.fromEntries(["probe.br", "faults.br"].map(read))), "dé mo");
}

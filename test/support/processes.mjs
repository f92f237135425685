// Runs programs as a user would: without the test runner's hooks, and with nothing added to Erlang's code path.
import { execFile, spawnSync } from "node:child_process";
import { join } from "node:path";
import spawnHooks from "process-on-spawn";
import { root } from "../../scripts/root.mjs";

// Through these, tap would put its own loaders back into every child process.
spawnHooks.removeAllListeners();

const NOT_INHERITED =
  /^(NODE_OPTIONS|NODE_V8_COVERAGE|_?TAP(JS)?(_.*)?|ERL_(LIBS|[AZ]?FLAGS|COMPILER_OPTIONS)|(NO|FORCE)_COLOR|BRAN_(DEBUG|LIBS)|CI)$/;

export const plainEnvironment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name))),
  ERL_CRASH_DUMP_SECONDS: "0",
};

function settingsOf(options) {
  const env = { ...plainEnvironment, ...options.env };
  return { encoding: "utf8", timeout: 300_000, killSignal: "SIGKILL", maxBuffer: 1 << 28, ...options, env };
}

/** Returns `{ status, signal, stdout, stderr }`. `options.env` adds to the environment. */
export function run(command, args, options = {}) {
  const { status, signal, stdout, stderr, error } = spawnSync(command, args, settingsOf(options));
  if (error !== undefined) throw error;
  return { status, signal, stdout, stderr };
}

/** As `run`, with no input, for processes that run side by side. */
export function runAsync(command, args, options = {}) {
  return new Promise((resolve, reject) => {
    const child = execFile(command, args, settingsOf(options), (error, stdout, stderr) => {
      if (typeof error?.code === "string" || error?.killed) reject(error);
      else resolve({ status: child.exitCode, signal: child.signalCode, stdout, stderr });
    });
    child.stdin.end();
  });
}

/** The built command. `npm test` builds it first; before running one test file alone, run `npm run build`. */
export const branScript = join(root, "dist", "bran.cjs");

export function bran(args, options) {
  return run(process.execPath, [branScript, ...args], options);
}

/** Evaluates Erlang expressions in a VM that has only `cwd` added to its code path. */
export function erl(release, expressions, options) {
  return run(release.erl, ["-noshell", "-eval", `${expressions}, halt().`], options);
}

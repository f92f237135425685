// Runs programs as a user would: without the test runner's settings, and with nothing added to Erlang's code path.
// Each leads a process group of its own. When its time is up the whole group gets SIGKILL, since a VM may be a
// grandchild, and a deadlocked one ignores every other signal.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { root } from "../../scripts/root.mjs";

const NOT_INHERITED =
  /^(NODE_OPTIONS|NODE_V8_COVERAGE|_?TAP(JS)?(_.*)?|ERL_(LIBS|[AZ]?FLAGS|COMPILER_OPTIONS)|(NO|FORCE)_COLOR|BRAN_(DEBUG|LIBS)|CI)$/;

export const plainEnvironment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name))),
  ERL_CRASH_DUMP_SECONDS: "0",
  // A test that wants a server gets one from test/support/server.mjs, which also stops it.
  BRAN_SERVER: "0",
};

const TIME_LIMIT_MS = 300_000;

function settingsOf(options) {
  return { timeout: TIME_LIMIT_MS, ...options, env: { ...plainEnvironment, ...options.env }, detached: true };
}

function killGroup(pid) {
  try {
    if (pid > 0) process.kill(-pid, "SIGKILL");
  } catch (error) {
    // The group has gone. macOS gives the second answer if only its zombies are left.
    if (error.code !== "ESRCH" && error.code !== "EPERM") throw error;
  }
}

function hung(command, args, timeout) {
  return new Error(`\`${[command, ...args].join(" ")}\` was still running after ${timeout} ms, and was killed`);
}

/** Returns `{ status, signal, stdout, stderr }`, or throws if the time is up. `options.env` adds to the environment. */
export function run(command, args, options = {}) {
  const settings = { encoding: "utf8", maxBuffer: 1 << 28, ...settingsOf(options), killSignal: "SIGKILL" };
  const { pid, status, signal, stdout, stderr, error } = spawnSync(command, args, settings);
  if (error === undefined) return { status, signal, stdout, stderr };
  killGroup(pid);
  throw error.code === "ETIMEDOUT" ? hung(command, args, settings.timeout) : error;
}

/** As `run`, and throws unless the program succeeds. */
export function mustRun(command, args, options) {
  const { status, signal, stdout, stderr } = run(command, args, options);
  if (status !== 0) throw new Error(`${command} ended with ${signal ?? `status ${status}`}\n${stdout}${stderr}`);
  return stdout;
}

/** The groups that `launch` has started. They do not hear the terminal's Ctrl-C, so they are ended from here. */
const groups = new Set();
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
const interrupt = () => process.exit(1);
process.on("exit", () => groups.forEach(killGroup));

/**
 * As Node's `spawn`, with the options of `run`. The time runs until the child's streams close, which a VM that outlives
 * it prevents. `child.isHung` says that the time was up.
 */
export function launch(command, args, options = {}) {
  const { timeout, ...settings } = settingsOf(options);
  const child = spawn(command, args, settings);
  if (groups.size === 0) for (const signal of SIGNALS) process.on(signal, interrupt);
  groups.add(child.pid);
  const expire = () => {
    child.isHung = true;
    killGroup(child.pid);
  };
  const timer = timeout > 0 ? setTimeout(expire, timeout) : undefined;
  child.on("close", () => {
    clearTimeout(timer);
    killGroup(child.pid);
    groups.delete(child.pid);
    if (groups.size === 0) for (const signal of SIGNALS) process.off(signal, interrupt);
  });
  return child;
}

/** As `run`, with no input, for processes that run side by side. */
export async function runAsync(command, args, options = {}) {
  const child = launch(command, args, options);
  child.stdin.end();
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      printed[name] += text;
    });
  }
  const [status, signal] = await once(child, "close");
  if (child.isHung) throw hung(command, args, settingsOf(options).timeout);
  return { status, signal, ...printed };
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

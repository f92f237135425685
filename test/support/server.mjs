// A server of a test's own, which is stopped when the test ends.
import { setTimeout as sleep } from "node:timers/promises";
import { branScript, bran as plainBran, runAsync } from "./processes.mjs";
import { scratch } from "./scratch.mjs";

/** `settings` add to the environment of each command. No server runs until a command starts one. */
export function serverFor(t, settings = {}) {
  const env = { BRAN_SERVER: "1", XDG_RUNTIME_DIR: scratch(), ...settings };
  const withEnv = (options = {}) => ({ ...options, env: { ...env, ...options.env } });
  const bran = (args, options) => plainBran(args, withEnv(options));
  t.teardown(() => bran(["server", "stop"]));

  /** Null if it is not running. */
  const status = () => {
    const { stdout, status } = bran(["server", "status"]);
    const field = (name) => new RegExp(`^  ${name} +([^ \n]+)`, "m").exec(stdout)[1];
    if (status !== 0) return null;
    const [pid, served, megabytes] = ["pid", "requests", "memory"].map((name) => Number(field(name)));
    return { pid, served, megabytes, socket: field("socket"), isWarm: stdout.includes("is warm.") };
  };
  const start = () => {
    bran(["-s", "one.br"], { cwd: scratch({ "one.br": "var one = 1\n" }) });
    return status();
  };
  const branAsync = (args, options) => runAsync(process.execPath, [branScript, ...args], withEnv(options));
  return { env, bran, branAsync, status, start };
}

/** Throws if `holds` has not come true in five minutes. */
export async function eventually(holds) {
  for (let tries = 0; tries < 6000; tries++) {
    if (holds()) return;
    await sleep(50);
  }
  throw new Error(`this never came true: ${holds}`);
}

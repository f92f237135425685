// The resident compilers that a benchmark starts, and must stop again.
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { launch, run } from "../test/support/processes.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { must } from "./must.mjs";

const WAIT_LIMIT_MS = 120_000;
/** Not epmd's usual port, so that no other node is disturbed. */
const EPMD_PORT = "14369";

// Where this is set, Node reads the certificates at every start, which takes longer than a small compile.
export const env = { NODE_EXTRA_CA_CERTS: undefined };

function waitUntil(holds, what) {
  for (const deadline = Date.now() + WAIT_LIMIT_MS; !holds(); ) {
    if (Date.now() > deadline) throw new Error(`gave up waiting until ${what}`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
  }
}

/** A server of `bran`'s that has warmed itself, and has seen none of the benchmark. Commands need its `env`. */
export function startBranServer([program, words]) {
  const settings = { ...env, BRAN_SERVER: "1", XDG_RUNTIME_DIR: scratch() };
  const options = { cwd: scratch({ "first.br": "def f () = 1\n" }), env: settings };
  const bran = (...args) => must(run(program, [...words, ...args], options), `bran ${args.join(" ")}`);
  bran("first.br");
  waitUntil(() => bran("server", "status").includes("is warm."), "the server is warm");
  return {
    env: settings,
    served: () => Number(/requests +(\d+)/.exec(bran("server", "status"))[1]),
    stop: () => bran("server", "stop"),
  };
}

/** For `erlc -server`, whose node ends after ten idle seconds: call `wake` before each timed compile. */
export function startErlangServer(release) {
  const settings = { ...env, ERL_EPMD_PORT: EPMD_PORT, ERL_EPMD_ADDRESS: "127.0.0.1", HOME: scratch() };
  const question = 'io:put_chars(os:getenv("BINDIR")), halt().';
  const epmd = join(must(run(release.erl, ["-noshell", "-eval", question]), "erl"), "epmd");
  const daemon = launch(epmd, [], { env: settings, stdio: "ignore", timeout: 0 });
  const hasNode = () => run(epmd, ["-names"], { env: settings }).stdout.includes("erl_compile_server");
  const PATH = `${dirname(release.erl)}:${process.env.PATH}`;
  return {
    env: { ...settings, PATH },
    // The node serves only the folder that it was started in. It would keep a pipe open, so it gets none.
    wake(cwd) {
      const options = { cwd, env: { ...process.env, ...settings, PATH }, stdio: "ignore" };
      for (let i = 0; i < 2; i++) spawnSync(release.erlc, ["-server", "small.erl"], options);
      if (!hasNode()) throw new Error("`erlc -server` did not start its server");
    },
    stop() {
      waitUntil(() => !hasNode(), "erlc's server has ended");
      daemon.kill("SIGKILL");
    },
  };
}

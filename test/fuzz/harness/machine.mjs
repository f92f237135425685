// One long-lived VM. The Erlang side is bran_fuzz_runner.erl.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { root } from "../../../scripts/root.mjs";
import { prebuiltFolder } from "../../../src/build/disk/prebuilt.ts";
import { plainEnvironment } from "../../support/processes.mjs";

const RUNNER = fileURLToPath(new URL("bran_fuzz_runner.erl", import.meta.url));
const START = '{ok, M, B} = compile:file(os:getenv("RUNNER"), [binary, report]), code:load_binary(M, "", B), M:main().';
const FLAGS = [
  ..."+S 1 +sbwt none +sbwtdcpu none +sbwtdio none +hms 12 +hmax 4000000 +hmaxel false".split(" "),
  ..."-noinput -kernel logger_level none".split(" "),
];
const START_LIMIT_MS = 60_000;

function withLength(...parts) {
  const packet = Buffer.concat([Buffer.alloc(4), ...parts]);
  packet.writeUInt32BE(packet.length - 4);
  return packet;
}

function request({ beams, calls, limit }) {
  const head = Buffer.alloc(6);
  head.writeUInt32BE(limit);
  head.writeUInt16BE(calls.length, 4);
  const pairs = Buffer.from(calls.flatMap(({ index, row }) => [index, row]));
  return withLength(head, pairs, ...beams.map((beam) => withLength(beam)));
}

export class Machine {
  child = null;
  /** Those who wait for an answer, in order, as `{ resolve, limit }`. */
  waiting = [];
  timer = null;
  hasAnswered = false;

  /** A VM is taken to hang if it has not answered `grace` milliseconds after its calls' own limit. */
  constructor(release, grace = 10_000) {
    this.grace = grace;
    this.release = release;
  }

  /**
   * Loads `beams` and makes `calls`, each `{ index, row }`, within `limit` milliseconds. Requests are served in order.
   * Resolves to `{ lines }`, or to `{ death }` if the VM dies or hangs; the next request then starts another.
   */
  run(job) {
    this.child ??= this.start();
    this.child.stdin.write(request(job));
    return new Promise((resolve) => {
      this.waiting.push({ resolve, limit: job.limit });
      if (this.waiting.length === 1) this.watch();
    });
  }

  /** Resolves once the VM can read all that was sent, without this process's help. */
  flushed() {
    return new Promise((resolve) => (this.child === null ? resolve() : this.child.stdin.write("", resolve)));
  }

  start() {
    const child = spawn(this.release.erl, [...FLAGS, "-pa", prebuiltFolder(root), "-eval", START], {
      env: { ...plainEnvironment, RUNNER },
      stdio: ["pipe", "pipe", "inherit"],
    });
    let received = Buffer.alloc(0);
    child.stdout.on("data", (chunk) => {
      received = Buffer.concat([received, chunk]);
      while (received.length >= 4 && received.length >= 4 + received.readUInt32BE()) {
        const end = 4 + received.readUInt32BE();
        this.waiting.shift().resolve({ lines: received.toString("utf8", 4, end).split("\n") });
        received = received.subarray(end);
        this.hasAnswered = true;
        this.watch();
      }
    });
    child.on("close", (status, signal) => {
      const ending = child.killed ? "hung" : `ended with ${signal ?? status}`;
      const death = `the VM ${ending} ${JSON.stringify(received.toString().slice(0, 400))}`;
      this.child = null;
      this.hasAnswered = false;
      for (const { resolve } of this.waiting.splice(0)) resolve({ death });
      this.watch();
    });
    // A VM that has died is reported when it closes.
    child.stdin.on("error", () => {});
    return child;
  }

  watch() {
    clearTimeout(this.timer);
    if (this.waiting.length === 0) return;
    const limit = this.waiting[0].limit + (this.hasAnswered ? this.grace : START_LIMIT_MS);
    this.timer = setTimeout(() => this.stop(), limit);
  }

  stop() {
    this.child?.kill("SIGKILL");
  }
}

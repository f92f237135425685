// One long-lived VM. The Erlang side is bran_fuzz_runner.erl.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { root } from "../../scripts/root.mjs";
import { prebuiltFolder } from "../../src/build/prebuilt.ts";
import { plainEnvironment } from "../support/processes.mjs";

const RUNNER = fileURLToPath(new URL("bran_fuzz_runner.erl", import.meta.url));
const START = '{ok, M, B} = compile:file(os:getenv("RUNNER"), [binary, report]), code:load_binary(M, "", B), M:main().';
const FLAGS = "+S 1 +sbwt none +sbwtdcpu none +sbwtdio none +hms 12 -noinput -kernel logger_level none".split(" ");
const TIME_LIMIT_MS = 60_000;

export class Machine {
  child = null;

  constructor(release) {
    this.release = release;
  }

  /** Resolves to the lines of the answer. If the VM dies or hangs, to one line that says so; the next call starts another. */
  run(beam, indexes) {
    const env = { ...plainEnvironment, RUNNER };
    this.child ??= spawn(this.release.erl, [...FLAGS, "-pa", prebuiltFolder(root), "-eval", START], {
      env,
      stdio: ["pipe", "pipe", "inherit"],
    });
    const { child } = this;
    const packet = Buffer.concat([Buffer.alloc(4), Buffer.from([indexes.length, ...indexes]), beam]);
    packet.writeUInt32BE(packet.length - 4);
    return new Promise((resolve) => {
      const timer = setTimeout(() => child.kill("SIGKILL"), TIME_LIMIT_MS);
      const finish = (text) => {
        clearTimeout(timer);
        child.removeAllListeners("close").stdout.removeAllListeners("data");
        resolve(text.split("\n"));
      };
      let received = Buffer.alloc(0);
      child.stdout.on("data", (chunk) => {
        received = Buffer.concat([received, chunk]);
        if (received.length >= 4 && received.length === 4 + received.readUInt32BE())
          finish(received.toString("utf8", 4));
      });
      child.on("close", (status, signal) => {
        this.child = null;
        finish(`the VM ended with ${signal ?? status} ${JSON.stringify(received.toString().slice(0, 400))}`);
      });
      // A VM that has died is reported when it closes.
      child.stdin
        .removeAllListeners("error")
        .on("error", () => {})
        .write(packet);
    });
  }

  stop() {
    this.child?.kill("SIGKILL");
  }
}

// `bran server serve RECORD`: the server's main thread, which runs one command at a time and warms up between them.
import { setTimeout as sleep } from "node:timers/promises";
import type { Bundles, Installation } from "../installation.ts";
import { FAILURE } from "../options/command.ts";
import { tuneForServer } from "../startup/engine.ts";
import { RESIDENT_BUNDLES } from "./bundles.ts";
import { readRecord, removeRecord, type ServerRecord } from "./home.ts";
import type { ListenerSettings, Report } from "./listener.ts";
import { collectGarbage } from "./memory.ts";
import { runAt } from "./priority.ts";
import { type CommandRequest, encode } from "./protocol.ts";
import { runRequest } from "./run-request.ts";
import { pipelinedSteps, warmUpSteps, warmUpThreads } from "./warm-up.ts";

const IDLE_SECONDS = 15 * 60;
const MAX_MEGABYTES = 1024;
const RECORD_TRIES = 100;
const RECORD_RETRY_MS = 20;

/** It gives a status only if it cannot serve. The listener ends the process otherwise. */
export async function serve(recordPath: string, own: Installation): Promise<number> {
  const record = await ownRecord(recordPath);
  if (record === null) return FAILURE;
  tuneForServer();
  const installation: Installation = Object.create(own, {
    isResident: { value: true },
    load: { value: (name: keyof Bundles) => RESIDENT_BUNDLES[name] ?? own.load(name) },
  });
  const settings: ListenerSettings = {
    recordPath,
    record,
    idleSeconds: setting("BRAN_SERVER_IDLE_SECONDS", IDLE_SECONDS),
    maxMegabytes: setting("BRAN_SERVER_MAX_MB", MAX_MEGABYTES),
    cancelled: new Int32Array(new SharedArrayBuffer(4)),
  };
  const listener = own.startThread("listener", { workerData: settings });
  const report = (message: Report): void => listener.postMessage(message);

  // A command may pause, and a step of the warm-up must not run in its folder or with its output.
  let turn: Promise<unknown> = Promise.resolve();
  const inTurn = (work: () => Promise<unknown>): Promise<unknown> => {
    const done = turn.then(work);
    turn = done.catch(() => {});
    return done;
  };
  listener.on("message", (request: CommandRequest) =>
    inTurn(async () => {
      runAt("usual");
      const reply = await runRequest(request, installation, {
        isCancelled: () => Atomics.load(settings.cancelled, 0) === 1,
        progress: (line) => report({ kind: "progress", text: encode({ kind: "progress", line }) }),
      });
      report({ kind: "finished", text: encode(reply) });
      collectGarbage();
    }),
  );
  const broken = new Promise<number>((resolve) => listener.on("error", () => {}).on("exit", () => resolve(FAILURE)));
  const warmUp = async (steps: Iterable<() => unknown>): Promise<void> => {
    for (const step of steps) {
      const warm = async (): Promise<unknown> => {
        runAt("low");
        return step();
      };
      // If the installation is damaged, a command will say so.
      await inTurn(warm).catch(() => {});
      // Lets a request in.
      await new Promise(setImmediate);
    }
  };
  if (own.needsWarmUp) {
    await warmUp(warmUpSteps(installation));
    await warmUpThreads(installation);
    await warmUp(pipelinedSteps(installation));
  }
  runAt("usual");
  report({ kind: "warm" });
  return broken.finally(() => removeRecord(settings, record));
}

/** The command that started this process fills the record in just afterwards. */
async function ownRecord(recordPath: string): Promise<ServerRecord | null> {
  for (let tries = 0; tries < RECORD_TRIES; tries++) {
    const record = readRecord({ recordPath });
    if (record !== null) return record.pid === process.pid ? record : null;
    await sleep(RECORD_RETRY_MS);
  }
  return null;
}

function setting(name: string, otherwise: number): number {
  const value = Number(process.env[name]);
  return value > 0 ? value : otherwise;
}

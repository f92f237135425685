// Both ends of the channel to a thread that runs a module's last passes. A compile does not yield to the event loop,
// so it waits for the answer on shared memory.
import type { MessagePort } from "node:worker_threads";
import type { EmitChannel, EmitMessage, EmitReceiver } from "../../../pipeline/back-end/threaded-emitter.ts";

/** A thread that takes no message for this long may be dead, which a thread that is waiting cannot learn. */
const PATIENCE_MS = 2000;

// The places in `state`.
const IS_OVER = 0;
const MESSAGES_TAKEN = 1;

export interface EmitEnd {
  readonly port: MessagePort;
  readonly state: Int32Array;
}

/** `handOver` sends the other end to a thread, which calls `serveEmit`. */
export function openEmitChannel(handOver: (end: EmitEnd) => void): EmitChannel {
  const threads = require("node:worker_threads") as typeof import("node:worker_threads");
  const { port1: port, port2 } = new threads.MessageChannel();
  const state = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  let isBroken = false;
  handOver({ port: port2, state });
  return {
    send(message) {
      try {
        if (!isBroken) port.postMessage(message);
      } catch {
        // A constant can be nested too deeply to be copied.
        isBroken = true;
      }
    },
    answer: () => (!isBroken && waitUntilOver(state) ? (threads.receiveMessageOnPort(port)?.message ?? null) : null),
    close: () => port.close(),
  };
}

function waitUntilOver(state: Int32Array): boolean {
  for (;;) {
    const taken = Atomics.load(state, MESSAGES_TAKEN);
    if (Atomics.wait(state, IS_OVER, 0, PATIENCE_MS) !== "timed-out") return true;
    if (Atomics.load(state, MESSAGES_TAKEN) === taken) return false;
  }
}

export function serveEmit({ port, state }: EmitEnd, receiver: EmitReceiver): void {
  const end = (): void => {
    port.removeAllListeners("message");
    Atomics.store(state, IS_OVER, 1);
    Atomics.notify(state, IS_OVER);
  };
  port.on("messageerror", end).on("message", (message: EmitMessage) => {
    Atomics.add(state, MESSAGES_TAKEN, 1);
    try {
      const beam = receiver.receive(message);
      if (beam === null) return;
      port.postMessage(beam);
    } catch {
      // The sender meets the same failure when it does the work itself, and reports it.
    }
    end();
  });
}

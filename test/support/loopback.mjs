// Stands in for a second thread: messages are copied as they would be, and received in this one.
import { EmitReceiver } from "../../src/pipeline/back-end/threaded-emitter.ts";

export function loopback() {
  const receiver = new EmitReceiver();
  const queue = [];
  return {
    send: (message) => void queue.push(structuredClone(message)),
    answer: () => queue.map((message) => receiver.receive(message)).at(-1),
    close() {},
  };
}

// Runs the last passes on a second thread, while the first goes on with the module's next definitions. They are a
// third of a compile. If that thread fails in any way, the same batches are read here, so the result never depends on it.

import type { ModuleHeader } from "../../kernel/ir/ir.ts";
import type { Linked } from "../../kernel/link/link.ts";
import { type Batch, BatchReader, BatchWriter } from "../../kernel/link/wire.ts";
import type { Generated } from "./emitter.ts";
import { type CodeEmitter, DirectEmitter } from "./emitter.ts";

/** Larger batches mean fewer messages, but a longer wait for the last one. */
const BATCH_WORDS = 4096;

export type EmitMessage =
  | { readonly kind: "begin"; readonly module: string; readonly verify: boolean }
  | { readonly kind: "batch"; readonly batch: Batch }
  | { readonly kind: "finish"; readonly header: ModuleHeader; readonly chunks: ReadonlyMap<string, string> };

/** The way to an `EmitReceiver` on another thread. */
export interface EmitChannel {
  send(message: EmitMessage): void;
  /** Waits for the answer to `finish`. Null if that thread has failed, or is stuck. */
  answer(): Uint8Array | null;
  close(): void;
}

export class ThreadedEmitter implements CodeEmitter {
  private readonly header: ModuleHeader;
  private readonly channel: EmitChannel;
  private readonly writer = new BatchWriter();
  /** Empty once they have been read here. */
  private readonly sent: EmitMessage[] = [];

  constructor(header: ModuleHeader, verify: boolean, channel: EmitChannel) {
    this.header = header;
    this.channel = channel;
    this.send({ kind: "begin", module: header.name, verify });
  }

  add(linked: Linked): void {
    this.writer.add(linked);
    if (this.writer.length >= BATCH_WORDS) this.flush();
  }

  finish(chunks: () => ReadonlyMap<string, string>): Generated {
    this.flush();
    this.send({ kind: "finish", header: this.header, chunks: chunks() });
    return { beam: this.channel.answer() ?? this.emitHere(), listing: null };
  }

  throwPending(): void {
    if (this.sent.length === 0) return;
    this.sent.push({ kind: "batch", batch: this.writer.take() });
    this.emitHere();
  }

  close(): void {
    this.channel.close();
  }

  private flush(): void {
    this.send({ kind: "batch", batch: this.writer.take() });
  }

  private send(message: EmitMessage): void {
    this.sent.push(message);
    this.channel.send(message);
  }

  private emitHere(): Uint8Array | null {
    const receiver = new EmitReceiver();
    let beam: Uint8Array | null = null;
    for (const message of this.sent.splice(0)) beam = receiver.receive(message);
    return beam;
  }
}

/** The other end, for one module. */
export class EmitReceiver {
  private readonly reader = new BatchReader();
  // These two grow while the module is lowered, so they come last.
  private readonly files: string[] = [];
  private readonly attributes: ModuleHeader["attributes"][number][] = [];
  private emitter: DirectEmitter | null = null;

  /** Gives the module's bytes for `finish`, and null before. */
  receive(message: EmitMessage): Uint8Array | null {
    if (message.kind === "begin") {
      const header = { name: message.module, files: this.files, attributes: this.attributes };
      this.emitter = new DirectEmitter(header, { output: "beam", verify: message.verify });
      return null;
    }
    const { emitter } = this;
    if (emitter === null) return null;
    if (message.kind === "batch") {
      this.reader.read(message.batch, (linked) => emitter.add(linked));
      return null;
    }
    for (const file of message.header.files) this.files.push(file);
    for (const attribute of message.header.attributes) this.attributes.push(attribute);
    return emitter.finish(() => message.chunks).beam;
  }
}

// The server's thread for its socket. The main thread compiles without a pause, so this one queues the requests, shows
// each client that the server is alive, notices one that has left, and decides when the server ends.
import { createServer, type Socket } from "node:net";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { readRecord, removeRecord, type ServerRecord } from "./home.ts";
import { type CommandRequest, encode, HEARTBEAT_MS, lineReader, type Request } from "./protocol.ts";

export interface ListenerSettings {
  readonly recordPath: string;
  readonly record: ServerRecord;
  readonly idleSeconds: number;
  readonly maxMegabytes: number;
  /** Its one item is set to 1 when the client of the command at hand has left. */
  readonly cancelled: Int32Array;
}

/** What the main thread tells this one. `text` is an encoded message for the client of the command at hand. */
export type Report = { readonly kind: "progress" | "finished"; readonly text: string } | { readonly kind: "warm" };

/** After waiting this long for its turn, a client is quicker by itself. */
const MAX_WAIT_MS = 600;
/** A cancelled command stops at its next checkpoint. One that has not by now takes the server with it. */
const MAX_CANCEL_MS = 2000;
const UPKEEP_MS = 1000;

interface Job {
  readonly socket: Socket;
  readonly request: CommandRequest;
  readonly arrived: number;
}

export function threadMain(): void {
  new Listener(workerData, parentPort as MessagePort).listen();
}

class Listener {
  private readonly settings: ListenerSettings;
  private readonly main: MessagePort;
  private waiting: Job[] = [];
  private running: Job | null = null;
  private heartbeat: NodeJS.Timeout | undefined;
  private cancelLimit: NodeJS.Timeout | undefined;
  private lastUse = performance.now();
  private isWarm = false;
  private served = 0;

  constructor(settings: ListenerSettings, main: MessagePort) {
    this.settings = settings;
    this.main = main;
  }

  listen(): void {
    this.main.on("message", (report: Report) => this.hear(report));
    createServer((socket) => this.accept(socket))
      .on("error", () => this.end())
      .listen(this.settings.record.address);
    setInterval(() => this.upkeep(), UPKEEP_MS);
  }

  private accept(socket: Socket): void {
    const take = (line: string): void => {
      try {
        this.take(socket, JSON.parse(line));
      } catch {
        socket.destroy();
      }
    };
    socket.on("data", lineReader(take));
    // It closes next.
    socket.on("error", () => {});
    socket.on("close", () => this.forget(socket));
  }

  private take(socket: Socket, request: Request): void {
    if (request.kind === "command") {
      this.waiting.push({ socket, request, arrived: performance.now() });
      this.heartbeat ??= setInterval(() => this.beat(), HEARTBEAT_MS);
      this.startNext();
    } else if (request.kind === "stop") {
      socket.end(encode({ kind: "stopping" }), () => this.end());
    } else {
      const { isWarm, served } = this;
      const { maxMegabytes } = this.settings;
      socket.end(
        encode({ kind: "status", isWarm, served, seconds: process.uptime(), megabytes: megabytes(), maxMegabytes }),
      );
    }
  }

  private startNext(): void {
    if (this.running !== null) return;
    this.running = this.waiting.shift() ?? null;
    if (this.running === null) return;
    Atomics.store(this.settings.cancelled, 0, 0);
    this.main.postMessage(this.running.request);
  }

  private hear(report: Report): void {
    if (report.kind === "warm") this.isWarm = true;
    else if (report.kind === "progress") this.running?.socket.write(report.text);
    else this.finish(report.text);
  }

  private finish(reply: string): void {
    const { socket } = this.running as Job;
    clearTimeout(this.cancelLimit);
    this.lastUse = performance.now();
    this.served++;
    this.running = null;
    socket.end(reply);
    if (megabytes() <= this.settings.maxMegabytes) this.startNext();
    else if (socket.destroyed) this.end();
    else socket.on("close", () => this.end());
  }

  private forget(socket: Socket): void {
    this.waiting = this.waiting.filter((job) => job.socket !== socket);
    if (this.running?.socket !== socket) return;
    Atomics.store(this.settings.cancelled, 0, 1);
    this.cancelLimit = setTimeout(() => this.end(), MAX_CANCEL_MS);
  }

  private beat(): void {
    const now = performance.now();
    const isOverdue = ({ arrived }: Job): boolean => now - arrived > MAX_WAIT_MS;
    for (const { socket } of this.waiting.filter(isOverdue)) socket.end(encode({ kind: "declined" }));
    this.waiting = this.waiting.filter((job) => !isOverdue(job));
    const jobs = this.running === null ? this.waiting : [this.running, ...this.waiting];
    for (const { socket } of jobs) socket.write(encode({ kind: "heartbeat" }));
    if (jobs.length > 0) return;
    clearInterval(this.heartbeat);
    this.heartbeat = undefined;
  }

  private upkeep(): void {
    const { record, idleSeconds } = this.settings;
    const isIdle = this.running === null && performance.now() - this.lastUse > idleSeconds * 1000;
    if (isIdle || readRecord(this.settings)?.address !== record.address) this.end();
  }

  /** The main thread may be in the middle of anything. Every file is written whole or not at all, so that is safe. */
  private end(): void {
    removeRecord(this.settings, this.settings.record);
    process.kill(process.pid, "SIGKILL");
  }
}

function megabytes(): number {
  return process.memoryUsage.rss() / 2 ** 20;
}

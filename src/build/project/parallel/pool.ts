// The helper threads of a process. They stay between builds, since a compiler that has run before is much faster.
import type { Worker } from "node:worker_threads";
import type { EmitChannel } from "../../../pipeline/back-end/threaded-emitter.ts";
import { openEmitChannel } from "./emit-channel.ts";
import type { Message, Reply, Request } from "./protocol.ts";

export interface Listener {
  readonly onReply: (reply: Reply) => void;
  /** The thread has died, or could not start. */
  readonly onLoss: () => void;
}

export class Helper {
  isLost = false;
  listener: Listener | null = null;
  private readonly worker: Worker;
  private readonly isKept: boolean;
  private onWarm = (): void => {};

  /** Unless it `isKept`, it ends with its first build. */
  constructor(worker: Worker, isKept: boolean) {
    this.worker = worker;
    this.isKept = isKept;
    worker.on("message", (message: Message) => (message === "warm" ? this.onWarm() : this.listener?.onReply(message)));
    for (const event of ["error", "messageerror"]) worker.on(event, () => this.dismiss());
    // Not sooner, since until then it could still claim a module.
    worker.on("exit", () => {
      this.isLost = true;
      this.listener?.onLoss();
      this.onWarm();
    });
    // After the listeners, which would keep the process alive again.
    worker.unref();
  }

  send(request: Request): void {
    try {
      if (!this.isLost) this.worker.postMessage(request, request.kind === "emit" ? [request.port] : []);
    } catch {
      this.dismiss();
    }
  }

  warm(sources: readonly string[], rounds: number): Promise<void> {
    return new Promise((resolve) => {
      this.onWarm = resolve;
      this.send({ kind: "warm", sources, rounds });
    });
  }

  /** The build is over, and the thread lets go of its inputs. */
  finish(): void {
    this.listener = null;
    if (this.isKept) this.send({ kind: "end" });
    else this.dismiss();
  }

  private dismiss(): void {
    this.isLost = true;
    void this.worker.terminate();
  }
}

export class ThreadPool {
  private readonly startThread: () => Worker;
  private readonly mostKept: number;
  private helpers: Helper[] = [];

  /** Threads beyond `mostKept` end with the build that asked for them. */
  constructor(startThread: () => Worker, mostKept: number) {
    this.startThread = startThread;
    this.mostKept = mostKept;
  }

  /** Fewer if no more will start, or if another build has some. */
  hire(count: number): Helper[] {
    return this.grow(count)
      .filter(({ listener }) => listener === null)
      .slice(0, count);
  }

  /** Null unless a thread is running already and has nothing to do, since a new one would come too late. */
  openEmitChannel(): EmitChannel | null {
    const helper = this.helpers.find(({ isLost, listener }) => !isLost && listener === null);
    return helper === undefined ? null : openEmitChannel((end) => helper.send({ kind: "emit", ...end }));
  }

  /** Has each thread that is kept compile these sources, while no build needs it. */
  async warm(sources: readonly string[], rounds: number): Promise<void> {
    await Promise.all(
      this.grow(this.mostKept)
        .slice(0, this.mostKept)
        .map((helper) => helper.warm(sources, rounds)),
    );
  }

  private grow(count: number): Helper[] {
    this.helpers = this.helpers.filter(({ isLost }) => !isLost);
    try {
      while (this.helpers.length < count)
        this.helpers.push(new Helper(this.startThread(), this.helpers.length < this.mostKept));
    } catch {
      // The system allows no more threads.
    }
    return this.helpers;
  }
}

// Compiles modules before their turn, on the main thread and on helpers, as soon as all that they name is sound.
// Only sound results are kept. Those depend on nothing but the source and the stored interfaces, as a cached one does.
import { Keys } from "../cache/keys.ts";
import { type EarlierOutputs, erlangNameIn, type Output, type Result, resultOf } from "../cache/outputs.ts";
import type { Snapshot, Unit } from "../cache/snapshot.ts";
import type { Step } from "../steps.ts";
import type { Compiled, Compiler, Inputs } from "../toolchain.ts";
import type { Helper } from "./pool.ts";
import { ifSound, MAIN_THREAD, type Offer, Offers, type Provided, revived } from "./protocol.ts";

/** During a wait, how often the build shows that it is alive, and sees whether it was cancelled. */
const WAKE_MS = 50;

export interface Work {
  /** Those that have not had their turn. */
  readonly steps: readonly Step[];
  readonly sound: ReadonlyMap<string, Output & { readonly unit: Unit }>;
  readonly failed: ReadonlySet<string>;
  readonly snapshot: Snapshot;
  readonly earlier: EarlierOutputs;
  readonly inputs: Inputs;
  /** The main thread's. */
  readonly compiler: Compiler;
  readonly helpers: readonly Helper[];
}

interface Task {
  readonly step: Step;
  readonly users: Task[];
  /** How many of the modules that it names are not known to be sound. */
  missing: number;
  /** The work on the longest chain of users that starts with it. */
  urgency: number;
  isOffered: boolean;
  result: Result | null;
}

let lastId = 0;

export class Lookahead {
  private readonly work: Work;
  private readonly pause: () => void;
  private readonly keys: Keys;
  private readonly tasks: ReadonlyMap<string, Task>;
  private readonly ranked: readonly Task[];
  private readonly ranks: ReadonlyMap<Task, number>;
  private readonly claims: Int32Array;
  private readonly offers: Offers;
  private readonly outputs = new Map<string, Output>();
  /** The modules whose outputs the helpers have. */
  private readonly sent = new Set<string>();
  /** All that they name is sound, and they have yet to be looked at. */
  private readonly ready: Task[];
  /** From helpers. They are dealt with in `take`, so that whatever is thrown reaches the build. */
  private readonly arrived: [rank: number, compiled: Compiled | null][] = [];
  private wake = (): void => {};
  private isStopped = false;

  /** `pause` is called between compiles and during waits, and may throw. */
  constructor(work: Work, pause: () => void) {
    this.work = work;
    this.pause = pause;
    this.keys = new Keys(work.snapshot);
    this.tasks = tasksOf(work);
    this.ranked = [...this.tasks.values()].sort((a, b) => b.urgency - a.urgency);
    this.ranks = new Map(this.ranked.map((task, rank) => [task, rank]));
    this.claims = new Int32Array(new SharedArrayBuffer(this.ranked.length * Int32Array.BYTES_PER_ELEMENT));
    this.offers = new Offers(this.claims, MAIN_THREAD);
    this.ready = this.ranked.filter(({ missing }) => missing === 0);
    for (const sound of work.sound.values()) this.learn(sound.unit, sound);
    for (const helper of work.helpers) this.enlist(helper, ++lastId);
  }

  /** Works until this module is compiled. Null if it must be compiled in its turn, as a broken one must. */
  async take({ name }: Unit): Promise<Result | null> {
    const task = this.tasks.get(name);
    while (!this.isStopped) {
      for (const [rank, compiled] of this.arrived.splice(0)) this.finish(rank, compiled && revived(compiled));
      this.offerReady();
      if (task?.isOffered !== true) return task?.result ?? null;
      const offer = this.offers.claim();
      if (offer === undefined) await this.reply();
      else await this.compile(offer);
      this.pause();
    }
    return null;
  }

  /** Is told what became of each module in its turn. If that is not what was assumed, no more results are given. */
  settle(unit: Unit, output: Output | null): void {
    const assumed = this.outputs.get(unit.name);
    if (assumed === undefined && output !== null) this.learn(unit, output);
    else if (assumed?.entry.outputHash !== output?.entry.outputHash) this.stop();
  }

  stop(): void {
    if (this.isStopped) return;
    this.isStopped = true;
    for (let rank = 0; rank < this.claims.length; rank++) Atomics.store(this.claims, rank, MAIN_THREAD);
    for (const helper of this.work.helpers) helper.finish();
  }

  private enlist(helper: Helper, id: number): void {
    helper.listener = {
      onReply: (reply) => {
        if (reply.id === id) this.arrived.push([reply.rank, reply.compiled]);
        this.wake();
      },
      onLoss: () => {
        for (let rank = 0; rank < this.claims.length; rank++)
          if (Atomics.load(this.claims, rank) === id) this.arrived.push([rank, null]);
        this.wake();
      },
    };
    helper.send({ kind: "begin", inputs: this.work.inputs, claims: this.claims, id });
  }

  private async compile({ rank, name }: Offer): Promise<void> {
    const compiled = ifSound(() => this.work.compiler.compile(name));
    this.finish(rank, compiled);
    // Lets the helpers' replies in.
    await new Promise(setImmediate);
  }

  private reply(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, WAKE_MS);
      this.wake = (): void => resolve(clearTimeout(timer));
    });
  }

  private finish(rank: number, compiled: Compiled | null): void {
    const task = this.ranked[rank];
    if (!task.isOffered) return;
    task.isOffered = false;
    if (compiled === null) return;
    task.result = resultOf(task.step, compiled, this.work.snapshot);
    if (task.result.output !== null) this.learn(task.step.unit, task.result.output);
  }

  private learn(unit: Unit, output: Output): void {
    if (this.outputs.has(unit.name)) return;
    const { compiler, earlier } = this.work;
    this.outputs.set(unit.name, output);
    this.keys.add(unit, output.entry);
    const erlangName = erlangNameIn(output.entry);
    if (erlangName !== undefined) compiler.provide(unit.name, erlangName, () => earlier.contentOf(output));
    for (const user of this.tasks.get(unit.name)?.users ?? []) if (--user.missing === 0) this.ready.push(user);
  }

  private offerReady(): void {
    const offers: Offer[] = [];
    const named: string[] = [];
    for (let task = this.ready.pop(); task !== undefined; task = this.ready.pop()) {
      const { unit, references } = task.step;
      if (this.outputs.has(unit.name)) continue;
      const standing = this.work.earlier.standing(unit, this.keys);
      if (typeof standing !== "string") {
        this.learn(unit, { entry: standing, content: null });
        continue;
      }
      task.isOffered = true;
      offers.push({ rank: this.ranks.get(task) ?? 0, name: unit.name });
      for (const name of references) named.push(name);
    }
    if (offers.length === 0) return;
    this.offers.add(offers);
    const provided = this.unsent(named);
    for (const helper of this.work.helpers) helper.send({ kind: "offer", offers, provided });
  }

  /** The outputs of these modules, and of those whose types they mention, that the helpers lack. */
  private unsent(pending: string[]): Provided[] {
    const provided: Provided[] = [];
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      const output = this.outputs.get(name);
      if (output === undefined || this.sent.has(name)) continue;
      this.sent.add(name);
      for (const other of output.entry.exposes) pending.push(other);
      const erlangName = erlangNameIn(output.entry);
      if (erlangName !== undefined) provided.push({ name, erlangName, beam: this.work.earlier.contentOf(output) });
    }
    return provided;
  }
}

function tasksOf({ steps, failed }: Work): Map<string, Task> {
  const tasks = new Map<string, Task>();
  for (const step of steps) {
    const task: Task = { step, users: [], missing: 0, urgency: 0, isOffered: false, result: null };
    for (const name of step.references) {
      tasks.get(name)?.users.push(task);
      if (tasks.has(name) || failed.has(name)) task.missing++;
    }
    tasks.set(step.unit.name, task);
  }
  for (const task of [...tasks.values()].reverse())
    task.urgency = task.step.unit.size + task.users.reduce((most, { urgency }) => Math.max(most, urgency), 0);
  return tasks;
}

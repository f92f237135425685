// Decides, for each module after those that it uses, whether its output still stands, and compiles it if not.
// Threads may compile modules before their turn, but all that is said or kept is decided here, in that one order.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { baseNameOf, FileProblem } from "../graph/file-tree.ts";
import { checkpoint } from "../graph/host.ts";
import { type Entry, restoreWarnings, storeWarnings } from "./cache/entries.ts";
import { Keys } from "./cache/keys.ts";
import { type EarlierOutputs, erlangNameIn, type Result, resultOf } from "./cache/outputs.ts";
import type { Snapshot, Unit } from "./cache/snapshot.ts";
import { usefulThreads } from "./parallel/gain.ts";
import { Lookahead } from "./parallel/lookahead.ts";
import { isSealed } from "./sealed.ts";
import { orderOf, type Step } from "./steps.ts";
import { type Compiler, CompilerFault, type Inputs, type Toolchain } from "./toolchain.ts";

export interface Progress {
  readonly path: string;
  /** Why it is being compiled. */
  readonly reason: string;
  readonly done: number;
  readonly total: number;
}

export interface Sound {
  readonly unit: Unit;
  readonly entry: Entry;
  /** Null if it is on the disk already. */
  readonly content: Uint8Array | null;
  /** Null if its output still stands. */
  readonly reason: string | null;
}

export interface PlanInput {
  readonly snapshot: Snapshot;
  readonly earlier: EarlierOutputs;
  readonly inputs: Inputs;
  readonly toolchain: Toolchain;
  /** How many modules may be compiled at once. The toolchain has a default. */
  readonly jobs?: number;
  readonly onCompile?: (progress: Progress) => void;
  /** Is called between compiles, and during a wait for a thread. */
  readonly keepAlive?: () => void;
}

export class Plan {
  readonly sound = new Map<string, Sound>();
  /** Those with errors, or that need one with errors. */
  readonly failed = new Set<string>();
  readonly diagnostics: Diagnostic[] = [];
  private readonly input: PlanInput;
  private readonly keys: Keys;
  private started: Compiler | null = null;
  private lookahead: Lookahead | null = null;

  constructor(input: PlanInput) {
    this.input = input;
    this.keys = new Keys(input.snapshot);
  }

  async run(): Promise<void> {
    const { snapshot, earlier, onCompile } = this.input;
    const { steps, hasCycle } = orderOf(snapshot.units, (unit) => this.referencesOf(unit));
    let compiles = 0;
    try {
      for (let done = 0; done < steps.length; done++) {
        const step = steps[done];
        const standing = earlier.standing(step.unit, this.keys);
        if (typeof standing !== "string") {
          this.reuse(step.unit, standing);
          continue;
        }
        this.pause();
        onCompile?.({ path: step.unit.path, reason: standing, done, total: steps.length });
        // A changed interface brings more work to light, so the question is asked again, but ever more seldom.
        // In a cycle, a compile takes in modules that have not had their turn.
        if (isPowerOfTwo(++compiles) && !hasCycle) this.lookahead ??= this.share(steps.slice(done));
        const early = this.lookahead === null ? null : await this.lookahead.take(step.unit);
        this.record(step, early ?? this.compile(step), standing);
      }
    } finally {
      this.lookahead?.stop();
    }
  }

  private pause(): void {
    checkpoint();
    this.input.keepAlive?.();
  }

  /** Null if threads would not gain. */
  private share(steps: readonly Step[]): Lookahead | null {
    const { snapshot, earlier, inputs, toolchain, jobs } = this.input;
    const { threads } = toolchain;
    if (threads === undefined || jobs === 1) return null;
    const isSettled = (name: string): boolean => this.sound.has(name) || !snapshot.units.has(name);
    const isStale = (unit: Unit): boolean => typeof earlier.standing(unit, this.keys, isSettled) === "string";
    const useful = usefulThreads(steps, isStale, this.failed, threads.leastShare);
    const helpers = useful > 0 && isSealed(inputs) ? threads.hire(useful, jobs) : [];
    if (helpers.length === 0) return null;
    // What a compiler says of a broken module depends on what it has met before, so those will get a new one.
    const compiler = this.started ?? toolchain.start(inputs, jobs);
    this.started = null;
    const { sound, failed } = this;
    return new Lookahead({ steps, sound, failed, snapshot, earlier, inputs, compiler, helpers }, () => this.pause());
  }

  private ask<Answer>(path: string, question: (compiler: Compiler) => Answer): Answer {
    if (this.started === null) {
      this.started = this.input.toolchain.start(this.input.inputs, this.input.jobs, this.changedBytes());
      for (const each of this.sound.values()) this.provide(each);
    }
    try {
      return question(this.started);
    } catch (error) {
      throw error instanceof FileProblem ? error : new CompilerFault(path, error);
    }
  }

  private changedBytes(): number {
    const { snapshot, earlier } = this.input;
    let bytes = 0;
    for (const { name, sourceHash, size } of snapshot.units.values())
      if (earlier.entries.get(name)?.sourceHash !== sourceHash) bytes += size;
    return bytes;
  }

  private provide(sound: Sound): void {
    const erlangName = erlangNameIn(sound.entry);
    if (erlangName !== undefined)
      this.started?.provide(sound.unit.name, erlangName, () => this.input.earlier.contentOf(sound));
  }

  private referencesOf({ name, path, sourceHash }: Unit): string[] {
    const entry = this.input.earlier.entries.get(name);
    if (entry?.sourceHash === sourceHash) return entry.imports.map((each) => each[0]);
    checkpoint();
    return this.ask(path, (compiler) => compiler.references(name));
  }

  private reuse(unit: Unit, entry: Entry): void {
    for (const warning of restoreWarnings(entry.warnings, (file) => this.pathOf(file))) this.diagnostics.push(warning);
    this.accept({ unit, entry, content: null, reason: null });
  }

  private pathOf(file: string): string {
    for (const path of this.input.snapshot.files.keys())
      if (path.endsWith(file) && baseNameOf(path) === file) return path;
    return file;
  }

  private compile(step: Step): Result {
    const compiled = this.ask(step.unit.path, (compiler) => compiler.compile(step.unit.name));
    return resultOf(step, compiled, this.input.snapshot);
  }

  private record({ unit, references }: Step, { diagnostics, output }: Result, reason: string): void {
    for (const diagnostic of diagnostics) this.diagnostics.push(diagnostic);
    if (output === null) {
      this.failed.add(unit.name);
      this.lookahead?.settle(unit, null);
      return;
    }
    const entry: Entry = {
      sourceHash: unit.sourceHash,
      imports: references.map((name) => [name, this.keys.of(name, unit)]),
      ...output.entry,
      warnings: storeWarnings(diagnostics),
    };
    this.accept({ unit, entry, content: output.content, reason });
  }

  private accept(sound: Sound): void {
    this.keys.add(sound.unit, sound.entry);
    this.sound.set(sound.unit.name, sound);
    this.provide(sound);
    this.lookahead?.settle(sound.unit, sound);
  }
}

function isPowerOfTwo(count: number): boolean {
  return (count & (count - 1)) === 0;
}

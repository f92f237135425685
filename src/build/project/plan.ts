// Decides, for each module after those that it uses, whether its output still stands, and compiles it if not.
import { chunkText, INTERFACE_CHUNK } from "../../chunks.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { readHeader } from "../../infer/stored-header.ts";
import { LIBRARY_PREFIX } from "../../kernel/library-code.ts";
import { baseNameOf, FileProblem, pathIn } from "../file-tree.ts";
import { readBytesIfPresent } from "../files.ts";
import { checkpoint } from "../host.ts";
import { type Entry, restoreWarnings, storeWarnings } from "./cache.ts";
import { hash } from "./hash.ts";
import type { Snapshot, Unit } from "./snapshot.ts";
import { type Compiler, CompilerFault } from "./toolchain.ts";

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
  /** Changes with its interface, and with those whose types that mentions. */
  readonly key: string;
  /** Null if its output still stands. */
  readonly reason: string | null;
}

export interface PlanInput {
  readonly snapshot: Snapshot;
  readonly output: string;
  readonly entries: ReadonlyMap<string, Entry>;
  /** The reason for compiling a module that has no entry. */
  readonly whyUnknown: string;
  readonly start: () => Compiler;
  readonly onCompile: (progress: Progress) => void;
}

export class Plan {
  readonly sound = new Map<string, Sound>();
  /** Those with errors, or that need one with errors. */
  readonly failed = new Set<string>();
  readonly diagnostics: Diagnostic[] = [];
  private readonly input: PlanInput;
  private started: Compiler | null = null;

  constructor(input: PlanInput) {
    this.input = input;
  }

  run(): void {
    const { units } = this.input.snapshot;
    const entered = new Set<string>();
    const trail: { unit: Unit; references: string[]; taken: number }[] = [];
    const enter = (unit: Unit | undefined): void => {
      if (unit === undefined || entered.has(unit.name)) return;
      entered.add(unit.name);
      trail.push({ unit, references: this.referencesOf(unit), taken: 0 });
    };
    for (const unit of units.values()) {
      enter(unit);
      for (let visit = trail.at(-1); visit !== undefined; visit = trail.at(-1)) {
        if (visit.taken < visit.references.length) enter(units.get(visit.references[visit.taken++]));
        else this.settle(visit.unit, trail.pop()?.references ?? []);
      }
    }
  }

  private ask<Answer>(path: string, question: (compiler: Compiler) => Answer): Answer {
    if (this.started === null) {
      this.started = this.input.start();
      for (const each of this.sound.values()) this.provide(each);
    }
    try {
      return question(this.started);
    } catch (error) {
      throw error instanceof FileProblem ? error : new CompilerFault(path, error);
    }
  }

  private provide({ unit, entry, content }: Sound): void {
    if (!entry.output.endsWith(".beam")) return;
    this.started?.provide(unit.name, entry.output.slice(0, -5), () => content ?? this.readOutput(entry));
  }

  private readOutput({ output, outputHash }: Entry): Uint8Array {
    const path = pathIn(this.input.output, output);
    const content = readBytesIfPresent(path);
    if (content !== undefined && hash(content) === outputHash) return content;
    throw new FileProblem(`${path} changed during the build: build again`);
  }

  private referencesOf({ name, path, sourceHash }: Unit): string[] {
    const entry = this.input.entries.get(name);
    return entry?.sourceHash === sourceHash
      ? entry.imports.map((each) => each[0])
      : this.ask(path, (compiler) => compiler.references(name));
  }

  /** A module that has failed, or closes a cycle, has a key that no entry holds. */
  private keyOf(name: string, user: Unit): string {
    const { snapshot } = this.input;
    if (name === user.name || !snapshot.units.has(name)) return snapshot.outsideKey(name);
    return this.sound.get(name)?.key ?? "unsound";
  }

  private settle(unit: Unit, references: readonly string[]): void {
    const entry = this.input.entries.get(unit.name);
    const reason = entry === undefined ? this.input.whyUnknown : this.reuse(unit, entry);
    if (reason !== null) this.compile(unit, references, reason);
  }

  /** Gives the reason if it cannot. */
  private reuse(unit: Unit, entry: Entry): string | null {
    if (entry.sourceHash !== unit.sourceHash) return "its source changed";
    const changed = entry.imports.find((each) => this.keyOf(each[0], unit) !== each[1]);
    if (changed !== undefined) return `the interface of ${changed[0]} changed`;
    const content = this.input.snapshot.reader.glance(pathIn(this.input.output, entry.output));
    if (content === undefined) return "its output is missing";
    if (hash(content) !== entry.outputHash) return "its output was changed";
    for (const warning of restoreWarnings(entry.warnings, (file) => this.pathOf(file))) this.diagnostics.push(warning);
    this.accept(unit, entry, null, null);
    return null;
  }

  private pathOf(file: string): string {
    for (const path of this.input.snapshot.files.keys())
      if (path.endsWith(file) && baseNameOf(path) === file) return path;
    return file;
  }

  private compile(unit: Unit, references: readonly string[], reason: string): void {
    const { snapshot, onCompile } = this.input;
    checkpoint();
    onCompile({ path: unit.path, reason, done: this.sound.size + this.failed.size, total: snapshot.units.size });
    const { isSound, erlangName, beam, diagnostics } = this.ask(unit.path, (compiler) => compiler.compile(unit.name));
    for (const diagnostic of diagnostics) this.diagnostics.push(diagnostic);
    // A set of bindings has no code. Its text is its output, for the projects that depend on this one.
    const content = beam ?? snapshot.files.get(unit.path);
    if (!isSound || content === undefined) {
      this.failed.add(unit.name);
      return;
    }
    const stored = beam === null ? undefined : chunkText(beam, INTERFACE_CHUNK);
    const uses = stored === undefined ? null : readHeader(stored).uses;
    const exposed = uses?.filter(({ home }) => !home.startsWith(LIBRARY_PREFIX)).map(({ module }) => module);
    const entry: Entry = {
      sourceHash: unit.sourceHash,
      imports: references.map((name) => [name, this.keyOf(name, unit)]),
      output: beam === null ? baseNameOf(unit.path) : `${erlangName}.beam`,
      outputHash: hash(content),
      interfaceHash: hash(stored ?? content),
      exposes: [...new Set(exposed ?? references)],
      warnings: storeWarnings(diagnostics),
    };
    this.accept(unit, entry, content, reason);
  }

  private accept(unit: Unit, entry: Entry, content: Uint8Array | null, reason: string | null): void {
    const { snapshot } = this.input;
    const behind = entry.exposes.map((name) => this.keyOf(name, unit) + snapshot.outsideKey(name));
    const key = behind.length === 0 ? entry.interfaceHash : hash(`${entry.interfaceHash} ${behind.join()}`);
    const sound = { unit, entry, content, key, reason };
    this.sound.set(unit.name, sound);
    this.provide(sound);
  }
}

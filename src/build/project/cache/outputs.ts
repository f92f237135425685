// What a module leaves in the output folder: how the cache describes it, and whether an earlier build's still stands.
import { findChunk } from "../../../beam-reader/find-chunk.ts";
import { readHeader, type UsedType } from "../../../infer/interface/stored-header.ts";
import { INTERFACE_CHUNK } from "../../../modules/chunks.ts";
import { LIBRARY_PREFIX } from "../../../modules/library-names.ts";
import { readBytesIfPresent } from "../../disk/files.ts";
import { baseNameOf, FileProblem, pathIn } from "../../graph/file-tree.ts";
import type { Step } from "../steps.ts";
import type { Compiled } from "../toolchain.ts";
import type { Entry } from "./entries.ts";
import { hash } from "./hash.ts";
import type { Keys } from "./keys.ts";
import type { Snapshot, Unit } from "./snapshot.ts";

export type Description = Pick<Entry, "output" | "outputHash" | "interfaceHash" | "exposes">;

export interface Output {
  readonly entry: Description;
  /** Null if it is on the disk already. */
  readonly content: Uint8Array | null;
}

/** A compile, and its output unless it failed. */
export interface Result {
  readonly diagnostics: Compiled["diagnostics"];
  readonly output: Output | null;
}

export function resultOf({ unit, references }: Step, compiled: Compiled, { files }: Snapshot): Result {
  const { isSound, erlangName, beam, diagnostics } = compiled;
  // A set of bindings has no code. Its text is its output, for the projects that depend on this one.
  const content = beam ?? files.get(unit.path);
  if (!isSound || content === undefined) return { diagnostics, output: null };
  const stored = beam === null ? undefined : findChunk(beam, INTERFACE_CHUNK);
  const uses = stored === undefined ? null : usesIn(stored);
  const exposed = uses?.filter(({ moduleId }) => !moduleId.startsWith(LIBRARY_PREFIX)).map(({ module }) => module);
  const entry = {
    output: beam === null ? baseNameOf(unit.path) : `${erlangName}.beam`,
    outputHash: hash(content),
    interfaceHash: hash(stored ?? content),
    exposes: [...new Set(exposed ?? references)],
  };
  return { diagnostics, output: { entry, content } };
}

/** This compiler writes the declarations and values last, and they are nearly all of the text, so they are not parsed. */
function usesIn(stored: Uint8Array): readonly UsedType[] {
  const text = Buffer.from(stored.buffer, stored.byteOffset, stored.length);
  const head = text.toString("utf8", 0, text.indexOf(',"declarations":'));
  return readHeader(`${head},"declarations":[],"values":[]}`).uses;
}

/** Undefined for a set of bindings. */
export function erlangNameIn({ output }: Description): string | undefined {
  return output.endsWith(".beam") ? output.slice(0, -5) : undefined;
}

/** The outputs of the last build. Its methods throw `FileProblem`. */
export class EarlierOutputs {
  readonly entries: ReadonlyMap<string, Entry>;
  private readonly snapshot: Snapshot;
  private readonly folder: string;
  private readonly whyUnknown: string;
  private readonly damage = new Map<Entry, string | null>();

  /** `whyUnknown` is the reason for compiling a module that has no entry. */
  constructor(snapshot: Snapshot, folder: string, entries: ReadonlyMap<string, Entry>, whyUnknown: string) {
    this.snapshot = snapshot;
    this.folder = folder;
    this.entries = entries;
    this.whyUnknown = whyUnknown;
  }

  /** Its entry if its output still stands, and otherwise the reason for compiling it. */
  standing(unit: Unit, keys: Keys, isSettled: (name: string) => boolean = () => true): Entry | string {
    const entry = this.entries.get(unit.name);
    if (entry === undefined) return this.whyUnknown;
    if (entry.sourceHash !== unit.sourceHash) return "its source changed";
    const changed = entry.imports.find((each) => isSettled(each[0]) && keys.of(each[0], unit) !== each[1]);
    if (changed !== undefined) return `the interface of ${changed[0]} changed`;
    if (!this.damage.has(entry)) this.damage.set(entry, this.inspect(entry));
    return this.damage.get(entry) ?? entry;
  }

  contentOf({ entry, content }: Output): Uint8Array {
    if (content !== null) return content;
    const path = pathIn(this.folder, entry.output);
    const stored = readBytesIfPresent(path);
    if (stored !== undefined && hash(stored) === entry.outputHash) return stored;
    throw new FileProblem(`${path} changed during the build: build again`);
  }

  private inspect({ output, outputHash }: Entry): string | null {
    const path = pathIn(this.folder, output);
    const content = this.snapshot.reader.glance(path);
    if (content === undefined) return "its output is missing";
    return this.snapshot.hashOf(path, content) === outputHash ? null : "its output was changed";
  }
}

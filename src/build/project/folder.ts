// The incremental build of the sources in some folders into one output folder.
import { relative } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import {
  createFolder,
  DISK,
  holds,
  listFolder,
  readBytesIfPresent,
  removeFile,
  writeAtomically,
} from "../disk/files.ts";
import { FileProblem, pathIn } from "../graph/file-tree.ts";
import { type Cache, cacheText, type Entry, readCache } from "./cache/entries.ts";
import { hash } from "./cache/hash.ts";
import { withLock } from "./cache/lock.ts";
import { EarlierOutputs } from "./cache/outputs.ts";
import { Snapshot } from "./cache/snapshot.ts";
import { Plan, type Progress } from "./plan.ts";
import type { BuildSettings, Inputs, Toolchain } from "./toolchain.ts";

export interface BuildOptions {
  readonly toolchain: Toolchain;
  readonly settings?: BuildSettings;
  /** Compile everything. So does `BRAN_NO_CACHE=1`. */
  readonly noCache?: boolean;
  /** How many modules may be compiled at once. The result does not depend on it. */
  readonly jobs?: number;
  readonly onCompile?: (progress: Progress) => void;
  /** Is told of waits and fetches. */
  readonly onNote?: (note: string) => void;
}

export interface Folders {
  /** The folders below these are read too. */
  readonly sources: readonly string[];
  readonly searchPath: readonly string[];
  readonly output: string;
  /** For the cache. By default it is in hidden files of `output`. */
  readonly state?: string;
  /** Every module in `output` is this build's. Otherwise only the files that it wrote are ever removed. */
  readonly ownsOutput?: boolean;
}

export interface BuiltModule {
  readonly name: string;
  readonly erlangName: string;
  readonly source: string;
  /** The path of its .beam file. */
  readonly beam: string;
  /** Why it was compiled. Null if it was not. */
  readonly reason: string | null;
  /** Changes with its source, its output and the interfaces that it uses. */
  readonly version: string;
  /** What it was built from, together with the other modules of its folder. */
  readonly inputs: Inputs;
}

export interface FolderBuild {
  readonly ok: boolean;
  /** With the warnings of the modules that were not compiled again. */
  readonly diagnostics: readonly Diagnostic[];
  /** The sound ones that have code, each after those that it uses. */
  readonly modules: readonly BuiltModule[];
  /** The paths of the outputs that have gone. */
  readonly removed: readonly string[];
}

const OUTPUT_NAME = /^\w[\w.@-]*\.(beam|bri)$/;
const LEDGER_HEADING = "bran outputs 1";

/** Throws `FileProblem` and `CompilerFault`. */
export async function buildFolder(folders: Folders, options: BuildOptions): Promise<FolderBuild> {
  const { output, state = output } = folders;
  createFolder(output);
  createFolder(state);
  // Builds of other sources may share the output folder.
  const id = hash(folders.sources.map((folder) => relative(output, folder)).join("\n")).slice(0, 8);
  const prefix = pathIn(state, folders.ownsOutput ? ".bran" : `.bran-${id}`);
  const onWait = (): void => options.onNote?.(`waiting for another build of ${output}`);
  return withLock(`${prefix}.lock`, onWait, (keepAlive) => build(folders, options, prefix, keepAlive));
}

async function build(
  folders: Folders,
  options: BuildOptions,
  prefix: string,
  keepAlive: () => void,
): Promise<FolderBuild> {
  const { output } = folders;
  const { toolchain, settings = {}, jobs, onCompile } = options;
  const own = [output, ...folders.sources].map(DISK.identify);
  const searchPath = folders.searchPath.filter((folder) => !own.includes(DISK.identify(folder)));
  const snapshot = new Snapshot(folders.sources, searchPath, toolchain.hashes);
  const sources = new Map(Array.from(snapshot.units.values(), ({ name, path }) => [name, path]));
  const inputs = { files: snapshot.files, sources, searchPath, settings };
  const current = { compiler: toolchain.identity, settings: settingsKey(settings) };
  const known = usableEntries(`${prefix}.cache`, current, options);
  const entries = typeof known === "string" ? new Map<string, Entry>() : known;
  const whyUnknown = typeof known === "string" ? known : "it has not been built";
  const earlier = new EarlierOutputs(snapshot, output, entries, whyUnknown);
  const plan = new Plan({ snapshot, earlier, inputs, toolchain, jobs, onCompile, keepAlive });
  await plan.run();

  const next = entriesAfter(plan, entries, snapshot);
  const removed = writeOutputs(folders, plan, next, `${prefix}.outputs`);
  const sound = [...plan.sound.values()];
  if (next.size !== entries.size || sound.some(({ reason }) => reason !== null)) {
    writeAtomically(`${prefix}.cache`, cacheText({ ...current, entries: next }));
  }
  const modules = sound
    .filter(({ entry }) => entry.output.endsWith(".beam"))
    .map(({ unit: { name, path }, entry, reason }) => {
      const [erlangName, beam] = [entry.output.slice(0, -5), pathIn(output, entry.output)];
      const version = `${entry.sourceHash} ${entry.outputHash} ${entry.imports}`;
      return { name, erlangName, source: path, beam, reason, version, inputs };
    });
  return { ok: plan.failed.size === 0, diagnostics: plan.diagnostics, modules, removed };
}

function settingsKey(settings: BuildSettings): string {
  const { optimise = true, verify = false, target = 25, ...others } = settings;
  return JSON.stringify({ optimise, verify, target, ...others });
}

/** Or why there are none. */
function usableEntries(
  path: string,
  current: Omit<Cache, "entries">,
  options: BuildOptions,
): Cache["entries"] | string {
  if (options.noCache || process.env.BRAN_NO_CACHE === "1") return "the cache is off";
  const cache = readCache(path);
  if (cache === "missing") return "it has not been built";
  if (cache === "damaged") return "the cache was damaged";
  if (cache.compiler !== current.compiler) return "the compiler changed";
  return cache.settings === current.settings ? cache.entries : "the options changed";
}

/** An unchanged module that only needs a broken one keeps its entry, which may hold again once that is mended. */
function entriesAfter(plan: Plan, before: Cache["entries"], { units }: Snapshot): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const writers = new Map<string, string>();
  for (const { unit, entry } of plan.sound.values()) {
    const rival = writers.get(entry.output);
    if (rival !== undefined)
      throw new FileProblem(`${rival} and ${unit.path} would both write ${entry.output}: rename one`);
    writers.set(entry.output, unit.path);
    entries.set(unit.name, entry);
  }
  for (const name of plan.failed) {
    const entry = before.get(name);
    const waits = entry?.imports.some((each) => each[0] !== name && plan.failed.has(each[0]));
    if (waits && entry !== undefined && entry.sourceHash === units.get(name)?.sourceHash) entries.set(name, entry);
  }
  return entries;
}

/**
 * Gives the paths that it removed. In a shared folder a ledger lists this build's files. Each is listed before it is
 * written, and apart from the cache, so that neither a killed build nor a lost cache leaves one behind.
 */
function writeOutputs(folders: Folders, plan: Plan, entries: Cache["entries"], ledger: string): string[] {
  const { output, ownsOutput } = folders;
  const outputPath = `${DISK.identify(output)}/`;
  // Among the sources, a `.bri` is a source.
  const keepsBindings = !folders.sources.some((folder) => outputPath.startsWith(`${DISK.identify(folder)}/`));
  const isOutput = (file: string): boolean => OUTPUT_NAME.test(file) && (keepsBindings || file.endsWith(".beam"));
  const wanted = new Set(Array.from(entries.values(), (entry) => entry.output).filter(isOutput));
  const listed = ownsOutput
    ? listFolder(output)
    : Buffer.from(readBytesIfPresent(ledger) ?? [])
        .toString()
        .split("\n");
  const stale = listed.filter((file) => isOutput(file) && !wanted.has(file));
  const record = (files: string[]): void => {
    const text = [LEDGER_HEADING, ...files.sort(), ""].join("\n");
    if (!ownsOutput && !holds(ledger, text)) writeAtomically(ledger, text);
  };
  record([...wanted, ...stale]);
  for (const { entry, content } of plan.sound.values()) {
    if (content !== null && wanted.has(entry.output)) writeAtomically(pathIn(output, entry.output), content);
  }
  const removed = stale.map((file) => pathIn(output, file));
  for (const path of removed) removeFile(path);
  record([...wanted]);
  return removed;
}

// V8's defaults suit a program that runs for minutes. A compile is over in a fraction of a second.
import type { FileTree } from "../../build/graph/file-tree.ts";

/** Below this, loading `node:v8` costs more than the settings save. */
const WORTHWHILE_BYTES = 30_000;

const LONG_DEFINITION = 50_000;

const SMALL_JOBS = [
  "--interrupt-budget=120000",
  "--max-inlined-bytecode-size-cumulative=0",
  "--no-use-osr",
  "--no-turbo-loop-peeling",
];

/** From here on, a build lasts long enough for every hot function to be optimised, so sooner is better. */
const LONG_BUILD_BYTES = 1_000_000;
const LONG_BUILD = ["--interrupt-budget=30000"];

let isTuned = false;

/** What V8 has not optimised during the server's warm-up it optimises during a command, on a core that is needed. */
export function tuneForServer(): void {
  isTuned = true;
  if (process.versions.bun !== undefined || !process.versions.v8.startsWith("11.")) return;
  (require("node:v8") as typeof import("node:v8")).setFlagsFromString("--interrupt-budget=30000");
}

/** Tunes the engine as soon as enough source has been read through it, however that was found. */
export function tuningOnRead(files: FileTree): FileTree {
  let sourceBytes = 0;
  const read: FileTree["read"] = (path) => {
    const content = files.read(path);
    if (content === undefined || path.endsWith(".beam")) return content;
    sourceBytes += content.length;
    tuneEngine(sourceBytes, content.length > LONG_DEFINITION && hasLongDefinition(content));
    return content;
  };
  return { ...files, read };
}

/** For a project's build, which knows beforehand how much it will compile. */
export function tuneForBuild(sourceBytes: number): void {
  tuneEngine(sourceBytes, true, sourceBytes >= LONG_BUILD_BYTES ? LONG_BUILD : []);
}

/** Looks only at the middle, which is where a definition that fills the file must be. */
function hasLongDefinition(content: Uint8Array | string): boolean {
  const start = (content.length - LONG_DEFINITION) >> 1;
  const middle = content.slice(start, start + LONG_DEFINITION);
  return !/\n(def|var|type) /.test(typeof middle === "string" ? middle : Buffer.from(middle).toString("latin1"));
}

/** With `keepsMuch`, most of what is allocated will stay alive for long. */
function tuneEngine(sourceBytes: number, keepsMuch: boolean, overrides: readonly string[] = []): void {
  if (isTuned || sourceBytes < WORTHWHILE_BYTES || process.versions.bun !== undefined) return;
  isTuned = true;
  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  // A young generation that stays small reuses its pages, and the first touch of a page is dear.
  if (!keepsMuch) setFlagsFromString("--semi-space-growth-factor=1");
  // Hundreds of functions are each a little hot, so the optimising compiler pays only if its jobs are small.
  // Later versions lack the first flag, and have a cheaper tier of their own.
  if (!process.versions.v8.startsWith("11.")) return;
  for (const flag of SMALL_JOBS.concat(overrides)) setFlagsFromString(flag);
}

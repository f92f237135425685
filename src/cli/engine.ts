// V8's defaults suit a program that runs for minutes. A compile is over in a fraction of a second.
import type { FileTree } from "../build/file-tree.ts";

/** Below this, loading `node:v8` costs more than the settings save. */
const WORTHWHILE_BYTES = 30_000;

const SMALL_JOBS = [
  "--interrupt-budget=120000",
  "--max-inlined-bytecode-size-cumulative=0",
  "--no-use-osr",
  "--no-turbo-loop-peeling",
];

let isTuned = false;

/** Tunes the engine as soon as enough source has been read through it, however that was found. */
export function tuningOnRead(files: FileTree): FileTree {
  let sourceBytes = 0;
  const read: FileTree["read"] = (path) => {
    const content = files.read(path);
    if (content !== undefined && !path.endsWith(".beam")) sourceBytes += content.length;
    tuneEngine(sourceBytes);
    return content;
  };
  return { ...files, read };
}

export function tuneEngine(sourceBytes: number): void {
  if (isTuned || sourceBytes < WORTHWHILE_BYTES) return;
  isTuned = true;
  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  // A young generation that stays small reuses its pages, and the first touch of a page is dear.
  setFlagsFromString("--semi-space-growth-factor=1");
  // Hundreds of functions are each a little hot, so the optimising compiler pays only if its jobs are small.
  // Later versions lack the first flag, and have a cheaper tier of their own.
  if (!process.versions.v8.startsWith("11.")) return;
  for (const flag of SMALL_JOBS) setFlagsFromString(flag);
}

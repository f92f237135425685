// V8's defaults suit a program that runs for minutes. A compile is over in a fraction of a second.
import type { FileTree } from "../build/file-tree.ts";

/** Below this, loading `node:v8` costs more than the settings save. */
const WORTHWHILE_BYTES = 30_000;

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
  // The optimising compiler takes the other core and much memory, so it is kept for what stays hot.
  // Later versions lack this flag, and have a cheaper tier of their own.
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=2000000");
}

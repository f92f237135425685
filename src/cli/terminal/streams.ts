// This process's standard streams, by descriptor: touching `process.stdout` would load Node's stream and terminal code.
import { fstatSync, writeSync } from "node:fs";
import type { Installation } from "../installation.ts";

const ERASE_LINE = "\r\x1b[K";

let showsProgress = false;

export function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  let written = 0;
  while (written < bytes.length) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has left, as `head` does. The rest of the work is still wanted.
      if (code === "EPIPE") return;
      if (code !== "EAGAIN") throw error;
      // A non-blocking pipe is full: sleep for a millisecond.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Of standard error. Chalk tells a terminal from other devices, and knows which terminals have no colours. */
export function wantsColour(installation: Installation): boolean {
  return !process.env.NO_COLOR && fstatSync(2).isCharacterDevice() && installation.load("colour").HAS_COLOURS;
}

export function drawProgress(line: string | null): void {
  if (line === null) {
    if (showsProgress) writeAll(2, ERASE_LINE);
    showsProgress = false;
    return;
  }
  if (process.env.TERM === "dumb" || !fstatSync(2).isCharacterDevice() || !process.stderr.isTTY) return;
  // A line that wrapped could not be erased.
  writeAll(2, ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  showsProgress = true;
}

// The files that `bran disasm` reads and writes: the .beam, its sources, and standard output.

import { closeSync, openSync, readSync, statSync, writeSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { MAX_FILE_BYTES, MEBIBYTE } from "../../beam-reader/limits.ts";
import { locationOf, type SourceLookup } from "../../beam-reader/listing.ts";
import type { BeamFunction, Location } from "../../beam-reader/module.ts";
import { decodeLoosely } from "../../beam-reader/text.ts";

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && "syscall" in error;
}

export function describeSystemError(error: NodeJS.ErrnoException): string {
  if (error.code === "EISDIR") return "it is a folder, not a file";
  return getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message;
}

/** Stops just past the size limit, since a device or a pipe may never end. */
export function readBounded(path: string): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    const pieces: Buffer[] = [];
    const buffer = Buffer.allocUnsafe(MEBIBYTE);
    for (let total = 0; total <= MAX_FILE_BYTES; ) {
      const length = readSync(descriptor, buffer);
      if (length === 0) break;
      pieces.push(Buffer.from(buffer.subarray(0, length)));
      total += length;
    }
    return Buffer.concat(pieces);
  } finally {
    closeSync(descriptor);
  }
}

/** Unlike `process.stdout`, this waits for a slow reader and throws as soon as a pipe closes. */
export function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (!isSystemError(error) || error.code !== "EAGAIN") throw error;
      // The pipe is full and does not block, so sleep for a moment.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** Reads the sources that the functions refer to, and warns once about each that is missing or too short. */
export function findSources(
  beamPath: string,
  functions: readonly BeamFunction[],
  warn: (problem: string) => void,
): SourceLookup {
  const lastLines = lastLineByFile(functions);
  if (lastLines.size === 0) warn("the code has no line information, so no source is shown");
  const sources = new Map<string, readonly string[]>();
  for (const [name, lastLine] of lastLines) {
    const lines = readSource(name, dirname(beamPath));
    if (lines === undefined) {
      warn(`cannot find the source ${name} beside it, in ../src or in the current folder`);
      continue;
    }
    if (lines.length < lastLine) warn(`the source ${name} has no line ${lastLine}; it may have changed since`);
    sources.set(name, lines);
  }
  return ({ file, line }: Location): string | undefined => sources.get(file)?.[line - 1];
}

function lastLineByFile(functions: readonly BeamFunction[]): Map<string, number> {
  const lastLines = new Map<string, number>();
  for (const { code } of functions) {
    for (const instruction of code) {
      const location = locationOf(instruction);
      if (location) lastLines.set(location.file, Math.max(location.line, lastLines.get(location.file) ?? 0));
    }
  }
  return lastLines;
}

/** The name comes from the .beam, so it may not lead outside the folders that are searched. */
function readSource(name: string, beamFolder: string): string[] | undefined {
  const parts = name.split(/[\\/]/);
  const base = parts[parts.length - 1];
  const candidates = [join(beamFolder, base), join(beamFolder, "..", "src", base)];
  if (parts.length > 1 && !isAbsolute(name) && !parts.includes("..")) candidates.push(name);
  candidates.push(base);
  for (const path of candidates) {
    try {
      if (statSync(path).isFile()) return decodeSource(readBounded(path)).split(/\r?\n/);
    } catch {
      // Missing or unreadable: try the next place.
    }
  }
  return undefined;
}

function decodeSource(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  return decodeLoosely(bytes).replace(/^\ufeff/, "");
}

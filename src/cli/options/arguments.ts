// A program's arguments as bytes.
import { readFileSync } from "node:fs";

/**
 * `words` are the last of this process's arguments. Node has replaced whatever in them is not UTF-8, but Linux keeps
 * the originals.
 */
export function originalBytes(words: readonly string[]): Uint8Array[] {
  const originals = words.some((word) => word.includes("\ufffd")) ? commandLine().slice(-words.length) : [];
  return words.map((word, index) => (originals[index]?.toString() === word ? originals[index] : Buffer.from(word)));
}

function commandLine(): Buffer[] {
  try {
    const words = readFileSync("/proc/self/cmdline", "latin1").split("\0").slice(0, -1);
    return words.map((word) => Buffer.from(word, "latin1"));
  } catch {
    return [];
  }
}

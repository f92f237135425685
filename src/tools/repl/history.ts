// The lines of earlier sessions: plain text, the oldest first.
import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { writeAtomically } from "../../build/disk/files.ts";

export const HISTORY_SIZE = 1000;

/** What is typed may be a secret. */
const PRIVATE = 0o600;

function historyFile(): string {
  const { BRAN_HISTORY, XDG_STATE_HOME } = process.env;
  return BRAN_HISTORY ?? join(XDG_STATE_HOME || join(homedir(), ".local", "state"), "bran", "history");
}

/** The latest first. */
export function readHistory(): string[] {
  try {
    const lines = readFileSync(historyFile(), "utf8").split("\n").filter(Boolean);
    const recent = lines.slice(-HISTORY_SIZE);
    if (lines.length > 2 * HISTORY_SIZE) writeAtomically(historyFile(), `${recent.join("\n")}\n`, PRIVATE);
    return recent.reverse();
  } catch {
    return [];
  }
}

/** Appends, so that shells open side by side lose nothing. */
export function addToHistory(line: string): void {
  try {
    mkdirSync(dirname(historyFile()), { recursive: true });
    appendFileSync(historyFile(), `${line}\n`, { mode: PRIVATE });
  } catch {
    // The shell works as well without one.
  }
}

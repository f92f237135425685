// The server's share of the machine: its priority and its memory.
import { readdirSync, writeFileSync } from "node:fs";
import { setPriority } from "node:os";
import { getHeapSpaceStatistics } from "node:v8";
import { LOW_PRIORITY } from "./start.ts";

const USUAL_PRIORITY = 0;
const MAX_GARBAGE_BYTES = 16 << 20;

/** The client has lowered the process's. But Linux may first share the cores among sessions, and this is one. */
export function lowerPriority(): void {
  setSessionPriority(LOW_PRIORITY);
}

/** Most systems let only the superuser raise a process's. A server at low priority is as quick while a core is free. */
export function restorePriority(): void {
  setSessionPriority(USUAL_PRIORITY);
  try {
    const threads = process.platform === "linux" ? readdirSync("/proc/self/task").map(Number) : [process.pid];
    for (const thread of threads) setPriority(thread, USUAL_PRIORITY);
  } catch {
    // It stays low.
  }
}

function setSessionPriority(priority: number): void {
  try {
    writeFileSync("/proc/self/autogroup", `${priority}`, { flag: "r+" });
  } catch {
    // This system has no such thing.
  }
}

let liveBytes = 0;

/** Between commands, so that none pays for it. V8 by itself would let the heap grow to several times what is alive. */
export function collectGarbage(): void {
  if (globalThis.gc === undefined || oldBytes() - liveBytes < MAX_GARBAGE_BYTES) return;
  globalThis.gc();
  liveBytes = oldBytes();
}

function oldBytes(): number {
  const spaces = getHeapSpaceStatistics().filter(({ space_name }) => !space_name.startsWith("new"));
  return spaces.reduce((sum, space) => sum + space.space_used_size, 0);
}

// The server's share of the machine: its priority and its memory.
import { readdirSync, writeFileSync } from "node:fs";
import { setPriority } from "node:os";
import { getHeapSpaceStatistics } from "node:v8";
import { errorCode } from "../../build/files.ts";
import { LOW_PRIORITY } from "./start.ts";

const USUAL_PRIORITY = 0;
const MAX_GARBAGE_BYTES = 16 << 20;

let priority: number | undefined;

/** The warm-up runs at low priority, and a command at the usual one as far as the system allows. */
export function runAt(level: "low" | "usual"): void {
  const wanted = level === "low" ? LOW_PRIORITY : USUAL_PRIORITY;
  if (wanted === priority) return;
  priority = wanted;
  try {
    // Linux may first share the cores among sessions, and the server is one.
    writeFileSync("/proc/self/autogroup", `${wanted}`, { flag: "r+" });
  } catch (error) {
    // It takes only ten changes a second, so the next call tries again.
    if (errorCode(error) === "EAGAIN") priority = undefined;
  }
  try {
    const threads = process.platform === "linux" ? readdirSync("/proc/self/task").map(Number) : [process.pid];
    for (const thread of threads) setPriority(thread, wanted);
  } catch {
    // It stays low, which is as quick while a core is free.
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

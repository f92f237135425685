// The server's share of a busy machine.
import { readdirSync, writeFileSync } from "node:fs";
import { setPriority } from "node:os";
import { errorCode } from "../../build/disk/files.ts";
import { LOW_PRIORITY } from "./start.ts";

const USUAL_PRIORITY = 0;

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

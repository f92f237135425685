// Makes builds of one folder take turns. Were two to run at once all the same, the next would notice by the hashes.
import { readFileSync, statSync, unlinkSync, utimesSync, writeFileSync } from "node:fs";
import { errorCode } from "../../disk/files.ts";
import { isRunning } from "../../disk/processes.ts";
import { requireOwnProcess } from "../../graph/host.ts";

/** The holder shows a sign of life after each module. Its id alone may by now be another process's. */
const ABANDONED_AFTER_MS = 30_000;
const RETRY_MS = 25;

export async function withLock<Result>(
  path: string,
  onWait: (() => void) | undefined,
  action: (keepAlive: () => void) => Promise<Result>,
): Promise<Result> {
  for (let tries = 0; !take(path); tries++) {
    requireOwnProcess();
    if (tries === 0) onWait?.();
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
  try {
    return await action(() => quietly(() => utimesSync(path, new Date(), new Date())));
  } finally {
    quietly(() => unlinkSync(path));
  }
}

function take(path: string): boolean {
  try {
    writeFileSync(path, `${process.pid}`, { flag: "wx" });
    return true;
  } catch (error) {
    // In a folder that cannot be written, there is either nothing to do or a better message to come.
    if (errorCode(error) !== "EEXIST") return true;
    if (!isAbandoned(path)) return false;
    quietly(() => writeFileSync(path, `${process.pid}`));
    return true;
  }
}

function isAbandoned(path: string): boolean {
  try {
    const age = Math.abs(Date.now() - statSync(path).mtimeMs);
    if (age > ABANDONED_AFTER_MS) return true;
    const holder = Number(readFileSync(path, "utf8"));
    // The holder may be just about to write its id.
    if (!(holder > 0)) return age > 1000;
    return !isRunning(holder);
  } catch (error) {
    return errorCode(error) !== "ENOENT";
  }
}

function quietly(action: () => void): void {
  try {
    action();
  } catch {
    // The folder has been removed, or cannot be written.
  }
}

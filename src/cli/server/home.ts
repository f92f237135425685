// Where a server is found. Its folder, which only its user can enter, has a record for each build that has a server.
// Whoever creates the record starts the server, and a server ends when the record is no longer its own. So however
// many commands start at once, one server is left.
import { lstatSync, readFileSync, unlinkSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import type { Installation } from "../installation.ts";

export interface Home {
  readonly folder: string;
  /** Of this build, in this place, on this Node. */
  readonly name: string;
  readonly recordPath: string;
}

export interface ServerRecord {
  readonly pid: number;
  /** A Unix socket or a named pipe. No other server ever has the same. */
  readonly address: string;
  /** From `processContext`. In another, `pid` may mean a different process. */
  readonly context: string;
}

/** Null if there is no fit folder. It may have yet to be made. */
export function homeOf({ build, serverCommand }: Installation): Home | null {
  const folder = serverFolder();
  if (folder === null || folderState(folder) === "unfit") return null;
  const name = build.slice(0, 10) + shortHash(`${process.version} ${serverCommand.join(" ")}`);
  return { folder, name, recordPath: join(folder, `${name}.json`) };
}

function serverFolder(): string | null {
  const { XDG_RUNTIME_DIR, XDG_CACHE_HOME, HOME, LOCALAPPDATA } = process.env;
  if (process.platform === "win32") return LOCALAPPDATA ? join(LOCALAPPDATA, "bran", "server") : null;
  if (XDG_RUNTIME_DIR && isAbsolute(XDG_RUNTIME_DIR)) return join(XDG_RUNTIME_DIR, "bran");
  const cache = XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : HOME && join(HOME, ".cache");
  return cache && isAbsolute(cache) ? join(cache, "bran", "server") : null;
}

/** Whoever can enter the folder can have files written as its user, or stand in for the server. */
export function folderState(folder: string): "private" | "missing" | "unfit" {
  try {
    const found = lstatSync(folder, { throwIfNoEntry: false });
    if (found === undefined) return "missing";
    // Windows has no such modes. There the folder is within the user's profile.
    const isOwn = process.geteuid === undefined || (found.uid === process.geteuid() && (found.mode & 0o077) === 0);
    return found.isDirectory() && isOwn ? "private" : "unfit";
  } catch {
    return "unfit";
  }
}

/** FNV-1a, since loading `node:crypto` would take longer than a small compile. */
function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** Null if there is none, or it has not been filled in. */
export function readRecord({ recordPath }: Pick<Home, "recordPath">): ServerRecord | null {
  try {
    const record: ServerRecord = JSON.parse(readFileSync(recordPath, "utf8"));
    return record.pid > 0 && typeof record.address === "string" ? record : null;
  } catch {
    return null;
  }
}

/** Removes a server's socket, and its record unless another's has taken its place. */
export function removeRecord(home: Pick<Home, "recordPath">, { address }: ServerRecord): void {
  const paths = readRecord(home)?.address === address ? [home.recordPath, address] : [address];
  for (const path of paths) {
    try {
      unlinkSync(path);
    } catch {
      // Someone else was quicker.
    }
  }
}

/** A server that has not begun to listen by now never will. */
const START_LIMIT_MS = 20_000;

export function isRecent({ recordPath }: Home): boolean {
  const made = lstatSync(recordPath, { throwIfNoEntry: false })?.mtimeMs;
  return made !== undefined && Math.abs(Date.now() - made) < START_LIMIT_MS;
}

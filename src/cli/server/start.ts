// Starts a server that owes nothing to the command which started it: no stream, folder, terminal or setting.
import { closeSync, existsSync, mkdirSync, openSync, readdirSync, statSync, unlinkSync, writeSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import type { Installation } from "../installation.ts";
import { folderState, type Home, isRecent, readRecord, type ServerRecord } from "./home.ts";
import { processContext } from "./request.ts";

/** macOS allows 104 bytes with the final zero, and Linux 108. */
const MAX_SOCKET_PATH = 103;
/** Node marks the descriptors below this as not to be inherited, but may miss higher ones. */
const FIRST_INHERITED = 16;
/** A third of the usual share of a busy core. It is no lower, since most systems will not let it be raised again. */
export const LOW_PRIORITY = 5;
const INHERITED_SETTINGS = ["BRAN_SERVER_IDLE_SECONDS", "BRAN_SERVER_MAX_MB", "SystemRoot"];

/** Does nothing if another command was quicker, or if no server can live here. */
export function startServer(home: Home, installation: Installation): void {
  const address = newAddress(home);
  if (address === null) return;
  try {
    if (!makeFolder(home.folder)) return;
    // Whoever claimed it was killed before filling it in.
    if (readRecord(home) === null && existsSync(home.recordPath) && !isRecent(home)) unlinkSync(home.recordPath);
    const claim = openSync(home.recordPath, "wx", 0o600);
    try {
      const record: ServerRecord = { pid: spawnServer(home, installation), address, context: processContext() };
      writeSync(claim, JSON.stringify(record));
    } finally {
      closeSync(claim);
    }
  } catch {
    // The server only saves time.
  }
}

export function newAddress({ folder, name }: Home): string | null {
  const unique = Math.random().toString(36).slice(2, 8).padEnd(6, "0");
  if (process.platform === "win32") return `\\\\.\\pipe\\bran-${name}-${unique}`;
  const path = join(folder, `${name}-${unique}`);
  return Buffer.byteLength(path) <= MAX_SOCKET_PATH ? path : null;
}

/** Says whether it is now there, and only this user can enter it. */
export function makeFolder(folder: string): boolean {
  const missing: string[] = [];
  let existing = folder;
  for (; !existsSync(existing) && dirname(existing) !== existing; existing = dirname(existing))
    missing.unshift(existing);
  // Under `sudo` the home may be another user's, who could then not use what is made there.
  if (process.geteuid?.() === 0 && statSync(existing).uid !== 0) return false;
  // One level at a time, since Node's recursive `mkdir` never returns on some read-only file systems, such as /proc.
  for (const path of missing) {
    try {
      mkdirSync(path, 0o700);
    } catch {
      // Another command was quicker, or the check below fails.
    }
  }
  return folderState(folder) === "private";
}

function spawnServer({ recordPath }: Home, { serverCommand: [program, ...args] }: Installation): number {
  const { spawn } = require("node:child_process") as typeof import("node:child_process");
  const { getPriority, setPriority } = require("node:os") as typeof import("node:os");
  const child = spawn(program, [...args, "server", "serve", recordPath], {
    cwd: parse(recordPath).root,
    env: Object.fromEntries(INHERITED_SETTINGS.map((name) => [name, process.env[name]])),
    stdio: noStreams(),
    detached: true,
    windowsHide: true,
  });
  child.on("error", () => {}).unref();
  if (child.pid === undefined) throw new Error("the server did not start");
  try {
    // From here, since on Linux each thread has its own, and inherits that of the one which made it.
    setPriority(child.pid, Math.max(LOW_PRIORITY, getPriority()));
  } catch {
    // It warms up at the usual one.
  }
  return child.pid;
}

/** Puts the null device in the place of each descriptor that the server would inherit, such as a script's lock. */
function noStreams(): ("ignore" | number)[] {
  const streams: ("ignore" | number)[] = ["ignore", "ignore", "ignore"];
  try {
    const high = readdirSync("/dev/fd")
      .map(Number)
      .filter((descriptor) => descriptor >= FIRST_INHERITED);
    const nothing = openSync("/dev/null", "r");
    for (const descriptor of high) streams[descriptor] = nothing;
  } catch {
    // The system does not list them.
  }
  return Array.from(streams, (stream) => stream ?? "ignore");
}

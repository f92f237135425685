// Which commands go to the server, and what they take with them.
import { fstatSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { canRunInServer } from "../dispatch.ts";
import { asksForHelp } from "../options/help.ts";
import type { CommandRequest } from "./protocol.ts";

/** A watch lasts long enough to warm its own compiler, and the version needs none. */
const NEVER_WITH = ["--watch", "-V", "-version", "--version"];

export function isServerWanted(): boolean {
  const { BRAN_SERVER, CI } = process.env;
  return BRAN_SERVER === "1" || (BRAN_SERVER !== "0" && (!CI || CI === "false" || CI === "0"));
}

export function wantsServer(argv: readonly string[]): boolean {
  if (argv.length === 0 || !canRunInServer(argv[0]) || asksForHelp(argv) || !isServerWanted()) return false;
  // Only this process can recover an argument that is not UTF-8.
  return !argv.some((word) => NEVER_WITH.includes(word) || word.includes("\ufffd"));
}

export function readsInput(argv: readonly string[]): boolean {
  return argv[0] === "fmt" && argv.includes("--stdin");
}

/** Undefined if the command reads none, or had better do that itself. */
export function inputFor(argv: readonly string[]): Buffer | undefined {
  try {
    return readsInput(argv) && !fstatSync(0).isCharacterDevice() ? readFileSync(0) : undefined;
  } catch {
    return undefined;
  }
}

/** Null if the current folder has gone. */
export function requestOf(argv: readonly string[], input: Buffer | undefined): CommandRequest | null {
  try {
    return {
      kind: "command",
      argv,
      env: process.env,
      umask: process.umask(),
      folder: process.cwd(),
      folderIdentity: folderIdentity(),
      context: processContext(),
      input: input?.toString("base64"),
    };
  } catch {
    return null;
  }
}

/** Of the current folder. In a chroot the same path is another one. */
export function folderIdentity(): string {
  const { dev, ino } = statSync(".");
  return `${dev} ${ino}`;
}

/** What decides which files and processes a process sees, and what it may do to them. A container may share a home. */
export function processContext(): string {
  const groups = `${process.getegid?.()} ${process.getgroups?.()}`;
  if (process.platform !== "linux") return groups;
  try {
    const fileLimit = /Max file size +(\w+)/.exec(readFileSync("/proc/self/limits", "latin1"))?.[1];
    return `${groups} ${readlinkSync("/proc/self/ns/mnt")} ${readlinkSync("/proc/self/ns/pid")} ${fileLimit}`;
  } catch {
    return groups;
  }
}

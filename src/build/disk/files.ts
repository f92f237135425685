// Reading and writing files, with each failure put in words.
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Content, FileProblem, type FileTree } from "../graph/file-tree.ts";
import { checkpoint, requireOwnProcess } from "../graph/host.ts";

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** A sandbox or a limit that holds for the server may not hold for its client. */
const PER_PROCESS = ["EACCES", "EPERM", "EROFS", "EFBIG", "EMFILE"];

function causeOf(error: unknown): string {
  if (PER_PROCESS.includes(errorCode(error) ?? "")) requireOwnProcess();
  switch (errorCode(error)) {
    case "ENOENT":
      return "there is no such file";
    case "EISDIR":
      return "it is a folder";
    case "ENOTDIR":
    case "EEXIST":
      return "part of that path is a file, not a folder";
    case "EACCES":
    case "EPERM":
      return "permission is denied";
    case "EROFS":
      return "the file system is read-only";
    case "ENOSPC":
    case "EDQUOT":
      return "the disk is full";
    case "EFBIG":
      return "it is larger than this system allows a file to be";
    case "ENAMETOOLONG":
      return "the name is too long";
    case "ELOOP":
      return "its symbolic links form a loop";
    default:
      return error instanceof Error ? error.message : String(error);
  }
}

export function readBytesIfPresent(path: string): Uint8Array | undefined {
  try {
    // Asking first is cheaper than an exception, and most sources have no interface.
    return statSync(path, { throwIfNoEntry: false }) && readFileSync(path);
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENAMETOOLONG") return undefined;
    throw new FileProblem(`cannot read ${path}: ${causeOf(error)}`);
  }
}

export function listFolder(path: string): string[] {
  try {
    return readdirSync(path || ".");
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return [];
    throw new FileProblem(`cannot read the folder ${path || "."}: ${causeOf(error)}`);
  }
}

export const DISK: FileTree = {
  read: readBytesIfPresent,
  list: listFolder,
  identify(folder: string): string {
    try {
      return realpathSync.native(folder || ".");
    } catch {
      // Reading from it gives the cause.
      return resolve(folder);
    }
  },
};

/** Whether the file is there, and has this content. */
export function holds(path: string, content: Content): boolean {
  try {
    return readFileSync(path).equals(Buffer.from(content));
  } catch {
    return false;
  }
}

export function createFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new FileProblem(`cannot create the folder ${path}: ${causeOf(error)}`);
  }
}

const TEMPORARY_NAME = /^\.bran-\d+-\d+\.tmp$/;
/** Far longer than any write takes. A process id would not do: its process may be in another container. */
const ABANDONED_AFTER_MS = 60_000;
const tidiedFolders = new Set<string>();

export function forgetTidiedFolders(): void {
  tidiedFolders.clear();
}

/** Removes what a compile that was killed while writing has left. */
function tidy(folder: string): void {
  if (tidiedFolders.has(folder)) return;
  tidiedFolders.add(folder);
  try {
    for (const name of readdirSync(folder)) {
      if (!name.startsWith(".bran-") || !TEMPORARY_NAME.test(name)) continue;
      const path = join(folder, name);
      if (Date.now() - statSync(path).mtimeMs > ABANDONED_AFTER_MS) unlinkSync(path);
    }
  } catch {
    // Another compile was quicker, or the file is another user's. The output does not depend on it.
  }
}

/** A reader sees the earlier file or the new one, never a part, even if this process is killed. */
export function writeAtomically(path: string, content: Content, mode = 0o666): void {
  checkpoint();
  const folder = dirname(path);
  tidy(folder);
  const temporary = join(folder, `.bran-${process.pid}-${Math.floor(Math.random() * 1e9)}.tmp`);
  try {
    writeFileSync(temporary, content, { mode });
    renameSync(temporary, path);
  } catch (error) {
    try {
      unlinkSync(temporary);
    } catch {
      // It was never created.
    }
    throw new FileProblem(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** Removes a file, a link, or a folder with all that it holds, if it is there. */
export function removeFile(path: string): void {
  checkpoint();
  try {
    if (lstatSync(path, { throwIfNoEntry: false })) rmSync(path, { recursive: true, force: true });
  } catch (error) {
    throw new FileProblem(`cannot remove ${path}: ${causeOf(error)}`);
  }
}

// The VM, editors and build tools cannot read inside the executable, so they get a copy of its files in a cache folder.
import { lstatSync, mkdtempSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { createFolder, holds, removeFile, writeAtomically } from "../../build/disk/files.ts";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { makeFolder } from "../server/start.ts";

type Files = ReadonlyMap<string, Uint8Array>;

/** Gives a folder named `build` that holds what `folders` hold below `root`. Throws `FileProblem`. */
export function unpack(root: string, folders: readonly string[], build: string): string {
  const files = new Map<string, Uint8Array>();
  const gather = (path: string): void => {
    if (!statSync(join(root, path)).isDirectory()) files.set(path, readFileSync(join(root, path)));
    else for (const name of readdirSync(join(root, path))) gather(join(path, name));
  };
  for (const folder of folders) gather(folder);

  const causes: string[] = [];
  for (const findCache of [userCache, temporaryCache]) {
    try {
      const cache = findCache();
      // The VM runs whatever is in it.
      if (!makeFolder(cache)) throw new FileProblem(`${cache} is not a folder that only you can enter`);
      const target = join(cache, build);
      if (!exists(target)) create(target, files);
      repair(target, files);
      return target;
    } catch (error) {
      causes.push(error instanceof Error ? error.message : String(error));
    }
  }
  throw new FileProblem(
    `cannot unpack the library: ${causes.join("; ")}. Set XDG_CACHE_HOME to a folder that you can write to`,
  );
}

function userCache(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const named = [XDG_CACHE_HOME, process.platform === "win32" ? LOCALAPPDATA : undefined];
  const base = named.find((path) => path !== undefined && isAbsolute(path)) ?? join(homedir(), ".cache");
  if (!isAbsolute(base)) throw new FileProblem("there is no home folder");
  return join(base, "bran", "library");
}

function temporaryCache(): string {
  return resolve(tmpdir(), `bran-library-${process.getuid?.() ?? "user"}`);
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** The folder appears whole or not at all. */
function create(target: string, files: Files): void {
  const temporary = mkdtempSync(join(dirname(target), ".unpacking-"));
  try {
    for (const [path, bytes] of files) {
      createFolder(dirname(join(temporary, path)));
      writeFileSync(join(temporary, path), bytes);
    }
    renameSync(temporary, target);
  } catch (error) {
    removeFile(temporary);
    // Another command may have been quicker.
    if (!exists(target)) throw error;
  }
}

/** Cleaners of caches remove single files, and an editor may save one. The folder stays, since a VM may be using it. */
function repair(target: string, files: Files): void {
  for (const [path, bytes] of files) {
    if (holds(join(target, path), bytes)) continue;
    createFolder(dirname(join(target, path)));
    writeAtomically(join(target, path), bytes);
  }
}

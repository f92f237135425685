import { symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { mustRun } from "./processes.mjs";
import { scratch } from "./scratch.mjs";

/** A PATH with these programs and no others. */
export function pathOfOnly(...programs) {
  const folder = scratch();
  for (const program of programs) {
    symlinkSync(mustRun("sh", ["-c", 'command -v "$0"', program]).trim(), join(folder, basename(program)));
  }
  return folder;
}

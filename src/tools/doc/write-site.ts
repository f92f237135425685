// Puts a site in a folder. A ledger lists its files, so that no others are ever replaced or removed.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { createFolder, holds, readBytesIfPresent, removeFile, writeAtomically } from "../../build/disk/files.ts";
import { FileProblem } from "../../build/graph/file-tree.ts";

const LEDGER = ".bran-doc";
const LEDGER_HEADING = "bran doc 1";
const SITE_FILE = /^([\w-]+\/)?\w[\w.-]*\.(html|css|js)$/;

export function writeSite(folder: string, files: ReadonlyMap<string, string>): void {
  createFolder(folder);
  const ledger = join(folder, LEDGER);
  const [heading, ...listed] = new TextDecoder().decode(readBytesIfPresent(ledger)).split("\n");
  const earlier = new Set(heading === LEDGER_HEADING ? listed.filter((path) => SITE_FILE.test(path)) : []);
  for (const path of files.keys()) {
    if (earlier.has(path) || !existsSync(join(folder, path))) continue;
    throw new FileProblem(
      `\`bran doc\` did not write ${join(folder, path)}: move it, or choose another folder with -o`,
    );
  }
  const record = (paths: string[]): void => writeAtomically(ledger, [LEDGER_HEADING, ...paths, ""].join("\n"));
  const stale = [...earlier].filter((path) => !files.has(path));
  // Each file is listed before it is written, in case this run is killed.
  record([...files.keys(), ...stale]);
  for (const [path, content] of files) {
    const target = join(folder, path);
    createFolder(dirname(target));
    if (!holds(target, content)) writeAtomically(target, content);
  }
  for (const path of stale) removeFile(join(folder, path));
  record([...files.keys()]);
}

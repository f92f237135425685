import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const folders = [];
process.on("exit", () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A new folder holding `files`, a map from relative path to content. It is removed when the process exits. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "bran-")));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The path, mode and content of each file below a folder. */
export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).sort();
  const describe = (path) => [path, lstatSync(join(folder, path)).mode, readFileSync(join(folder, path), "latin1")];
  return paths.filter((path) => lstatSync(join(folder, path)).isFile()).map(describe);
}

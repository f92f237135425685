import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/root.mjs";
import { scratch } from "./scratch.mjs";

/** A project of `files`, with this checkout where npm would install the package. Its path has a space in it. */
export function linkedProject(files) {
  const inFolder = Object.entries(files).map(([name, content]) => [join("my shop", name), content]);
  const folder = join(scratch(Object.fromEntries(inFolder)), "my shop");
  mkdirSync(join(folder, "node_modules", ".bin"), { recursive: true });
  symlinkSync(root, join(folder, "node_modules", "bran"));
  symlinkSync("../bran/dist/bran.cjs", join(folder, "node_modules", ".bin", "bran"));
  return folder;
}

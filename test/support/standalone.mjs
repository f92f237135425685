// The standalone file, for the integration tests.
import { join } from "node:path";
import { root } from "../../scripts/root.mjs";
import { mustRun } from "./processes.mjs";

/** Builds it unless it is up to date, and gives its path. */
export function standaloneFile() {
  mustRun(process.execPath, [join(root, "scripts", "standalone", "build.mjs")], { cwd: root });
  return join(root, "standalone", process.platform === "win32" ? "bran.exe" : "bran");
}

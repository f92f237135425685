import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "./root.mjs";

/** Writes V8's code caches beside the bundles, for the Node that is running. Without them `bran` only starts later. */
export function makeCodeCaches() {
  // V8 refuses a cache made under other flags, and a plain `bran` runs with none.
  const { NODE_OPTIONS: _flags, ...env } = process.env;
  const args = [join(root, "dist", "warm-up.cjs"), join(root, "scripts", "warm_up.br")];
  const { status } = spawnSync(process.execPath, args, { env, stdio: ["ignore", 2, 2] });
  if (status !== 0) console.error("The sample program did not compile, so `bran` will start more slowly.");
}

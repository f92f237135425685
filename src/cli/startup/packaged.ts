// The installation that npm makes: a folder `dist` with a file for each bundle.
import { dirname, join } from "node:path";
import type { Bundles, Installation } from "../installation.ts";
import { loadBundle } from "./code-cache.ts";

/** Set by scripts/build.mjs. */
declare const BUILD_ID: string;

const SERVER_FLAGS = [
  // A compile's garbage is nearly all young, so a large young generation saves most collections.
  "--min-semi-space-size=32",
  "--max-semi-space-size=32",
  // The compiler's own threads have the cores, so a collection would wait for its helpers.
  "--no-parallel-scavenge",
  // Little stays alive, so by default a build would have a full collection every few modules.
  "--heap-growing-percent=300",
  // Between commands no tree is alive and no pass runs. V8 would drop their hidden classes and their code, and with
  // those the optimised code that the server is kept for.
  "--no-flush-bytecode",
  "--no-memory-reducer",
  "--retain-maps-for-n-gc=1000000",
  // For server/memory.ts.
  "--expose-gc",
];

export function packagedInstallation(dist: string): Installation {
  return {
    root: dirname(dist),
    noticesFile: join(dist, "NOTICES.txt"),
    build: BUILD_ID,
    serverCommand: [process.execPath, ...SERVER_FLAGS, join(dist, "bran.cjs")],
    isResident: false,
    needsWarmUp: true,
    rootOnDisk: () => dirname(dist),
    load<Name extends keyof Bundles>(name: Name): Bundles[Name] {
      // It imports a project's rules, which code from the cache cannot do.
      if (name === "lint") return require(join(dist, "lint-command.cjs"));
      return loadBundle<Bundles[Name]>(join(dist, `${name}.bundle.js`), "use cache").exports;
    },
    startThread(name, options) {
      const { Worker } = require("node:worker_threads") as typeof import("node:worker_threads");
      return new Worker(join(dist, "thread.cjs"), { ...options, argv: [name] });
    },
  };
}

import { KnownHashes } from "../../build/project/cache/hash.ts";
import type { Toolchain } from "../../build/project/toolchain.ts";
import { VERSION } from "../../modules/version.ts";
import type { Bundles, Installation } from "../installation.ts";
import { tuneForBuild } from "../startup/engine.ts";
import { installedThreads, secondThread } from "./build-threads.ts";

const hashes = new KnownHashes();

/** Keep it between builds: a compiler that has run before is much faster. */
export function installedToolchain(
  installation: Installation,
  loaded?: Pick<Bundles["builder"], "startCompiler">,
): Toolchain {
  let builder = loaded;
  return {
    identity: `${VERSION} ${installation.build}`,
    threads: installedThreads(installation),
    hashes: installation.isResident ? hashes : undefined,
    start(inputs, jobs, changedBytes = 0) {
      builder ??= installation.load("builder");
      // After the load, since V8 refuses a code cache that was made under other settings.
      tuneForBuild(changedBytes);
      return builder.startCompiler(installation.root, inputs, secondThread(installation, jobs));
    },
  };
}

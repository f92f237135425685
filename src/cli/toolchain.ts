import type { Toolchain } from "../build/project/toolchain.ts";
import { VERSION } from "../version.ts";
import type { Bundles, Installation } from "./installation.ts";

/** Keep it between builds: a compiler that has run before is much faster. */
export function installedToolchain(installation: Installation, loaded?: Bundles["builder"]): Toolchain {
  let builder = loaded;
  return {
    identity: `${VERSION} ${installation.build}`,
    start(inputs) {
      builder ??= installation.load("builder");
      return builder.startCompiler(installation.root, inputs);
    },
  };
}

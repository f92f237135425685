import { join } from "node:path";
import { readBytesIfPresent } from "../build/files.ts";
import type { Toolchain } from "../build/project/toolchain.ts";
import { VERSION } from "../version.ts";
import { loadBundle } from "./code-cache.ts";

type Builder = typeof import("./builder.ts");

/** The compiler of the package at `root`. Keep it between builds: a compiler that has run before is much faster. */
export function installedToolchain(root: string, loaded?: Builder): Toolchain {
  let builder = loaded;
  return {
    identity: `${VERSION} ${readBytesIfPresent(join(root, "dist", "compiler.id"))}`,
    start(inputs) {
      builder ??= loadBundle<Builder>(join(root, "dist", "builder.bundle.js"), "use cache").exports;
      return builder.startCompiler(root, inputs);
    },
  };
}

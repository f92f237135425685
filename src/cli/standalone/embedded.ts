// The installation that is one executable, which scripts/standalone/build.mjs makes with Bun.
import type { Bundles, Installation } from "../installation.ts";

/** Set by the build. */
declare const BUILD_ID: string;
/** Set by the build: the package's folders that are embedded, with spaces between. */
declare const EMBEDDED_FOLDERS: string;

/** Where Bun shows the executable its own files. No other process can open them. */
const ROOT = process.platform === "win32" ? "B:/~BUN/root" : "/$bunfs/root";

/** Bun compiles only what it sees required by name. Each part is still set up only when it is asked for. */
const BUNDLES: { readonly [Name in keyof Bundles]: () => Bundles[Name] } = {
  compile: () => require("../commands/compile.ts"),
  launch: () => require("../startup/launch.ts"),
  project: () => require("../commands/project.ts"),
  builder: () => require("../startup/builder.ts"),
  develop: () => require("../commands/develop.ts"),
  fmt: () => require("../commands/fmt.ts"),
  lint: () => require("../commands/lint.ts"),
  colour: () => require("../terminal/colour.ts"),
  doc: () => require("../commands/doc.ts"),
  about: () => require("../startup/about.ts"),
  disasm: () => require("../commands/disasm.ts"),
  interactive: () => require("../startup/interactive.ts"),
  vm: () => require("../running/launching.ts"),
  server: () => require("../server/serve.ts"),
  listener: () => require("../server/listener.ts"),
  control: () => require("../server/control.ts"),
};

export const EMBEDDED: Installation = {
  root: ROOT,
  noticesFile: `${ROOT}/standalone/NOTICES.txt`,
  build: BUILD_ID,
  serverCommand: [process.execPath],
  isResident: false,
  needsWarmUp: false,
  rootOnDisk(): string {
    const { unpack } = require("./unpack.ts") as typeof import("./unpack.ts");
    return unpack(ROOT, EMBEDDED_FOLDERS.split(" "), BUILD_ID);
  },
  load: (name) => BUNDLES[name](),
  startThread(name, options) {
    const { Worker } = require("node:worker_threads") as typeof import("node:worker_threads");
    return new Worker(new URL("./thread.ts", import.meta.url), { ...options, argv: [name] });
  },
};

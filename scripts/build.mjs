// Builds dist/. With BRAN_DEBUG=1 the bundles keep their names and layout, so that stack traces and profiles read well.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { makeCodeCaches } from "./code-caches.mjs";
import { noticesFor } from "./notices/notices.mjs";
import { root } from "./root.mjs";

const dist = join(root, "dist");
const started = new Date();
/** What went into each bundle, for the notices. */
const metafiles = [];

/** The virtual module `bran:prebuilt`, which lets the API work without a file system. */
const prebuiltPlugin = {
  name: "prebuilt",
  setup(bundler) {
    bundler.onResolve({ filter: /^bran:prebuilt$/ }, ({ path }) => ({ path, namespace: "prebuilt" }));
    bundler.onLoad({ filter: /.*/, namespace: "prebuilt" }, () => {
      const folder = join(root, "liberl-prebuilt", "bran", "ebin");
      const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(".beam")) : [];
      const entries = files.sort().map((file) => [basename(file, ".beam"), readFileSync(join(folder, file), "base64")]);
      return { contents: `export default ${JSON.stringify(Object.fromEntries(entries))};` };
    });
  },
};

/** pako builds its tables as it loads. The writer seldom needs them, so there it is loaded at the first call. */
const lateDeflatePlugin = {
  name: "late-deflate",
  setup(bundler) {
    const modules = {
      late: 'export const deflate = (bytes, options) => require("bran:deflate").deflate(bytes, options);',
      deflate: 'export { deflate } from "pako";',
    };
    const namespace = "late-deflate";
    bundler.onResolve({ filter: /^pako$/ }, ({ importer }) =>
      importer === join(root, "src", "beam-writer", "compress.ts") ? { path: "late", namespace } : undefined,
    );
    bundler.onResolve({ filter: /^bran:deflate$/ }, () => ({ path: "deflate", namespace }));
    bundler.onLoad({ filter: /.*/, namespace }, ({ path }) => ({ contents: modules[path], resolveDir: root }));
  },
};

/** The form that src/cli/startup/code-cache.ts loads. Wrapping it here saves copying the text at every start. */
function stamped(code) {
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  // esbuild escapes all but regular expressions and comments.
  const wrapped = `(function (module, require) {${code.replace(/[\u0080-\uffff]/g, escaped)}})\n`;
  return `// ${createHash("sha256").update(wrapped).digest("hex").slice(0, 28)}\n${wrapped}`;
}

const TARGETS = [
  { entry: "src/cli/commands/compile.ts", file: "compile.bundle.js", finish: stamped },
  { entry: "src/cli/startup/launch.ts", file: "launch.bundle.js", finish: stamped },
  { entry: "src/cli/commands/project.ts", file: "project.bundle.js", finish: stamped },
  { entry: "src/cli/startup/builder.ts", file: "builder.bundle.js", finish: stamped },
  { entry: "src/cli/commands/develop.ts", file: "develop.bundle.js", finish: stamped },
  { entry: "src/cli/commands/doc.ts", file: "doc.bundle.js", finish: stamped },
  { entry: "src/cli/startup/about.ts", file: "about.bundle.js", finish: stamped },
  { entry: "src/cli/commands/disasm.ts", file: "disasm.bundle.js", finish: stamped },
  { entry: "src/cli/commands/fmt.ts", file: "fmt.bundle.js", finish: stamped },
  { entry: "src/cli/startup/interactive.ts", file: "interactive.bundle.js", finish: stamped },
  { entry: "src/cli/terminal/colour.ts", file: "colour.bundle.js", finish: stamped },
  { entry: "src/cli/running/launching.ts", file: "vm.bundle.js", finish: stamped },
  { entry: "src/cli/server/serve.ts", file: "server.bundle.js", finish: stamped },
  { entry: "src/cli/server/listener.ts", file: "listener.bundle.js", finish: stamped },
  { entry: "src/cli/server/control.ts", file: "control.bundle.js", finish: stamped },
  { entry: "src/cli/commands/lint.ts", file: "lint-command.cjs" },
  { entry: "src/tools/lint/index.ts", file: "lint.cjs" },
  { entry: "src/index.ts", file: "index.cjs" },
];

/** These hold the build's id, which is a hash of the others. */
const ENTRY_POINTS = [
  { entry: "src/cli/startup/warm-up.ts", file: "warm-up.cjs" },
  { entry: "src/cli/startup/thread.ts", file: "thread.cjs" },
  { entry: "src/cli/bin.ts", file: "bran.cjs", finish: (code) => `#!/usr/bin/env node\n${code}`, mode: 0o755 },
];

/** A `bran` that starts during a build, or a second build, never sees part of a file. */
function install(file, content, mode = 0o644) {
  const temporary = join(dist, `.${file}.${process.pid}`);
  writeFileSync(temporary, content, { mode });
  renameSync(temporary, join(dist, file));
}

async function buildTarget({ entry, file, finish = (code) => code, mode }, define = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    minify: process.env.BRAN_DEBUG !== "1",
    plugins: [prebuiltPlugin, lateDeflatePlugin],
    loader: { ".br": "text" },
    define,
    write: false,
    metafile: true,
  });
  metafiles.push(metafile);
  install(file, finish(outputFiles[0].text), mode);
}

async function buildAll(targets, define) {
  const results = await Promise.allSettled(targets.map((target) => buildTarget(target, define)));
  const failures = results.filter(({ status }) => status === "rejected");
  // esbuild has printed its own errors.
  for (const { reason } of failures) if (reason.errors === undefined) console.error(reason.message);
  if (failures.length > 0) process.exit(1);
}

mkdirSync(dist, { recursive: true });
await buildAll(TARGETS);

// It names the server, and is part of the key of a project's cache. The API's bundle holds the library.
const identity = createHash("sha256");
for (const { file } of TARGETS) identity.update(readFileSync(join(dist, file)));
await buildAll(ENTRY_POINTS, { BUILD_ID: JSON.stringify(identity.digest("hex")) });

install("NOTICES.txt", noticesFor(metafiles));
makeCodeCaches();

// ./bran compares the sources with this file. A source saved during the build must count as newer.
install(".built", "");
utimesSync(join(dist, ".built"), started, started);

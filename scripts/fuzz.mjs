// `npm run fuzz` bundles test/fuzz/run.mjs first, since the compiler is slower through tsx.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { scratch } from "../test/support/scratch.mjs";
import { root } from "./root.mjs";

const keepPlaces = {
  name: "keep-places",
  setup(bundler) {
    bundler.onLoad({ filter: /\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path))),
    }));
  },
};

const outfile = join(scratch(), "fuzz.mjs");
const entryPoints = [join(root, "test", "fuzz", "run.mjs")];
// Some of the bundled packages are CommonJS, and load Node's own modules with `require`.
const banner = { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' };
await build({ entryPoints, outfile, banner, bundle: true, platform: "node", format: "esm", plugins: [keepPlaces] });
// The jobs are started from the bundle too.
process.argv[1] = outfile;
await import(pathToFileURL(outfile));

// `node dist/warm-up.cjs SAMPLE.br` writes the compile bundle's code cache. V8 compiles a function when it is first
// called, so the cache is taken after a real compile.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { writeAtomically } from "../build/files.ts";
import { PLAIN, type Style } from "../diagnostics/render.ts";
import { cachePathOf, loadBundle } from "./code-cache.ts";

const path = join(__dirname, "compile.bundle.js");
const bundle = loadBundle<typeof import("./compile.ts")>(path, "ignore cache");
const folder = mkdtempSync(join(tmpdir(), "bran-warm-up-"));
try {
  const installation = { root: dirname(__dirname), loadColours: (): Style => PLAIN };
  process.exitCode = bundle.exports.compileCommand(["-o", folder, ...process.argv.slice(2)], installation);
  writeAtomically(cachePathOf(path), bundle.createCache());
} finally {
  rmSync(folder, { recursive: true, force: true });
}

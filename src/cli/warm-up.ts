// `node dist/warm-up.cjs SAMPLE.br` writes the compiler bundles' code caches. V8 compiles a function when it is first
// called, so the cache is taken after a real compile.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { writeAtomically } from "../build/files.ts";
import { PLAIN, type Style } from "../diagnostics/render.ts";
import { cachePathOf, loadBundle } from "./code-cache.ts";

const installation = { root: dirname(__dirname), loadColours: (): Style => PLAIN };
const folder = mkdtempSync(join(tmpdir(), "bran-warm-up-"));
const argv = ["-o", folder, ...process.argv.slice(2)];

function warm<Exports>(name: string, command: (exports: Exports) => unknown): void {
  const path = join(__dirname, `${name}.bundle.js`);
  const bundle = loadBundle<Exports>(path, "ignore cache");
  if (command(bundle.exports) !== 0) process.exitCode = 1;
  writeAtomically(cachePathOf(path), bundle.createCache());
}

try {
  warm<typeof import("./compile.ts")>("compile", ({ compileCommand }) => compileCommand(argv, installation));
  warm<typeof import("./launch.ts")>("launch", ({ launchCommand }) =>
    launchCommand(["-escript", ...argv], installation),
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}

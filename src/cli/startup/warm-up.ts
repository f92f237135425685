// `node dist/warm-up.cjs SAMPLE.br` writes the compiler bundles' code caches. V8 compiles a function when it is first
// called, so the cache is taken after a real compile.
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createFolder, writeAtomically } from "../../build/disk/files.ts";
import { buildFolder } from "../../build/project/folder.ts";
import { installedToolchain } from "../compiling/toolchain.ts";
import { cachePathOf, loadBundle } from "./code-cache.ts";
import { packagedInstallation } from "./packaged.ts";

const installation = packagedInstallation(__dirname);
const folder = mkdtempSync(join(tmpdir(), "bran-warm-up-"));
const argv = ["-o", folder, ...process.argv.slice(2)];

async function warm<Exports>(name: string, command: (exports: Exports) => unknown): Promise<void> {
  const path = join(__dirname, `${name}.bundle.js`);
  const bundle = loadBundle<Exports>(path, "ignore cache");
  if ((await command(bundle.exports)) !== 0) process.exitCode = 1;
  writeAtomically(cachePathOf(path), bundle.createCache());
}

/** The second build finds the first one's cache, as most do. */
async function warmProjects(): Promise<void> {
  const sources = join(folder, "src");
  createFolder(sources);
  copyFileSync(process.argv[2], join(sources, "sample.br"));
  writeAtomically(join(sources, "caller.br"), "def main () = Sample.main ()\n");
  const output = join(folder, "ebin");
  await warm<typeof import("./builder.ts")>("builder", async (builder) => {
    const toolchain = installedToolchain(installation, builder);
    return (await buildFolder({ sources: [sources], searchPath: [], output }, { toolchain })).ok ? 0 : 1;
  });
  writeAtomically(join(sources, "caller.br"), "def main () = ()\n");
  await warm<typeof import("../commands/project.ts")>("project", ({ projectCommand }) =>
    projectCommand(["build", "--src", sources, "-o", output], installation),
  );
}

async function warmAll(): Promise<void> {
  await warm<typeof import("../commands/compile.ts")>("compile", ({ compileCommand }) =>
    compileCommand(argv, installation),
  );
  await warm<typeof import("./launch.ts")>("launch", ({ launchCommand }) =>
    launchCommand(["-escript", ...argv], installation, () => 1),
  );
  await warmProjects();
}

warmAll().finally(() => rmSync(folder, { recursive: true, force: true }));

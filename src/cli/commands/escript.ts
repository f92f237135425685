// `bran -escript FILE...`
import { basename, dirname, join } from "node:path";
import { createFolder } from "../../build/disk/files.ts";
import { executableOf, flagsFitExecutable, writeExecutable } from "../../build/run/executable.ts";
import { printable } from "../../diagnostics/cells.ts";
import { bundleFiles } from "../compiling/bundling.ts";
import type { Compilation } from "../compiling/compilation.ts";
import { writeOutputs } from "../compiling/write-files.ts";
import { UsageError } from "../options/options.ts";
import { writeError } from "../terminal/output.ts";

export function buildExecutable(compilation: Compilation): void {
  const { files, outputFolder, vmFlags, verbose } = compilation.options;
  if (!flagsFitExecutable(vmFlags)) {
    throw new UsageError("-emu-args is too long for an executable: put the flags in a file, and give -args_file FILE");
  }
  const modules = compilation.compile("beam");
  const bundle = bundleFiles(compilation, modules);
  if (bundle === undefined) return;
  const [source] = files;
  const path = join(outputFolder ?? dirname(source), basename(source).replace(/\.bri?$/, ""));
  writeOutputs(compilation, modules);
  compilation.attempt(source, () => {
    const executable = executableOf(bundle, vmFlags, compilation.installation.root);
    if (outputFolder !== undefined) createFolder(outputFolder);
    writeExecutable(path, executable);
    if (verbose) writeError(`wrote ${printable(path)}\n`);
  });
}

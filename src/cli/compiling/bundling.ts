// The step that `bran run` and `-escript` share.

import { hasCode } from "../../build/graph/modules.ts";
import { type Bundle, bundleProgram } from "../../build/run/bundle.ts";
import type { Compilation, Compiled } from "./compilation.ts";

/** The first file of the command line has `main`. Undefined after an error, which has been reported. */
export function bundleFiles(compilation: Compilation, modules: readonly Compiled[]): Bundle | undefined {
  if (compilation.hasFailed) return undefined;
  const { workspace, options } = compilation;
  const [path] = options.files;
  return compilation.attempt(path, () => {
    const main = workspace.finder.source(path);
    if (!hasCode(main)) return void compilation.fail(`${path} has no .br file beside it, so there is no code to run`);
    const outputs = new Map(modules.map(({ module, output }) => [module, output]));
    const bundle = bundleProgram({ workspace, outputs }, main);
    return "severity" in bundle ? void compilation.report([bundle]) : bundle;
  });
}

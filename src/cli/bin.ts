// The installed `bran`, built as dist/bran.cjs. Node parses it at every start, so it only picks a bundle and loads it.
import { dirname, join } from "node:path";
import type { Style } from "../diagnostics/render.ts";
import { loadBundle } from "./code-cache.ts";

function load<Exports>(name: string): Exports {
  return loadBundle<Exports>(join(__dirname, `${name}.bundle.js`), "use cache").exports;
}

function main(argv: string[]): number {
  if (argv[0] === "disasm") return load<typeof import("./disasm.ts")>("disasm").disasmCommand(argv.slice(1));
  return load<typeof import("./compile.ts")>("compile").compileCommand(argv, {
    root: dirname(__dirname),
    loadColours: (): Style => load<typeof import("./colour.ts")>("colour").COLOURED,
  });
}

process.exitCode = main(process.argv.slice(2));

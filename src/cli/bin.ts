// The installed `bran`, built as dist/bran.cjs. Node parses it at every start, so it only picks a bundle and loads it.
import { dirname, join } from "node:path";
import type { Style } from "../diagnostics/render.ts";
import { loadBundle } from "./code-cache.ts";

function load<Exports>(name: string): Exports {
  return loadBundle<Exports>(join(__dirname, `${name}.bundle.js`), "use cache").exports;
}

function main(argv: string[]): number | Promise<number> {
  if (argv[0] === "disasm") return load<typeof import("./disasm.ts")>("disasm").disasmCommand(argv.slice(1));
  const installation = {
    root: dirname(__dirname),
    loadColours: (): Style => load<typeof import("./colour.ts")>("colour").COLOURED,
  };
  const develop = (): Promise<number> =>
    load<typeof import("./develop.ts")>("develop").developCommand(argv, installation);
  if (argv[0] === "doc") return load<typeof import("./doc.ts")>("doc").docCommand(argv.slice(1), installation);
  if (argv[0] === "check" || argv[0] === "test") return develop();
  if (argv[0] === "build" && (argv.includes("--watch") || argv.some(isEscriptOption))) return develop();
  if (argv[0] === "new" || argv[0] === "build" || argv[0] === "clean") {
    return load<typeof import("./project.ts")>("project").projectCommand(argv, installation);
  }
  if (argv[0] === "fmt") return load<typeof import("./fmt.ts")>("fmt").fmtCommand(argv.slice(1));
  if (argv[0] === "lint") {
    // It imports a project's rules, which code from the cache cannot do. A rule may leave a timer running.
    const { lintCommand }: typeof import("./lint.ts") = require(join(__dirname, "lint-command.cjs"));
    return lintCommand(argv.slice(1), installation).then((status) => process.exit(status));
  }
  if (argv[0] === "lsp") return load<typeof import("./lsp.ts")>("lsp").lspCommand(argv.slice(1), installation);
  if (argv[0] === "repl") return load<typeof import("./repl.ts")>("repl").replCommand(argv.slice(1), installation);
  if (argv[0] === "run" || argv[0] === "env" || argv.some(isEscriptOption)) {
    return load<typeof import("./launch.ts")>("launch").launchCommand(argv, installation, develop);
  }
  return load<typeof import("./compile.ts")>("compile").compileCommand(argv, installation);
}

function isEscriptOption(word: string): boolean {
  return word.startsWith("-escript") || word.startsWith("--escript");
}

function setStatus(status: number): void {
  process.exitCode = status;
}

const outcome = main(process.argv.slice(2));
// All output has been written by now, and leaving at once saves Node taking its heap apart.
if (typeof outcome === "number") process.exit(outcome);
else outcome.then(setStatus);

// Picks the bundle for a command line, and runs the command in this process.
import type { Installation } from "./installation.ts";

/** An exit status, now or later. */
export type Status = number | Promise<number>;

/** `input` is standard input, if that has been read already. */
export function dispatch(argv: readonly string[], installation: Installation, input?: Buffer): Status {
  const [command, ...rest] = argv;
  const develop = (): Promise<number> => installation.load("develop").developCommand(argv, installation);
  switch (command) {
    case "check":
    case "test":
      return develop();
    case "build":
      if (argv.includes("--watch") || argv.some(isEscriptOption)) return develop();
      return installation.load("project").projectCommand(argv, installation);
    case "new":
    case "clean":
      return installation.load("project").projectCommand(argv, installation);
    case "disasm":
      return installation.load("disasm").disasmCommand(rest);
    case "doc":
      return installation.load("doc").docCommand(rest, installation);
    case "fmt":
      return installation.load("fmt").fmtCommand(rest, input);
    case "lint":
      return installation.load("lint").lintCommand(rest, installation);
    case "lsp":
      return installation.load("lsp").lspCommand(rest, installation);
    case "repl":
      return installation.load("repl").replCommand(rest, installation);
    case "server":
      if (rest[0] === "serve" && rest.length === 2) return installation.load("server").serve(rest[1], installation);
      return installation.load("control").serverCommand(rest, installation);
  }
  if (command === "run" || command === "env" || argv.some(isEscriptOption))
    return installation.load("launch").launchCommand(argv, installation, develop);
  return installation.load("compile").compileCommand(argv, installation);
}

function isEscriptOption(word: string): boolean {
  return word.startsWith("-escript") || word.startsWith("--escript");
}

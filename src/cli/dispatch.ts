// The table of commands: which bundle holds each, and whether the server may run it.
import type { Installation } from "./installation.ts";

/** An exit status, now or later. */
export type Status = number | Promise<number>;

interface Command {
  /** False if it compiles nothing, or lasts long enough to warm its own compiler. */
  readonly inServer: boolean;
  /** `argv` starts with the command's name. `input` is standard input, if that has been read already. */
  readonly run: (argv: string[], installation: Installation, input?: Buffer) => Status;
}

type Run = Command["run"];

const develop: Run = (argv, bran) => bran.load("develop").developCommand(argv, bran);
const project: Run = (argv, bran) => bran.load("project").projectCommand(argv, bran);
const launch: Run = (argv, bran) => bran.load("launch").launchCommand(argv, bran, () => develop(argv, bran));
const build: Run = (argv, bran) =>
  argv.includes("--watch") || argv.some((word) => /^--?whole-program$/.test(word)) || argv.some(isEscriptOption)
    ? develop(argv, bran)
    : project(argv, bran);
const server: Run = ([, ...rest], bran) =>
  rest[0] === "serve" && rest.length === 2
    ? bran.load("server").serve(rest[1], bran)
    : bran.load("control").serverCommand(rest, bran);

const COMMANDS = new Map<string, Command>([
  ["build", { inServer: true, run: build }],
  ["check", { inServer: true, run: develop }],
  ["test", { inServer: true, run: develop }],
  ["run", { inServer: true, run: launch }],
  ["fmt", { inServer: true, run: (argv, bran, input) => bran.load("fmt").fmtCommand(argv.slice(1), input) }],
  ["lint", { inServer: true, run: (argv, bran) => bran.load("lint").lintCommand(argv.slice(1), bran) }],
  ["new", { inServer: false, run: project }],
  ["clean", { inServer: false, run: project }],
  ["env", { inServer: false, run: launch }],
  ["disasm", { inServer: false, run: (argv, bran) => bran.load("disasm").disasmCommand(argv.slice(1)) }],
  ["doc", { inServer: false, run: (argv, bran) => bran.load("doc").docCommand(argv.slice(1), bran) }],
  ["explain", { inServer: false, run: (argv, bran) => bran.load("about").explainCommand(argv.slice(1), bran) }],
  ["licenses", { inServer: false, run: (argv, bran) => bran.load("about").licensesCommand(argv.slice(1), bran) }],
  ["lsp", { inServer: false, run: (argv, bran) => bran.load("interactive").lspCommand(argv.slice(1), bran) }],
  ["repl", { inServer: false, run: (argv, bran) => bran.load("interactive").replCommand(argv.slice(1), bran) }],
  ["server", { inServer: false, run: server }],
]);

/** `bran [options] FILE...`, which is any command line that does not start with a command's name. */
const COMPILE: Command = {
  inServer: true,
  run: (argv, bran) =>
    argv.some(isEscriptOption) ? launch(argv, bran) : bran.load("compile").compileCommand(argv, bran),
};

/** Runs the command in this process. `input` is standard input, if that has been read already. */
export function dispatch(argv: readonly string[], installation: Installation, input?: Buffer): Status {
  return (COMMANDS.get(argv[0]) ?? COMPILE).run([...argv], installation, input);
}

export function canRunInServer(firstWord: string): boolean {
  return (COMMANDS.get(firstWord) ?? COMPILE).inServer;
}

function isEscriptOption(word: string): boolean {
  return word.startsWith("-escript") || word.startsWith("--escript");
}

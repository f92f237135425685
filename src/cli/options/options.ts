// The options of `bran FILE...` and `bran run`.

import arg from "arg";
import { TARGETS, type Target } from "../../opcodes/target.ts";

export const HELP = `Usage: bran [options] FILE...
       bran run [-I DIR] [-emu-args FLAGS] [--watch] [FILE] [ARGUMENT...]
       bran lint [--fix] [FILE...]
       bran env [--root]
       bran disasm [options] FILE.beam

Compiles each NAME.br, and each module that it needs, to NAME.beam beside the source.

Options:
  -o, --output DIR        write into DIR, which is created if need be
  -I, --include DIR       look for modules in DIR too, before the folders of BRAN_LIBS
  -s, --syntax-only       check the syntax of .br or .bri files; write nothing
  -c, --listing           stop before assembling; write the listing NAME.S, which erlc reads
  -O0, --no-optimise      turn the optimiser off
  --whole-program         inline across the modules, and drop what FILE... never reach; the default for -escript
  --no-whole-program      keep the modules of an executable apart, and whole
  --verify                check the generated code before it is written
  --register-limit N      for testing the compiler: spill as if the VM had N registers, and verify
  --target RELEASE        25 (the default), 27 or 29: the oldest OTP release that the output must load on
  --jobs N                compile at most N modules of a project at once; 1 uses no second thread
  -i, --interface         also write the inferred interface to NAME.auto.bri
  -spec, --spec           also write NAME.hrl, with records, types and specs for Erlang
  -escript, --escript     write the executable NAME, which calls the first file's main
  -emu-args, --emu-args FLAGS
                          start the VM of the executable, or of \`bran run\`, with these flags
  -print-type, --print-type NAME
                          print the type of a value; write nothing
  -print-tycon, --print-tycon NAME
                          print the definition of a type; write nothing
  -erl, --erl OPTS        accepted and ignored, since no Erlang compiler runs
  -d, --debug             print each intermediate form
  -v, --verbose           report each file and the time of each pass
  -V, --version           print the version
  -h, -help, --help       print this text

Commands:
  new, build, clean       start a project, build it, remove its output; see \`bran build --help\`
  repl                    start a typed shell on a live VM
  lsp                     run the language server, for an editor
  run                     call the main of FILE, or of the project; with --watch, load new code on save
  check, test             check a project or files, run a project's tests; see \`bran test --help\`
  doc                     write a documentation site, or print an entry; see \`bran doc --help\`
  explain                 say what the code of an error or a warning means, as in \`bran explain missing-rec\`
  licenses                print the licences of Bran and of the code that it includes
  fmt                     format source files; see \`bran fmt --help\`
  server                  show or stop the process that keeps the compiler warm; see \`bran server --help\`
  env                     print the ERL_LIBS setting with which \`erl\` finds the library; with --root, its package
  disasm                  show what a .beam file holds; see \`bran disasm --help\`

Exit status: 0 on success, 1 for an error in the program, 2 for wrong usage.
`;

/** The command line is wrong. */
export class UsageError extends Error {}

/** How far to go: only parse, infer types, stop before assembling, make the .beam, or make an executable. */
export type Goal = "syntax" | "types" | "listing" | "beam" | "executable";

/** What `-print-type` or `-print-tycon` asks for. */
export interface Query {
  readonly kind: "value" | "type";
  readonly name: string;
}

export interface Options {
  readonly files: readonly string[];
  readonly outputFolder: string | undefined;
  readonly includes: readonly string[];
  readonly goal: Goal;
  readonly query: Query | null;
  readonly writesInterface: boolean;
  readonly writesHeader: boolean;
  readonly vmFlags: readonly string[];
  readonly hasErlangOptions: boolean;
  readonly optimise: boolean;
  readonly isWholeProgram: boolean;
  readonly verify: boolean;
  readonly registerLimit: number | undefined;
  readonly target: Target;
  readonly jobs: number | undefined;
  readonly debug: boolean;
  readonly verbose: boolean;
  readonly version: boolean;
  readonly help: boolean;
}

const SPECIFICATION = {
  "--output": String,
  "--include": [String] as [StringConstructor],
  "--syntax-only": Boolean,
  "--listing": Boolean,
  "--interface": Boolean,
  "--spec": Boolean,
  "--escript": Boolean,
  "--emu-args": [String] as [StringConstructor],
  "--print-type": String,
  "--print-tycon": String,
  "--erl": String,
  "--no-optimise": Boolean,
  "--whole-program": Boolean,
  "--no-whole-program": Boolean,
  "--verify": Boolean,
  "--register-limit": String,
  "--target": String,
  "--jobs": String,
  "--debug": Boolean,
  "--verbose": Boolean,
  "--version": Boolean,
  "--help": Boolean,
  "-o": "--output",
  "-I": "--include",
  "-s": "--syntax-only",
  "-c": "--listing",
  "-i": "--interface",
  "-d": "--debug",
  "-v": "--verbose",
  "-V": "--version",
  "-h": "--help",
};

/** Their values are other programs' options, which `arg` would take for ours. */
const TAKE_OPTIONS = ["--erl", "--emu-args"];

const RUN_OPTIONS = [
  "--include",
  "--no-optimise",
  "--whole-program",
  "--no-whole-program",
  "--verify",
  "--register-limit",
  "--target",
  "--jobs",
  "--emu-args",
  "--verbose",
  "--debug",
  "--help",
];
const RUN_OPTIONS_WITH_VALUES = ["-I", "--include", "--emu-args", "--target", "--jobs", "--register-limit"];

type Given = arg.Result<typeof SPECIFICATION>;

export function parseOptions(argv: readonly string[]): Options {
  const given = readArguments(argv);
  if (given["--emu-args"] && !given["--escript"]) throw new UsageError("-emu-args needs -escript, or `bran run`");
  return optionsOf(given);
}

export interface RunLine {
  /** Its one file is the first word that is not an option. In a project, that may be the program's first argument. */
  readonly options: Options;
  readonly args: readonly string[];
  readonly hasDashes: boolean;
  readonly watches: boolean;
  readonly noCache: boolean;
}

/** All that follows the file is the program's, whatever it looks like. */
export function parseRunOptions(line: readonly string[]): RunLine {
  const argv = [...line];
  const flags: string[] = [];
  let file = 0;
  while (argv[file]?.startsWith("-") && argv[file - 1] !== "--") {
    if (argv[file] === "--watch" || argv[file] === "--no-cache") {
      flags.push(...argv.splice(file, 1));
      continue;
    }
    const word = withTwoDashes(argv[file]);
    const [name] = Object.keys(readArguments([word, "x"])).filter((key) => key !== "_");
    if (name !== undefined && !RUN_OPTIONS.includes(name))
      throw new UsageError(`\`bran run\` has no option ${argv[file]}`);
    file += RUN_OPTIONS_WITH_VALUES.includes(word) ? 2 : 1;
  }
  const options = optionsOf(readArguments(argv.slice(0, file + 1)));
  if (options.isWholeProgram && flags.includes("--watch"))
    throw new UsageError("--watch reloads one module at a time, so it cannot be used with --whole-program");
  return {
    options,
    args: argv.slice(file + 1),
    hasDashes: argv[file - 1] === "--",
    watches: flags.includes("--watch"),
    noCache: flags.includes("--no-cache"),
  };
}

function registerLimitOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^[1-9]\d{0,2}$/.test(text))
    throw new UsageError(`--register-limit needs a number from 1 to 999, not "${text}"`);
  return Number(text);
}

function optionsOf(given: Given): Options {
  const query = queryOf(given);
  const silent =
    query !== null ? (query.kind === "value" ? "-print-type" : "-print-tycon") : given["--syntax-only"] && "-s";
  const writing =
    (given["--escript"] && "-escript writes an executable") ||
    (given["--listing"] && "-c writes a listing") ||
    (given["--interface"] && "-i writes an interface") ||
    (given["--spec"] && "-spec writes a header");
  if (silent && writing) throw new UsageError(`${silent} writes nothing and ${writing}: give only one of them`);
  if (given["--escript"] && given["--listing"]) throw new UsageError("give only one of -c and -escript");
  if (query !== null && given._.length > 1) throw new UsageError(`${silent} takes one file`);
  if (given["--output"] === "") throw new UsageError("-o needs the name of a folder");
  if (given["--include"]?.includes("")) throw new UsageError("-I needs the name of a folder");
  return {
    files: given._,
    outputFolder: given["--output"],
    includes: given["--include"] ?? [],
    goal: query !== null ? "types" : goalOf(given),
    query,
    writesInterface: given["--interface"] === true,
    writesHeader: given["--spec"] === true,
    vmFlags: given["--emu-args"]?.flatMap(vmFlagsIn) ?? [],
    hasErlangOptions: given["--erl"] !== undefined,
    optimise: given["--no-optimise"] !== true,
    isWholeProgram: isWholeProgram(given),
    verify: given["--verify"] === true,
    registerLimit: registerLimitOf(given["--register-limit"]),
    target: targetOf(given["--target"]),
    jobs: jobsOf(given["--jobs"]),
    debug: given["--debug"] === true,
    verbose: given["--verbose"] === true,
    version: given["--version"] === true,
    help: given["--help"] === true,
  };
}

/** An executable cannot be reloaded, so it loses nothing by being one whole. */
export function isWholeProgram(
  given: Pick<Given, "--whole-program" | "--no-whole-program" | "--escript" | "--no-optimise">,
): boolean {
  const { "--whole-program": yes = false, "--no-whole-program": no = false } = given;
  if (yes && no) throw new UsageError("give only one of --whole-program and --no-whole-program");
  return yes || (given["--escript"] === true && !no && !given["--no-optimise"]);
}

/** A flag such as `-s` or `-sname` lets something outside the program call into it. Those with a `+` only tune the VM. */
export function opensProgram(vmFlags: readonly string[]): boolean {
  return vmFlags.some((flag) => flag.startsWith("-"));
}

export function targetOf(text = "25"): Target {
  const target = TARGETS.find((release) => String(release) === text);
  if (target === undefined) throw new UsageError(`--target takes 25, 27 or 29, and ${text} is none of them`);
  return target;
}

export function jobsOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^0*[1-9]\d*$/.test(text)) throw new UsageError(`--jobs needs a whole number, 1 or more, not "${text}"`);
  return Number(text);
}

function goalOf(given: Given): Goal {
  if (given["--syntax-only"]) return "syntax";
  if (given["--listing"]) return "listing";
  return given["--escript"] ? "executable" : "beam";
}

/** An escript's flags cannot be quoted, so neither can these. */
export function vmFlagsIn(text: string): string[] {
  const words = text.split(/\s+/).filter((word) => word !== "");
  if (/^[^-+]/.test(words[0] ?? "")) {
    throw new UsageError(`-emu-args takes flags of \`erl\`, such as "+S 2", and ${words[0]} is not one`);
  }
  if (words.includes("-extra")) throw new UsageError("-emu-args cannot hold -extra, which would end the VM's flags");
  return words;
}

function queryOf({ "--print-type": value, "--print-tycon": type }: Given): Query | null {
  if (value !== undefined && type !== undefined) throw new UsageError("give only one of -print-type and -print-tycon");
  if (value !== undefined) return { kind: "value", name: value };
  return type === undefined ? null : { kind: "type", name: type };
}

function readArguments(argv: readonly string[]): Given {
  try {
    return arg(SPECIFICATION, { argv: inUsualForm(argv) });
  } catch (error) {
    if (!(error instanceof arg.ArgError)) throw error;
    throw usageErrorOf(error);
  }
}

export function usageErrorOf(error: arg.ArgError): UsageError {
  const option = /: (-\S*)/.exec(error.message)?.[1];
  return new UsageError(error.code === "ARG_UNKNOWN_OPTION" ? `unknown option ${option}` : `${option} needs a value`);
}

export function inUsualForm(argv: readonly string[]): string[] {
  const words: string[] = [];
  for (let index = 0; index < argv.length; index++) {
    if (argv[index] === "--") return words.concat(argv.slice(index));
    const word = withTwoDashes(argv[index]);
    const whole = TAKE_OPTIONS.includes(word) && index + 1 < argv.length ? `${word}=${argv[++index]}` : word;
    // `arg` would drop all that follows a line's end.
    words.push(whole.startsWith("--emu-args=") ? whole.replace(/\s/g, " ") : whole);
  }
  return words;
}

/** A long option may have one dash, as `-help` does. `arg` would read that as a group of short ones. */
function withTwoDashes(word: string): string {
  if (word === "-O0") return "--no-optimise";
  if (!/^-[^-]./.test(word)) return word;
  if (`-${word.split("=")[0]}` in SPECIFICATION) return `-${word}`;
  if (word.startsWith("-I")) return `--include=${word.slice(2)}`;
  if ([...word.slice(1)].every((letter) => `-${letter}` in SPECIFICATION)) return word;
  throw new UsageError(`unknown option ${word}`);
}

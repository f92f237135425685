// The options of `bran FILE...`.
import arg from "arg";

export const HELP = `Usage: bran [options] FILE...
       bran disasm [options] FILE.beam

Compiles each NAME.br, and each module that it needs, to NAME.beam beside the source.

Options:
  -o, --output DIR        write into DIR, which is created if need be
  -I, --include DIR       look for modules in DIR too, before the folders of BRAN_LIBS
  -s, --syntax-only       check the syntax of .br or .bri files; write nothing
  -c, --listing           stop before assembling; write the listing NAME.S, which erlc reads
  -i, --interface         also write the inferred interface to NAME.auto.bri
  -spec, --spec           also write NAME.hrl, with records, types and specs for Erlang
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
  disasm                  show what a .beam file holds; see \`bran disasm --help\`

Exit status: 0 on success, 1 for an error in the program, 2 for wrong usage.
`;

/** The command line is wrong. */
export class UsageError extends Error {}

/** How far to go: only parse, infer types, stop before assembling, or make the .beam. */
export type Goal = "syntax" | "types" | "listing" | "beam";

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
  readonly hasErlangOptions: boolean;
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
  "--print-type": String,
  "--print-tycon": String,
  "--erl": String,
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
const TAKE_OPTIONS = ["--erl"];

type Given = arg.Result<typeof SPECIFICATION>;

export function parseOptions(argv: readonly string[]): Options {
  const given = readArguments(argv);
  const query = queryOf(given);
  const silent =
    query !== null ? (query.kind === "value" ? "-print-type" : "-print-tycon") : given["--syntax-only"] && "-s";
  const writing =
    (given["--listing"] && "-c writes a listing") ||
    (given["--interface"] && "-i writes an interface") ||
    (given["--spec"] && "-spec writes a header");
  if (silent && writing) throw new UsageError(`${silent} writes nothing and ${writing}: give only one of them`);
  if (query !== null && given._.length > 1) throw new UsageError(`${silent} takes one file`);
  if (given["--output"] === "") throw new UsageError("-o needs the name of a folder");
  if (given["--include"]?.includes("")) throw new UsageError("-I needs the name of a folder");
  return {
    files: given._,
    outputFolder: given["--output"],
    includes: given["--include"] ?? [],
    goal: query !== null ? "types" : given["--syntax-only"] ? "syntax" : given["--listing"] ? "listing" : "beam",
    query,
    writesInterface: given["--interface"] === true,
    writesHeader: given["--spec"] === true,
    hasErlangOptions: given["--erl"] !== undefined,
    debug: given["--debug"] === true,
    verbose: given["--verbose"] === true,
    version: given["--version"] === true,
    help: given["--help"] === true,
  };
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
    const option = /: (-\S*)/.exec(error.message)?.[1];
    throw new UsageError(error.code === "ARG_UNKNOWN_OPTION" ? `unknown option ${option}` : `${option} needs a value`);
  }
}

function inUsualForm(argv: readonly string[]): string[] {
  const words: string[] = [];
  for (let index = 0; index < argv.length; index++) {
    if (argv[index] === "--") return words.concat(argv.slice(index));
    const word = withTwoDashes(argv[index]);
    words.push(TAKE_OPTIONS.includes(word) && index + 1 < argv.length ? `${word}=${argv[++index]}` : word);
  }
  return words;
}

/** A long option may have one dash, as `-help` does. `arg` would read that as a group of short ones. */
function withTwoDashes(word: string): string {
  if (!/^-[^-]./.test(word)) return word;
  if (`-${word.split("=")[0]}` in SPECIFICATION) return `-${word}`;
  if (word.startsWith("-I")) return `--include=${word.slice(2)}`;
  if ([...word.slice(1)].every((letter) => `-${letter}` in SPECIFICATION)) return word;
  throw new UsageError(`unknown option ${word}`);
}

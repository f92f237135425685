// The options of `bran FILE...`.
import arg from "arg";
import type { Goal } from "../build/compile-file.ts";

export const HELP = `Usage: bran [options] FILE...
       bran disasm [options] FILE.beam

Compiles each NAME.br to NAME.beam, beside the source.

Options:
  -o, --output DIR     write into DIR, which is created if need be
  -s, --syntax-only    check the syntax of .br or .bri files; write nothing
  -c, --listing        stop before assembling; write the listing NAME.S, which erlc reads
  -d, --debug          print each intermediate form
  -v, --verbose        report each file and the time of each pass
  -V, --version        print the version
  -h, -help, --help    print this text

Commands:
  disasm               show what a .beam file holds; see \`bran disasm --help\`

Exit status: 0 on success, 1 for an error in the program, 2 for wrong usage.
`;

/** The command line is wrong. */
export class UsageError extends Error {}

export interface Options {
  readonly files: readonly string[];
  readonly outputFolder: string | undefined;
  readonly goal: Goal;
  readonly debug: boolean;
  readonly verbose: boolean;
  readonly version: boolean;
  readonly help: boolean;
}

const SPECIFICATION = {
  "--output": String,
  "--syntax-only": Boolean,
  "--listing": Boolean,
  "--debug": Boolean,
  "--verbose": Boolean,
  "--version": Boolean,
  "--help": Boolean,
  "-o": "--output",
  "-s": "--syntax-only",
  "-c": "--listing",
  "-d": "--debug",
  "-v": "--verbose",
  "-V": "--version",
  "-h": "--help",
};

export function parseOptions(argv: readonly string[]): Options {
  const given = readArguments(argv);
  if (given["--syntax-only"] && given["--listing"]) {
    throw new UsageError("-s writes nothing and -c writes a listing: give only one of them");
  }
  if (given["--output"] === "") throw new UsageError("-o needs the name of a folder");
  return {
    files: given._,
    outputFolder: given["--output"],
    goal: given["--syntax-only"] ? "syntax" : given["--listing"] ? "listing" : "beam",
    debug: given["--debug"] === true,
    verbose: given["--verbose"] === true,
    version: given["--version"] === true,
    help: given["--help"] === true,
  };
}

function readArguments(argv: readonly string[]): arg.Result<typeof SPECIFICATION> {
  const optionsEnd = argv.includes("--") ? argv.indexOf("--") : argv.length;
  try {
    return arg(SPECIFICATION, { argv: argv.map((word, index) => (index < optionsEnd ? withTwoDashes(word) : word)) });
  } catch (error) {
    if (!(error instanceof arg.ArgError)) throw error;
    const option = /: (-\S*)/.exec(error.message)?.[1];
    throw new UsageError(error.code === "ARG_UNKNOWN_OPTION" ? `unknown option ${option}` : `${option} needs a value`);
  }
}

/** A long option may have one dash, as `-help` does. `arg` would read that as a group of short ones. */
function withTwoDashes(word: string): string {
  if (!/^-[^-]./.test(word)) return word;
  if (`-${word.split("=")[0]}` in SPECIFICATION) return `-${word}`;
  if ([...word.slice(1)].every((letter) => `-${letter}` in SPECIFICATION)) return word;
  throw new UsageError(`unknown option ${word}`);
}

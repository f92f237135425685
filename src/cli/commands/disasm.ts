// `bran disasm`: shows what is in a .beam file.

import { isatty } from "node:tty";
import arg from "arg";
import { Chalk } from "chalk";
import { BeamError } from "../../beam-reader/errors.ts";
import { jsonLines } from "../../beam-reader/json.ts";
import { Listing, type Palette, printFunctionName } from "../../beam-reader/listing.ts";
import type { BeamFunction, BeamModule } from "../../beam-reader/module.ts";
import { printAtom } from "../../beam-reader/print-term.ts";
import { readBeam } from "../../beam-reader/read-beam.ts";
import { nearestFunctions, selectFunctions } from "../../beam-reader/select.ts";
import { printable } from "../../beam-reader/text.ts";
import { describeSystemError, findSources, isSystemError, readBounded, writeAll } from "./disasm-files.ts";

const USAGE = `Usage: bran disasm [OPTIONS] FILE.beam

Shows the header, chunks, imports, exports, literals and code of a .beam file from OTP 25 to 29.

  --function NAME   show only this function; NAME/ARITY picks one arity
  --source          put source lines between the instructions
  --json            print the functions as JSON
  -h, --help        show this text

Output is coloured on a terminal, unless NO_COLOR is set.
`;

const OUTPUT_BATCH = 65536;

/** The command's surroundings. */
export interface Terminal {
  readonly interactive: boolean;
  readonly environment: Readonly<Record<string, string | undefined>>;
  write(text: string): void;
  writeError(text: string): void;
}

interface Options {
  readonly file: string;
  readonly wanted: string | undefined;
  readonly source: boolean;
  readonly json: boolean;
}

class UsageError extends Error {}

/** Takes the arguments after `disasm`. Returns 0, 1 for a bad file or an unknown function, or 2 for wrong usage. */
export function disasmCommand(argv: string[]): number {
  return runDisasm(argv, {
    interactive: isatty(1),
    environment: process.env,
    write: (text: string): void => writeAll(1, text),
    writeError: (text: string): void => {
      try {
        writeAll(2, text);
      } catch {
        // There is nowhere left to report it, and the exit status still tells.
      }
    },
  });
}

export function runDisasm(argv: string[], terminal: Terminal): number {
  try {
    const options = parseOptions(argv);
    if (options !== "help") return disassemble(options, terminal);
    terminal.write(USAGE);
    return 0;
  } catch (error) {
    if (error instanceof UsageError || error instanceof arg.ArgError) {
      report(terminal, `${error.message}; see \`bran disasm --help\``);
      return 2;
    }
    if (error instanceof BeamError) {
      report(terminal, error.message);
      return 1;
    }
    if (!isSystemError(error)) throw error;
    // A reader such as `head` has seen all it wants.
    if (error.code === "EPIPE") return 0;
    report(terminal, `cannot write the listing: ${describeSystemError(error)}`);
    return 1;
  }
}

function parseOptions(argv: string[]): Options | "help" {
  const parsed = arg(
    { "--function": String, "--source": Boolean, "--json": Boolean, "--help": Boolean, "-h": "--help" },
    { argv: respell(argv) },
  );
  if (parsed["--help"]) return "help";
  if (parsed._.length === 0) throw new UsageError("name the .beam file to read");
  if (parsed._.length > 1) throw new UsageError(`it reads one file at a time, but was given ${parsed._.length}`);
  if (parsed["--json"] && parsed["--source"]) throw new UsageError("--source cannot be combined with --json");
  return {
    file: parsed._[0],
    wanted: parsed["--function"],
    source: parsed["--source"] ?? false,
    json: parsed["--json"] ?? false,
  };
}

/** Rewrites what `arg` would misread: `-help`, as `bran` spells it, and a lambda's name, which starts with a dash. */
function respell(argv: readonly string[]): string[] {
  const words: string[] = [];
  for (const word of argv) {
    if (words.at(-1) === "--function" && /^-[^-]/.test(word)) words[words.length - 1] += `=${word}`;
    else words.push(word === "-help" ? "--help" : word);
  }
  return words;
}

function disassemble({ file, wanted, source, json }: Options, terminal: Terminal): number {
  const reportOnFile = (problem: string): void => report(terminal, `${file}: ${problem}`);
  const module = load(file, reportOnFile);
  if (module === undefined) return 1;
  const functions = wanted === undefined ? module.functions : selectFunctions(module.functions, wanted);
  if (wanted !== undefined && functions.length === 0) {
    reportOnFile(unknownFunction(module, wanted));
    return 1;
  }
  if (json) {
    writeLines(jsonLines(module, functions), terminal);
    return 0;
  }
  const listing = new Listing(
    module,
    palette(terminal),
    source ? findSources(file, functions, reportOnFile) : undefined,
  );
  writeLines(wanted === undefined ? listing.whole() : listing.functions(functions), terminal);
  return 0;
}

function load(file: string, reportOnFile: (problem: string) => void): BeamModule | undefined {
  try {
    return readBeam(readBounded(file));
  } catch (error) {
    if (error instanceof BeamError) reportOnFile(error.message);
    else if (isSystemError(error)) reportOnFile(describeSystemError(error));
    else throw error;
    return undefined;
  }
}

function unknownFunction(module: BeamModule, wanted: string): string {
  const near = nearestFunctions(module.functions, wanted).map((candidate: BeamFunction): string =>
    printFunctionName(candidate),
  );
  const advice = near.length > 0 ? `did you mean ${near.join(", ")}?` : "leave out --function to see them all";
  return `module ${printAtom(module.name)} has no function ${wanted}; ${advice}`;
}

function palette({ interactive, environment }: Terminal): Palette {
  const chalk = new Chalk({ level: interactive && !environment.NO_COLOR && environment.TERM !== "dumb" ? 1 : 0 });
  return {
    heading: chalk.bold,
    opcode: chalk.blue,
    register: chalk.cyan,
    label: chalk.yellow,
    name: chalk.magenta,
    constant: chalk.green,
    note: chalk.dim,
  };
}

function writeLines(lines: Iterable<string>, terminal: Terminal): void {
  let batch = "";
  for (const line of lines) {
    batch += `${line}\n`;
    if (batch.length >= OUTPUT_BATCH) {
      terminal.write(batch);
      batch = "";
    }
  }
  terminal.write(batch);
}

function report(terminal: Terminal, problem: string): void {
  terminal.writeError(`bran disasm: ${printable(problem)}\n`);
}

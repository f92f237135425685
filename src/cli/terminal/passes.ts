// What -v and -d show of the passes over each file.
import { printable } from "../../diagnostics/cells.ts";
import type { Trace } from "../../pipeline/generate.ts";
import type { Options } from "../options/options.ts";
import { writeError, writeOut } from "./output.ts";

type Passes = Map<string, { milliseconds: number; pieces: string[] }>;

/** A pass is charged with the time since the last one, of whichever file. */
export class PassWatcher {
  private readonly options: Options;
  private readonly files = new Map<string, Passes>();
  private start = performance.now();

  constructor(options: Options) {
    this.options = options;
  }

  traceOf(path: string): Trace {
    const passes: Passes = this.files.get(path) ?? new Map();
    this.files.set(path, passes);
    return (stage: string, describe: () => string): void => {
      const pass = passes.get(stage) ?? { milliseconds: 0, pieces: [] };
      passes.set(stage, pass);
      pass.milliseconds += performance.now() - this.start;
      if (this.options.debug) pass.pieces.push(describe());
      // Printing is not counted against the next pass.
      this.start = performance.now();
    };
  }

  parsed(path: string): void {
    this.traceOf(path)("read and parse", () => "");
  }

  announce(path: string): void {
    const { verbose, goal } = this.options;
    if (verbose) writeError(`${goal === "syntax" || goal === "types" ? "checking" : "compiling"} ${printable(path)}\n`);
    this.start = performance.now();
  }

  /** Shows each pass once, with all its pieces. */
  report(path: string): void {
    for (const [stage, { milliseconds, pieces }] of this.files.get(path) ?? []) {
      if (this.options.verbose) writeError(`  ${stage.padEnd(20)}${milliseconds.toFixed(1).padStart(8)} ms\n`);
      const text = pieces.filter((piece) => piece !== "").join("\n");
      if (text !== "") writeOut(`=== ${printable(path)}: ${stage}\n${text.trimEnd()}\n\n`);
    }
    this.files.delete(path);
  }
}

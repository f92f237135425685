// What -v and -d show of the passes over one file.
import { printable } from "../diagnostics/cells.ts";
import type { Trace } from "../generate.ts";
import type { Options } from "./options.ts";
import { writeError, writeOut } from "./output.ts";

export interface PassWatcher {
  readonly trace: Trace;
  /** Shows each pass once, with all its pieces. */
  readonly report: () => void;
}

export function watchPasses(path: string, options: Options): PassWatcher | undefined {
  if (!options.verbose && !options.debug) return undefined;
  if (options.verbose) writeError(`${options.goal === "syntax" ? "checking" : "compiling"} ${printable(path)}\n`);
  const passes = new Map<string, { milliseconds: number; pieces: string[] }>();
  let start = performance.now();

  function trace(stage: string, describe: () => string): void {
    const pass = passes.get(stage) ?? { milliseconds: 0, pieces: [] };
    passes.set(stage, pass);
    pass.milliseconds += performance.now() - start;
    if (options.debug) pass.pieces.push(describe());
    // Printing is not counted against the next pass.
    start = performance.now();
  }

  function report(): void {
    for (const [stage, { milliseconds, pieces }] of passes) {
      if (options.verbose) writeError(`  ${stage.padEnd(20)}${milliseconds.toFixed(1).padStart(8)} ms\n`);
      const text = pieces.filter((piece) => piece !== "").join("\n");
      if (text !== "") writeOut(`=== ${printable(path)}: ${stage}\n${text.trimEnd()}\n\n`);
    }
  }

  return { trace, report };
}

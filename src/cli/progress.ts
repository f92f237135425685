// What -v and -d show while one file is compiled.
import type { FileOptions } from "../build/compile-file.ts";
import { printable } from "../diagnostics/cells.ts";
import type { Options } from "./options.ts";
import { writeError, writeOut } from "./output.ts";

export function watchPasses(path: string, options: Options): Pick<FileOptions, "trace" | "onParsed"> {
  if (!options.verbose && !options.debug) return {};
  if (options.verbose) writeError(`${options.goal === "syntax" ? "checking" : "compiling"} ${printable(path)}\n`);
  let passStart = process.hrtime.bigint();

  function finishPass(stage: string, describe?: () => string): void {
    const milliseconds = Number(process.hrtime.bigint() - passStart) / 1e6;
    if (options.verbose) writeError(`  ${stage.padEnd(20)}${milliseconds.toFixed(1).padStart(8)} ms\n`);
    if (options.debug && describe !== undefined)
      writeOut(`=== ${printable(path)}: ${stage}\n${describe().trimEnd()}\n\n`);
    // Printing is not counted against the next pass.
    passStart = process.hrtime.bigint();
  }

  return { trace: finishPass, onParsed: (): void => finishPass("read and parse") };
}

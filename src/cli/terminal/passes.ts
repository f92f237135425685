// What -v and -d show of the passes over each file: how long each took, and what each made.
import { printable } from "../../diagnostics/cells.ts";
import { PassPrinter } from "../../pipeline/pass-printer.ts";
import type { PassListener, PassName } from "../../pipeline/pass-results.ts";
import type { Options } from "../options/options.ts";
import { writeError, writeOut } from "./output.ts";

interface FilePasses {
  /** In the order in which the passes first ran. */
  readonly milliseconds: Map<PassName, number>;
  readonly printer: PassPrinter | null;
}

export class PassWatcher {
  private readonly options: Options;
  private readonly files = new Map<string, FilePasses>();
  /** A pass is charged with the time since the last one ended, over whichever file. */
  private start = performance.now();

  constructor(options: Options) {
    this.options = options;
  }

  listenerFor(path: string): PassListener {
    const file = this.files.get(path) ?? {
      milliseconds: new Map(),
      printer: this.options.debug ? new PassPrinter() : null,
    };
    this.files.set(path, file);
    return (result) => {
      file.milliseconds.set(result.pass, (file.milliseconds.get(result.pass) ?? 0) + performance.now() - this.start);
      file.printer?.add(result);
      // Printing is not counted against the next pass.
      this.start = performance.now();
    };
  }

  announce(path: string): void {
    const { verbose, goal } = this.options;
    if (verbose) writeError(`${goal === "syntax" || goal === "types" ? "checking" : "compiling"} ${printable(path)}\n`);
    this.start = performance.now();
  }

  /** Shows each pass once, with all its pieces. */
  report(path: string): void {
    const file = this.files.get(path);
    for (const [pass, milliseconds] of file?.milliseconds ?? []) {
      const title = pass === "parse" ? "read and parse" : pass;
      if (this.options.verbose) writeError(`  ${title.padEnd(20)}${milliseconds.toFixed(1).padStart(8)} ms\n`);
      const text = file?.printer?.textOf(pass) ?? "";
      if (text !== "") writeOut(`=== ${printable(path)}: ${title}\n${text.trimEnd()}\n\n`);
    }
    this.files.delete(path);
  }
}

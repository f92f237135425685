// The loop of `--watch`.
import { dirname } from "node:path";
import { searchPathOf } from "../../build/disk/search-path.ts";
import { SourceWatcher } from "../../build/disk/watch.ts";
import { printable } from "../../diagnostics/cells.ts";
import { writeError } from "../terminal/output.ts";

/** Where a command's sources are. */
export interface Scope {
  /** The roots of projects. */
  readonly projects: readonly string[];
  /** Watched with all their subfolders. */
  readonly trees: readonly string[];
  readonly folders: readonly string[];
}

export function say(message: string): void {
  writeError(`bran: ${printable(message)}\n`);
}

/** Does `step` now and after each change, until a signal ends the process. `scope` may grow between steps. */
export async function watching(scope: () => Scope, step: () => unknown): Promise<never> {
  const watcher = new SourceWatcher((problem) => say(`cannot watch for changes: ${problem}`));
  const widen = async (): Promise<void> => {
    const { projects, trees, folders } = scope();
    await Promise.all([watcher.add(projects, "project"), watcher.add(trees, "tree"), watcher.add(folders, "folder")]);
  };
  for (;;) {
    // Before the step, so that a save during it is not missed.
    await widen();
    await step();
    await widen();
    say("watching for changes");
    await watcher.nextChange();
  }
}

/** Every folder in which the modules of these files are looked for. */
export function filesScope(files: readonly string[], includes: readonly string[]): Scope {
  return {
    projects: [],
    trees: [],
    folders: [...new Set([...files.map((path) => dirname(path)), ...searchPathOf(includes)])],
  };
}

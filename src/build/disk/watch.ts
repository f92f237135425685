// Tells when sources have been saved.
import { relative, resolve } from "node:path";
import { watch } from "chokidar";

/** An editor's save, or a checkout, is several changes in a row. */
const QUIET_MS = 60;
const SOURCE_OR_BEAM = /\.(bri?|beam)$/;
const SOURCE_OR_MANIFEST = /(\.bri?|[\\/]bran\.(json|lock))$/;
const IN_PROJECT = /^(|bran\.(json|lock)|(src|test)([\\/].*)?)$/s;

/** A folder's own files, the sources in it and below it, or a project's manifest, `src` and `test`. */
export type Extent = "folder" | "tree" | "project";

export class SourceWatcher {
  private readonly paths = new Set<string>();
  private readonly onProblem: (message: string) => void;
  private hasChanged = false;
  private timer: NodeJS.Timeout | undefined;
  private wake: (() => void) | undefined;

  constructor(onProblem: (message: string) => void) {
    this.onProblem = onProblem;
  }

  /** Watches these folders too. It ends once their changes will be seen. */
  async add(folders: readonly string[], extent: Extent): Promise<void> {
    const fresh = [...new Set(folders.map((folder) => resolve(folder)))].filter((path) => !this.paths.has(path));
    for (const path of fresh) this.paths.add(path);
    await Promise.all(fresh.map((path) => this.watchFolder(path, extent)));
  }

  private async watchFolder(folder: string, extent: Extent): Promise<void> {
    const isInput = (path: string): boolean => (extent === "folder" ? SOURCE_OR_BEAM : SOURCE_OR_MANIFEST).test(path);
    const isOutside = (path: string): boolean => extent === "project" && !IN_PROJECT.test(relative(folder, path));
    const watcher = watch(folder, {
      ignoreInitial: true,
      depth: extent === "folder" ? 0 : undefined,
      ignored: (path, stats) => isOutside(path) || (stats?.isFile() === true && !isInput(path)),
    });
    watcher.on("all", (_event, path) => isInput(path) && this.noteChange());
    watcher.on("error", (error) => this.onProblem(error instanceof Error ? error.message : String(error)));
    await new Promise<void>((ready) => watcher.once("ready", ready));
  }

  /** Waits until something has changed since the last call, and the changes have paused. */
  async nextChange(): Promise<void> {
    if (!this.hasChanged) {
      await new Promise<void>((wake) => {
        this.wake = wake;
      });
    }
    this.hasChanged = false;
  }

  private noteChange(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.hasChanged = true;
      this.wake?.();
    }, QUIET_MS);
  }
}

// Where modules are read from. Finding, ordering and compiling them goes through this, and so works on memory too.

/** A file that cannot be read or written. The message names it and gives the cause. */
export class FileProblem extends Error {}

export type Content = Uint8Array | string;

/** Its methods throw `FileProblem`. The current folder is "". */
export interface FileTree {
  /** Undefined if there is no such file. */
  read(path: string): Content | undefined;
  /** The names in a folder; none if there is no such folder. */
  list(folder: string): readonly string[];
  /** The same text for every path that leads to this folder. */
  identify(folder: string): string;
}

/** With its final separator. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

export function baseNameOf(path: string): string {
  return path.slice(folderOf(path).length);
}

export function pathIn(folder: string, name: string): string {
  return folderOf(folder) === folder ? folder + name : `${folder}/${name}`;
}

/** The same files, but for those to which `changes` gives a new content. */
export function withChanges(files: FileTree, changes: ReadonlyMap<string, Content>): FileTree {
  return {
    read: (path) => changes.get(path) ?? files.read(path),
    list: (folder) => files.list(folder),
    identify: (folder) => files.identify(folder),
  };
}

/** Files by their paths. A folder exists if a file is in it. */
export class MemoryTree implements FileTree {
  private readonly folders = new Map<string, Map<string, Content>>();

  constructor(files: Iterable<readonly [string, Content]>) {
    for (const [path, content] of files) {
      const folder = this.identify(folderOf(path));
      this.folders.set(folder, (this.folders.get(folder) ?? new Map<string, Content>()).set(baseNameOf(path), content));
    }
  }

  read(path: string): Content | undefined {
    return this.folders.get(this.identify(folderOf(path)))?.get(baseNameOf(path));
  }

  list(folder: string): readonly string[] {
    return [...(this.folders.get(this.identify(folder))?.keys() ?? [])];
  }

  identify(folder: string): string {
    const steps: string[] = [];
    for (const step of folder.split(/[/\\]/)) {
      if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
      else if (step !== "" && step !== ".") steps.push(step);
    }
    return (folder.startsWith("/") ? "/" : "") + steps.join("/");
  }
}

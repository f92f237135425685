// Reads a build's inputs once. What is compiled is then what was hashed, even if a file is saved meanwhile.
import { statSync } from "node:fs";
import { findChunk } from "../../../beam-reader/find-chunk.ts";
import { storedName } from "../../../infer/interface/stored-header.ts";
import { INTERFACE_CHUNK } from "../../../modules/chunks.ts";
import { branName } from "../../../modules/names.ts";
import { DISK, listFolder } from "../../disk/files.ts";
import { FileProblem, pathIn } from "../../graph/file-tree.ts";
import { hash, type KnownHashes } from "./hash.ts";
import { QuickReader } from "./quick-read.ts";

/** A `.br` with or without its `.bri`, or a `.bri` alone. */
export interface Unit {
  readonly name: string;
  readonly path: string;
  readonly sourceHash: string;
  /** Of the file at `path`, in bytes. */
  readonly size: number;
}

export class Snapshot {
  readonly files = new Map<string, Uint8Array>();
  readonly units = new Map<string, Unit>();
  readonly reader = new QuickReader();
  private readonly outsideNames = new Set<string>();
  private readonly outsideHash: string;
  private readonly known: KnownHashes | undefined;

  constructor(sourceFolders: readonly string[], searchPath: readonly string[], known?: KnownHashes) {
    this.known = known;
    for (const path of sourcesUnder(sourceFolders)) {
      const content = this.reader.read(path);
      if (content !== undefined) this.files.set(path, content);
    }
    for (const [path, content] of this.files) this.addUnit(path, content);
    this.outsideHash = hash(JSON.stringify(searchPath.map((folder) => this.readOutside(folder))));
  }

  /** Changes with anything that a module of this name on the search path could offer. Empty if there is none. */
  outsideKey(name: string): string {
    return this.outsideNames.has(name) ? this.outsideHash : "";
  }

  hashOf(path: string, content: Uint8Array): string {
    return this.known?.of(path, content) ?? hash(content);
  }

  private addUnit(path: string, content: Uint8Array): void {
    if (path.endsWith(".bri") && this.files.has(path.slice(0, -1))) return;
    const file = path.slice(path.lastIndexOf("/") + 1);
    const name = branName(file.slice(0, file.lastIndexOf(".")));
    const rival = this.units.get(name);
    if (rival !== undefined) throw new FileProblem(`${rival.path} and ${path} are both the module ${name}: rename one`);
    const signature = this.files.get(`${path}i`);
    const sourceHash = `${file} ${this.hashOf(path, content)} ${signature ? hash(signature) : ""}`;
    this.units.set(name, { name, path, sourceHash, size: content.length });
  }

  private readOutside(folder: string): string[] {
    const parts: string[] = [];
    for (const file of listFolder(folder).sort()) {
      const isBeam = file.endsWith(".beam");
      const content = isBeam || isSource(file) ? this.reader.read(pathIn(folder, file)) : undefined;
      if (content === undefined) continue;
      this.files.set(pathIn(folder, file), content);
      const offered = isBeam ? findChunk(content, INTERFACE_CHUNK) : content;
      if (offered === undefined) continue;
      this.outsideNames.add(branName(file.slice(0, file.lastIndexOf("."))));
      if (isBeam) this.outsideNames.add(storedName(Buffer.from(offered.subarray(0, 256)).toString()) ?? "");
      parts.push(file, hash(offered));
    }
    return parts;
  }
}

/** Editors keep their locks and copies in hidden files, and `bran -i` writes the `.auto.bri`. */
function isSource(file: string): boolean {
  return (file.endsWith(".br") || file.endsWith(".bri")) && !file.startsWith(".") && !file.endsWith(".auto.bri");
}

/** The `.br` and `.bri` files in these folders and in those below them. */
export function sourcesUnder(folders: readonly string[]): string[] {
  const paths: string[] = [];
  const seen = new Set<string>();
  const pending = [...folders];
  for (const folder of pending) {
    const identity = DISK.identify(folder);
    if (seen.has(identity)) continue;
    seen.add(identity);
    for (const file of listFolder(folder).sort()) {
      if (isSource(file)) paths.push(pathIn(folder, file));
      else if (!file.startsWith(".") && isFolder(pathIn(folder, file))) pending.push(pathIn(folder, file));
    }
  }
  return paths;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path || ".", { throwIfNoEntry: false })?.isDirectory() === true;
  } catch {
    return false;
  }
}

// Finds the module that a name means, and reads each module once.
import { findChunk } from "../../beam-reader/find-chunk.ts";
import { storedName } from "../../infer/interface/stored-header.ts";
import { addTo } from "../../infer/scope/declared.ts";
import { INTERFACE_CHUNK } from "../../modules/chunks.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import { branName, isInterfaceFile, stemFor } from "../../modules/names.ts";
import { baseNameOf, FileProblem, type FileTree, folderOf, pathIn } from "./file-tree.ts";
import * as messages from "./messages.ts";
import {
  type ModuleNode,
  readBinary,
  readCompiledModule,
  readSourceModule,
  type SourceModule,
  unusable,
} from "./modules.ts";

/** Enough of a stored interface to hold its name. */
const NAME_BYTES = 256;

interface Folder {
  readonly path: string;
  /** By base name. */
  readonly sources: Map<string, SourceModule>;
  /** By Bran name. */
  readonly found: Map<string, ModuleNode | undefined>;
  /** A listing, unlike opening a file, tells upper case from lower on every system. */
  names?: ReadonlySet<string>;
  /** The .beam files that have no source, by the Bran name inside: `attribute module` may have changed the file's. */
  beams?: ReadonlyMap<string, string[]>;
}

export class ModuleFinder {
  readonly files: FileTree;
  readonly searchPath: readonly string[];
  private readonly onRead: ((module: SourceModule) => void) | undefined;
  private readonly byPath = new Map<string, Folder>();
  private readonly byIdentity = new Map<string, Folder>();

  /** `searchPath` is tried after the folder of the importing file. `onRead` is told of each module just parsed. */
  constructor(files: FileTree, searchPath: readonly string[], onRead?: (module: SourceModule) => void) {
    this.files = files;
    this.searchPath = searchPath;
    this.onRead = onRead;
  }

  /** The module that this `.br` or `.bri` belongs to. Throws `FileProblem`. */
  source(path: string): SourceModule {
    const hasImplementation = isInterfaceFile(path) && this.files.read(path.slice(0, -1)) !== undefined;
    return this.read(this.folder(folderOf(path)), hasImplementation ? path.slice(0, -1) : path);
  }

  /** Undefined leaves it to the library. With a `moduleId`, other modules of that name are passed over. */
  find(name: string, importer: string, moduleId?: string): ModuleNode | undefined {
    for (const path of this.foldersFor(importer)) {
      const folder = this.folder(path);
      if (!folder.found.has(name)) folder.found.set(name, this.lookIn(folder, name));
      const module = folder.found.get(name);
      if (module === undefined) continue;
      if (moduleId === undefined || module.kind === "unusable" || module.moduleId === moduleId) return module;
    }
    return undefined;
  }

  /** For a name that `find` did not find: where it looked, and what it saw. */
  describeSearch(name: string, importer: string): messages.Search {
    const folders = [...new Set(this.foldersFor(importer).map((path) => this.folder(path)))];
    const beam = `${stemFor(name)}.beam`;
    const holder = folders.find(({ names }) => names?.has(beam));
    const sources = folders.flatMap(({ names = [] }) => [...names].filter((file) => /^\w+\.bri?$/.test(file)));
    return {
      folders: folders.map(({ path }) => path),
      foreign: holder === undefined ? null : pathIn(holder.path, beam),
      capitalised: folders.flatMap(({ names = [] }) => [...names]).find((file) => isMiscased(file, name)) ?? null,
      names: sources
        .map((file) => branName(file.split(".")[0]))
        .concat(folders.flatMap(({ beams }) => [...(beams?.keys() ?? [])])),
    };
  }

  private foldersFor(importer: string): string[] {
    return [folderOf(importer), ...this.searchPath];
  }

  private folder(path: string): Folder {
    let folder = this.byPath.get(path);
    if (folder !== undefined) return folder;
    const identity = this.files.identify(path);
    folder = this.byIdentity.get(identity) ?? { path, sources: new Map(), found: new Map() };
    this.byIdentity.set(identity, folder);
    this.byPath.set(path, folder);
    return folder;
  }

  private read(folder: Folder, path: string): SourceModule {
    let module = folder.sources.get(baseNameOf(path));
    if (module !== undefined) return module;
    module = readSourceModule(this.files, path);
    folder.sources.set(baseNameOf(path), module);
    this.onRead?.(module);
    return module;
  }

  private lookIn(folder: Folder, name: string): ModuleNode | undefined {
    const stem = stemFor(name);
    const path = pathIn(folder.path, stem);
    try {
      folder.names ??= new Set(this.files.list(folder.path));
      if (folder.names.has(`${stem}.br`)) return this.read(folder, `${path}.br`);
      const bindings = folder.names.has(`${stem}.bri`) ? this.read(folder, `${path}.bri`) : undefined;
      // A `.bri` with a `def` or a `var` may be what is left of a compiled module's sources.
      if (bindings !== undefined && !bindings.tree?.items.some(({ kind }) => kind === "signature")) return bindings;
      return this.compiled(folder, folder.names, name) ?? bindings;
    } catch (error) {
      if (!(error instanceof FileProblem)) throw error;
      return unusable(name, path, messages.unreadable(name, error.message));
    }
  }

  private compiled(folder: Folder, names: ReadonlySet<string>, name: string): ModuleNode | undefined {
    folder.beams ??= this.indexBeams(folder.path, names);
    const paths = folder.beams.get(name);
    if (paths !== undefined && paths.length > 1) return unusable(name, paths[0], messages.ambiguousBeams(name, paths));
    if (paths !== undefined) return readCompiledModule(name, paths[0], readBinary(this.files, paths[0]));
    const plain = `${stemFor(name)}.beam`;
    if (!names.has(plain)) return undefined;
    // Erlang's own `string.beam` must not hide the library's `String`, but a damaged file must not go unnoticed.
    const path = pathIn(folder.path, plain);
    const beam = readBinary(this.files, path);
    const isAnothers = findChunk(beam, INTERFACE_CHUNK) === undefined ? looksWhole(beam) : nameIn(beam) !== undefined;
    return isAnothers ? undefined : readCompiledModule(name, path, beam);
  }

  private indexBeams(folder: string, names: ReadonlySet<string>): Map<string, string[]> {
    const beams = new Map<string, string[]>();
    for (const file of [...names].sort()) {
      if (!file.endsWith(".beam") || file.startsWith(LIBRARY_PREFIX) || names.has(`${file.slice(0, -5)}.br`)) continue;
      try {
        const name = nameIn(readBinary(this.files, pathIn(folder, file)));
        if (name !== undefined) addTo(beams, name, pathIn(folder, file));
      } catch (error) {
        // Nothing says that this is the file that is wanted.
        if (!(error instanceof FileProblem)) throw error;
      }
    }
    return beams;
  }
}

/** As `Fib.br` and `FIB.BR` are for `Fib`. `fIB.br` is rightly the module `FIB`. */
function isMiscased(file: string, name: string): boolean {
  return file.toLowerCase().replace(/i$/, "") === `${name.toLowerCase()}.br` && !/^[a-z]\w*\.bri?$/.test(file);
}

function nameIn(beam: Uint8Array): string | undefined {
  const chunk = findChunk(beam, INTERFACE_CHUNK);
  return chunk && storedName(new TextDecoder().decode(chunk.subarray(0, NAME_BYTES)));
}

/** It is gzipped, which Bran never does, or as long as its header says. */
function looksWhole(beam: Uint8Array): boolean {
  if (beam[0] === 0x1f && beam[1] === 0x8b) return true;
  if (findChunk(beam, "Code") === undefined) return false;
  return new DataView(beam.buffer, beam.byteOffset).getUint32(4) + 8 <= beam.length;
}

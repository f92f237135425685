// Loads a CommonJS bundle with V8's code cache, which saves parsing it and compiling its functions at every start.
//
// V8 refuses a cache from another version of itself, but of the source it checks only the length. So a bundle's first
// line holds a hash of the rest, and its cache starts with that same line.
import { closeSync, openSync, readFileSync, readSync } from "node:fs";

export interface Bundle<Exports> {
  readonly exports: Exports;
  readonly usedCache: boolean;
  /** A cache of every function that has run so far. */
  readonly createCache: () => Uint8Array;
}

/** Room for a bundle, and then for its cache. Only the pages that are filled cost anything, and they do so once. */
const ROOM = 2 << 20;

export function cachePathOf(bundlePath: string): string {
  return `${bundlePath}.cache`;
}

/** The bundle's text is a function expression of `module` and `require`; see scripts/build.mjs. */
export function loadBundle<Exports>(path: string, cache: "use cache" | "ignore cache"): Bundle<Exports> {
  const room = Buffer.allocUnsafeSlow(ROOM);
  // The build leaves only ASCII, which needs no decoding.
  const source = readInto(room, path).toString("latin1");
  const stamp = source.slice(0, source.indexOf("\n") + 1);
  const cachedData = cache === "use cache" ? readCache(room, cachePathOf(path), stamp) : undefined;
  // A client of the server needs no bundle.
  const { Script } = require("node:vm") as typeof import("node:vm");
  const script = new Script(source, { filename: path, cachedData });
  const loaded = { exports: {} as Exports };
  script.runInThisContext()(loaded, require);
  return {
    exports: loaded.exports,
    usedCache: cachedData !== undefined && !script.cachedDataRejected,
    createCache: (): Uint8Array => {
      const code = script.createCachedData();
      const header = Buffer.alloc(stamp.length + 8, stamp);
      header.writeDoubleLE(code.length, stamp.length);
      return Buffer.concat([header, code]);
    },
  };
}

function readInto(room: Buffer, path: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    for (let length = 0; length < room.length; ) {
      const count = readSync(descriptor, room, length, room.length - length, null);
      if (count === 0) return room.subarray(0, length);
      length += count;
    }
    return readFileSync(path);
  } finally {
    closeSync(descriptor);
  }
}

function readCache(room: Buffer, path: string, stamp: string): Buffer | undefined {
  try {
    const bytes = readInto(room, path);
    const code = bytes.subarray(stamp.length + 8);
    const isWhole = bytes.readDoubleLE(stamp.length) === code.length;
    return isWhole && bytes.toString("latin1", 0, stamp.length) === stamp ? code : undefined;
  } catch {
    // The cache only saves time.
    return undefined;
  }
}

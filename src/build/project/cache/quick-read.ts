// A build with nothing to do mostly reads small files, for which `readFileSync` costs several times the reading.
import { closeSync, openSync, readSync } from "node:fs";
import { readBytesIfPresent } from "../../disk/files.ts";

const SLAB_BYTES = 4 << 20;
const LEAST_ROOM = 1 << 18;

/** Reads files one after another into large buffers. Its methods throw `FileProblem`. */
export class QuickReader {
  private slab = new Uint8Array(0);
  private used = 0;

  /** Undefined if there is no such file. */
  read(path: string): Uint8Array | undefined {
    const bytes = this.glance(path);
    if (bytes?.buffer === this.slab.buffer) this.used += bytes.length;
    return bytes;
  }

  /** As `read`, but the next call overwrites the result. */
  glance(path: string): Uint8Array | undefined {
    if (this.slab.length - this.used < LEAST_ROOM) {
      this.slab = new Uint8Array(SLAB_BYTES);
      this.used = 0;
    }
    const { slab, used } = this;
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, "r");
      for (let end = used; end < slab.length; ) {
        const count = readSync(descriptor, slab, end, slab.length - end, null);
        if (count === 0) return slab.subarray(used, end);
        end += count;
      }
    } catch {
      // The usual way gives the cause, as it also reads a file that is too large.
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
    return readBytesIfPresent(path);
  }
}

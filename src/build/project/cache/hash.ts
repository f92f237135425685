import { createHash } from "node:crypto";
import type { Content } from "../../graph/file-tree.ts";

export function hash(content: Content): string {
  return createHash("sha256").update(content).digest("base64url");
}

const MOST_KEPT_BYTES = 32 << 20;
/** What a file costs beyond its content, so that many small ones are bounded too. */
const ENTRY_BYTES = 1024;

/** For a process that builds again and again. Comparing a file with a copy is ten times as quick as hashing it. */
export class KnownHashes {
  private readonly files = new Map<string, { readonly content: Buffer; readonly hash: string }>();
  private bytes = 0;

  /** Always `hash(content)`. The path only says which copy to try. */
  of(path: string, content: Uint8Array): string {
    const known = this.files.get(path);
    if (known?.content.equals(content)) return known.hash;
    const found = hash(content);
    const size = content.length + ENTRY_BYTES;
    if (size > MOST_KEPT_BYTES) return found;
    this.bytes += size - (known === undefined ? 0 : known.content.length + ENTRY_BYTES);
    if (this.bytes > MOST_KEPT_BYTES) {
      this.files.clear();
      this.bytes = size;
    }
    this.files.set(path, { content: Buffer.from(content), hash: found });
    return found;
  }
}

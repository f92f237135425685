import { createHash } from "node:crypto";
import type { Content } from "../file-tree.ts";

/** It tells versions of a file apart, and guards against no attacker, so the quickest digest will do. */
export function hash(content: Content): string {
  return createHash("sha1").update(content).digest("base64url");
}

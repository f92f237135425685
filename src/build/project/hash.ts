import { createHash } from "node:crypto";
import type { Content } from "../file-tree.ts";

export function hash(content: Content): string {
  return createHash("sha256").update(content).digest("base64url");
}

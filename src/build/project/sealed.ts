import { folderOf, MemoryTree } from "../graph/file-tree.ts";
import type { Inputs } from "./toolchain.ts";

/**
 * Whether the build's own sources are seen only by each other. If one of their folders is on the search path, a source
 * there may import them too, out of turn and without their stored interfaces.
 */
export function isSealed({ sources, searchPath }: Inputs): boolean {
  const { identify } = new MemoryTree([]);
  const own = new Set(Array.from(new Set(Array.from(sources.values(), folderOf)), identify));
  return !searchPath.some((folder) => own.has(identify(folder)));
}

// Whether threads would make a build faster. The work of a module is taken to be the size of its source.
import type { Unit } from "../cache/snapshot.ts";
import type { Step } from "../steps.ts";

/** How many threads, besides the main one, would each have `leastShare` bytes to compile. */
export function usefulThreads(
  steps: readonly Step[],
  isStale: (unit: Unit) => boolean,
  failed: ReadonlySet<string>,
  leastShare: number,
): number {
  const blocked = new Set(failed);
  /** The work on the longest chain of imports that ends in each module. */
  const chains = new Map<string, number>();
  let [total, longest] = [0, 0];
  for (const { unit, references } of steps) {
    if (references.some((name) => blocked.has(name))) {
      blocked.add(unit.name);
      continue;
    }
    const work = isStale(unit) ? unit.size : 0;
    const chain = work + references.reduce((most, name) => Math.max(most, chains.get(name) ?? 0), 0);
    chains.set(unit.name, chain);
    total += work;
    longest = Math.max(longest, chain);
  }
  if (total === longest) return 0;
  const besideChain = Math.floor((total - longest) / leastShare);
  return Math.min(besideChain, Math.floor(total / leastShare) - 1, Math.ceil(total / longest) - 1);
}

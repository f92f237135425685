// Restates a map pattern in forms that the coverage search knows: a tuple with an option for each key that
// the match names. Keys that are not written alike count as different. If they turn out equal, that only rules
// out some of these tuples, so no arm is wrongly called unreachable and no match wrongly exhaustive.

import { printLiteral } from "../print/literal.ts";
import type { Expression, Pattern, PatternOf } from "../typed-tree.ts";
import { someConstructor } from "../types/builtins.ts";
import { visitPatternParts } from "../walk.ts";
import { ANYTHING, NOWHERE, unknownTest } from "./bits.ts";

/** Every restated pattern has a column for each key, so past so many a key is an unknown test. */
const MAX_KEYS = 64;

export class MapColumns {
  private readonly columns = new Map<unknown, number>();

  constructor(patterns: Pattern[]) {
    const pending = patterns.slice().reverse();
    const visitor = { expression(): void {}, pattern: (part: Pattern): void => void pending.push(part) };
    for (let pattern = pending.pop(); pattern !== undefined; pattern = pending.pop()) {
      visitPatternParts(pattern, visitor);
      for (const { key } of pattern.kind === "map" ? pattern.entries : []) {
        const name = identify(key);
        if (!this.columns.has(name) && this.columns.size < MAX_KEYS) this.columns.set(name, this.columns.size);
      }
    }
  }

  restate(map: PatternOf<"map">): Pattern {
    const { entries, type } = map;
    const items = new Array<Pattern>(this.columns.size + 1).fill(ANYTHING);
    for (const { key, pattern } of entries) {
      const column = this.columns.get(identify(key));
      if (column === undefined || items[column] !== ANYTHING) items[this.columns.size] = unknownTest(map);
      else items[column] = { kind: "construct", ...NOWHERE, variant: someConstructor, args: [pattern] };
    }
    return { kind: "tuple", start: 0, end: 0, type, items };
  }
}

function identify(key: Expression): unknown {
  if (key.kind === "literal") return printLiteral(key.literal);
  if (key.kind === "construct" && key.args.length === 0) return key.variant;
  return key.kind === "local" ? key.local : key.kind === "global" ? key.global : key;
}

// Gives the record patterns of a match the same columns: one for each field that any of them names. Likewise
// `C _` has a column for each item of a wide payload only if another pattern looks inside it.

import type { Pattern, PatternOf } from "../typed-tree.ts";
import type { Field, TypeDeclaration } from "../types/types.ts";
import { visitPatternParts } from "../walk.ts";
import { ANYTHING } from "./bits.ts";

export function mayLackColumns(pattern: Pattern): pattern is PatternOf<"record" | "construct"> {
  return pattern.kind === "record" || (pattern.kind === "construct" && isBare(pattern));
}

function isBare({ args, variant }: PatternOf<"construct">): boolean {
  return args.length < variant.payload.length;
}

export class RecordColumns {
  /** By tag, since an exception may have several names. */
  private readonly opened = new Set<string>();
  /** In the order declared. */
  private readonly columns = new Map<TypeDeclaration, Field[]>();

  constructor(patterns: Pattern[]) {
    const named = new Set<Field>();
    const pending = patterns.slice();
    const visitor = { expression(): void {}, pattern: (part: Pattern): void => void pending.push(part) };
    for (let pattern = pending.pop(); pattern !== undefined; pattern = pending.pop()) {
      visitPatternParts(pattern, visitor);
      if (pattern.kind === "record") for (const field of pattern.fields) named.add(field);
      if (pattern.kind === "construct" && !isBare(pattern)) this.opened.add(pattern.variant.tag);
    }
    for (const field of [...named].sort((a, b) => a.index - b.index)) {
      const fields = this.columns.get(field.owner);
      if (fields === undefined) this.columns.set(field.owner, [field]);
      else fields.push(field);
    }
  }

  widen(pattern: PatternOf<"record" | "construct">): Pattern {
    if (pattern.kind === "record") return this.widenRecord(pattern);
    const { tag, payload } = pattern.variant;
    return this.opened.has(tag) ? { ...pattern, args: payload.map(() => ANYTHING) } : pattern;
  }

  private widenRecord(record: PatternOf<"record">): Pattern {
    const fields = this.columns.get(record.declaration) ?? record.fields;
    if (fields.length === record.fields.length) return record;
    let next = 0;
    return {
      ...record,
      fields,
      items: fields.map((one) => (one === record.fields[next] ? record.items[next++] : ANYTHING)),
    };
  }
}

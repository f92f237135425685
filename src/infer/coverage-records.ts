// Gives the record patterns of a match the same columns: one for each field that any of them names.
import { ANYTHING } from "./coverage-bits.ts";
import type { Pattern, PatternOf } from "./typed-tree.ts";
import type { Field, TypeDeclaration } from "./types.ts";
import { visitPatternParts } from "./walk.ts";

export class RecordColumns {
  /** In the order declared. */
  private readonly columns = new Map<TypeDeclaration, Field[]>();

  constructor(patterns: Pattern[]) {
    const named = new Set<Field>();
    const pending = patterns.slice();
    const visitor = { expression(): void {}, pattern: (part: Pattern): void => void pending.push(part) };
    for (let pattern = pending.pop(); pattern !== undefined; pattern = pending.pop()) {
      visitPatternParts(pattern, visitor);
      if (pattern.kind === "record") for (const field of pattern.fields) named.add(field);
    }
    for (const field of [...named].sort((a, b) => a.index - b.index)) {
      const fields = this.columns.get(field.owner);
      if (fields === undefined) this.columns.set(field.owner, [field]);
      else fields.push(field);
    }
  }

  widen(record: PatternOf<"record">): Pattern {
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

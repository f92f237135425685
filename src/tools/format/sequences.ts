// Layouts that expressions, patterns and types share.
import type { Span } from "../../diagnostics/source.ts";
import type { Path } from "../../front/syntax.ts";
import { type Doc, group, ifBreak, indent, line, softline, unit, willBreak } from "./layout.ts";
import type { Source } from "./source.ts";

export function pathText({ module, text }: Path): string {
  return module === null ? text : `${module.text}.${text}`;
}

export interface Brackets {
  readonly open: Doc;
  readonly close: string;
  /** Has a space inside each bracket. */
  readonly padded?: boolean;
  /** Puts as many items on a line as fit. */
  readonly packed?: boolean;
}

/** Items with commas. They stay one below the other if the first was written at the start of a line. */
export function bracketed<Item>(
  source: Source,
  { open, close, padded = false, packed = false }: Brackets,
  { start, end }: Span,
  items: readonly Item[],
  startOf: (item: Item) => number,
  layOut: (item: Item) => Doc,
): Doc {
  if (items.length === 0) return [open, close];
  const edge = padded ? line : softline;
  const parts = items.map((item, index): Doc => {
    if (index === 0) return [source.gap(startOf(item), edge), layOut(item)];
    const comma = index === items.length - 1 ? "" : ",";
    const part = [source.between(startOf(item)), layOut(item), comma];
    return [index === 1 ? "," : "", packed ? group(part) : part];
  });
  const inside = indent([parts, ifBreak(","), source.comments(end - 1)]);
  return unit([open, inside, edge, close], source.newlinesBefore(startOf(items[0]), start) > 0);
}

export function startOf({ start }: Span): number {
  return start;
}

/** Goes on along the line, or on the next if it does not fit. */
export function flowing(source: Source, start: number, layOut: () => Doc): Doc {
  const commented = source.hasCommentBefore(start);
  const gap = source.gap(start);
  const doc = layOut();
  return !commented && willBreak(doc) ? [" ", doc] : group([gap, doc]);
}

/** Items parted by an operator, which ends the line where they must wrap. */
export function infixed<Item extends Span>(
  source: Source,
  operator: string,
  items: readonly Item[],
  layOut: (item: Item) => Doc,
): Doc {
  const first = layOut(items[0]);
  return [
    first,
    indent(items.slice(1).map((item) => [` ${operator}`, flowing(source, item.start, () => layOut(item))])),
  ];
}

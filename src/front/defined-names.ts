// The top-level values that an item defines.
import type { Item, Name } from "./syntax.ts";

/** In source order. */
export function valuesDefinedBy(item: Item): string[] {
  if (item.kind === "def") return item.bindings.map((binding) => binding.name.text);
  if (item.kind === "external" || item.kind === "signature") return [item.name.text];
  const names: Name[] = [];
  const pending = item.kind === "var" ? [item.pattern] : [];
  for (let pattern = pending.pop(); pattern !== undefined; pattern = pending.pop()) {
    if (pattern.kind === "name") names.push({ start: pattern.start, end: pattern.end, text: pattern.name });
    if (pattern.kind === "alias") names.push(pattern.name);
    if ("pattern" in pattern) pending.push(pattern.pattern);
    if ("items" in pattern) for (const part of pattern.items) pending.push(part);
    if (pattern.kind === "record") for (const field of pattern.fields) pending.push(field.pattern);
    if (pattern.kind === "map") for (const entry of pattern.entries) pending.push(entry.pattern);
    if (pattern.kind === "bits") for (const segment of pattern.segments) pending.push(segment.value);
    if (pattern.kind === "prefix") pending.push(pattern.rest);
    if (pattern.kind === "list" && pattern.tail !== null) pending.push(pattern.tail);
    if (pattern.kind === "construct" && pattern.payload !== null) pending.push(pattern.payload);
    if (pattern.kind === "or") pending.push(pattern.alternatives[0]);
  }
  return names.sort((left, right) => left.start - right.start).map(({ text }) => text);
}

// Where a file defines its top-level names. Only messages and printed interfaces need it, so checking keeps no spans.
import type { Span } from "../diagnostics/source.ts";
import type { Item, Name, SyntaxTree, TypeDefinition } from "../front/syntax.ts";
import { addTo } from "./declared.ts";
import type { TypeDeclaration } from "./types.ts";

export interface Place extends Span {
  readonly item: Item;
  readonly documentation: string | null;
}

/** Of values and exceptions it keeps the last of each name, which is the one that is exported. */
export class Places {
  readonly values = new Map<string, Place>();
  readonly exceptions = new Map<string, Place>();
  readonly types = new Map<string, TypeDefinition[]>();

  constructor(tree: SyntaxTree) {
    for (const item of tree.items) {
      const at = ({ start, end }: Span, documentation: string | null): Place => ({ start, end, item, documentation });
      if (item.kind === "type") {
        for (const definition of item.definitions) addTo(this.types, definition.name.text, definition);
      } else if (item.kind === "def") {
        for (const { name, documentation } of item.bindings) this.values.set(name.text, at(name, documentation));
      } else if (item.kind === "var") {
        for (const name of valuesDefinedBy(item)) this.values.set(name, at(item.pattern, item.documentation));
      } else if (item.kind === "external" || item.kind === "signature") {
        this.values.set(item.name.text, at(item.name, item.documentation));
      } else if (item.kind === "exception" || item.kind === "exceptionAlias") {
        const { name } = item.kind === "exception" ? item.definition : item;
        this.exceptions.set(name.text, at(name, item.documentation));
      }
    }
  }

  typeDefinition({ name, hiddenIndex }: TypeDeclaration): TypeDefinition | undefined {
    return this.types.get(name)?.at(hiddenIndex - 1);
  }
}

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

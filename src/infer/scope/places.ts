// Where a file defines its top-level names. Only messages and printed interfaces need it, so checking keeps no spans.
import type { Span } from "../../diagnostics/source.ts";
import { valuesDefinedBy } from "../../front/defined-names.ts";
import type { Item, SyntaxTree, TypeDefinition } from "../../front/syntax.ts";
import type { TypeDeclaration } from "../types/types.ts";
import { addTo } from "./declared.ts";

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

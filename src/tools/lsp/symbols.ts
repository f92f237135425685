// What a file declares, from its syntax alone.
import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { valuesDefinedBy } from "../../front/defined-names.ts";
import type { Item, Name, SyntaxTree } from "../../front/syntax.ts";
import { rangeOf } from "./places.ts";

export interface Declaration {
  readonly name: Name;
  readonly whole: Span;
  readonly kind: SymbolKind;
  readonly documentation: string | null;
  readonly members: readonly Declaration[];
}

export function declarationsOf({ items, file }: SyntaxTree): Declaration[] {
  return items.flatMap((item) => declaredBy(item, file));
}

function declare(
  name: Name,
  whole: Span,
  kind: SymbolKind,
  documentation: string | null = null,
  members: Declaration[] = [],
): Declaration {
  return { name, whole, kind, documentation, members };
}

function declaredBy(item: Item, file: SourceFile): Declaration[] {
  switch (item.kind) {
    case "def":
      return item.bindings.map((each) => declare(each.name, each, SymbolKind.Function, each.documentation));
    case "var": {
      const words = [...file.text.slice(item.pattern.start, item.pattern.end).matchAll(/\w[\w']*/g)];
      return [...valuesDefinedBy(item)].map((text) => {
        const start = item.pattern.start + (words.find(([word]) => word === text)?.index ?? 0);
        return declare({ start, end: start + text.length, text }, item, SymbolKind.Variable, item.documentation);
      });
    }
    case "type":
      return item.definitions.map((each) => {
        const { body, name, documentation } = each;
        if (body.kind === "variant")
          return declare(
            name,
            each,
            SymbolKind.Enum,
            documentation,
            body.constructors.map((one) => declare(one.name, one, SymbolKind.EnumMember)),
          );
        const fields = body.kind === "record" ? body.fields : [];
        return declare(
          name,
          each,
          SymbolKind.Struct,
          documentation,
          fields.map((one) => declare(one.name, one, SymbolKind.Field)),
        );
      });
    case "exception":
      return [declare(item.definition.name, item, SymbolKind.Event, item.documentation)];
    case "exceptionAlias":
      return [declare(item.name, item, SymbolKind.Event, item.documentation)];
    case "external":
    case "signature":
      return [
        declare(
          item.name,
          item,
          item.type.kind === "arrow" ? SymbolKind.Function : SymbolKind.Variable,
          item.documentation,
        ),
      ];
    case "invalid": {
      const isType = /^(type|exception)\b/.test(file.text.slice(item.start, item.end));
      return item.names.map((name) => declare(name, item, isType ? SymbolKind.Struct : SymbolKind.Function));
    }
    default:
      return [];
  }
}

export function documentSymbol(file: SourceFile, { name, whole, kind, members }: Declaration): DocumentSymbol {
  const children = members.map((member) => documentSymbol(file, member));
  return { name: name.text, kind, range: rangeOf(file, whole), selectionRange: rangeOf(file, name), children };
}

/** Whether the query's letters are all in the name, in order. */
export function matchesQuery(name: string, query: string): boolean {
  const lower = name.toLowerCase();
  let at = 0;
  for (const letter of query.toLowerCase()) {
    at = lower.indexOf(letter, at) + 1;
    if (at === 0) return false;
  }
  return true;
}

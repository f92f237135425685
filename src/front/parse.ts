// Text to syntax tree. Guarantees a tree for any text, no deeper than the nesting limit.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import { readItems } from "./grammar/item-reader.ts";
import type { SourceKind } from "./grammar/items.ts";
import { lex } from "./lex/lexer.ts";
import type { Tokens } from "./lex/tokens.ts";
import { Outline } from "./outline.ts";
import type { Item, Name, SyntaxTree } from "./syntax.ts";

export function parse(file: SourceFile, kind: SourceKind): { tree: SyntaxTree; diagnostics: Diagnostic[] } {
  const tree = parseOnDemand(file, kind);
  return { tree, diagnostics: tree.diagnostics };
}

/** Only lexes, until more is asked of the tree. */
export function parseOnDemand(file: SourceFile, kind: SourceKind): SyntaxTree {
  return new LazyTree(file, kind);
}

class LazyTree implements SyntaxTree {
  readonly file: SourceFile;
  readonly comments: Span[];
  private readonly kind: SourceKind;
  private readonly tokens: Tokens;
  private knownOutline: Outline | null = null;
  private knownItems: Item[] | null = null;
  private knownDiagnostics: Diagnostic[] | null = null;

  constructor(file: SourceFile, kind: SourceKind) {
    this.file = file;
    this.kind = kind;
    this.tokens = lex(file.text);
    this.comments = this.tokens.comments;
  }

  get outline(): Outline {
    this.knownOutline ??= new Outline(this.file, this.tokens, this.kind);
    return this.knownOutline;
  }

  get moduleReferences(): Name[] {
    return this.outline.moduleReferences;
  }

  get items(): Item[] {
    return this.knownItems ?? this.readAll().items;
  }

  get diagnostics(): Diagnostic[] {
    return this.knownDiagnostics ?? this.readAll().diagnostics;
  }

  forEachItem(visit: (item: Item) => void): void {
    if (this.knownItems !== null) this.knownItems.forEach(visit);
    else this.knownDiagnostics = readItems(this.file, this.tokens, this.kind, visit);
  }

  private readAll(): { items: Item[]; diagnostics: Diagnostic[] } {
    const items: Item[] = [];
    const diagnostics = readItems(this.file, this.tokens, this.kind, (item) => items.push(item));
    this.knownItems = items;
    this.knownDiagnostics = diagnostics;
    return { items, diagnostics };
  }
}

// What must be known of a whole file before its first item is compiled. It comes from one pass over the tokens,
// which parses only the items that they leave in doubt. It is exact for a file that has no syntax error.
import type { SourceFile } from "../diagnostics/source.ts";
import { valuesDefinedBy } from "./defined-names.ts";
import { readItem } from "./grammar/item-reader.ts";
import type { SourceKind } from "./grammar/items.ts";
import { Parser } from "./grammar/parser.ts";
import { endsItem, isName, Token, type Tokens } from "./lex/tokens.ts";
import type { Item, ItemOf, Name } from "./syntax.ts";

export class Outline {
  /** The first mention of each module, in source order. */
  readonly moduleReferences: Name[] = [];
  readonly attributes: ItemOf<"attribute">[] = [];
  /** For each top-level value's name, where the last item that defines it starts. */
  readonly lastDefinitions = new Map<string, number>();
  private readonly p: Parser;
  private readonly kind: SourceKind;
  // By a word's index.
  private readonly counts: Int32Array;
  private readonly lastTokens: Int32Array;

  constructor(file: SourceFile, tokens: Tokens, kind: SourceKind) {
    this.p = new Parser(file, tokens);
    this.kind = kind;
    this.counts = new Int32Array(tokens.words.length);
    this.lastTokens = new Int32Array(tokens.words.length);
    for (let token = 0; tokens.kinds[token] !== Token.EndOfFile; ) token = this.scanItem(token);
  }

  /** How often a lower-case word occurs, whatever it means there. */
  occurrences(word: string): number {
    return this.counts[this.p.tokens.wordIndexes.get(word) ?? 0];
  }

  /** The offset of its last occurrence. */
  lastMention(word: string): number {
    return this.p.starts[this.lastTokens[this.p.tokens.wordIndexes.get(word) ?? 0]];
  }

  /** Returns the first token of the next item. */
  private scanItem(first: number): number {
    const { counts, lastTokens } = this;
    const { kinds, values } = this.p;
    let hasAnd = false;
    let token = first;
    let kind: Token = kinds[token];
    do {
      if (kind <= Token.Return) {
        counts[values[token]]++;
        lastTokens[values[token]] = token;
      } else if (kind === Token.Upper) {
        if (counts[values[token]] === 0 && this.namesModule(token)) this.addReference(token);
      } else if (kind === Token.And) hasAnd = true;
      kind = kinds[++token];
    } while (kind < Token.Type);
    if (endsItem(kinds[first])) this.noteItem(first, hasAnd);
    return token;
  }

  private namesModule(token: number): boolean {
    const { kinds } = this.p;
    if (kinds[token + 1] === Token.Dot) return true;
    if (token === 0) return false;
    return kinds[token - 1] === Token.Open || (kinds[token - 1] === Token.With && kinds[token - 2] === Token.Perform);
  }

  private addReference(token: number): void {
    const { starts, ends, words, values } = this.p;
    this.counts[values[token]] = 1;
    this.moduleReferences.push({ start: starts[token], end: ends[token], text: words[values[token]] });
  }

  private noteItem(first: number, hasAnd: boolean): void {
    const { kinds, starts, words, values } = this.p;
    const kind: Token = kinds[first];
    const head = kinds[first + 1] === Token.Rec ? first + 2 : first + 1;
    if (kind === Token.Attribute) {
      const item = this.parseAt(first);
      if (item.kind === "attribute") this.attributes.push(item);
    } else if (kind === Token.TopVar ? kinds[head + 1] !== Token.Equal : kind === Token.TopDef && hasAnd) {
      for (const name of valuesDefinedBy(this.parseAt(first))) this.lastDefinitions.set(name, starts[first]);
    } else if (kind !== Token.Type && kind !== Token.Exception && isName(kinds[head])) {
      const name = words[values[head]];
      if (kind !== Token.TopVar || name !== "_") this.lastDefinitions.set(name, starts[first]);
    }
  }

  private parseAt(first: number): Item {
    this.p.moveTo(first);
    return readItem(this.p, this.kind, []);
  }
}

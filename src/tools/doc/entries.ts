// What a module offers, in the order of its file. A declaration is shown as written, and any other type as inferred.
import type { Span } from "../../diagnostics/source.ts";
import type { Item, SyntaxTree } from "../../front/syntax.ts";
import { TypePrinter } from "../../infer/print/type.ts";
import { type Place, Places } from "../../infer/scope/places.ts";
import type { Global, TypeDeclaration } from "../../infer/types/types.ts";
import { anchorOf, type Catalogue, type DocModule } from "./catalogue.ts";
import { type Link, linksIn } from "./references.ts";

export interface Code {
  readonly text: string;
  readonly links: readonly Link[];
}

export interface Entry {
  readonly kind: "value" | "type" | "exception";
  readonly name: string;
  readonly anchor: string;
  /** Its offset in the module's face. */
  readonly at: number;
  readonly code: Code;
  readonly documentation: string;
  /** A type's constructors or fields. */
  readonly members: readonly string[];
  /** The address of its definition. */
  readonly definition: string;
}

/** An inferred type can be exponentially larger than its source. */
const MOST_TYPE_PARTS = 2000;
const MARK = "\0";

export function entriesOf(module: DocModule, catalogue: Catalogue): Entry[] {
  const { face, source } = module;
  const { text } = face.file;
  const links = linksIn(face, module, catalogue);
  const offered = new Places(face);
  const implemented = new Places(source.tree);
  const entries: Entry[] = [];

  const written = (keyword: string, item: Item, { start, end }: Span): Code => {
    const shift = keyword.length + 1 - start;
    const inside = (links.get(item) ?? []).filter((link) => start <= link.start && link.end <= end);
    return {
      text: `${keyword} ${text.slice(start, end).trimEnd()}`,
      links: inside.map((link) => ({ ...link, start: link.start + shift, end: link.end + shift })),
    };
  };
  type Site = Pick<Place, "start" | "documentation">;
  const add = (
    kind: Entry["kind"],
    name: string,
    code: Code,
    site: Site,
    body?: Site,
    members: string[] = [],
  ): void => {
    const documentation = site.documentation ?? body?.documentation ?? "";
    const definition = body ? module.lineAddress(source.tree, body.start) : module.lineAddress(face, site.start);
    entries.push({
      kind,
      name,
      anchor: anchorOf(kind, name),
      at: site.start,
      code,
      documentation,
      members,
      definition,
    });
  };

  for (const item of face.items) {
    if (item.kind !== "type") continue;
    for (const definition of item.definitions) {
      const { name, body, end } = definition;
      if (offered.types.get(name.text)?.at(-1) !== definition) continue;
      const start = definition.start + (/^(type|and)\s+/.exec(text.slice(definition.start, end))?.[0].length ?? 0);
      const parts = body.kind === "variant" ? body.constructors : body.kind === "record" ? body.fields : [];
      const members = parts.map((part) => part.name.text);
      const code = written("type", item, { start, end });
      add("type", name.text, code, definition, implemented.types.get(name.text)?.at(-1), members);
    }
  }
  for (const [name, place] of offered.exceptions) {
    const code = written("exception", place.item, { start: place.start, end: place.item.end });
    add("exception", name, code, place, implemented.exceptions.get(name));
  }
  for (const [name, place] of offered.values) {
    const { item, start } = place;
    const global = source.interface.value(name);
    if (global === undefined) continue;
    let code: Code;
    if (item.kind === "signature") code = written(item.keyword, item, { start, end: item.end });
    else if (item.kind === "external")
      code = written("def", item, { start, end: text.lastIndexOf("=", item.target.start) });
    else code = inferred(global, module, catalogue);
    add("value", name, code, place, implemented.values.get(name));
  }
  return entries.sort((left, right) => left.at - right.at);
}

/** Sets each type's name between marks, after its index in `declarations`. */
class MarkingPrinter extends TypePrinter {
  readonly declarations: TypeDeclaration[] = [];

  override name(declaration: TypeDeclaration): string {
    return `${MARK}${this.declarations.push(declaration) - 1} ${super.name(declaration)}${MARK}`;
  }
}

function inferred({ name, type, linkage }: Global, module: DocModule, catalogue: Catalogue): Code {
  const printer = new MarkingPrinter(module.name, MOST_TYPE_PARTS);
  const links: Link[] = [];
  let text = `${linkage.kind === "value" ? "var" : "def"} ${name} : `;
  for (const [position, piece] of printer.print(type).split(MARK).entries()) {
    if (position % 2 === 0) {
      text += piece;
      continue;
    }
    const [index, shown] = piece.split(" ");
    const address = catalogue.typeAddress(printer.declarations[Number(index)]);
    if (address !== undefined) links.push({ start: text.length, end: text.length + shown.length, address });
    text += shown;
  }
  return { text, links };
}

export interface Remark {
  readonly at: number;
  readonly text: string;
}

/** The runs of comment lines that stand alone between items, with a blank line after. */
function remarksIn({ file, comments, items }: SyntaxTree): Remark[] {
  const runs: { start: number; end: number }[] = [];
  for (const { start, end } of comments) {
    if (start === 0 ? file.text.startsWith("#!") : file.text[start - 1] !== "\n") continue;
    const last = runs.at(-1);
    if (last?.end === start - 1) last.end = end;
    else runs.push({ start, end });
  }
  return runs
    .filter(({ end }) => /^\n?[ \t]*(\n|$)/.test(file.text.slice(end + 1, end + 200)))
    .filter(({ start }) => !items.some((item) => item.start < start && start < item.end))
    .map(({ start, end }) => ({ at: start, text: file.text.slice(start, end).replace(/^##? ?/gm, "") }));
}

/** The comment that opens the file introduces the module. In a `.bri`, the later ones head its sections. */
export function commentaryOf({ face }: DocModule): { introduction: string; headings: Remark[] } {
  const remarks = remarksIn(face);
  const opens = remarks.length > 0 && remarks[0].at < (face.items[0]?.start ?? Number.POSITIVE_INFINITY);
  return {
    introduction: opens ? remarks[0].text : "",
    headings: face.file.path.endsWith(".bri") ? remarks.slice(opens ? 1 : 0) : [],
  };
}

export function firstSentence(documentation: string): string {
  const paragraph = documentation.split("\n\n")[0].replaceAll("\n", " ");
  return /^(?:[^`]|`[^`]*`)*?\.(?= [A-Z`]|$)/.exec(paragraph)?.[0] ?? paragraph;
}

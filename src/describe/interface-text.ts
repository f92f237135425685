// The inferred interface of an implementation, as the text of a `.bri` that it satisfies.

import type { SyntaxTree, TypeDefinition } from "../front/syntax.ts";
import { printLiteral } from "../infer/print/literal.ts";
import { TypePrinter } from "../infer/print/type.ts";
import { type Place, Places } from "../infer/scope/places.ts";
import { exnType } from "../infer/types/builtins.ts";
import { somePart } from "../infer/types/expand.ts";
import type { Constructor, Global, ModuleInterface, TypeDeclaration } from "../infer/types/types.ts";
import { hasWeakVariable } from "../infer/types/weak.ts";
import { libraryModule } from "../modules/library-names.ts";

export interface InterfaceSource {
  readonly tree: SyntaxTree;
  readonly inferred: ModuleInterface;
  /** What a module's name means in this file. */
  readonly findModule: (name: string) => ModuleInterface | undefined;
}

interface Entry {
  /** Entries are written in the order of these offsets. */
  readonly at: number;
  readonly text: string;
}

/** Thrown for a type that cannot be written in this file. */
class Unnameable extends Error {}

/** For a module that had no errors. */
export function interfaceText(source: InterfaceSource): string {
  return new InterfaceWriter(source).text();
}

class InterfaceWriter {
  private readonly source: InterfaceSource;
  private readonly places: Places;
  private readonly entries: Entry[] = [];
  private readonly declarations = new Map<TypeDefinition, TypeDeclaration>();
  /** Where the group of each of the module's own types starts. */
  private readonly starts = new Map<TypeDeclaration, number>();
  private readonly aliases = new Map<TypeDeclaration, string>();

  constructor(source: InterfaceSource) {
    this.source = source;
    this.places = new Places(source.tree);
    for (const declaration of source.inferred.declarations()) {
      const definition = "tag" in declaration ? undefined : this.places.typeDefinition(declaration);
      if (definition !== undefined && !("tag" in declaration)) this.declarations.set(definition, declaration);
    }
  }

  text(): string {
    const { tree, inferred } = this.source;
    const groups = tree.items.filter((item) => item.kind === "type");
    for (const { start, definitions } of groups) {
      for (const definition of definitions) this.starts.set(this.declarationOf(definition), start);
    }
    for (const { start, definitions } of groups) {
      const lines = definitions.map((definition, index) => {
        const text = this.printer(start).declaration(this.declarationOf(definition), (each) => this.tagOf(each));
        return documented(definition.documentation, `${index === 0 ? "type" : "and"} ${text}`);
      });
      this.entries.push({ at: start, text: lines.join("\n") });
    }
    for (const [name, place] of this.places.exceptions) {
      const exception = inferred.constructors(name).find(({ owner }) => owner === exnType.declaration);
      if (exception !== undefined) this.add(name, place, place.start, () => this.exception(exception, place));
    }
    for (const [name, place] of this.places.values) {
      const global = inferred.value(name);
      if (global === undefined) continue;
      // A later use may have settled its type with a later declaration.
      let at = place.start;
      somePart(global.type, (part) => {
        if (part.kind === "named") at = Math.max(at, this.starts.get(part.declaration) ?? 0);
        return false;
      });
      this.add(name, place, at, () => this.value(global, place, at));
    }
    const texts = this.entries.sort((left, right) => left.at - right.at).map(({ text }) => text);
    return texts.map((text, index) => `${isParagraph(text, texts[index - 1]) ? "\n" : ""}${text}\n`).join("");
  }

  private declarationOf(definition: TypeDefinition): TypeDeclaration {
    const declaration = this.declarations.get(definition);
    if (declaration === undefined) throw new Error(`the type ${definition.name.text} was not declared`);
    return declaration;
  }

  private add(name: string, { documentation }: Place, at: number, write: () => string): void {
    try {
      const text = documented(documentation, write());
      this.entries.push({ at, text });
    } catch (error) {
      if (!(error instanceof Unnameable)) throw error;
      this.entries.push({ at, text: `# \`${name}\` is left out, since its type ${error.message}.` });
    }
  }

  private tagOf({ name, tag }: Constructor): string {
    return tag === `${this.source.inferred.name}.${name}` ? "" : ` = ${printLiteral({ kind: "atom", value: tag })}`;
  }

  private exception(exception: Constructor, { item, start }: Place): string {
    if (item.kind === "exceptionAlias" && item.target.module !== null) {
      return `exception ${exception.name} = ${item.target.module.text}.${item.target.text}`;
    }
    const tag = item.kind === "exception" ? this.tagOf(exception) : "";
    return `exception ${this.printer(start).variant(exception)}${tag}`;
  }

  private value({ name, type, linkage }: Global, { item }: Place, at: number): string {
    if (hasWeakVariable(type)) throw new Unnameable("is not fully known");
    const typing = `${name} : ${this.printer(at).print(type)}`;
    if (item.kind === "external") {
      return `external ${typing} = ${printLiteral({ kind: "string", value: item.target.text })}`;
    }
    return `${linkage.kind === "value" ? "var" : "def"} ${typing}`;
  }

  private printer(at: number): TypePrinter {
    return new NamingPrinter((declaration) => this.nameAt(declaration, at));
  }

  /** The interface opens nothing, so only its own types can hide a name. */
  private nameAt(declaration: TypeDeclaration, at: number): string {
    const { module, name } = declaration;
    const visible = this.places.types
      .get(name)
      ?.map((definition) => this.declarationOf(definition))
      .findLast((each) => (this.starts.get(each) ?? 0) <= at);
    if (this.starts.has(declaration)) return visible === declaration ? name : this.aliasFor(declaration);
    const isInScope = module === "" || declaration.home === libraryModule("pervasives");
    if (isInScope && visible === undefined) return name;
    const qualifier = module || "Pervasives";
    const named = this.source.findModule(qualifier);
    if (module === "" ? named?.erlangName === libraryModule("pervasives") : named?.type(name) === declaration) {
      return `${qualifier}.${name}`;
    }
    throw new Unnameable(`mentions a \`${qualifier}.${name}\` that cannot be named here`);
  }

  /** A name for a type that a later one hides, declared while it is still in sight. */
  private aliasFor(declaration: TypeDeclaration): string {
    let alias = this.aliases.get(declaration);
    if (alias !== undefined) return alias;
    alias = `${declaration.name}'${declaration.hiddenIndex}`;
    while (this.places.types.has(alias)) alias += "'";
    this.aliases.set(declaration, alias);
    const head = (name: string): string =>
      new NamingPrinter(() => name).print({ kind: "named", declaration, args: declaration.parameters });
    this.entries.push({
      at: this.starts.get(declaration) ?? 0,
      text: `type ${head(alias)} = ${head(declaration.name)}`,
    });
    return alias;
  }
}

class NamingPrinter extends TypePrinter {
  private readonly nameOf: (declaration: TypeDeclaration) => string;

  constructor(nameOf: (declaration: TypeDeclaration) => string) {
    super();
    this.nameOf = nameOf;
  }

  override name(declaration: TypeDeclaration): string {
    return this.nameOf(declaration);
  }
}

function documented(documentation: string | null, text: string): string {
  if (documentation === null) return text;
  return [...documentation.split("\n").map((line) => `## ${line}`.trimEnd()), text].join("\n");
}

/** An entry of several lines stands apart from its neighbours. */
function isParagraph(text: string, previous: string | undefined): boolean {
  return previous !== undefined && (text.includes("\n") || previous.includes("\n"));
}

// The modules that a site describes, and the address of each thing in them.
import type { Item, Name, SyntaxTree } from "../../front/syntax.ts";
import { Places } from "../../infer/scope/places.ts";
import type { ModuleInterface, TypeDeclaration } from "../../infer/types/types.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import { branName, stemFor } from "../../modules/names.ts";

/** A project, a dependency or the library. Its pages share a folder. */
export interface Group {
  readonly title: string;
  readonly folder: string;
}

export interface ModuleSource {
  readonly group: Group;
  readonly moduleId: string;
  readonly interface: ModuleInterface;
  readonly tree: SyntaxTree;
  readonly signature: SyntaxTree | null;
  /** The ids of the modules that it names, but for the library's. */
  readonly imports: ReadonlyMap<string, string>;
}

export type Namespace = "value" | "type" | "constructor";

export interface Defined {
  readonly namespace: Namespace;
  readonly name: Name;
  /** Of the entry that shows it. */
  readonly anchor: string;
}

export function anchorOf(kind: "value" | "type" | "exception", name: string): string {
  return `${kind}-${name}`;
}

/** The types, constructors and exceptions of an item. */
export function declaredBy(item: Item): Defined[] {
  if (item.kind === "exception" || item.kind === "exceptionAlias") {
    const { name } = item.kind === "exception" ? item.definition : item;
    return [{ namespace: "constructor", name, anchor: anchorOf("exception", name.text) }];
  }
  if (item.kind !== "type") return [];
  return item.definitions.flatMap(({ name, body }): Defined[] => {
    const anchor = anchorOf("type", name.text);
    const constructors = body.kind === "variant" ? body.constructors : [];
    return [
      { namespace: "type", name, anchor },
      ...constructors.map((each): Defined => ({ namespace: "constructor", name: each.name, anchor })),
    ];
  });
}

export class DocModule {
  readonly source: ModuleSource;
  readonly name: string;
  /** The file that says what the module offers. */
  readonly face: SyntaxTree;
  /** From the root of the site, as every address is. */
  readonly page: string;
  private anchors: Map<string, string> | undefined;

  constructor(source: ModuleSource) {
    this.source = source;
    this.name = source.interface.name;
    this.face = source.signature ?? source.tree;
    this.page = `${source.group.folder}/${this.name}.html`;
  }

  get trees(): SyntaxTree[] {
    return this.source.signature === null ? [this.face] : [this.face, this.source.tree];
  }

  sourcePage({ file }: SyntaxTree): string {
    return `${this.source.group.folder}/${file.baseName}.html`;
  }

  lineAddress(tree: SyntaxTree, offset: number): string {
    return `${this.sourcePage(tree)}#L${tree.file.lineAt(offset)}`;
  }

  /** Undefined unless the module offers it. */
  address(namespace: Namespace, name: string): string | undefined {
    this.anchors ??= this.findAnchors();
    const anchor = this.anchors.get(`${namespace} ${name}`);
    return anchor && `${this.page}#${anchor}`;
  }

  private findAnchors(): Map<string, string> {
    const anchors = new Map<string, string>();
    for (const { namespace, name, anchor } of this.face.items.flatMap(declaredBy)) {
      anchors.set(`${namespace} ${name.text}`, anchor);
    }
    for (const name of this.source.interface.names("value")) anchors.set(`value ${name}`, anchorOf("value", name));
    return anchors;
  }
}

export class Catalogue {
  readonly modules: readonly DocModule[];
  private readonly byModuleId: ReadonlyMap<string, DocModule>;

  constructor(sources: readonly ModuleSource[]) {
    this.modules = sources.map((source) => new DocModule(source));
    this.byModuleId = new Map(this.modules.map((module) => [module.source.moduleId, module]));
  }

  library(name: string): DocModule | undefined {
    return this.byModuleId.get(LIBRARY_PREFIX + stemFor(name));
  }

  /** What a module's name means in the code, or in a comment, of `user`. */
  named(name: string, user: DocModule): DocModule | undefined {
    const moduleId = user.source.imports.get(name);
    if (moduleId !== undefined) return this.byModuleId.get(moduleId);
    const sibling = this.modules.find((each) => each.name === name && each.source.group === user.source.group);
    return sibling === undefined || sibling === user ? (this.library(name) ?? sibling) : sibling;
  }

  /** A built-in type leads to the library's module for it. */
  builtinAddress(name: string): string | undefined {
    return this.library(branName(name))?.page;
  }

  typeAddress(declaration: TypeDeclaration): string | undefined {
    if (declaration.module === "") return this.builtinAddress(declaration.name);
    const module = this.byModuleId.get(declaration.home);
    if (module === undefined || declaration.hiddenIndex === 0) return module?.address("type", declaration.name);
    const definition = new Places(module.face).typeDefinition(declaration);
    return definition && module.lineAddress(module.face, definition.name.start);
  }
}

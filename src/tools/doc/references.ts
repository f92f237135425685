// Where the names in a source file lead. A name that a local binding might hide gets no link.
import type { Span } from "../../diagnostics/source.ts";
import { valuesDefinedBy } from "../../front/defined-names.ts";
import type { Expression, Item, Name, Path, Pattern, SyntaxTree, TypeExpression } from "../../front/syntax.ts";
import { Places } from "../../infer/scope/places.ts";
import { findBuiltinType } from "../../infer/types/builtins.ts";
import { type Catalogue, type DocModule, declaredBy, type Namespace } from "./catalogue.ts";

export interface Link extends Span {
  readonly address: string;
}

type Node = Item | Expression | Pattern | TypeExpression;

interface Uses {
  readonly paths: { readonly namespace: Namespace; readonly path: Path }[];
  readonly locals: Set<string>;
  /** The outer before the inner. */
  readonly opens: (Span & { readonly module: Name })[];
}

function usesIn(item: Item): Uses {
  const uses: Uses = { paths: [], locals: new Set(), opens: [] };
  const pending: object[] = [item];
  for (const part of pending) {
    for (const child of Object.values(part)) if (typeof child === "object" && child !== null) pending.push(child);
    if ("kind" in part) note(part as Node, part === item, uses);
  }
  return uses;
}

function note(node: Node, isTopLevel: boolean, { paths, locals, opens }: Uses): void {
  if (node.kind === "named") paths.push({ namespace: "type", path: node.path });
  else if (node.kind === "construct") paths.push({ namespace: "constructor", path: node.path });
  else if (node.kind === "exceptionAlias") paths.push({ namespace: "constructor", path: node.target });
  else if (node.kind === "name" && "path" in node) paths.push({ namespace: "value", path: node.path });
  else if (node.kind === "name") locals.add(node.name);
  else if (node.kind === "alias" && "name" in node) locals.add(node.name.text);
  else if (node.kind === "for") locals.add(node.counter.text);
  else if (node.kind === "open") opens.push(node);
  else if (node.kind === "def" && !isTopLevel) for (const { name } of node.bindings) locals.add(name.text);
}

/** The links of each item. */
export function linksIn(tree: SyntaxTree, module: DocModule, catalogue: Catalogue): Map<Item, Link[]> {
  const scope = new Scope(tree, module, catalogue);
  return new Map(tree.items.map((item) => [item, scope.visit(item)]));
}

class Scope {
  private readonly tree: SyntaxTree;
  private readonly module: DocModule;
  private readonly catalogue: Catalogue;
  private readonly places: Places;
  private readonly defined = new Map<string, { readonly at: number; readonly address: string }>();
  private readonly opened: Name[] = [];

  constructor(tree: SyntaxTree, module: DocModule, catalogue: Catalogue) {
    this.tree = tree;
    this.module = module;
    this.catalogue = catalogue;
    this.places = new Places(tree);
  }

  visit(item: Item): Link[] {
    const isRecursive = item.kind === "type" || (item.kind === "def" && item.recursive);
    if (isRecursive) this.define(item);
    const uses = usesIn(item);
    const links: Link[] = [];
    const link = ({ start, end }: Span, address: string | undefined): void => {
      if (address !== undefined) links.push({ start, end, address });
    };
    for (const { namespace, path } of uses.paths) link(path, this.resolve(namespace, path, uses));
    for (const { module } of uses.opens) link(module, this.catalogue.named(module.text, this.module)?.page);
    if (!isRecursive) this.define(item);
    if (item.kind === "open") this.opened.push(item.module);
    return links;
  }

  /** What the module offers leads to its entry, and the rest to its line. */
  private define(item: Item): void {
    const add = (namespace: Namespace, name: string, at: number, isLast: boolean): void => {
      const entry = isLast ? this.module.address(namespace, name) : undefined;
      this.defined.set(`${namespace} ${name}`, { at, address: entry ?? this.module.lineAddress(this.tree, at) });
    };
    for (const { namespace, name } of declaredBy(item)) {
      const isHidden = namespace === "type" && this.places.types.get(name.text)?.at(-1)?.name !== name;
      add(namespace, name.text, name.start, !isHidden);
    }
    for (const name of valuesDefinedBy(item)) {
      const binding = item.kind === "def" ? item.bindings.find((each) => each.name.text === name) : undefined;
      add("value", name, (binding?.name ?? item).start, this.places.values.get(name)?.item === item);
    }
  }

  private resolve(namespace: Namespace, path: Path, { locals, opens }: Uses): string | undefined {
    const { catalogue, module } = this;
    const name = path.text;
    if (path.module !== null) return catalogue.named(path.module.text, module)?.address(namespace, name);
    if (namespace === "value" && locals.has(name)) return undefined;
    const own = this.defined.get(`${namespace} ${name}`);
    const around = opens.filter(({ start, end }) => start <= path.start && path.end <= end).map((each) => each.module);
    const later = this.opened.filter(({ start }) => start > (own?.at ?? -1));
    for (const opened of later.concat(around).reverse()) {
      const target = catalogue.named(opened.text, module);
      // A module that has no page may offer any name.
      if (target === undefined) return undefined;
      const address = target.address(namespace, name);
      if (address !== undefined) return address;
    }
    const isBuiltin = namespace === "type" && findBuiltinType(name) !== undefined;
    return (
      own?.address ??
      catalogue.library("Pervasives")?.address(namespace, name) ??
      (isBuiltin ? catalogue.builtinAddress(name) : undefined)
    );
  }
}

// The nodes of a tree as a flat list, so that a rule can be awaited between any two.
import type { Span } from "../../diagnostics/source.ts";
import type { Path } from "../../front/syntax.ts";
import type { Definition, Expression, Pattern } from "../../infer/typed-tree.ts";
import { type Visitor, visitParts, visitPatternParts } from "../../infer/walk.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";

export type Node = Definition | Expression | Pattern;

export type Visit = { readonly parent: Node | undefined } & (
  | { readonly kind: "definition"; readonly node: Definition }
  | { readonly kind: "expression"; readonly node: Expression }
  | { readonly kind: "pattern"; readonly node: Pattern }
);

function visitsFrom(roots: Visit[]): Visit[] {
  const visits: Visit[] = [];
  const pending = roots.reverse();
  for (let visit = pending.pop(); visit !== undefined; visit = pending.pop()) {
    visits.push(visit);
    const parent = visit.node;
    const parts: Visit[] = [];
    const collector: Visitor = {
      expression: (node) => parts.push({ kind: "expression", node, parent }),
      pattern: (node) => parts.push({ kind: "pattern", node, parent }),
    };
    if (visit.kind === "expression") visitParts(visit.node, collector);
    else if (visit.kind === "pattern") visitPatternParts(visit.node, collector);
    else if (visit.node.kind !== "external") {
      if (visit.node.kind === "value") collector.pattern(visit.node.pattern);
      collector.expression(visit.node.value);
    }
    for (const part of parts.reverse()) pending.push(part);
  }
  return visits;
}

export function visitsOf(definitions: readonly Definition[]): Visit[] {
  return visitsFrom(definitions.map((node) => ({ kind: "definition", node, parent: undefined })));
}

/** With `root` itself. */
export function expressionsIn(root: Expression): Expression[] {
  const visits = visitsFrom([{ kind: "expression", node: root, parent: undefined }]);
  return visits.flatMap((visit) => (visit.kind === "expression" ? visit.node : []));
}

/** Every object in a part of the syntax tree. */
export function syntaxIn(root: object): object[] {
  const found = new Set([root]);
  for (const node of found) {
    for (const part of Object.values(node)) if (typeof part === "object" && part !== null) found.add(part);
  }
  return [...found];
}

/** The uses of values, types, constructors and fields. */
export function pathsIn(root: object): Path[] {
  return syntaxIn(root).filter((node): node is Path => "module" in node && "text" in node);
}

export function isWithin(inner: Span, outer: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** `List.map`, if this calls that function of the standard library, and otherwise empty. */
export function libraryCall(node: Node | undefined): string {
  if (node?.kind !== "apply" || node.callee.kind !== "global") return "";
  const { module, name, erlangModule } = node.callee.global;
  return erlangModule.startsWith(LIBRARY_PREFIX) ? `${module}.${name}` : "";
}

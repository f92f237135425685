// Finds a cell in the value of an expression. It goes by how the value is built as far as that can be seen, and then by
// its type: so `Ping` holds no cell even if another constructor of its type does, and a function holds what it captures.
import type { Span } from "../../diagnostics/source.ts";
import type { Expression, FunctionExpression, Local, Pattern } from "../typed-tree.ts";
import { visitArms, visitParts, visitPatternParts, visitStatement } from "../walk.ts";
import { type Cell, cellInType } from "./cell-types.ts";
import { FlatWalk } from "./flat-walk.ts";

export interface Finding {
  readonly cell: Cell;
  /** The part of the expression that leads to it. */
  readonly place: Span;
  /** The name by which a function captures it. */
  readonly captured: Local | null;
}

export function isWithin(inner: Span, outer: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export class CellSearch {
  private readonly values: ReadonlyMap<Local, Expression>;
  /** The locals known to hold no cell, so that many uses of one cost no more than the first. */
  private readonly clean = new Set<Local>();

  /** `values` has what each local was defined as, if it was by a `def`, or by a `var` with a plain name. */
  constructor(values: ReadonlyMap<Local, Expression>) {
    this.values = values;
  }

  find(root: Expression): Finding | null {
    const followed = new Set<Local>();
    const pending: { node: Expression; place: Span; captured: Local | null }[] = [
      { node: root, place: root, captured: null },
    ];
    for (const { node, place, captured } of pending) {
      if (node.kind === "local") {
        if (this.clean.has(node.local) || followed.has(node.local)) continue;
        if (this.values.has(node.local)) followed.add(node.local);
      }
      const parts = this.partsOf(node);
      const cell = parts === null ? cellInType(node.type) : null;
      if (cell !== null) return { cell, place, captured };
      for (const part of parts ?? []) {
        pending.push({
          node: part,
          place: isWithin(part, place) ? part : place,
          captured: node.kind === "function" ? rootOf(part) : captured,
        });
      }
    }
    for (const local of followed) this.clean.add(local);
    return null;
  }

  /** What the value is, or is made of. Null if only its type can tell. */
  private partsOf(node: Expression): readonly Expression[] | null {
    switch (node.kind) {
      case "local": {
        const value = this.values.get(node.local);
        return value === undefined ? null : [value];
      }
      case "construct":
        return node.args;
      case "tuple":
      case "list":
        return node.items;
      case "map":
        return node.entries.flatMap(({ key, value }) => [key, value]);
      case "record": {
        const { body } = node.declaration;
        if (node.base !== null || body.kind !== "record" || body.fields.some((field) => field.mutable)) return null;
        return node.fields.map(({ value }) => value);
      }
      case "function":
        return capturesOf(node);
      case "apply":
        return this.isPartial(node.callee, node.args) ? [node.callee, ...node.args.flatMap((arg) => arg ?? [])] : null;
      default:
        return outcomesOf(node);
    }
  }

  /** A call that is made may use its arguments up, but one that waits for more keeps them. */
  private isPartial(callee: Expression, args: readonly (Expression | null)[]): boolean {
    const code = callee.kind === "local" ? this.values.get(callee.local) : callee;
    let arity = code?.kind === "function" ? code.parameters.length : 0;
    if (code?.kind === "global" && code.global.linkage.kind !== "value") arity = code.global.linkage.arity;
    return args.length < arity || args.slice(0, arity).includes(null);
  }
}

/** The expressions of which one gives the value of `node`, if it is a block or chooses between branches. */
function outcomesOf(node: Expression): Expression[] | null {
  switch (node.kind) {
    case "block":
      return [node.result];
    case "if":
      return node.otherwise === null ? [] : [...node.branches.map(({ body }) => body), node.otherwise];
    case "match":
      return node.arms.map(({ body }) => body);
    case "try":
      return [node.success?.body ?? node.body, ...node.arms.map(({ body }) => body)];
    case "raise":
      return [];
    default:
      return null;
  }
}

/** The `a` of `a` or of `a.b.c`, if none of those fields is mutable. */
function rootOf(node: Expression): Local | null {
  let root = node;
  while (root.kind === "field" && !root.field.mutable) root = root.record;
  return root.kind === "local" ? root.local : null;
}

/** What it uses of the locals from outside. The other fields of a record that has a cell can be read anywhere. */
function capturesOf(code: FunctionExpression): Expression[] {
  const bound = new Set<Local | null>();
  const uses: Expression[] = [];
  const isHarmless = (subject: Expression, pattern: Pattern): boolean =>
    rootOf(subject) !== null && pattern.kind !== "bind" && !reachesCell(pattern);
  const later = new FlatWalk();
  visitParts(code, later);
  later.run({
    expression(node) {
      if (rootOf(node) !== null) {
        uses.push(node);
      } else if (node.kind === "block") {
        for (const each of node.statements) {
          if (each.kind === "def") for (const { local } of each.bindings) bound.add(local);
          if (each.kind === "var" && isHarmless(each.value, each.pattern)) later.pattern(each.pattern);
          else visitStatement(each, later);
        }
        later.expression(node.result);
      } else if (node.kind === "match" && node.arms.every(({ pattern }) => isHarmless(node.subject, pattern))) {
        visitArms(node.arms, later);
      } else {
        if (node.kind === "for") bound.add(node.counter);
        visitParts(node, later);
      }
    },
    pattern(node) {
      if (node.kind === "bind" || node.kind === "alias") bound.add(node.local);
      visitPatternParts(node, later);
    },
  });
  return uses.filter((use) => !bound.has(rootOf(use))).sort((a, b) => a.start - b.start);
}

/** Whether it reads a cell, or names something that holds one. */
function reachesCell(root: Pattern): boolean {
  const pending = [root];
  for (const node of pending) {
    if (node.kind === "array") return true;
    if ((node.kind === "bind" || node.kind === "alias") && cellInType(node.type) !== null) return true;
    if (node.kind === "record" && node.items.some((item, at) => node.fields[at].mutable && item.kind !== "wildcard"))
      return true;
    visitPatternParts(node, { expression: () => {}, pattern: (part) => pending.push(part) });
  }
  return false;
}

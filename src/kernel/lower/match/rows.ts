// A row of the clause matrix: the tests that are left for one arm, and the names that it has bound so far.

import type { Expression, Local, Pattern } from "../../../infer/typed-tree.ts";
import type { Constructor, Field, Type } from "../../../infer/types/types.ts";
import type { Join } from "../../ir/builder.ts";
import { atom, constantKey, NIL } from "../../ir/constant.ts";
import type { Case } from "../../ir/ir.ts";
import { CONS, type Shape, ShapeKind, shape, tagged } from "../../ir/shape.ts";
import { recordShape } from "../data.ts";
import { literalConstant } from "../literals.ts";
import { type Occurrence, Part } from "./occurrence.ts";
import type { Piece } from "./pieces.ts";

/** What a row can ask of an occurrence. The last four kinds have no syntax. */
export type Question =
  | Pattern
  /** Of a mutable field's cell. */
  | { readonly kind: "contents"; readonly pattern: Pattern }
  /** Of a part of a message: that it has this type's outer shape. */
  | { readonly kind: "typed"; readonly type: Type }
  /** Of a `string` segment: that its bytes are UTF-8. */
  | { readonly kind: "text" }
  /** Of a position in a bitstring. */
  | { readonly kind: "pieces"; readonly pieces: readonly Piece[] };

export interface Test {
  readonly at: Occurrence;
  /** Never a wildcard, a name or an alias. */
  readonly pattern: Question;
  /** How many items of a list pattern, or pieces of a bitstring, are done. */
  readonly offset: number;
}

export interface Binding {
  readonly local: Local;
  readonly at: Occurrence;
  readonly next: Binding | null;
}

/** Where the paths that match an arm meet, bringing the values of `locals`. */
export interface Goal {
  readonly pattern: Pattern;
  /** Worked out by `canSplit`, when it is first asked. */
  canSplit: boolean | null;
  readonly guard: Expression | null;
  readonly join: Join;
  /** The patterns that match any value, and must be tested for their type. */
  readonly untrusted: ReadonlySet<Pattern> | null;
  locals: readonly Local[];
}

export class Row {
  readonly tests: Test[] = [];
  bindings: Binding | null;
  readonly goal: Goal;

  constructor(bindings: Binding | null, goal: Goal) {
    this.bindings = bindings;
    this.goal = goal;
  }

  add(at: Occurrence, whole: Pattern): Row {
    let pattern = whole;
    while (pattern.kind === "alias" || pattern.kind === "bind") {
      this.bindings = { local: pattern.local, at, next: this.bindings };
      if (pattern.kind === "bind") break;
      pattern = pattern.pattern;
    }
    if (matchesAnything(pattern)) {
      if (this.goal.untrusted?.has(pattern))
        this.tests.push({ at, pattern: { kind: "typed", type: pattern.type }, offset: 0 });
    } else if (pattern.kind === "tuple" && at.part === Part.Unbuilt) {
      this.addElements(at, pattern.items, 0);
    } else {
      this.tests.push({ at, pattern, offset: 0 });
    }
    return this;
  }

  addElements(at: Occurrence, patterns: readonly Pattern[], first: number, fields?: readonly Field[]): void {
    for (let i = 0; i < patterns.length; i++) {
      const pattern = patterns[i];
      if (pattern.kind === "wildcard" && this.goal.untrusted === null) continue;
      const element = at.child(Part.Element, first + (fields === undefined ? i : fields[i].index));
      if (fields === undefined || !fields[i].mutable) this.add(element, pattern);
      else if (pattern.kind !== "wildcard")
        this.tests.push({ at: element, pattern: { kind: "contents", pattern }, offset: 0 });
    }
  }

  testOf(at: Occurrence): Test | undefined {
    const { tests } = this;
    for (let i = 0; i < tests.length; i++) if (tests[i].at === at) return tests[i];
    return undefined;
  }

  /** A copy in which whatever `fill` adds stands in the place of `test`. */
  replacing(test: Test, fill: (row: Row, test: Test) => void): Row {
    const row = new Row(this.bindings, this.goal);
    for (let i = 0; i < this.tests.length; i++) {
      if (this.tests[i] === test) fill(row, test);
      else row.tests.push(this.tests[i]);
    }
    return row;
  }

  /** Adds what is left of a test once its case is known to hold. */
  static addParts(row: Row, { at, pattern, offset }: Test): void {
    if (pattern.kind === "construct") {
      row.addElements(at, pattern.args, 1);
    } else if (pattern.kind === "tuple") {
      row.addElements(at, pattern.items, 0);
    } else if (pattern.kind === "record") {
      row.addElements(at, pattern.items, 1, pattern.fields);
    } else if (pattern.kind === "list" && offset < pattern.items.length) {
      row.add(at.child(Part.Head, 0), pattern.items[offset]);
      const rest = at.child(Part.Tail, 0);
      if (offset + 1 === pattern.items.length && pattern.tail !== null) row.add(rest, pattern.tail);
      else row.tests.push({ at: rest, pattern, offset: offset + 1 });
    }
  }
}

export function matchesAnything(pattern: Pattern): boolean {
  return (
    pattern.kind === "bind" ||
    pattern.kind === "wildcard" ||
    (pattern.kind === "literal" && pattern.literal.kind === "unit")
  );
}

export function constructorCase({ tag, payload }: Constructor): Case {
  return payload.length === 0 ? atom(tag) : tagged(tag, payload.length + 1);
}

/** The case of a `Switch` that decides a test, if one can. */
export function caseOf({ pattern, offset }: Test): Case | null {
  switch (pattern.kind) {
    case "construct":
      return constructorCase(pattern.variant);
    case "list":
      return offset < pattern.items.length ? CONS : NIL;
    case "literal":
      return pattern.literal.kind === "float" ? null : literalConstant(pattern.literal);
    case "tuple":
      return shape(ShapeKind.Tuple, pattern.items.length);
    case "record":
      return recordShape(pattern.declaration);
    default:
      return null;
  }
}

export function caseKey(one: Case): string {
  return "value" in one ? constantKey(one) : shapeKey(one);
}

function shapeKey({ kind, tag, arity }: Shape): string {
  return `s${kind} ${arity} ${tag}`;
}

/** How many cases the type of this pattern has. */
export function caseCount(pattern: Question): number {
  switch (pattern.kind) {
    case "construct": {
      const { body } = pattern.variant.owner;
      return body.kind === "variant" ? body.constructors.length : Infinity;
    }
    case "list":
      return 2;
    case "literal":
      return pattern.literal.kind === "bool" ? 2 : Infinity;
    default:
      return 1;
  }
}

// Flow-sensitive facts: what is known of a term from how it was made and from the tests that dominate the point at
// hand. Never from its Bran type, since any value may have come from Erlang.

import { type Constant, Kind, sameConstant } from "../ir/constant.ts";
import { dominates } from "../ir/dominance.ts";
import { type Block, type Case, isConstantCase, type Operand, type Variable } from "../ir/ir.ts";
import { ANY_FLOAT, compareRanges } from "../ir/numeric.ts";
import { BINARY, BOOLEAN, CONS, FLOAT, INTEGER, MAP, type Shape, ShapeKind, shape, tagged } from "../ir/shape.ts";

/** Older facts are forgotten, which only costs a test. */
const MAX_SEARCH = 8;

export function learn(operand: Operand, scope: Block, one: Case, fits = true): void {
  if (operand.kind !== Kind.Variable) return;
  // A fact from a sibling branch can never hold again here or below.
  let next = operand.facts;
  while (next !== null && next.scope !== scope && next.scope.depth >= scope.depth) next = next.next;
  operand.facts = { scope, one, fits, next };
}

/** The latest thing known to fit. */
export function knownCase(operand: Operand, here: Block): Case | null {
  if (operand.kind !== Kind.Variable) return operand;
  let fact = operand.facts;
  for (let i = 0; fact !== null && i < MAX_SEARCH; i++, fact = fact.next) {
    if (fact.fits && dominates(fact.scope, here)) return fact.one;
  }
  return numericShape(operand);
}

function numericShape({ numeric }: Variable): Shape | null {
  return numeric === null ? null : numeric === ANY_FLOAT ? FLOAT : INTEGER;
}

export function knownShape(operand: Operand, here: Block): Shape | null {
  const known = knownCase(operand, here);
  return known !== null && isConstantCase(known) ? shapeOf(known) : known;
}

/** Whether the operand fits; undefined if only a test can tell. */
export function decide(operand: Operand, one: Case, here: Block): boolean | undefined {
  return operand.kind === Kind.Variable ? decideVariable(operand, one, here) : implies(operand, one);
}

function decideVariable(variable: Variable, one: Case, here: Block): boolean | undefined {
  let fact = variable.facts;
  for (let i = 0; fact !== null && i < MAX_SEARCH; i++, fact = fact.next) {
    if (!dominates(fact.scope, here)) continue;
    const answer = fact.fits ? implies(fact.one, one) : implies(one, fact.one) === true ? false : undefined;
    if (answer !== undefined) return answer;
  }
  if (one.kind === Kind.Integer && compareRanges("=:=", variable, one) !== undefined)
    return compareRanges("=:=", variable, one);
  const made = numericShape(variable);
  return made === null ? undefined : implies(made, one);
}

export function tupleShape(items: readonly Operand[]): Shape {
  const first = items[0];
  return first?.kind === Kind.Atom ? tagged(first.value, items.length) : shape(ShapeKind.Tuple, items.length);
}

function shapeOf(constant: Constant): Shape {
  switch (constant.kind) {
    case Kind.Integer:
      return INTEGER;
    case Kind.Float:
      return FLOAT;
    case Kind.Atom:
      return constant.value === "true" || constant.value === "false" ? BOOLEAN : shape(ShapeKind.Atom);
    case Kind.Binary:
      return BINARY;
    case Kind.Tuple:
      return tupleShape(constant.value);
    case Kind.List:
      return constant.value.length > 0 ? CONS : shape(ShapeKind.List);
    case Kind.Map:
      return MAP;
    case Kind.ExternalFun:
      return shape(ShapeKind.Function, constant.value.arity);
  }
}

/** Whether a term that fits `known` fits `wanted`; undefined if some do and some do not. */
export function implies(known: Case, wanted: Case): boolean | undefined {
  if (isConstantCase(known))
    return isConstantCase(wanted) ? sameConstant(known, wanted) : within(shapeOf(known), wanted);
  if (isConstantCase(wanted)) return within(shapeOf(wanted), known) ? undefined : false;
  if (within(known, wanted)) return true;
  return within(wanted, known) ? undefined : false;
}

/** Shapes form a tree: two of them either nest or share no term. */
export function within(inner: Shape, outer: Shape): boolean {
  if (inner.kind === outer.kind) return inner.arity === outer.arity && inner.tag === outer.tag;
  switch (outer.kind) {
    case ShapeKind.Tuple:
      return inner.kind === ShapeKind.Tagged && inner.arity === outer.arity;
    case ShapeKind.AnyTuple:
      return inner.kind === ShapeKind.Tagged || inner.kind === ShapeKind.Tuple;
    case ShapeKind.List:
      return inner.kind === ShapeKind.Cons;
    case ShapeKind.Number:
      return inner.kind === ShapeKind.Integer || inner.kind === ShapeKind.Float;
    case ShapeKind.Atom:
      return inner.kind === ShapeKind.Boolean;
    case ShapeKind.Bitstring:
      return inner.kind === ShapeKind.Binary;
    case ShapeKind.AnyFunction:
      return inner.kind === ShapeKind.Function;
    default:
      return false;
  }
}

// Tuples, lists, arrays, maps and constructors.

import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import * as messages from "../messages/expressions.ts";
import { findWrittenConstructor } from "../scope/foreign-names.ts";
import type { Expression, Pattern } from "../typed-tree.ts";
import { arrayDeclaration, errorType, listDeclaration, mapDeclaration } from "../types/builtins.ts";
import { argumentsOf, declarationOf, expand, substitute } from "../types/expand.ts";
import { NO_ORIGIN, type Origin, partOf, type SiblingKind } from "../types/origin.ts";
import type { Constructor, Type, TypeDeclaration } from "../types/types.ts";
import { namedType, resolve, tupleType } from "../types/types.ts";
import { check } from "./expressions.ts";
import { bindingOf, functionOf, temporary, useOf } from "./synthesize.ts";

type Construct = Syntax.ExpressionOf<"construct">;

export function checkTuple(
  context: Context,
  node: Syntax.ExpressionOf<"tuple">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const head = expected === null ? null : expand(expected);
  const known = head?.kind === "tuple" && head.items.length === node.items.length ? head : null;
  const inner = known === null ? NO_ORIGIN : partOf(known, origin);
  const items = new Array<Expression>(node.items.length);
  for (let index = 0; index < node.items.length; index++) {
    items[index] = check(context, node.items[index], known === null ? null : known.items[index], inner);
  }
  const type = known ?? tupleType(items.map((item) => item.type));
  return context.expect(
    { kind: "tuple", start: node.start, end: node.end, type, items },
    known ? null : expected,
    origin,
  );
}

/** Checks expressions that must share a type. The first that decides it is the reason for the rest. */
class Siblings {
  private readonly kind: SiblingKind;
  private wanted: Type;
  private origin: Origin;
  private undecided: boolean;

  constructor(kind: SiblingKind, type: Type, origin: Origin) {
    this.kind = kind;
    this.wanted = type;
    this.origin = origin;
    this.undecided = resolve(type).kind === "variable";
  }

  check(context: Context, node: Syntax.Expression): Expression {
    const errorsBefore = context.errorCount;
    const checked = check(context, node, this.wanted, this.origin);
    if (context.hasFailed(this.origin, errorsBefore)) this.wanted = errorType;
    if (this.undecided) {
      this.undecided = resolve(this.wanted).kind === "variable";
      this.origin = { kind: this.kind, place: checked };
    }
    return checked;
  }
}

export function checkItems(
  context: Context,
  node: Syntax.ExpressionOf<"list" | "array">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const { kind, start, end } = node;
  const declaration = kind === "list" ? listDeclaration : arrayDeclaration;
  const type = namedType(declaration, argumentsOf(expected, declaration) ?? context.solver.freshArguments(1));
  const items = new Array<Expression>(node.items.length);
  if (items.length > 0) {
    const siblings = new Siblings(kind === "list" ? "item" : "arrayItem", type.args[0], partOf(type, origin));
    for (let index = 0; index < items.length; index++) items[index] = siblings.check(context, node.items[index]);
  }
  return context.expect({ kind, start, end, type, items }, expected, origin);
}

export function checkMap(
  context: Context,
  node: Syntax.ExpressionOf<"map">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const type = namedType(mapDeclaration, argumentsOf(expected, mapDeclaration) ?? context.solver.freshArguments(2));
  const keys = new Siblings("key", type.args[0], partOf(type, origin));
  const values = new Siblings("value", type.args[1], partOf(type, origin));
  const entries = node.entries.map(({ key, value }) => ({
    key: keys.check(context, key),
    value: values.check(context, value),
  }));
  return context.expect({ kind: "map", start: node.start, end: node.end, type, entries }, expected, origin);
}

export function checkConstruct(context: Context, node: Construct, expected: Type | null, origin: Origin): Expression {
  const variant = findWrittenConstructor(context, node, ownerWanted(node, expected));
  if (variant === undefined) return abandon(context, node, expected);
  context.observer?.use(context, node.path, variant);
  const count = variant.payload.length;
  if (node.payload === null && count > 0) return context.expect(asFunction(context, node, variant), expected, origin);
  const parts =
    node.payload === null ? [] : count > 1 && node.payload.kind === "tuple" ? node.payload.items : [node.payload];
  if (parts.length !== count) {
    context.error(node, messages.payloadCount(variant, parts.length, "expression", context.printer()));
    return abandon(context, node, expected);
  }
  const known = argumentsOf(expected, variant.owner);
  const type = namedType(variant.owner, known ?? context.solver.freshArguments(variant.owner.parameters.length));
  const args = new Array<Expression>(count);
  for (let index = 0; index < count; index++) {
    const wanted = substitute(variant.payload[index], variant.owner.parameters, type.args);
    const fromOutside = known !== null && wanted !== variant.payload[index];
    args[index] = check(
      context,
      parts[index],
      wanted,
      fromOutside ? partOf(type, origin) : { kind: "payload", name: variant.name },
    );
  }
  const result: Expression = { kind: "construct", start: node.start, end: node.end, type, variant, args };
  return known === null ? context.expect(result, expected, origin) : result;
}

/** A bare constructor may be wanted as a function, and then it is the result that tells its type. */
function ownerWanted(node: Construct, expected: Type | null): TypeDeclaration | null {
  if (expected === null) return null;
  const head = expand(expected);
  return declarationOf(head.kind === "arrow" && node.payload === null ? head.result : head);
}

function abandon(context: Context, node: Construct, expected: Type | null): Expression {
  if (node.payload !== null) check(context, node.payload, errorType, NO_ORIGIN);
  return context.invalid(node, expected);
}

/** `Some` is `fun x -> Some x`, and `Node` is `fun (a, b) -> Node (a, b)`. */
function asFunction(context: Context, node: Construct, variant: Constructor): Expression {
  const { start, end } = node;
  const { owner } = variant;
  const type = namedType(owner, context.solver.freshArguments(owner.parameters.length));
  const types = variant.payload.map((part) => substitute(part, owner.parameters, type.args));
  const locals = types.map((part) => temporary(context, node, part));
  const items = locals.map(bindingOf);
  const pattern: Pattern = items.length === 1 ? items[0] : { kind: "tuple", start, end, type: tupleType(types), items };
  return functionOf(node, [pattern], { kind: "construct", start, end, type, variant, args: locals.map(useOf) });
}

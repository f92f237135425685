// Tuples, lists and constructors.
import type * as Syntax from "../front/syntax.ts";
import { errorType, listDeclaration, listOf } from "./builtins.ts";
import type { Context } from "./context.ts";
import { argumentsOf, declarationOf, expand, substitute } from "./expand.ts";
import { check } from "./expressions.ts";
import * as messages from "./messages/expressions.ts";
import { findConstructor } from "./names.ts";
import { NO_REASON, partOf, type Reason } from "./reason.ts";
import { bindingOf, functionOf, temporary, useOf } from "./synthesize.ts";
import type { Expression, Pattern } from "./typed-tree.ts";
import type { Constructor, Type, TypeDeclaration } from "./types.ts";
import { namedType, resolve, tupleType } from "./types.ts";

type Construct = Syntax.ExpressionOf<"construct">;

export function checkTuple(
  context: Context,
  node: Syntax.ExpressionOf<"tuple">,
  expected: Type | null,
  reason: Reason,
): Expression {
  const head = expected === null ? null : expand(expected);
  const known = head?.kind === "tuple" && head.items.length === node.items.length ? head : null;
  const inner = known === null ? NO_REASON : partOf(known, reason);
  const items = new Array<Expression>(node.items.length);
  for (let index = 0; index < node.items.length; index++) {
    items[index] = check(context, node.items[index], known === null ? null : known.items[index], inner);
  }
  const type = known ?? tupleType(items.map((item) => item.type));
  return context.expect(
    { kind: "tuple", start: node.start, end: node.end, type, items },
    known ? null : expected,
    reason,
  );
}

export function checkList(
  context: Context,
  node: Syntax.ExpressionOf<"list">,
  expected: Type | null,
  reason: Reason,
): Expression {
  const itemType = argumentsOf(expected, listDeclaration)?.[0] ?? context.solver.fresh();
  const type = listOf(itemType);
  let undecided = resolve(itemType).kind === "variable";
  let wanted = itemType;
  let inner = partOf(type, reason);
  const items = new Array<Expression>(node.items.length);
  for (let index = 0; index < node.items.length; index++) {
    const faults = context.faults;
    items[index] = check(context, node.items[index], wanted, inner);
    if (context.hasFailed(inner, faults)) wanted = errorType;
    if (undecided && resolve(itemType).kind !== "variable") {
      undecided = false;
      inner = { kind: "item", place: items[index] };
    }
  }
  return context.expect({ kind: "list", start: node.start, end: node.end, type, items }, expected, reason);
}

export function checkConstruct(context: Context, node: Construct, expected: Type | null, reason: Reason): Expression {
  const variant = findConstructor(context, node.path, ownerWanted(node, expected));
  if (variant === undefined) return abandon(context, node, expected);
  const count = variant.payload.length;
  if (node.payload === null && count > 0) return context.expect(asFunction(context, node, variant), expected, reason);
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
      fromOutside ? partOf(type, reason) : { kind: "payload", name: variant.name },
    );
  }
  const result: Expression = { kind: "construct", start: node.start, end: node.end, type, variant, args };
  return known === null ? context.expect(result, expected, reason) : result;
}

/** A bare constructor may be wanted as a function, and then it is the result that tells its type. */
function ownerWanted(node: Construct, expected: Type | null): TypeDeclaration | null {
  if (expected === null) return null;
  const head = expand(expected);
  return declarationOf(head.kind === "arrow" && node.payload === null ? head.result : head);
}

function abandon(context: Context, node: Construct, expected: Type | null): Expression {
  if (node.payload !== null) check(context, node.payload, errorType, NO_REASON);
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

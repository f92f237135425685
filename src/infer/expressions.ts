// Checks an expression against the type that its place expects, if there is one, and gives the typed tree.
// Expected types go inward, so that an error is found at the smallest part that is wrong. Each level of
// nesting passes through `check`, which therefore keeps a small frame and only dispatches.
import type * as Syntax from "../front/syntax.ts";
import { checkApply } from "./apply.ts";
import { checkBlock } from "./blocks.ts";
import { typeOfLiteral } from "./builtins.ts";
import type { Context } from "./context.ts";
import { checkAssert, checkIf, checkMatch, checkRaise, checkTry } from "./control.ts";
import { checkConstruct, checkList, checkTuple } from "./data.ts";
import { checkCases, checkFunction } from "./functions.ts";
import { findGlobal } from "./names.ts";
import { checkerOf, checkOperator, checkPrefix } from "./operators.ts";
import type { Reason } from "./reason.ts";
import { checkField, checkRecord } from "./records.ts";
import { translateAnnotation } from "./type-expressions.ts";
import type { Expression } from "./typed-tree.ts";
import type { Type } from "./types.ts";

export function check(context: Context, node: Syntax.Expression, expected: Type | null, reason: Reason): Expression {
  switch (node.kind) {
    case "name":
      return context.expect(inferName(context, node), expected, reason);
    case "literal":
      return context.expect(inferLiteral(node), expected, reason);
    case "apply":
      return checkApply(context, node, expected, reason);
    case "chain":
      return checkerOf(node)(context, node, expected, reason);
    case "construct":
      return checkConstruct(context, node, expected, reason);
    case "field":
      return checkField(context, node, expected, reason);
    case "match":
      return checkMatch(context, node, expected, reason);
    case "if":
      return checkIf(context, node, expected, reason);
    case "block":
      return checkBlock(context, node, expected, reason);
    case "function":
      return checkFunction(context, node, expected, reason);
    case "tuple":
      return checkTuple(context, node, expected, reason);
    case "list":
      return checkList(context, node, expected, reason);
    case "record":
      return checkRecord(context, node, expected, reason);
    case "prefix":
      return checkPrefix(context, node, expected, reason);
    case "cases":
      return checkCases(context, node, expected, reason);
    case "operator":
      return checkOperator(context, node, expected, reason);
    case "annotated":
      return checkAnnotated(context, node, expected, reason);
    case "try":
      return checkTry(context, node, expected, reason);
    case "raise":
      return checkRaise(context, node, expected);
    case "assert":
      return checkAssert(context, node, expected, reason);
    case "array":
    case "map":
    case "bits":
    case "index":
    case "setField":
    case "setIndex":
    case "return":
    case "for":
    case "while":
    case "perform":
    case "receive":
    case "open":
      context.unsupported(node, node.kind);
      return context.invalid(node, expected);
    case "invalid":
      return context.invalid(node, expected);
  }
}

function inferLiteral({ start, end, literal }: Syntax.ExpressionOf<"literal">): Expression {
  return { kind: "literal", start, end, type: typeOfLiteral(literal), literal };
}

function inferName(context: Context, node: Syntax.ExpressionOf<"name">): Expression {
  const { start, end, path } = node;
  const local = path.module === null ? context.locals.find(path.text) : undefined;
  if (local !== undefined) {
    const type = local.polymorphic ? context.solver.instantiate(local.type) : local.type;
    return { kind: "local", start, end, type, local };
  }
  const global = findGlobal(context, path);
  if (global === undefined) return context.invalid(node, null);
  return { kind: "global", start, end, type: context.solver.instantiate(global.type), global };
}

function checkAnnotated(
  context: Context,
  node: Syntax.ExpressionOf<"annotated">,
  expected: Type | null,
  reason: Reason,
): Expression {
  const type = translateAnnotation(context, node.type);
  const value = check(context, node.value, type, { kind: "annotation", place: node.type });
  if (expected !== null && !context.solver.unify(type, expected))
    context.mismatch(node, "expression", type, expected, reason);
  // From here on it has the type as written, even if that was an error, and an alias keeps its name.
  return value.type === type ? value : { ...value, type };
}

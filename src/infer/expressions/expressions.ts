// Checks an expression against the type that its place expects, if there is one, and gives the typed tree.
// Expected types go inward, so that an error is found at the smallest part that is wrong. Each level of
// nesting passes through `check`, which therefore keeps a small frame and only dispatches.

import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { translateAnnotation } from "../declarations/type-expressions.ts";
import { checkOpen, inferName } from "../scope/scope.ts";
import type { Expression } from "../typed-tree.ts";
import { typeOfLiteral } from "../types/builtins.ts";
import type { Reason } from "../types/reason.ts";
import type { Type } from "../types/types.ts";
import { checkApply } from "./apply.ts";
import { inferBits } from "./bits.ts";
import { checkBlock } from "./blocks.ts";
import { checkAssert, checkIf, checkMatch, checkRaise, checkTry } from "./control.ts";
import { checkConstruct, checkItems, checkMap, checkTuple } from "./data.ts";
import { checkCases, checkFunction } from "./functions.ts";
import { inferFor, inferIndex, inferWhile } from "./mutation.ts";
import { checkerOf, checkOperator, checkPrefix } from "./operators.ts";
import { checkPerform, checkReturn } from "./perform.ts";
import { checkReceive } from "./receive.ts";
import { checkField, checkRecord, inferSetField } from "./records.ts";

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
    case "array":
      return checkItems(context, node, expected, reason);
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
    case "index":
    case "setIndex":
      return context.expect(inferIndex(context, node), expected, reason);
    case "setField":
      return context.expect(inferSetField(context, node), expected, reason);
    case "for":
      return context.expect(inferFor(context, node), expected, reason);
    case "while":
      return context.expect(inferWhile(context, node), expected, reason);
    case "bits":
      return context.expect(inferBits(context, node), expected, reason);
    case "map":
      return checkMap(context, node, expected, reason);
    case "perform":
      return checkPerform(context, node, expected, reason);
    case "return":
      return checkReturn(context, node, expected, reason);
    case "receive":
      return checkReceive(context, node, expected, reason);
    case "open":
      return checkOpen(context, node, expected, reason);
    case "invalid":
      return context.invalid(node, expected);
  }
}

function inferLiteral({ start, end, literal }: Syntax.ExpressionOf<"literal">): Expression {
  return { kind: "literal", start, end, type: typeOfLiteral(literal), literal };
}

function checkAnnotated(
  context: Context,
  node: Syntax.ExpressionOf<"annotated">,
  expected: Type | null,
  reason: Reason,
): Expression {
  const type = translateAnnotation(context, node.type);
  const value = check(context, node.value, type, { kind: "annotation", place: node.type });
  // From here on it has the type as written, even if that was an error, and an alias keeps its name.
  return context.expect(value.type === type ? value : { ...value, type }, expected, reason);
}

// Checks an expression against the type that its place expects, if there is one, and gives the typed tree.
// Expected types go inward, so that an error is found at the smallest part that is wrong. Each level of
// nesting passes through `check`, which therefore keeps a small frame and only dispatches.

import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { translateAnnotation } from "../declarations/type-expressions.ts";
import type { Expression } from "../typed-tree.ts";
import { typeOfLiteral } from "../types/builtins.ts";
import type { Origin } from "../types/origin.ts";
import type { Type } from "../types/types.ts";
import { checkApply } from "./apply.ts";
import { inferBits } from "./bits.ts";
import { checkBlock } from "./blocks.ts";
import { checkAssert, checkIf, checkMatch, checkRaise, checkTry } from "./control.ts";
import { checkConstruct, checkItems, checkMap, checkTuple } from "./data.ts";
import { inferForIn } from "./for-in.ts";
import { checkCases, checkFunction } from "./functions.ts";
import { inferInterpolation } from "./interpolation.ts";
import { inferFor, inferIndex, inferWhile } from "./mutation.ts";
import { checkOpen, inferName } from "./names.ts";
import { inferOptionalField } from "./nested-fields.ts";
import { checkerOf, checkOperator, checkPrefix } from "./operators.ts";
import { checkPerform, checkReturn } from "./perform.ts";
import { checkReceive } from "./receive.ts";
import { checkField, checkRecord, inferSetField } from "./records.ts";

export function check(context: Context, node: Syntax.Expression, expected: Type | null, origin: Origin): Expression {
  switch (node.kind) {
    case "name":
      return context.expect(inferName(context, node), expected, origin);
    case "literal":
      return context.expect(inferLiteral(node), expected, origin);
    case "apply":
      return checkApply(context, node, expected, origin);
    case "chain":
      return checkerOf(node)(context, node, expected, origin);
    case "construct":
      return checkConstruct(context, node, expected, origin);
    case "field":
      return checkField(context, node, expected, origin);
    case "match":
      return checkMatch(context, node, expected, origin);
    case "if":
      return checkIf(context, node, expected, origin);
    case "block":
      return checkBlock(context, node, expected, origin);
    case "function":
      return checkFunction(context, node, expected, origin);
    case "tuple":
      return checkTuple(context, node, expected, origin);
    case "list":
    case "array":
      return checkItems(context, node, expected, origin);
    case "record":
      return checkRecord(context, node, expected, origin);
    case "prefix":
      return checkPrefix(context, node, expected, origin);
    case "cases":
      return checkCases(context, node, expected, origin);
    case "operator":
      return checkOperator(context, node, expected, origin);
    case "annotated":
      return checkAnnotated(context, node, expected, origin);
    case "try":
      return checkTry(context, node, expected, origin);
    case "raise":
      return checkRaise(context, node, expected);
    case "assert":
      return checkAssert(context, node, expected, origin);
    case "index":
    case "setIndex":
      return context.expect(inferIndex(context, node), expected, origin);
    case "setField":
      return context.expect(inferSetField(context, node), expected, origin);
    case "for":
      return context.expect(inferFor(context, node), expected, origin);
    case "forIn":
      return context.expect(inferForIn(context, node), expected, origin);
    case "interpolation":
      return context.expect(inferInterpolation(context, node), expected, origin);
    case "optionalField":
      return context.expect(inferOptionalField(context, node), expected, origin);
    case "while":
      return context.expect(inferWhile(context, node), expected, origin);
    case "bits":
      return context.expect(inferBits(context, node), expected, origin);
    case "map":
      return checkMap(context, node, expected, origin);
    case "perform":
      return checkPerform(context, node, expected, origin);
    case "return":
      return checkReturn(context, node, expected, origin);
    case "receive":
      return checkReceive(context, node, expected, origin);
    case "open":
      return checkOpen(context, node, expected, origin);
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
  origin: Origin,
): Expression {
  const type = translateAnnotation(context, node.type);
  const value = check(context, node.value, type, { kind: "annotation", place: node.type });
  // From here on it has the type as written, even if that was an error, and an alias keeps its name.
  return context.expect(value.type === type ? value : { ...value, type }, expected, origin);
}

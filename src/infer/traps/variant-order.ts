// Ordering a variant, which goes by its Erlang terms and not by its declaration.
import type { Span } from "../../diagnostics/source.ts";
import type { Context } from "../context.ts";
import { variantOrder } from "../messages/traps.ts";
import { libraryName } from "../processes/hand-overs.ts";
import type { Expression } from "../typed-tree.ts";
import { declarationOf, expand } from "../types/expand.ts";
import type { Constructor, Type } from "../types/types.ts";
import { visitParts } from "../walk.ts";

const ORDERING = ["Pervasives.compare", "Pervasives.min", "Pervasives.max"];

export function warnOfVariantOrder(context: Context, place: Span, operation: string, type: Type): void {
  const declaration = declarationOf(type);
  if (declaration?.body.kind !== "variant" || declaration.module === "") return;
  const { constructors } = declaration.body;
  const index = constructors.findIndex((each, at) => at > 0 && isLess(each, constructors[at - 1]));
  if (index > 0) context.warn(place, variantOrder(operation, constructors[index - 1].name, constructors[index].name));
}

/** An atom is less than a tuple, and a tuple is less than a longer one. */
function isLess(left: Constructor, right: Constructor): boolean {
  const difference = left.payload.length - right.payload.length;
  return difference === 0 ? left.tag < right.tag : difference < 0;
}

/** Finds the uses of `compare`, `min` and `max` in a checked definition. */
export function warnOfOrderingFunctions(context: Context, root: Expression): void {
  const pending = [root];
  const visitor = { expression: (part: Expression): void => void pending.push(part), pattern(): void {} };
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.kind === "global") {
      const type = expand(node.type);
      if (type.kind === "arrow" && node.global.module === "Pervasives" && ORDERING.includes(libraryName(node.global)))
        warnOfVariantOrder(context, node, node.global.name, type.parameter);
    } else if (node.kind === "chain" && node.first.kind === "apply" && testsForZero(node)) {
      // `compare a b = 0` is the same in any order.
      for (const arg of node.first.args) if (arg !== null) pending.push(arg);
    } else {
      visitParts(node, visitor);
    }
  }
}

function testsForZero({ links }: Extract<Expression, { kind: "chain" }>): boolean {
  const { operator, operand } = links[0];
  const isZero = operand.kind === "literal" && operand.literal.value === 0;
  return links.length === 1 && isZero && (operator === "=" || operator === "<>");
}

// Comparisons whose result is not the one that the type's definition suggests.
import type { Span } from "../../diagnostics/source.ts";
import type { BinaryOperator } from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { comparesIdentity } from "../messages/traps.ts";
import type { Expression } from "../typed-tree.ts";
import { arrayDeclaration, listDeclaration, optionDeclaration } from "../types/builtins.ts";
import { expand, somePart } from "../types/expand.ts";
import type { Type, TypeDeclaration } from "../types/types.ts";
import { warnOfVariantOrder } from "./variant-order.ts";

/** Passes over any other operator. The operands' type may be known only at the end of the definition. */
export function noteComparison(
  context: Context,
  place: Span,
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
): void {
  const head = expand(left.type);
  if (head.kind === "named" && head.args.length === 0 && head.declaration.module === "") return;
  if (operator === "=" || operator === "<>") {
    if (isEmpty(left) || isEmpty(right)) return;
    context.postponed.push(() => warnOfIdentity(context, place, operator, head));
  } else if (operator === "<" || operator === "<=" || operator === ">" || operator === ">=") {
    if (left.kind === "construct" && right.kind === "construct" && left.variant === right.variant) return;
    context.postponed.push(() => warnOfVariantOrder(context, place, operator, head));
  }
}

/** As `None` and `[]`, which hold no cell to be compared. An empty array is a cell like any other. */
function isEmpty(node: Expression): boolean {
  if (node.kind === "construct") return node.args.length === 0;
  return node.kind === "list" && node.items.length === 0;
}

function warnOfIdentity(context: Context, place: Span, operator: string, type: Type): void {
  // Iterating over a set visits what is added meanwhile.
  const parts = new Set([type]);
  for (const part of parts) {
    if (parts.size > MAX_PARTS) return;
    const head = expand(part);
    if (head.kind === "tuple") for (const item of head.items) parts.add(item);
    if (head.kind !== "named") continue;
    const { declaration } = head;
    if (declaration === listDeclaration || declaration === optionDeclaration) parts.add(head.args[0]);
    const field = declaration.body.kind === "record" ? declaration.body.fields.find((each) => each.mutable) : undefined;
    if (declaration === arrayDeclaration || (field !== undefined && !isLinked(declaration))) {
      context.warn(place, comparesIdentity(operator, field ?? null));
      return;
    }
  }
}

/** Aliases can make a type exponentially larger than its text. */
const MAX_PARTS = 64;

/** Whether a value can lead to another of its type. The nodes of a list or a graph are meant to be told by identity. */
function isLinked(record: TypeDeclaration): boolean {
  const reached = new Set([record]);
  const leadsBack = (type: Type): boolean =>
    somePart(type, (part) => {
      if (part.kind === "named") reached.add(part.declaration);
      return part.kind === "named" && part.declaration === record;
    });
  for (const { body } of reached) {
    if (body.kind === "alias" && leadsBack(body.type)) return true;
    if (body.kind === "record" && body.fields.some(({ type }) => leadsBack(type))) return true;
    if (body.kind === "variant" && body.constructors.some(({ payload }) => payload.some(leadsBack))) return true;
  }
  return false;
}

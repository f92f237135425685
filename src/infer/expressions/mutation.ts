// Loops, and reading and writing an array's items.
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import type { Expression } from "../typed-tree.ts";
import { arrayDeclaration, boolType, errorType, intType, unitType } from "../types/builtins.ts";
import { NO_ORIGIN, type Origin } from "../types/origin.ts";
import type { Type } from "../types/types.ts";
import { namedType } from "../types/types.ts";
import { discard } from "./blocks.ts";
import { check } from "./expressions.ts";

const BOUND: Origin = { kind: "bound" };
const CONDITION: Origin = { kind: "condition" };
const INDEX: Origin = { kind: "index" };
const STORED: Origin = { kind: "stored" };

export function inferFor(context: Context, node: Syntax.ExpressionOf<"for">): Expression {
  const { start, end, downward } = node;
  const { locals, errorCount: errorsBefore } = context;
  const from = check(context, node.from, intType, BOUND);
  const to = check(context, node.to, context.hasFailed(BOUND, errorsBefore) ? errorType : intType, BOUND);
  const depth = locals.depth;
  const counter = locals.create(
    node.counter,
    node.counter.text,
    context.errorCount > errorsBefore ? errorType : intType,
  );
  if (counter.name !== "_") locals.enter(counter);
  const body = discard(context, check(context, node.body, null, NO_ORIGIN));
  locals.leave(depth);
  return { kind: "for", start, end, type: unitType, counter, from, to, downward, body };
}

export function inferWhile(context: Context, node: Syntax.ExpressionOf<"while">): Expression {
  const condition = check(context, node.condition, boolType, CONDITION);
  const body = discard(context, check(context, node.body, null, NO_ORIGIN));
  return { kind: "while", start: node.start, end: node.end, type: unitType, condition, body };
}

export function inferIndex(context: Context, node: Syntax.ExpressionOf<"index" | "setIndex">): Expression {
  const { start, end } = node;
  const item = context.solver.fresh();
  const why: Origin = { kind: "indexed" };
  const array = check(context, node.array, namedType(arrayDeclaration, [item]), why);
  const isArray = context.failedOrigin !== why;
  const type: Type = isArray ? item : errorType;
  const index = check(context, node.index, isArray ? intType : errorType, INDEX);
  if (node.kind === "index") return { kind: "index", start, end, type, array, index };
  return {
    kind: "setIndex",
    start,
    end,
    type: unitType,
    array,
    index,
    value: check(context, node.value, type, STORED),
  };
}

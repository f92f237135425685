// `for pattern in list do ... end` is a `while` over a hidden ref, so it keeps refs in registers as the other loops do:
//
//   var rest = ref list
//   while (match !rest with | [] -> false | _ -> true end) do
//     var head :: tail = !rest; rest := tail; var pattern = head; body
//   end
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { reportCoverage } from "../coverage/warnings.ts";
import type { Arm, Expression, Pattern, Statement } from "../typed-tree.ts";
import { boolType, errorType, listOf, refOf, unitType } from "../types/builtins.ts";
import { NO_ORIGIN } from "../types/origin.ts";
import { arrowType } from "../types/types.ts";
import { discard } from "./blocks.ts";
import { check } from "./expressions.ts";
import { checkPattern } from "./patterns.ts";
import { bindingOf, libraryValue, temporary, useOf } from "./synthesize.ts";

export function inferForIn(context: Context, node: Syntax.ExpressionOf<"forIn">): Expression {
  const { locals, solver } = context;
  const itemType = solver.fresh();
  const listType = listOf(itemType);
  const errorsBefore = context.errorCount;
  const list = check(context, node.list, listType, NO_ORIGIN);
  const depth = locals.depth;
  const matched = context.errorCount > errorsBefore ? errorType : itemType;
  const pattern = checkPattern(context, node.pattern, matched, { kind: "subject", place: list });
  const isSound = context.errorCount === errorsBefore;
  const body = discard(context, check(context, node.body, null, NO_ORIGIN));
  locals.leave(depth);
  if (isSound)
    reportCoverage(
      context,
      [{ start: pattern.start, end: pattern.end, pattern, guard: null, body }],
      itemType,
      pattern,
      null,
    );

  // What was not written covers no text.
  const at = { start: node.start, end: node.start };
  const [rest, head, tail] = [refOf(listType), itemType, listType].map((type) => temporary(context, at, type));
  const define = (bound: Pattern, value: Expression): Statement => ({ kind: "var", ...at, pattern: bound, value });
  const answer = (matches: Pattern, value: boolean): Arm => ({
    ...at,
    pattern: matches,
    guard: null,
    body: { kind: "literal", ...at, type: boolType, literal: { kind: "bool", value } },
  });
  const remaining = (): Expression => ({ kind: "prefix", ...at, type: listType, operator: "!", operand: useOf(rest) });
  const arms = [
    answer({ kind: "list", ...at, type: listType, items: [], tail: null }, false),
    answer({ kind: "wildcard", ...at, type: listType }, true),
  ];
  const condition: Expression = { kind: "match", ...at, type: boolType, subject: remaining(), arms, exhaustive: true };
  const statements: Statement[] = [
    define({ kind: "list", ...at, type: listType, items: [bindingOf(head)], tail: bindingOf(tail) }, remaining()),
    {
      kind: "chain",
      ...at,
      type: unitType,
      first: useOf(rest),
      links: [{ ...at, operator: ":=", operand: useOf(tail) }],
    },
    define(pattern, useOf(head)),
  ];
  const { start, end } = node;
  const iteration: Expression = { kind: "block", start, end, type: body.type, statements, result: body };
  const callee = libraryValue(context, at, "Pervasives", "ref", arrowType(listType, rest.type));
  const cell: Expression = { kind: "apply", start, end: list.end, type: rest.type, callee, args: [list], order: null };
  const loop: Expression = { kind: "while", start, end, type: unitType, condition, body: iteration };
  return { kind: "block", start, end, type: unitType, statements: [define(bindingOf(rest), cell)], result: loop };
}

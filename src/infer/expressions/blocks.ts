// Blocks and the definitions in them, which are generalised as far as the value restriction allows.

import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { reportRefutable } from "../coverage/warnings.ts";
import { translateAnnotation } from "../declarations/type-expressions.ts";
import * as messages from "../messages/expressions.ts";
import { refuseBareDefinition } from "../scope/foreign-names.ts";
import type { Binding } from "../scope/locals.ts";
import { findArgumentsBelow } from "../traps/call-over-lines.ts";
import { warnOfClauses } from "../traps/definitions.ts";
import type { Expression, FunctionExpression, Statement } from "../typed-tree.ts";
import { errorType, unitType } from "../types/builtins.ts";
import { expand } from "../types/expand.ts";
import { NO_ORIGIN, type Origin } from "../types/origin.ts";
import { DEFINITION_LEVEL } from "../types/solver.ts";
import type { Type } from "../types/types.ts";
import { applyValueRestriction, isNonexpansive } from "../types/value-restriction.ts";
import { resultOf } from "./control.ts";
import { check } from "./expressions.ts";
import { beginFunctionGroup, checkBinding } from "./functions.ts";
import { checkPattern } from "./patterns.ts";

export function checkBlock(
  context: Context,
  node: Syntax.ExpressionOf<"block">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const depth = context.locals.depth;
  const statements: Statement[] = [];
  let result: Expression | null = null;
  // The statements up to this one have been reported as a call over several lines.
  let lastArgument = -1;
  for (let index = 0; index < node.statements.length; index++) {
    const statement = node.statements[index];
    if (statement.kind === "var") {
      const checked = checkVar(context, statement);
      statements.push(checked);
      lastArgument = findArgumentsBelow(context, node.statements, index, checked.value);
    } else if (statement.kind === "def") {
      statements.push(checkDef(context, statement));
      const previous = index > 0 ? node.statements[index - 1] : null;
      if (previous?.kind === "def") warnOfClauses(context, previous, statement);
    } else if (index + 1 === node.statements.length) {
      result = check(context, statement, expected, origin);
    } else if (statement.kind !== "chain" || !refuseBareDefinition(context, statement)) {
      const value = check(context, statement, null, NO_ORIGIN);
      if (index > lastArgument) lastArgument = findArgumentsBelow(context, node.statements, index, value);
      statements.push(index > lastArgument ? discard(context, value) : value);
    }
  }
  context.locals.leave(depth);
  result ??= context.expect(unitAfter(node), expected, origin);
  return { kind: "block", start: node.start, end: node.end, type: expected ?? result.type, statements, result };
}

/** The value of a block that ends with a definition. */
function unitAfter(node: Syntax.ExpressionOf<"block">): Expression {
  const { start, end } = node.statements.at(-1) ?? node;
  return { kind: "literal", start, end, type: unitType, literal: { kind: "unit", value: null } };
}

/** Notes that the value of `expression` is thrown away. */
export function discard(context: Context, expression: Expression): Expression {
  if (expand(expression.type) !== unitType) context.discarded.push(expression);
  return expression;
}

/** For the end of a top-level definition, when its types are known. */
export function reportDiscarded(context: Context): void {
  for (const expression of context.discarded) {
    const head = expand(expression.type);
    if (head.kind === "variable" || head === unitType || head === errorType) continue;
    const last = resultOf(expression);
    context.warn(last, messages.discardedValue(last, context.printer()));
  }
}

/** Leaves the pattern's names in scope. */
export function checkVar(context: Context, node: Syntax.ValueBinding): Extract<Statement, { kind: "var" }> {
  context.solver.level++;
  const written = node.pattern;
  if (written.kind !== "annotated") {
    const value = check(context, node.value, null, NO_ORIGIN);
    return bindValue(context, node, written, value, value.type, { kind: "subject", place: value });
  }
  const type = translateAnnotation(context, written.type);
  const origin: Origin = { kind: "annotation", place: written.type };
  return bindValue(context, node, written.pattern, check(context, node.value, type, origin), type, origin);
}

function bindValue(
  context: Context,
  node: Syntax.ValueBinding,
  written: Syntax.Pattern,
  value: Expression,
  type: Type,
  origin: Origin,
): Extract<Statement, { kind: "var" }> {
  const { solver, locals, errorCount: errorsBefore } = context;
  const depth = locals.depth;
  const pattern = checkPattern(context, written, type, origin);
  if (pattern.kind !== "bind" && context.errorCount === errorsBefore) reportRefutable(context, pattern);
  if (solver.level === DEFINITION_LEVEL) context.settleTypes();
  solver.level--;
  const head = expand(type);
  if ((head.kind !== "named" || head.args.length > 0) && !isNonexpansive(value)) applyValueRestriction(solver, type);
  for (let index = depth; index < locals.depth; index++) {
    locals.stack[index].polymorphic = solver.generalize(locals.stack[index].type);
  }
  return { kind: "var", start: node.start, end: node.end, pattern, value };
}

export function checkDef(context: Context, group: Syntax.FunctionGroup): Statement {
  const { recursive } = group;
  const skeletons = beginFunctionGroup(context, group);
  const locals = group.bindings.map(({ name }, index) => context.locals.create(name, name.text, skeletons[index].type));
  if (recursive) enterAll(context, locals);
  const bindings: { local: Binding; value: FunctionExpression }[] = [];
  for (let index = 0; index < locals.length; index++) {
    bindings.push({
      local: locals[index],
      value: checkBinding(context, group.bindings[index], skeletons[index], recursive),
    });
  }
  context.solver.level--;
  for (let index = 0; index < locals.length; index++)
    locals[index].polymorphic = context.solver.generalize(locals[index].type);
  if (!recursive) enterAll(context, locals);
  return { kind: "def", start: group.start, end: group.end, recursive, bindings };
}

function enterAll(context: Context, locals: Binding[]): void {
  for (const local of locals) context.locals.enter(local);
}

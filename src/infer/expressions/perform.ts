// `perform` and `return`, which become applications of `bind` and `return`. The statements are checked by a
// loop, and the tree, which nests at each action, is built from the inside out.

import type { Span } from "../../diagnostics/source.ts";
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { reportRefutable } from "../coverage/warnings.ts";
import { MAX_ACTIONS } from "../limits.ts";
import * as messages from "../messages/monads.ts";
import { refuseBareDefinition } from "../scope/foreign-names.ts";
import { findModule } from "../scope/look-up.ts";
import type { Expression, Local, Pattern, Statement } from "../typed-tree.ts";
import { errorType, listDeclaration, optionDeclaration, resultDeclaration } from "../types/builtins.ts";
import { declarationOf } from "../types/expand.ts";
import { NO_ORIGIN, type Origin } from "../types/origin.ts";
import type { ModuleInterface, Type, TypeDeclaration } from "../types/types.ts";
import { arrowType } from "../types/types.ts";
import { checkDef, checkVar } from "./blocks.ts";
import { applied, type Call, planCall } from "./call-plan.ts";
import { check } from "./expressions.ts";
import { findInScope, useGlobal } from "./names.ts";
import { checkPattern } from "./patterns.ts";
import { bindingOf, blockOf, functionOf, temporary, useOf } from "./synthesize.ts";

/** Where the `perform` being checked finds its `bind` and `return`. */
export interface Monad {
  readonly outer: Monad | null;
  readonly level: number;
  /** It has a `with`, which wins over the names in scope. */
  readonly isNamed: boolean;
  /** Until the first action is checked, there is no telling. `unknown` is an error only if a name is then needed. */
  source: ModuleInterface | "undecided" | "failed" | { readonly unknown: Expression };
  /** One stand-in for each `return` met while it was undecided. */
  readonly early: Local[];
  /** How many actions come before the statement being checked, with those of the `perform`s around. */
  actions: number;
}

interface Step {
  readonly span: Span;
  readonly before: Statement[];
  readonly call: Call;
  readonly action: Expression;
  readonly pattern: Pattern;
}

const ACTION: Origin = { kind: "action" };
const LAST_ACTION: Origin = { kind: "lastAction" };

export function checkPerform(
  context: Context,
  node: Syntax.ExpressionOf<"perform">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const outer = context.monad;
  const source = node.module === null ? "undecided" : (findModule(context, node.module) ?? "failed");
  const monad: Monad = {
    outer,
    level: context.solver.level,
    isNamed: node.module !== null,
    source,
    early: [],
    actions: outer?.actions ?? 0,
  };
  const depth = context.locals.depth;
  context.monad = monad;
  try {
    return checkStatements(context, monad, node, expected, origin);
  } finally {
    context.monad = outer;
    context.locals.leave(depth);
  }
}

function checkStatements(
  context: Context,
  monad: Monad,
  node: Syntax.ExpressionOf<"perform">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const { solver } = context;
  const prologue: Statement[] = [];
  const steps: Step[] = [];
  let before: Statement[] = [];
  let wanted = expected;
  let result: Expression | null = null;
  for (const statement of node.statements) {
    if (statement.kind === "var" || statement.kind === "def") {
      before.push(statement.kind === "var" ? checkVar(context, statement) : checkDef(context, statement));
      continue;
    }
    if (statement.kind !== "bind" && statement === node.statements.at(-1)) {
      result = check(context, statement, wanted, steps.length === 0 ? origin : LAST_ACTION);
      if (monad.source === "undecided") chooseMonad(context, monad, result, expected, prologue);
      break;
    }
    if (statement.kind === "chain" && refuseBareDefinition(context, statement)) {
      if (monad.source === "undecided") monad.source = "failed";
      continue;
    }
    if (++monad.actions > MAX_ACTIONS) {
      context.error(statement, messages.tooManyActions());
      return context.invalid(node, expected);
    }
    const written = statement.kind === "bind" ? statement.action : statement;
    const first = monad.source === "undecided" && !hasBind(context) ? check(context, written, null, NO_ORIGIN) : null;
    if (first !== null) chooseMonad(context, monad, first, expected, prologue);
    const call = planCall(context, statement, monadFunction(context, monad, statement, "bind"), null, 2);
    const [actionType, restType] = call.parameters;
    const action =
      first === null ? check(context, written, actionType, ACTION) : context.expect(first, actionType, ACTION);
    if (monad.source === "undecided") chooseMonad(context, monad, action, expected, prologue);
    let rest = call.result === errorType ? arrowType(errorType, errorType) : arrowType(solver.fresh(), solver.fresh());
    if (!solver.unify(rest, restType)) {
      context.error(statement, messages.malformedBind(call.callee.type, context.printer()));
      monad.source = "failed";
      rest = arrowType(errorType, errorType);
    } else if (wanted !== null && !solver.unify(call.result, wanted)) {
      const isWhole = steps.length === 0;
      context.mismatch(isWhole ? node : statement, "expression", call.result, wanted, isWhole ? origin : ACTION);
    }
    steps.push({
      span: statement,
      before,
      call,
      action,
      pattern: checkBound(context, statement, action, rest.parameter),
    });
    before = [];
    wanted = rest.result;
  }
  let value = blockOf(node, before, result ?? context.invalid(node, wanted));
  for (let index = steps.length - 1; index >= 0; index--) {
    const { span, before, call, action, pattern } = steps[index];
    const rest = functionOf({ start: span.start, end: node.end }, [pattern], value);
    value = blockOf(node, before, applied(index === 0 ? node : span, call, [action, rest]));
  }
  return blockOf(node, prologue, value);
}

function hasBind(context: Context): boolean {
  return findInScope(context, { start: 0, end: 0 }, "bind") !== null;
}

function checkBound(context: Context, statement: Syntax.PerformStatement, action: Expression, type: Type): Pattern {
  if (statement.kind !== "bind") return { kind: "wildcard", start: statement.start, end: statement.end, type };
  const errorsBefore = context.errorCount;
  const pattern = checkPattern(context, statement.pattern, type, { kind: "yielded", place: action });
  if (context.errorCount === errorsBefore) reportRefutable(context, pattern);
  return pattern;
}

/** Chooses the library module by the first action, or failing that by what is around the `perform`. */
function chooseMonad(
  context: Context,
  monad: Monad,
  first: Expression,
  expected: Type | null,
  prologue: Statement[],
): void {
  const declaration = declarationOf(first.type) ?? declarationOf(expected);
  const name = libraryMonadOf(declaration);
  const around = monad.outer?.source;
  if (name !== null) monad.source = libraryModule(context, first, name) ?? "failed";
  else if (declaration === errorType.declaration) monad.source = "failed";
  else if (declaration === null && around !== undefined && around !== "undecided") monad.source = around;
  else monad.source = { unknown: first };
  for (const local of monad.early) {
    const value = context.expect(fromModule(context, monad, local, "return"), local.type, NO_ORIGIN);
    prologue.push({ kind: "var", start: local.start, end: local.end, pattern: bindingOf(local), value });
  }
}

function libraryMonadOf(declaration: TypeDeclaration | null): string | null {
  if (declaration === optionDeclaration) return "Option";
  if (declaration === resultDeclaration) return "Result";
  return declaration === listDeclaration ? "List" : null;
}

function libraryModule(context: Context, { start, end }: Span, text: string): ModuleInterface | undefined {
  return context.input.findLibraryModule?.(text) ?? findModule(context, { start, end, text });
}

function monadFunction(context: Context, monad: Monad, span: Span, name: "bind" | "return"): Expression {
  const inScope = monad.isNamed || monad.source === "failed" ? null : findInScope(context, span, name);
  if (inScope !== null) return inScope;
  if (monad.source !== "undecided") return fromModule(context, monad, span, name);
  const { solver } = context;
  const local = temporary(context, span, arrowType(solver.fresh(monad.level), solver.fresh(monad.level)));
  monad.early.push(local);
  return useOf(local);
}

function fromModule(context: Context, monad: Monad, span: Span, name: "bind" | "return"): Expression {
  const { source } = monad;
  if (typeof source !== "string") {
    if ("unknown" in source) {
      context.error(source.unknown, messages.unknownMonad(name, source.unknown.type, context.printer()));
    } else {
      const global = source.value(name);
      if (global !== undefined) return useGlobal(context, span, global);
      context.error(span, messages.notAMonad(source.name, name));
    }
    monad.source = "failed";
  }
  return context.invalid(span, null);
}

/** What the word `return` means at `span`. */
export function findReturn(context: Context, span: Span): Expression {
  if (context.monad !== null) return monadFunction(context, context.monad, span, "return");
  const found = findInScope(context, span, "return");
  if (found === null) context.error(span, messages.returnOutsidePerform());
  return found ?? context.invalid(span, null);
}

export function checkReturn(
  context: Context,
  node: Syntax.ExpressionOf<"return">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const callee = findReturn(context, { start: node.start, end: node.start + "return".length });
  const call = planCall(context, node, callee, null, 1);
  const value = check(context, node.value, call.parameters[0], { kind: "argument", callee, index: 0 });
  return context.expect(applied(node, call, [value]), expected, origin);
}

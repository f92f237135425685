// `receive`. Without a mailbox, the type of each name and `_` in an arm decides which messages the arm takes,
// so it must be one type by the end of the top-level definition: it is never generalised, and is `dynamic`
// if nothing decides it. What a constructor or a record holds is trusted, and so may be polymorphic.

import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { reportCoverage } from "../coverage/warnings.ts";
import { warnOfAmbiguousMessages } from "../traps/message-types.ts";
import type { Arm, Expression, Pattern } from "../typed-tree.ts";
import { dynamicType, errorType, intType, mailboxDeclaration } from "../types/builtins.ts";
import { expand } from "../types/expand.ts";
import type { Origin } from "../types/origin.ts";
import type { Type, TypeVariable } from "../types/types.ts";
import { namedType } from "../types/types.ts";
import { visitPatternParts } from "../walk.ts";
import { checkArms, isUndecided, resultOf } from "./control.ts";
import { check } from "./expressions.ts";

const TIMEOUT: Origin = { kind: "timeout" };

export function checkReceive(
  context: Context,
  node: Syntax.ExpressionOf<"receive">,
  expected: Type | null,
  origin: Origin,
): Expression {
  let message: Type = context.solver.fresh();
  let mailbox: Expression | null = null;
  if (node.mailbox !== null) {
    const why: Origin = { kind: "mailbox" };
    mailbox = check(context, node.mailbox, namedType(mailboxDeclaration, [message]), why);
    if (context.failedOrigin === why) message = errorType;
  }
  const source: Origin = mailbox === null ? { kind: "message" } : { kind: "delivered", place: mailbox };
  const type = expected ?? context.solver.fresh();
  const wasUndecided = isUndecided(type);
  const errorsBefore = context.errorCount;
  const { arms, patternsOk } = checkArms(context, node.arms, message, source, type, origin);
  if (mailbox === null) holdTestedTypes(context, arms);
  if (mailbox === null && patternsOk) context.postponed.push(() => warnOfAmbiguousMessages(context, arms));
  if (patternsOk && arms.length > 0) reportCoverage(context, arms, message, null, null);
  let after: { timeout: Expression; body: Expression } | null = null;
  if (node.after !== null) {
    const wanted = context.hasFailed(origin, errorsBefore) ? errorType : type;
    const why: Origin = wasUndecided && arms.length > 0 ? { kind: "arm", place: resultOf(arms[0].body) } : origin;
    const timeout = check(context, node.after.timeout, intType, TIMEOUT);
    after = { timeout, body: check(context, node.after.body, wanted, why) };
  }
  return { kind: "receive", start: node.start, end: node.end, type, mailbox, arms, after };
}

function holdTestedTypes(context: Context, arms: Arm[]): void {
  const pending = arms.map((arm) => arm.pattern);
  const visitor = { expression(): void {}, pattern: (part: Pattern): void => void pending.push(part) };
  for (let pattern = pending.pop(); pattern !== undefined; pattern = pending.pop()) {
    if (pattern.kind === "bind" || pattern.kind === "wildcard") {
      for (const variable of testedVariables(pattern.type)) {
        context.solver.holdForDefinition(variable);
        context.messageTypes.push(variable);
      }
    } else if (pattern.kind !== "construct" && pattern.kind !== "record") {
      visitPatternParts(pattern, visitor);
    }
  }
}

/** The variables that are the outer shape of `type`, or of an item if it is a tuple. */
function testedVariables(type: Type): TypeVariable[] {
  const variables: TypeVariable[] = [];
  // Iterating over a set visits what is added meanwhile.
  const parts = new Set([type]);
  for (const part of parts) {
    const head = expand(part);
    if (head.kind === "variable") variables.push(head);
    else if (head.kind === "tuple") for (const item of head.items) parts.add(item);
  }
  return variables;
}

export function settleMessageTypes({ messageTypes, solver }: Context): void {
  for (const type of messageTypes.splice(0)) {
    for (const variable of testedVariables(type)) solver.unify(variable, dynamicType);
  }
}

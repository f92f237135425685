// `receive`. Without a mailbox, the type of each name and `_` in an arm decides which messages the arm takes,
// so it must be one type by the end of the top-level definition: it is never generalised, and is `dynamic`
// if nothing decides it. The payload of a constructor is trusted, and so may be polymorphic.
import type * as Syntax from "../front/syntax.ts";
import { errorType, intType, mailboxDeclaration } from "./builtins.ts";
import type { Context } from "./context.ts";
import { checkArms, isUndecided, resultOf } from "./control.ts";
import { reportCoverage } from "./coverage-warnings.ts";
import { expand } from "./expand.ts";
import { check } from "./expressions.ts";
import type { Reason } from "./reason.ts";
import type { Arm, Expression, Pattern } from "./typed-tree.ts";
import type { Type } from "./types.ts";
import { namedType } from "./types.ts";

const TIMEOUT: Reason = { kind: "timeout" };

export function checkReceive(
  context: Context,
  node: Syntax.ExpressionOf<"receive">,
  expected: Type | null,
  reason: Reason,
): Expression {
  let message: Type = context.solver.fresh();
  let mailbox: Expression | null = null;
  if (node.mailbox !== null) {
    const why: Reason = { kind: "mailbox" };
    mailbox = check(context, node.mailbox, namedType(mailboxDeclaration, [message]), why);
    if (context.failedReason === why) message = errorType;
  }
  const source: Reason = mailbox === null ? { kind: "message" } : { kind: "delivered", place: mailbox };
  const type = expected ?? context.solver.fresh();
  const wasUndecided = isUndecided(type);
  const faults = context.faults;
  const { arms, sound } = checkArms(context, node.arms, message, source, type, reason);
  if (mailbox === null) holdTestedTypes(context, arms);
  if (sound && arms.length > 0) reportCoverage(context, arms, message, null, null);
  let after: { timeout: Expression; body: Expression } | null = null;
  if (node.after !== null) {
    const wanted = context.hasFailed(reason, faults) ? errorType : type;
    const why: Reason = wasUndecided && arms.length > 0 ? { kind: "arm", place: resultOf(arms[0].body) } : reason;
    const timeout = check(context, node.after.timeout, intType, TIMEOUT);
    after = { timeout, body: check(context, node.after.body, wanted, why) };
  }
  return { kind: "receive", start: node.start, end: node.end, type, mailbox, arms, after };
}

function holdTestedTypes(context: Context, arms: Arm[]): void {
  const pending: Pattern[] = arms.map((arm) => arm.pattern);
  for (let pattern = pending.pop(); pattern !== undefined; pattern = pending.pop()) {
    const head = expand(pattern.type);
    if (head.kind === "variable") {
      context.solver.holdForDefinition(head);
      context.messageTypes.push(head);
    }
    if ("items" in pattern) for (const item of pattern.items) pending.push(item);
    else if (pattern.kind === "or") for (const each of pattern.alternatives) pending.push(each);
    else if (pattern.kind === "map") for (const entry of pattern.entries) pending.push(entry.pattern);
    else if (pattern.kind === "alias") pending.push(pattern.pattern);
    if (pattern.kind === "list" && pattern.tail !== null) pending.push(pattern.tail);
  }
}

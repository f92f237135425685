// Lowers a bool straight to branches, so that no `true` or `false` is made only to be tested.
import type { ChainOperator, Expression, ExpressionOf } from "../../infer/typed-tree.ts";
import type { Type } from "../../infer/types/types.ts";
import { holdsNoFloat } from "../analysis/type-facts.ts";
import type { Destination, Join, Position } from "../ir/builder.ts";
import { atom, FALSE, TRUE } from "../ir/constant.ts";
import { InstructionOp, isImmediate, type Location, type Operand, TerminatorOp } from "../ir/ir.ts";
import { tagged } from "../ir/shape.ts";
import type { Context } from "./context.ts";
import { lowerInto, lowerValue } from "./expression.ts";

const BOOLEANS = [TRUE, FALSE];
export const OPTIONS = [tagged("some", 2), atom("none")];

export function isComparison(operator: ChainOperator): boolean {
  return operator === "=" || operator[0] === "<" || operator[0] === ">";
}

export function lowerCondition(cx: Context, e: Expression, yes: Join, no: Join): void {
  if (e.kind === "prefix" && e.operator === "not") {
    lowerCondition(cx, e.operand, no, yes);
    return;
  }
  if (e.kind === "literal") {
    cx.out.jump(e.literal.value ? yes : no);
    return;
  }
  if (e.kind === "chain") {
    const link = e.links[0];
    if (link.operator === "&&" || link.operator === "||") {
      lowerCondition(cx, leadingConditions(cx, e, link.operator === "&&" ? no : yes), yes, no);
      return;
    }
    if (e.links.length === 1 && isComparison(link.operator)) {
      const left = lowerValue(cx, e.first);
      compare(cx, link.operator, left, lowerValue(cx, link.operand), e.first.type, yes, no);
      return;
    }
  }
  const value = lowerValue(cx, e);
  fork(cx.out.branch(TerminatorOp.Switch, [value], cx.guardFailure === null ? BOOLEANS : [TRUE], cx.at(e), 2), yes, no);
}

export function fork(successors: readonly Position[], first: Join, second: Join): void {
  if (!successors[0].reachable) return;
  first.push(successors[0]);
  second.push(successors[1]);
}

/** Lowers all operands of `&&` or `||` but the last, which it returns. `decided` is where an early answer goes. */
function leadingConditions(cx: Context, { first, links }: ExpressionOf<"chain">, decided: Join): Expression {
  let operand = first;
  for (const link of links) {
    const undecided: Join = [];
    if (link.operator === "&&") lowerCondition(cx, operand, undecided, decided);
    else lowerCondition(cx, operand, decided, undecided);
    cx.out.enter(undecided);
    operand = link.operand;
  }
  return operand;
}

export function lowerShortCircuit(cx: Context, e: ExpressionOf<"chain">, destination: Destination): void {
  const { out } = cx;
  const { operator } = e.links[0];
  if (operator === "??") {
    let operand = e.first;
    for (const link of e.links) {
      const option = lowerValue(cx, operand);
      const [some, none] = out.branch(TerminatorOp.Switch, [option], OPTIONS, cx.at(link), 2);
      out.resume(some);
      out.deliver(destination, out.emit(InstructionOp.Element, [option], 1, 0));
      out.resume(none);
      operand = link.operand;
    }
    lowerInto(cx, operand, destination);
    return;
  }
  const decided: Join = [];
  lowerInto(cx, leadingConditions(cx, e, decided), destination);
  out.enter(decided);
  out.deliver(destination, operator === "&&" ? FALSE : TRUE);
}

function comparesExactly(left: Operand, right: Operand, type: Type): boolean {
  return isImmediate(left) || isImmediate(right) || holdsNoFloat(type);
}

export function compare(
  cx: Context,
  operator: ChainOperator,
  left: Operand,
  right: Operand,
  type: Type,
  yes: Join,
  no: Join,
): void {
  const { out } = cx;
  if (operator === "=" || operator === "<>") {
    const successors = isImmediate(right)
      ? out.branch(TerminatorOp.Switch, [left], [right], 0, 2)
      : out.branch(TerminatorOp.Compare, [left, right], comparesExactly(left, right, type) ? "=:=" : "==", 0, 2);
    if (operator === "=") fork(successors, yes, no);
    else fork(successors, no, yes);
    return;
  }
  const args = operator === "<" || operator === ">=" ? [left, right] : [right, left];
  fork(out.branch(TerminatorOp.Compare, args, operator.length === 1 ? "<" : ">=", 0, 2), yes, no);
}

export function comparisonValue(
  cx: Context,
  operator: ChainOperator,
  args: [Operand, Operand],
  type: Type,
  place: Location,
): Operand {
  if (operator !== "=" && operator !== "<>") return cx.bif(operator === "<=" ? "=<" : operator, args, place);
  if (comparesExactly(args[0], args[1], type)) return cx.bif(operator === "=" ? "=:=" : "=/=", args, place);
  return cx.bif(operator === "=" ? "==" : "/=", args, place);
}

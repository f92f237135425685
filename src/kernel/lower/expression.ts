// Lowers expressions, left to right as written. `lowerValue` gives an operand; `lowerInto` sends the value of
// each branch to a destination, which keeps a call in tail position there.

import type { Expression, ExpressionOf } from "../../infer/typed-tree.ts";
import { declaresRef, splitBinding } from "../analysis/escape.ts";
import { isUnit } from "../analysis/type-facts.ts";
import type { Destination, Join } from "../ir/builder.ts";
import { NIL, UNIT } from "../ir/constant.ts";
import { InstructionOp, KernelFunction, type Operand } from "../ir/ir.ts";
import { lowerAssert } from "./assert.ts";
import { lowerBits } from "./bits.ts";
import { lowerApply, lowerGlobal } from "./calls.ts";
import { lowerCondition, lowerShortCircuit } from "./conditions.ts";
import type { Context } from "./context.ts";
import { lowerConstruct, lowerField, lowerList, lowerMap, lowerRecord } from "./data.ts";
import { lowerRaise, lowerTry } from "./exceptions.ts";
import { lowerLambda, lowerLocalFunctions } from "./functions.ts";
import { literalConstant } from "./literals.ts";
import { bindPattern, lowerMatch } from "./match/match.ts";
import { isShortCircuit, lowerChain, lowerPrefix } from "./operators.ts";
import { lowerReceive } from "./receive.ts";
import { lowerFor, lowerWhile } from "./refs/loops.ts";
import { lowerArray, lowerIndex, lowerRefBinding, lowerSetField } from "./refs/mutation.ts";

export function lowerValue(cx: Context, e: Expression): Operand {
  switch (e.kind) {
    case "local": {
      const bound = cx.locals[e.local.id];
      return bound instanceof KernelFunction ? cx.out.emit(InstructionOp.Closure, [], bound, 0) : bound;
    }
    case "literal":
      return literalConstant(e.literal);
    case "apply":
      return lowerApply(cx, e);
    case "chain":
      return isShortCircuit(e) ? lowerBranching(cx, e) : lowerChain(cx, e);
    case "global":
      return lowerGlobal(cx, e);
    case "construct":
      return lowerConstruct(cx, e);
    case "field":
      return lowerField(cx, e);
    case "tuple":
      return cx.out.tuple(lowerValues(cx, e.items));
    case "list":
      return lowerList(cx, e.items, () => NIL);
    case "record":
      return lowerRecord(cx, e);
    case "prefix":
      return lowerPrefix(cx, e);
    case "function":
      return lowerLambda(cx, e);
    case "block":
      lowerStatements(cx, e);
      return lowerValue(cx, e.result);
    case "raise":
      lowerRaise(cx, e);
      return UNIT;
    case "assert":
      lowerAssert(cx, e);
      return UNIT;
    case "if":
    case "match":
    case "try":
    case "receive":
      return lowerBranching(cx, e);
    case "map":
      return lowerMap(cx, e);
    case "bits":
      return lowerBits(cx, e);
    case "array":
      return lowerArray(cx, e);
    case "index":
    case "setIndex":
      return lowerIndex(cx, e);
    case "setField":
      return lowerSetField(cx, e);
    case "for":
      lowerFor(cx, e);
      return UNIT;
    case "while":
      lowerWhile(cx, e);
      return UNIT;
    case "invalid":
      throw new Error("a tree with an error in it was lowered");
  }
}

export function lowerValues(cx: Context, expressions: readonly Expression[]): Operand[] {
  const values = new Array<Operand>(expressions.length);
  for (let i = 0; i < expressions.length; i++) values[i] = lowerValue(cx, expressions[i]);
  return values;
}

function lowerBranching(cx: Context, e: Expression): Operand {
  const join: Join = [];
  lowerInto(cx, e, join);
  return cx.out.enter(join, 1)[0];
}

export function lowerInto(cx: Context, expression: Expression, destination: Destination): void {
  let e = expression;
  while (e.kind === "block") {
    lowerStatements(cx, e);
    e = e.result;
  }
  if (e.kind === "if") lowerIf(cx, e, destination);
  else if (e.kind === "match") lowerMatch(cx, e, destination);
  else if (e.kind === "try") lowerTry(cx, e, destination);
  else if (e.kind === "receive") lowerReceive(cx, e, destination);
  else if (e.kind === "chain" && isShortCircuit(e)) lowerShortCircuit(cx, e, destination);
  else cx.out.deliver(destination, lowerValue(cx, e));
}

function lowerStatements(cx: Context, block: ExpressionOf<"block">): void {
  const { statements } = block;
  for (let i = 0; i < statements.length; i++) {
    const statement = statements[i];
    if (statement.kind === "var") {
      const { pattern, value } = statement;
      if (declaresRef(pattern, value)) lowerRefBinding(cx, splitBinding(pattern, value), block, i);
      else bindPattern(cx, pattern, lowerValue(cx, value));
    } else if (statement.kind === "def") {
      lowerLocalFunctions(cx, statement.bindings);
    } else {
      lowerValue(cx, statement);
    }
  }
}

function lowerIf(cx: Context, { branches, otherwise }: ExpressionOf<"if">, destination: Destination): void {
  const { out } = cx;
  for (let i = 0; i < branches.length; i++) {
    const { condition, body } = branches[i];
    const yes: Join = [];
    const no: Join = [];
    lowerCondition(cx, condition, yes, no);
    out.enter(yes);
    if (otherwise !== null || isUnit(body.type)) {
      lowerInto(cx, body, destination);
    } else {
      lowerValue(cx, body);
      out.deliver(destination, UNIT);
    }
    out.enter(no);
  }
  if (otherwise === null) out.deliver(destination, UNIT);
  else lowerInto(cx, otherwise, destination);
}

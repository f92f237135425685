// Operators that evaluate all their operands.

import type { FloatOperator, IntegerOperator } from "../../front/syntax.ts";
import type { Expression, ExpressionOf } from "../../infer/typed-tree.ts";
import { NIL } from "../ir/constant.ts";
import { type FloatOperation, InstructionOp, type Location, type Operand } from "../ir/ir.ts";
import { concatenate } from "./bits.ts";
import { comparisonValue, isComparison } from "./conditions.ts";
import type { Context } from "./context.ts";
import { lowerList, MAX_PENDING } from "./data.ts";
import { lowerValue, lowerValues } from "./expression.ts";
import { lowerAssignment, lowerRead } from "./refs/mutation.ts";

const INTEGER_BIFS: Readonly<Record<IntegerOperator, string>> = {
  "+": "+",
  "-": "-",
  "*": "*",
  "/": "div",
  mod: "rem",
  land: "band",
  lor: "bor",
  lxor: "bxor",
  lsl: "bsl",
  asr: "bsr",
};

const FLOAT_OPERATIONS: Readonly<Record<FloatOperator, FloatOperation>> = {
  "+.": "add",
  "-.": "subtract",
  "*.": "multiply",
  "/.": "divide",
};

export function isShortCircuit({ links }: ExpressionOf<"chain">): boolean {
  const { operator } = links[0];
  return operator === "&&" || operator === "||" || operator === "??";
}

function operandsOf({ first, links }: ExpressionOf<"chain">): Expression[] {
  return [first].concat(links.map((link) => link.operand));
}

export function lowerChain(cx: Context, e: ExpressionOf<"chain">): Operand {
  const { links } = e;
  switch (links[0].operator) {
    case "::":
      return lowerList(cx, operandsOf(e).slice(0, -1), () => lowerValue(cx, links[links.length - 1].operand));
    case "^":
      return concatenate(cx, operandsOf(e), cx.at(links[0]));
    case ":=":
      return lowerAssignment(cx, operandsOf(e), cx.at(links[0]));
    case "++":
      return append(cx, operandsOf(e), cx.at(links[0]));
    case "lsl":
    case "asr": {
      const values = lowerValues(cx, operandsOf(e));
      return links.reduceRight(
        (right, link, i) => cx.bif(INTEGER_BIFS[link.operator as IntegerOperator], [values[i], right], cx.at(link)),
        values[links.length],
      );
    }
  }
  let left = lowerValue(cx, e.first);
  for (let i = 0; i < links.length; i++) {
    const link = links[i];
    const { operator } = link;
    const args: [Operand, Operand] = [left, lowerValue(cx, link.operand)];
    const place = cx.at(link);
    if (operator[1] === ".")
      left = cx.out.emit(InstructionOp.Float, args, FLOAT_OPERATIONS[operator as FloatOperator], place);
    else if (isComparison(operator)) left = comparisonValue(cx, operator, args, link.operand.type, place);
    else left = cx.bif(INTEGER_BIFS[operator as IntegerOperator], args, place);
  }
  return left;
}

function append(cx: Context, operands: readonly Expression[], place: Location): Operand {
  if (operands.length > MAX_PENDING) {
    return cx.callErlang("lists", "append", [lowerList(cx, operands, () => NIL)], place);
  }
  return lowerValues(cx, operands).reduceRight((right, left) => cx.callErlang("erlang", "++", [left, right], place));
}

export function lowerPrefix(cx: Context, e: ExpressionOf<"prefix">): Operand {
  if (e.operator === "!") return lowerRead(cx, e);
  const operand = lowerValue(cx, e.operand);
  if (e.operator === "-.") return cx.out.emit(InstructionOp.Float, [operand], "negate", cx.at(e));
  return cx.bif(e.operator, [operand], cx.at(e));
}

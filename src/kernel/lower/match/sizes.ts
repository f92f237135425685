// The size of a segment in a pattern. As in Erlang, one that divides by zero matches nothing.

import type { Expression } from "../../../infer/typed-tree.ts";
import { builtinExceptions } from "../../../infer/types/builtins.ts";
import { builtinName } from "../../analysis/type-facts.ts";
import type { Join } from "../../ir/builder.ts";
import { atom } from "../../ir/constant.ts";
import { InstructionOp, type Operand, TerminatorOp } from "../../ir/ir.ts";
import type { Context } from "../context.ts";
import { startTry } from "../exceptions.ts";
import { lowerValue } from "../expression.ts";

/** Lowers an expression that makes no call. Each operation in it jumps to `failure` instead of raising. */
export function lowerGuarded(cx: Context, e: Expression, failure: Join): Operand {
  cx.guardFailure = failure;
  const value = lowerValue(cx, e);
  cx.guardFailure = null;
  return value;
}

export function lowerSize(cx: Context, size: Expression, failure: Join): Operand {
  if (isArithmetic(cx, size)) return lowerGuarded(cx, size, failure);
  const { out } = cx;
  // A ref that a size writes is a cell, so there is none to save for the handler.
  const enterHandler = startTry(cx, []);
  const value = lowerValue(cx, size);
  out.emit(InstructionOp.EndTry, [], null, 0);
  const computed = out.suspend();

  const raw = enterHandler();
  const other: Join = [];
  out.require(out.branch(TerminatorOp.Switch, [raw[0]], [atom("error")], 0, 2), other);
  out.require(out.branch(TerminatorOp.Switch, [raw[1]], [atom(builtinExceptions.Division_by_zero.tag)], 0, 2), other);
  out.jump(failure);
  out.enter(other);
  out.branch(TerminatorOp.Raise, raw, "again", cx.at(size), 0);
  out.resume(computed);
  return value;
}

/** Whether it is only operators on integers that are at hand, which need no `try`. */
function isArithmetic(cx: Context, e: Expression): boolean {
  switch (e.kind) {
    case "literal":
    case "local":
      return true;
    case "global":
      return cx.constants.has(e.global);
    case "field":
      return !e.field.mutable && isArithmetic(cx, e.record);
    case "prefix":
      return e.operator === "-" && isArithmetic(cx, e.operand);
    case "chain":
      return (
        builtinName(e.type) === "int" &&
        e.links[0].operator !== "??" &&
        isArithmetic(cx, e.first) &&
        e.links.every((link) => isArithmetic(cx, link.operand))
      );
    default:
      return false;
  }
}

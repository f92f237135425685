// Refs, arrays and mutable fields. Those that are not in registers are cells: see `lib/runtime/runtime_cells.br`.
import type { Expression, ExpressionOf, Pattern } from "../../../infer/typed-tree.ts";
import { declaresRef } from "../../analysis/escape.ts";
import { integer, NIL, UNIT } from "../../ir/constant.ts";
import type { Location, Operand } from "../../ir/ir.ts";
import { type Shape, tagged } from "../../ir/shape.ts";
import type { Context } from "../context.ts";
import { loadField, lowerList, MAX_PENDING } from "../data.ts";
import { lowerValue, lowerValues } from "../expression.ts";
import { bindPattern } from "../match/match.ts";

export const REF: Shape = tagged("$ref", 5);
export const ARRAY: Shape = tagged("$array", 5);

export function newCell(cx: Context, value: Operand, place: Location): Operand {
  return cx.callRuntime("runtime_cells", "new_ref", [value], place);
}

export function readCell(cx: Context, cell: Operand, place: Location): Operand {
  return cx.callRuntime("runtime_cells", "read", [cell], place);
}

export function writeCell(cx: Context, cell: Operand, value: Operand, place: Location): Operand {
  return cx.callRuntime("runtime_cells", "write", [cell, value], place);
}

/** Lowers the parts of statement `at` of a block, some of which name new refs. */
export function lowerRefBinding(
  cx: Context,
  parts: readonly [Pattern, Expression][],
  block: ExpressionOf<"block">,
  at: number,
): void {
  const others: [Pattern, Operand][] = [];
  for (const [pattern, value] of parts) {
    if (pattern.kind === "bind" && declaresRef(pattern, value) && cx.refs.staysInRegisters(pattern.local, block, at)) {
      cx.refs.declare(pattern.local, lowerValue(cx, (value as ExpressionOf<"apply">).args[0] as Expression), block);
    } else {
      others.push([pattern, lowerValue(cx, value)]);
    }
  }
  for (const [pattern, value] of others) bindPattern(cx, pattern, value);
}

export function lowerRead(cx: Context, e: ExpressionOf<"prefix">): Operand {
  const ref = cx.refs.named(e.operand);
  return ref === undefined ? readCell(cx, lowerValue(cx, e.operand), cx.at(e)) : cx.refs.read(ref);
}

/** `:=` groups to the right, so every target but the last is given `()`. */
export function lowerAssignment(cx: Context, operands: readonly Expression[], place: Location): Operand {
  const targets = operands.slice(0, -1).map((target) => cx.refs.named(target) ?? lowerValue(cx, target));
  let value = lowerValue(cx, operands[targets.length]);
  for (const target of targets.reverse()) {
    if ("kind" in target) writeCell(cx, target, value, place);
    else cx.refs.write(target, value);
    value = UNIT;
  }
  return UNIT;
}

export function stepped(cx: Context, name: string, value: Operand, place: Location): Operand {
  return cx.bif(name === "incr" ? "+" : "-", [value, integer(1)], place);
}

export function lowerSetField(cx: Context, e: ExpressionOf<"setField">): Operand {
  const [record, value] = lowerValues(cx, [e.record, e.value]);
  writeCell(cx, loadField(cx, record, e.field, cx.at(e)), value, cx.at(e));
  return UNIT;
}

export function lowerArray(cx: Context, e: ExpressionOf<"array">): Operand {
  const place = cx.at(e);
  const items =
    e.items.length <= MAX_PENDING
      ? cx.out.tuple(lowerValues(cx, e.items))
      : cx.callErlang("erlang", "list_to_tuple", [lowerList(cx, e.items, () => NIL)], place);
  return cx.callRuntime("runtime_cells", "new_array", [items], place);
}

export function lowerIndex(cx: Context, e: ExpressionOf<"index" | "setIndex">): Operand {
  if (e.kind === "index") return cx.callRuntime("runtime_cells", "item", lowerValues(cx, [e.array, e.index]), cx.at(e));
  cx.callRuntime("runtime_cells", "set_item", lowerValues(cx, [e.array, e.index, e.value]), cx.at(e));
  return UNIT;
}

// Lists, variants and records.
import type { Expression, ExpressionOf } from "../../infer/typed-tree.ts";
import type { Field, TypeDeclaration } from "../../infer/types.ts";
import { atom, Kind, NIL } from "../constant.ts";
import { Do, type Operand } from "../ir.ts";
import { type Shape, tagged } from "../shape.ts";
import type { Context } from "./context.ts";
import { lowerValue } from "./expression.ts";

/** How many computed items may wait in registers for the rest of their list or string. */
export const MAX_PENDING = 64;

export function lowerList(cx: Context, items: readonly Expression[], lowerTail: () => Operand): Operand {
  let pending: Operand[] = [];
  let computed = 0;
  let reversed: Operand = NIL;
  for (let i = 0; i < items.length; i++) {
    const item = lowerValue(cx, items[i]);
    pending.push(item);
    if (item.kind === Kind.Variable && ++computed > MAX_PENDING) {
      reversed = cx.out.list(pending.reverse(), reversed);
      pending = [];
      computed = 0;
    }
  }
  const rest = cx.out.list(pending, lowerTail());
  return reversed === NIL ? rest : cx.callErlang("lists", "reverse", [reversed, rest], cx.at(items[0]));
}

export function lowerConstruct(cx: Context, { variant, args }: ExpressionOf<"construct">): Operand {
  if (args.length === 0) return atom(variant.tag);
  const items: Operand[] = [atom(variant.tag)];
  for (let i = 0; i < args.length; i++) items.push(lowerValue(cx, args[i]));
  return cx.out.tuple(items);
}

export function fieldsOf({ body }: TypeDeclaration): readonly Field[] {
  return body.kind === "record" ? body.fields : [];
}

export function recordShape(declaration: TypeDeclaration): Shape {
  return tagged(declaration.name, fieldsOf(declaration).length + 1);
}

export function lowerField(cx: Context, e: ExpressionOf<"field">): Operand {
  const record = lowerValue(cx, e.record);
  cx.out.emit(Do.Check, [record], recordShape(e.field.owner), cx.at(e));
  return cx.out.emit(Do.Element, [record], e.field.index + 1, 0);
}

export function lowerRecord(cx: Context, e: ExpressionOf<"record">): Operand {
  const base = e.base === null ? null : lowerValue(cx, e.base);
  const given: (Operand | undefined)[] = [];
  for (const { field, value } of e.fields) given[field.index] = lowerValue(cx, value);
  if (base !== null) cx.out.emit(Do.Check, [base], recordShape(e.declaration), cx.at(e));
  const items: Operand[] = [atom(e.declaration.name)];
  for (const { index } of fieldsOf(e.declaration)) {
    items.push(given[index] ?? cx.out.emit(Do.Element, [base ?? NIL], index + 1, 0));
  }
  return cx.out.tuple(items);
}

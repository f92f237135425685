// Lists, variants, records and maps.

import type { Expression, ExpressionOf } from "../../infer/typed-tree.ts";
import type { Field, TypeDeclaration } from "../../infer/types/types.ts";
import { atom, type Constant, constantKey, Kind, map, NIL } from "../ir/constant.ts";
import { allConstant, InstructionOp, type Location, type Operand } from "../ir/ir.ts";
import { isLargeAndNamed } from "../ir/large-constants.ts";
import { type Shape, tagged } from "../ir/shape.ts";
import type { Context } from "./context.ts";
import { lowerValue } from "./expression.ts";
import { newCell, readCell } from "./refs/mutation.ts";
import { isSparseUpdate, lowerSparseUpdate } from "./wide-records.ts";

/** How many computed items may wait in registers for the rest of their list or string. */
export const MAX_PENDING = 64;

const EMPTY_MAP = map([]);

export function lowerList(cx: Context, items: readonly Expression[], lowerTail: () => Operand): Operand {
  const place = items.length > MAX_PENDING ? cx.at(items[0]) : 0;
  return lowerItems(cx, items, (item) => lowerValue(cx, item), lowerTail, place);
}

export function lowerItems<Item>(
  cx: Context,
  items: readonly Item[],
  lowerItem: (item: Item) => Operand,
  lowerTail: () => Operand,
  place: Location,
): Operand {
  let pending: Operand[] = [];
  let computed = 0;
  let reversed: Operand = NIL;
  for (let i = 0; i < items.length; i++) {
    const item = lowerItem(items[i]);
    pending.push(item);
    if (item.kind === Kind.Variable && ++computed > MAX_PENDING) {
      reversed = cx.out.list(pending.reverse(), reversed);
      pending = [];
      computed = 0;
    }
  }
  const rest = cx.out.list(pending, lowerTail());
  return reversed === NIL ? rest : cx.callErlang("lists", "reverse", [reversed, rest], place);
}

export function lowerConstruct(cx: Context, { variant, args }: ExpressionOf<"construct">): Operand {
  if (args.length === 0) return atom(variant.tag);
  const items = new Array<Operand>(args.length + 1);
  items[0] = atom(variant.tag);
  for (let i = 0; i < args.length; i++) items[i + 1] = lowerValue(cx, args[i]);
  return cx.out.tuple(items);
}

export function fieldsOf({ body }: TypeDeclaration): readonly Field[] {
  return body.kind === "record" ? body.fields : [];
}

export function recordShape(declaration: TypeDeclaration): Shape {
  return tagged(declaration.name, fieldsOf(declaration).length + 1);
}

/** For a mutable field, its cell. */
export function loadField(cx: Context, record: Operand, field: Field, place: Location): Operand {
  cx.check(record, recordShape(field.owner), place);
  return cx.out.emit(InstructionOp.Element, [record], field.index + 1, 0);
}

export function lowerField(cx: Context, e: ExpressionOf<"field">): Operand {
  const place = cx.at(e);
  const stored = loadField(cx, lowerValue(cx, e.record), e.field, place);
  return e.field.mutable ? readCell(cx, stored, place) : stored;
}

export function lowerRecord(cx: Context, e: ExpressionOf<"record">): Operand {
  const place = cx.at(e);
  const base = e.base === null ? null : lowerValue(cx, e.base);
  if (base !== null && isSparseUpdate(e.declaration, e.fields.length)) {
    const changes = e.fields.map(({ field, value }) => ({ field, value: lowerValue(cx, value) }));
    return lowerSparseUpdate(cx, base, changes, place);
  }
  const given: (Operand | undefined)[] = [];
  for (const { field, value } of e.fields) given[field.index] = lowerValue(cx, value);
  if (base !== null) cx.check(base, recordShape(e.declaration), place);
  const items: Operand[] = [atom(e.declaration.name)];
  for (const { index, mutable } of fieldsOf(e.declaration)) {
    const value = given[index] ?? cx.out.emit(InstructionOp.Element, [base ?? NIL], index + 1, 0);
    // A copy of a record shares no field with it.
    items.push(mutable ? newCell(cx, given[index] ?? readCell(cx, value, place), place) : value);
  }
  return cx.out.tuple(items);
}

/** The VM takes several keys in one instruction only if they are distinct constants. */
export function lowerMap(cx: Context, e: ExpressionOf<"map">): Operand {
  let result: Operand = EMPTY_MAP;
  const pending = new Map<string, [Constant, Operand]>();
  let computed = 0;
  const flush = (): void => {
    const pairs = [...pending.values()].flat();
    if (result === EMPTY_MAP && allConstant(pairs) && !pairs.some(isLargeAndNamed))
      result = pairs.length === 0 ? result : map(pairs);
    else if (pairs.length > 0) result = cx.out.emit(InstructionOp.MapPut, [result, ...pairs], null, cx.at(e));
    pending.clear();
    computed = 0;
  };
  for (const entry of e.entries) {
    const key = lowerValue(cx, entry.key);
    const value = lowerValue(cx, entry.value);
    // Whether the two zeros are one key depends on the release.
    if (key.kind === Kind.Variable || holdsZeroFloat(key)) {
      flush();
      result = cx.out.emit(InstructionOp.MapPut, [result, key, value], null, cx.at(e));
    } else {
      pending.set(constantKey(key), [key, value]);
      if (value.kind === Kind.Variable && ++computed > MAX_PENDING) flush();
    }
  }
  flush();
  return result;
}

function holdsZeroFloat({ kind, value }: Constant): boolean {
  return kind === Kind.Float ? value === 0 : Array.isArray(value) && value.some(holdsZeroFloat);
}

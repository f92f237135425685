// `{ r with ... }` for a few fields of many. Building the tuple anew would take code for every field at every update.
import type { Field, TypeDeclaration } from "../../infer/types/types.ts";
import { type Constant, integer, list, NIL } from "../ir/constant.ts";
import type { Location, Operand } from "../ir/ir.ts";
import type { Context } from "./context.ts";
import { fieldsOf, lowerItems, recordShape } from "./data.ts";
import { newCell } from "./refs/mutation.ts";

/** A record with no more fields is always built anew, which is the fastest way. */
const MAX_NARROW = 32;
/** So is one that has no more fields than this for each that is given. */
const FIELDS_PER_CHANGE = 16;
/** Each `setelement` copies the tuple, so more changes are made in one pass. */
const MAX_COPIES = 8;

export interface Change {
  readonly field: Field;
  readonly value: Operand;
}

export function isSparseUpdate(declaration: TypeDeclaration, changes: number): boolean {
  return fieldsOf(declaration).length > Math.max(MAX_NARROW, changes * FIELDS_PER_CHANGE);
}

export function lowerSparseUpdate(cx: Context, base: Operand, changes: readonly Change[], place: Location): Operand {
  const { owner } = changes[0].field;
  cx.check(base, recordShape(owner), place);
  const ordered = changes.toSorted((a, b) => a.field.index - b.field.index);
  const stored = ({ field, value }: Change): Operand => (field.mutable ? newCell(cx, value, place) : value);
  const cells = cellPositions(owner);
  if (cells === NIL && changes.length <= MAX_COPIES) {
    return ordered.reduce(
      (record, { field, value }) => cx.callErlang("erlang", "setelement", [positionOf(field), record, value], place),
      base,
    );
  }
  const pairs = lowerItems(
    cx,
    ordered,
    (one) => cx.out.tuple([positionOf(one.field), stored(one)]),
    () => NIL,
    place,
  );
  return cx.callRuntime("runtime_cells", "copy_record", [base, pairs, cells], place);
}

/** As Erlang counts: from 1, which is the tag. */
function positionOf({ index }: Field): Constant {
  return integer(index + 2);
}

const knownCells = new WeakMap<TypeDeclaration, Constant>();

/** The same constant for every update, so that it is looked up and written once. */
function cellPositions(declaration: TypeDeclaration): Constant {
  let positions = knownCells.get(declaration);
  if (positions === undefined) {
    const cells = fieldsOf(declaration).filter((field) => field.mutable);
    positions = cells.length === 0 ? NIL : list(cells.map(positionOf));
    knownCells.set(declaration, positions);
  }
  return positions;
}

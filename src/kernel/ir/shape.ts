// What one test can tell of a term.

/** Numbered after `Kind`, so that a shape and a constant can stand in one list of cases. */
export const enum ShapeKind {
  /** A tuple of `arity` items. */
  Tuple = 16,
  /** A tuple of `arity` items, of which the first is the atom `tag`. */
  Tagged,
  Cons,
  List,
  Integer,
  Float,
  Number,
  Atom,
  Boolean,
  Binary,
  Bitstring,
  Map,
  Pid,
  Port,
  Reference,
  AnyTuple,
  /** A fun of `arity` parameters. */
  Function,
  AnyFunction,
}

export interface Shape {
  readonly kind: ShapeKind;
  readonly tag: string;
  readonly arity: number;
}

export function shape(kind: ShapeKind, arity = 0): Shape {
  return { kind, tag: "", arity };
}

export function tagged(tag: string, arity: number): Shape {
  return { kind: ShapeKind.Tagged, tag, arity };
}

export const CONS: Shape = shape(ShapeKind.Cons);
export const INTEGER: Shape = shape(ShapeKind.Integer);
export const FLOAT: Shape = shape(ShapeKind.Float);
export const BOOLEAN: Shape = shape(ShapeKind.Boolean);
export const BINARY: Shape = shape(ShapeKind.Binary);
export const MAP: Shape = shape(ShapeKind.Map);

// Erlang terms known at compile time.

export const enum Kind {
  Variable,
  Integer,
  Float,
  Atom,
  Binary,
  Tuple,
  List,
  Map,
  ExternalFun,
}

export interface External {
  readonly module: string;
  readonly name: string;
  readonly arity: number;
}

export type Constant =
  /** A `number` exactly when it is a safe integer. */
  | { readonly kind: Kind.Integer; readonly value: number | bigint }
  | { readonly kind: Kind.Float; readonly value: number }
  | { readonly kind: Kind.Atom; readonly value: string }
  /** One UTF-16 unit for each byte. */
  | { readonly kind: Kind.Binary; readonly value: string }
  | { readonly kind: Kind.Tuple; readonly value: readonly Constant[] }
  | { readonly kind: Kind.List; readonly value: readonly Constant[] }
  /** Keys and values in turn; the keys are distinct. */
  | { readonly kind: Kind.Map; readonly value: readonly Constant[] }
  | { readonly kind: Kind.ExternalFun; readonly value: External };

export function atom(value: string): Constant {
  return { kind: Kind.Atom, value };
}

export function integer(value: number | bigint): Constant {
  if (typeof value === "number") return { kind: Kind.Integer, value: value === 0 ? 0 : value };
  const small = Number(value);
  return { kind: Kind.Integer, value: Number.isSafeInteger(small) ? small : value };
}

export function float(value: number): Constant {
  return { kind: Kind.Float, value };
}

export function binary(bytes: string): Constant {
  return { kind: Kind.Binary, value: bytes };
}

export function text(value: string): Constant {
  return binary(utf8(value));
}

export function tuple(value: readonly Constant[]): Constant {
  return { kind: Kind.Tuple, value };
}

export function list(value: readonly Constant[]): Constant {
  return { kind: Kind.List, value };
}

export function map(value: readonly Constant[]): Constant {
  return { kind: Kind.Map, value };
}

export function externalFun(value: External): Constant {
  return { kind: Kind.ExternalFun, value };
}

export const TRUE: Constant = atom("true");
export const FALSE: Constant = atom("false");
export const UNIT: Constant = tuple([]);
export const NIL: Constant = list([]);

export function boolean(value: boolean): Constant {
  return value ? TRUE : FALSE;
}

/** The UTF-8 bytes of `value`, one to a UTF-16 unit. */
export function utf8(value: string): string {
  let ascii = 0;
  while (ascii < value.length && value.charCodeAt(ascii) < 0x80) ascii++;
  if (ascii === value.length) return value;
  let bytes = "";
  for (const byte of new TextEncoder().encode(value)) bytes += String.fromCharCode(byte);
  return bytes;
}

/** Equal for two constants exactly when they are the same term. The two zeros differ. */
export function constantKey(constant: Constant): string {
  switch (constant.kind) {
    case Kind.Integer:
      return `${constant.value}`;
    case Kind.Float:
      return Object.is(constant.value, -0) ? "f-0" : `f${constant.value}`;
    case Kind.Atom:
      return `a${constant.value.length}:${constant.value}`;
    case Kind.Binary:
      return `b${constant.value.length}:${constant.value}`;
    case Kind.Tuple:
    case Kind.List:
    case Kind.Map:
      return `(${constant.kind} ${constant.value.map(constantKey).join(" ")})`;
    case Kind.ExternalFun:
      return `e${JSON.stringify([constant.value.module, constant.value.name, constant.value.arity])}`;
  }
}

export function sameConstant(a: Constant, b: Constant): boolean {
  if (a.kind !== b.kind) return false;
  return typeof a.value === "object" ? a === b || constantKey(a) === constantKey(b) : Object.is(a.value, b.value);
}

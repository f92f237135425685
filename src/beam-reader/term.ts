import type { Integer } from "../opcodes/decode-operand.ts";

/** An Erlang value. */
export type Term =
  | { readonly kind: "atom"; readonly name: string }
  | { readonly kind: "integer"; readonly value: Integer }
  | { readonly kind: "float"; readonly value: number }
  | { readonly kind: "nil" }
  /** A proper list of integers from 0 to 255. */
  | { readonly kind: "byteList"; readonly bytes: Uint8Array }
  | { readonly kind: "list"; readonly items: readonly Term[]; readonly tail: Term }
  | { readonly kind: "tuple"; readonly items: readonly Term[] }
  /** Keys and values in turn. */
  | { readonly kind: "map"; readonly items: readonly Term[] }
  | { readonly kind: "bitstring"; readonly bytes: Uint8Array; readonly bitsInLastByte: number }
  | { readonly kind: "externalFun"; readonly module: string; readonly name: string; readonly arity: number }
  | NativeRecord
  /** What Erlang has no syntax for. `owner` is the node, or a fun's module. */
  | { readonly kind: "opaque"; readonly what: "Pid" | "Port" | "Ref" | "Fun"; readonly owner: string };

export interface NativeRecord {
  readonly kind: "record";
  readonly module: string;
  readonly name: string;
  readonly fields: readonly string[];
  readonly items: readonly Term[];
}

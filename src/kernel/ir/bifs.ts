// The functions of module `erlang` that the VM runs as instructions, without a call.
import type { External } from "./constant.ts";
import { ShapeKind } from "./shape.ts";

export interface Bif {
  readonly name: string;
  readonly arity: number;
  readonly external: External;
  /** May collect garbage. */
  readonly collects: boolean;
  /** Never raises, so it can be dropped when its result is unused. */
  readonly total: boolean;
}

export const TYPE_TESTS: ReadonlyMap<string, ShapeKind> = new Map([
  ["is_atom", ShapeKind.Atom],
  ["is_binary", ShapeKind.Binary],
  ["is_bitstring", ShapeKind.Bitstring],
  ["is_boolean", ShapeKind.Boolean],
  ["is_float", ShapeKind.Float],
  ["is_function", ShapeKind.AnyFunction],
  ["is_integer", ShapeKind.Integer],
  ["is_list", ShapeKind.List],
  ["is_map", ShapeKind.Map],
  ["is_number", ShapeKind.Number],
  ["is_pid", ShapeKind.Pid],
  ["is_port", ShapeKind.Port],
  ["is_reference", ShapeKind.Reference],
  ["is_tuple", ShapeKind.AnyTuple],
]);

const byArity: Map<string, Bif>[] = [new Map(), new Map(), new Map(), new Map()];

function define(names: Iterable<string>, arity: number, collects: boolean, total: boolean): void {
  for (const name of names)
    byArity[arity].set(name, { name, arity, external: { module: "erlang", name, arity }, collects, total });
}

define(["self", "node"], 0, false, true);
define(TYPE_TESTS.keys(), 1, false, true);
define(["get"], 1, false, true);
define(["==", "/=", "=:=", "=/=", "<", "=<", ">", ">="], 2, false, true);
define(["not", "hd", "tl", "node", "tuple_size"], 1, false, false);
define(["element", "map_get", "is_map_key", "is_function"], 2, false, false);
define(["-", "bnot", "abs", "float", "trunc", "round", "floor", "ceil"], 1, true, false);
define(["length", "byte_size", "bit_size", "map_size"], 1, true, false);
define(["+", "-", "*", "div", "rem", "band", "bor", "bxor", "bsl", "bsr"], 2, true, false);
define(["binary_part"], 3, true, false);

export function findBif(name: string, arity: number): Bif | undefined {
  return byArity[arity]?.get(name);
}

export function bif(name: string, arity: number): Bif {
  const found = findBif(name, arity);
  if (found === undefined) throw new Error(`no instruction for erlang:${name}/${arity}`);
  return found;
}

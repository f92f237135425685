// The outer shape of a type, by the table in docs/processes.md.
import { expand } from "../../../src/infer/types/expand.ts";
import { leaveOut, tagOf, textOf } from "./terms.mjs";

const MAX_DEPTH = 3;

const isBinary = (value) => value.bits?.length % 8 === 0;

const BUILT_IN = {
  int: (value) => typeof value === "bigint",
  char: (value) => typeof value === "bigint",
  float: (value) => typeof value === "number",
  bool: (value) => typeof value === "boolean",
  bitstring: (value) => value.bits !== undefined,
  binary: isBinary,
  string: (value) => isBinary(value) && (textOf(value) !== undefined || leaveOut("a string that is not UTF-8")),
  list: Array.isArray,
  map: (value) => value.pairs !== undefined,
  array: (value) => value.kind === "array",
};

export function hasShape(type, value, depth = 0) {
  const head = expand(type);
  if (head.kind === "tuple") {
    if (value.items?.length !== head.items.length) return false;
    return depth === MAX_DEPTH || head.items.every((item, i) => hasShape(item, value.items[i], depth + 1));
  }
  const { name, body } = head.declaration;
  const isTagged = (tag, count) => tagOf(value) === tag && (value.items?.length ?? 1) === count + 1;
  if (body.kind === "variant") return body.constructors.some(({ tag, payload }) => isTagged(tag, payload.length));
  return body.kind === "record" ? isTagged(name, body.fields.length) : BUILT_IN[body.name](value);
}

// A wide tuple type with no variable in it is the same at every use, so it is walked once.
import { resolve, type Type } from "./types.ts";

const MAX_NARROW = 32;
/** Deeper types are always walked, which keeps this search small and the limit on depth in force. */
const MAX_DEPTH = 4;
const MAX_PARTS_PER_ITEM = 16;

const sizes = new WeakMap<Type, number>();

/** How many parts a wide tuple has, if none is a variable. 0 for any other type. */
export function groundSize(type: Type): number {
  if (type.kind !== "tuple" || type.items.length <= MAX_NARROW) return 0;
  const known = sizes.get(type);
  if (known !== undefined) return known;
  let size = 0;
  const isGround = (part: Type, depth: number): boolean => {
    const head = resolve(part);
    if (head.kind === "variable" || depth > MAX_DEPTH || ++size > MAX_PARTS_PER_ITEM * type.items.length) return false;
    const parts =
      head.kind === "arrow" ? [head.parameter, head.result] : head.kind === "named" ? head.args : head.items;
    return parts.every((inner) => isGround(inner, depth + 1));
  };
  if (!isGround(type, 0)) return 0;
  sizes.set(type, size);
  return size;
}

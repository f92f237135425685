// Weak type variables. A variable that has not been generalised stands for one type, which is not known yet. The value
// restriction leaves such variables in the type of `ref []`, for example, and a later use decides them.
import { somePart } from "./expand.ts";
import { GENERIC, type Type, type TypeVariable } from "./types.ts";

/** Links are not followed, so `type` must be resolved already, as the parts that `somePart` visits are. */
export function isWeakVariable(type: Type): type is TypeVariable {
  return type.kind === "variable" && type.level !== GENERIC;
}

export function hasWeakVariable(type: Type): boolean {
  return somePart(type, isWeakVariable);
}

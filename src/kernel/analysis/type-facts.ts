// The few things that lowering asks of a type.
import type { Pattern, Segment } from "../../infer/typed-tree.ts";
import { expand } from "../../infer/types/expand.ts";
import type { BuiltinName, Type } from "../../infer/types/types.ts";
import { groundSize } from "../../infer/types/wide-tuples.ts";

const MAX_DEPTH = 3;
/** By depth: what `holdsNoFloat` has said of wide tuples. */
const wideAnswers = Array.from({ length: MAX_DEPTH + 1 }, () => new WeakMap<Type, boolean>());

export function builtinName(type: Type): BuiltinName | null {
  const head = expand(type);
  return head.kind === "named" && head.declaration.body.kind === "builtin" ? head.declaration.body.name : null;
}

export function isUnit(type: Type): boolean {
  return builtinName(type) === "unit";
}

/** Whether `=:=` will do for `=`. It is faster than `==`, but some releases have it tell the two zeros apart. */
export function holdsNoFloat(type: Type, depth: number = MAX_DEPTH): boolean {
  const head = expand(type);
  if (depth === 0 || head.kind === "variable" || head.kind === "arrow") return false;
  if (head.kind === "tuple") {
    const answer = wideAnswers[depth].get(head) ?? head.items.every((item) => holdsNoFloat(item, depth - 1));
    if (groundSize(head) > 0) wideAnswers[depth].set(head, answer);
    return answer;
  }
  const { body } = head.declaration;
  if (body.kind === "variant") return body.constructors.length < 32 && body.constructors.every(hasNoPayload);
  if (body.kind !== "builtin") return false;
  if (body.name === "list" || body.name === "map") return head.args.every((arg) => holdsNoFloat(arg, depth - 1));
  return body.name !== "float" && body.name !== "dynamic" && body.name !== "exn";
}

function hasNoPayload({ payload }: { readonly payload: readonly Type[] }): boolean {
  return payload.length === 0;
}

/** Such a segment has to be checked for UTF-8, which takes a call. */
export function readsString({ type, value }: Segment<Pattern>): boolean {
  return type === "string" && value.kind !== "literal";
}

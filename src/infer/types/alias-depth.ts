// How deep an alias is once expanded. Each alias can double that, and later passes expand aliases without counting.
import { somePart } from "./expand.ts";
import type { Type, TypeDeclaration } from "./types.ts";

/** Infinity for an alias that was refused, and so for all that are made from it. */
const depths = new WeakMap<TypeDeclaration, number>();

export function refuseAlias(alias: TypeDeclaration): void {
  depths.set(alias, Infinity);
}

/** An upper bound. The aliases must have no cycle. */
export function expandedDepth(root: TypeDeclaration): number {
  const pending = [root];
  while (pending.length > 0) {
    const alias = pending[pending.length - 1];
    const waiting = pending.length;
    if (alias.body.kind === "alias" && !depths.has(alias)) {
      somePart(alias.body.type, (part) => {
        if (part.kind === "named" && part.declaration.body.kind === "alias" && !depths.has(part.declaration)) {
          pending.push(part.declaration);
        }
        return false;
      });
      if (pending.length > waiting) continue;
      // Even `type 'a same = 'a` takes a step to look through.
      depths.set(alias, Math.max(depthOf(alias.body.type), Math.min(alias.parameters.length, 1)));
    }
    pending.pop();
  }
  return depths.get(root) ?? 0;
}

function depthOf(type: Type): number {
  if (type.kind === "variable") return 0;
  if (type.kind === "arrow") return 1 + Math.max(depthOf(type.parameter), depthOf(type.result));
  const parts = type.kind === "tuple" ? type.items : type.args;
  let deepest = 0;
  for (let index = 0; index < parts.length; index++) deepest = Math.max(deepest, depthOf(parts[index]));
  return deepest + (type.kind === "named" ? (depths.get(type.declaration) ?? 1) : 1);
}

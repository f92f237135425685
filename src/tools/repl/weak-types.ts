import type { Type, TypeVariable } from "../../infer/types/types.ts";

/** Gives what puts these types back as they are now. Linked variables count too, since the solver shortens links. */
export function rememberTypes(types: readonly Type[]): () => void {
  const saved: [TypeVariable, Type | null, number][] = [];
  const parts = new Set(types);
  for (const part of parts) {
    if (part.kind === "variable") {
      saved.push([part, part.link, part.level]);
      if (part.link !== null) parts.add(part.link);
    } else if (part.kind === "arrow") parts.add(part.parameter).add(part.result);
    else for (const item of part.kind === "named" ? part.args : part.items) parts.add(item);
  }
  return () => {
    for (const [variable, link, level] of saved) Object.assign(variable, { link, level });
  };
}

// Looking through aliases, and filling in a declaration's parameters.
import type { Type, TypeDeclaration, TypeVariable } from "./types.ts";
import { arrowType, namedType, tupleType } from "./types.ts";

/** Follows links and expands aliases until the head is a free variable or a type of its own. */
export function expand(type: Type): Type {
  let current = type;
  for (;;) {
    if (current.kind === "variable") {
      if (current.link === null) return current;
      current = current.link;
    } else if (current.kind === "named" && current.declaration.body.kind === "alias") {
      current = substitute(current.declaration.body.type, current.declaration.parameters, current.args);
    } else {
      return current;
    }
  }
}

/** Replaces each of `parameters` in `type`, a part of their declaration, with the matching one of `args`. */
export function substitute(type: Type, parameters: readonly TypeVariable[], args: readonly Type[]): Type {
  if (parameters.length === 0) return type;
  switch (type.kind) {
    case "variable": {
      if (type.link !== null) return substitute(type.link, parameters, args);
      const index = parameters.indexOf(type);
      return index < 0 ? type : args[index];
    }
    case "named":
      return type.args.length === 0 ? type : namedType(type.declaration, substituteAll(type.args, parameters, args));
    case "tuple":
      return tupleType(substituteAll(type.items, parameters, args));
    case "arrow": {
      const parameter = substitute(type.parameter, parameters, args);
      return arrowType(parameter, substitute(type.result, parameters, args), type.label, type.optional);
    }
  }
}

function substituteAll(types: readonly Type[], parameters: readonly TypeVariable[], args: readonly Type[]): Type[] {
  const result = new Array<Type>(types.length);
  for (let index = 0; index < types.length; index++) result[index] = substitute(types[index], parameters, args);
  return result;
}

/** The arguments of `type`, if it is known to be an instance of `declaration`. */
export function argumentsOf(type: Type | null, declaration: TypeDeclaration): readonly Type[] | null {
  if (type === null) return null;
  const head = expand(type);
  return head.kind === "named" && head.declaration === declaration ? head.args : null;
}

export function declarationOf(type: Type | null): TypeDeclaration | null {
  if (type === null) return null;
  const head = expand(type);
  return head.kind === "named" ? head.declaration : null;
}

/** Whether `test` holds for `type` or any type written inside it. Aliases are not expanded. */
export function somePart(type: Type, test: (part: Type) => boolean): boolean {
  const pending = [type];
  const seen = new Set<Type>();
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (seen.has(part)) continue;
    seen.add(part);
    if (part.kind === "variable" && part.link !== null) pending.push(part.link);
    else if (test(part)) return true;
    else if (part.kind === "arrow") pending.push(part.result, part.parameter);
    else if (part.kind !== "variable")
      for (const item of part.kind === "named" ? part.args : part.items) pending.push(item);
  }
  return false;
}

// Whether the values of a type can hold a cell, which only the process that made it can use.
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import { addTo } from "../scope/declared.ts";
import { type Field, resolve, type Type, type TypeDeclaration } from "../types/types.ts";

/** A mutable field, or a type whose values are cells. */
export type Cell = Field | TypeDeclaration;

/** An interface does not say what an abstract type holds, so these are the library's that hold cells or their arguments. */
const CELLS = ["ref", "array", "Buffer.t", "Hashtbl.t"];
const CONTAINERS = ["list", "map", "Set.t", "Queue.t", "Heap.t", "Ordered_map.t", "Ordered_set.t"];

function nameOf({ module, home, name }: TypeDeclaration): string {
  if (module === "") return name;
  return home.startsWith(LIBRARY_PREFIX) ? `${module}.${name}` : "";
}

/**
 * A function, a mailbox and the like only mention their types, and hold no value of them. Each definition is read once,
 * with nothing substituted, since a recursive one may have endless instances: an argument counts once its parameter has
 * been met in the definition.
 */
export function cellInType(root: Type): Cell | null {
  const pending: Type[] = [root];
  const seen = new Set<Type | TypeDeclaration>();
  const waiting = new Map<Type, Type[]>();
  for (const written of pending) {
    const type = resolve(written);
    if (seen.has(type)) continue;
    seen.add(type);
    if (type.kind !== "named") {
      for (const part of type.kind === "tuple" ? type.items : (waiting.get(type) ?? [])) pending.push(part);
      continue;
    }
    const { declaration, args } = type;
    const { body, parameters } = declaration;
    const name = nameOf(declaration);
    if (CELLS.includes(name)) return declaration;
    args.forEach((arg, index) => {
      if (CONTAINERS.includes(name) || seen.has(parameters[index])) pending.push(arg);
      else addTo(waiting, parameters[index], arg);
    });
    if (seen.has(declaration)) continue;
    seen.add(declaration);
    if (body.kind === "alias") {
      pending.push(body.type);
    } else if (body.kind === "variant") {
      for (const { payload } of body.constructors) for (const part of payload) pending.push(part);
    } else if (body.kind === "record") {
      for (const field of body.fields) {
        if (field.mutable) return field;
        pending.push(field.type);
      }
    }
  }
  return null;
}

// What has changed between two builds of a program that is running.
import { printType } from "../infer/print-type.ts";
import type { Constructor, Type, TypeDeclaration } from "../infer/types.ts";
import type { Bundle } from "./bundle.ts";
import type { PackedModule } from "./packed-module.ts";

export function changedModules(before: Bundle, after: Bundle): PackedModule[] {
  const earlier = new Map(before.modules.map((module) => [module.erlangName, module]));
  return after.modules.filter(({ erlangName, chunks }) => {
    const old = earlier.get(erlangName)?.chunks;
    return old?.length !== chunks.length || chunks.some(({ data }, i) => Buffer.compare(data, old[i].data) !== 0);
  });
}

/** A name that has gone or has another type. Running code, and the values that it holds, may rely on it. */
export function brokenName(before: Bundle, after: Bundle): string | undefined {
  const now = typesByName(after);
  for (const [name, type] of typesByName(before)) if (now.get(name) !== type) return name.split(" ")[0];
  return undefined;
}

function typesByName({ interfaces, branNames }: Bundle): Map<string, string> {
  const types = new Map<string, string>();
  for (const module of interfaces) {
    if (!branNames.has(module.erlangName)) continue;
    for (const declaration of module.declarations()) {
      types.set(`${module.name}.${declaration.name} declared`, layoutOf(declaration, module.name));
    }
    for (const name of module.names("value")) {
      const value = module.value(name);
      if (value === undefined) continue;
      const arity = "arity" in value.linkage ? value.linkage.arity : 0;
      types.set(`${module.name}.${name}`, `${arity} ${printType(value.type, module.name)}`);
    }
  }
  return types;
}

function layoutOf(declaration: TypeDeclaration | Constructor, home: string): string {
  const print = (type: Type): string => printType(type, home);
  if ("owner" in declaration) return `${declaration.tag}(${declaration.payload.map(print)})`;
  const { body } = declaration;
  if (body.kind === "variant") return body.constructors.map((one) => layoutOf(one, home)).join("|");
  if (body.kind === "record") return body.fields.map(({ name, mutable, type }) => [name, mutable, print(type)]).join();
  return body.kind === "alias" ? print(body.type) : body.kind;
}

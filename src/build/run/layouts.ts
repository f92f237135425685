// What the data of a running program depends on. New code may replace the old only while all of it stays the same,
// since a value carries no type: a record whose fields have changed places would be misread without an error.

import type { Definition, Expression } from "../../infer/typed-tree.ts";
import { expand } from "../../infer/types/expand.ts";
import type { Constructor, ModuleInterface, Type, TypeDeclaration } from "../../infer/types/types.ts";
import { visitParts } from "../../infer/walk.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import type { CompileOutput } from "../../pipeline/compile.ts";
import { hash } from "../project/cache/hash.ts";

export interface Layout {
  /** The same in every version of the program. */
  readonly key: string;
  readonly shape: string;
  /** What to say if the shape changes, or goes. */
  readonly reason: string;
  /** It can go without harm, but must not come back in another shape. */
  readonly mayGo?: boolean;
}

/** The functions by which a typed name is made from an atom, and the types of what such names lead to. */
const NAMING = /^(ets|actor|mailbox):(global_)?name$/;
const HOLDER = /^((ets|actor|mailbox):(t|name)|:mailbox)$/;

/** What other modules rely on. A set of bindings has no code, so only its types count. */
export function exportedLayouts(module: ModuleInterface, hasCode: boolean): Layout[] {
  const declared = declaredLayouts(module, "exported");
  if (!hasCode) return declared;
  const { name, erlangName } = module;
  const layouts = [
    { key: name, shape: erlangName, reason: `${name} has gone or has another Erlang name` },
    ...declared,
  ];
  for (const valueName of module.names("value")) {
    const value = module.value(valueName);
    if (value === undefined) continue;
    const arity = "arity" in value.linkage ? value.linkage.arity : 0;
    const subject = `${name}.${valueName}`;
    layouts.push({ key: `value ${subject}`, shape: `${arity} ${shapeOf(value.type)}`, reason: changed(subject) });
  }
  return layouts;
}

/** What only the source shows. Private functions do not count, since old code goes on calling the old ones. */
export function privateLayouts({ inferred, definitions = [] }: CompileOutput): Layout[] {
  return declaredLayouts(inferred, "private").concat(
    variableLayouts(inferred.name, definitions),
    namedLayouts(inferred.name, definitions),
  );
}

function changed(subject: string): string {
  return `${subject} has gone or has another type`;
}

function declaredLayouts(module: ModuleInterface, side: "exported" | "private"): Layout[] {
  const later = new Map<string, number>();
  // From the last, which is the one that a name means.
  return [...module.declarations()].reverse().map((declaration) => {
    const subject = `${module.name}.${declaration.name}`;
    const hiddenBy = later.get(subject) ?? 0;
    later.set(subject, hiddenBy + 1);
    const reason = `the definition of ${subject} has gone or changed`;
    return { key: `${side} ${subject} ${hiddenBy}`, shape: definitionOf(declaration), reason };
  });
}

/** Each process keeps the value of a top-level `var`, under a key that is made as in `lower/top-level-values.ts`. */
function variableLayouts(module: string, definitions: readonly Definition[]): Layout[] {
  const timesDefined = new Map<string, number>();
  return definitions.flatMap((definition) => {
    if (definition.kind !== "value") return [];
    const names = definition.bindings.map(({ global }) => global.name).join();
    const earlier = timesDefined.get(names) ?? 0;
    timesDefined.set(names, earlier + 1);
    return definition.bindings.map(({ global: { name, type } }) => ({
      key: `var ${module} ${names} ${earlier} ${name}`,
      shape: shapeOf(type),
      reason: `${module}.${name} has another type`,
      mayGo: true,
    }));
  });
}

/** A function that makes a name from an atom reaches a table or a process whose type no declaration states. */
function namedLayouts(module: string, definitions: readonly Definition[]): Layout[] {
  const pending: Expression[] = definitions.flatMap((each) => (each.kind === "function" ? each.value : []));
  const visitor = { expression: (node: Expression) => void pending.push(node), pattern: () => {} };
  const inLibrary = (moduleId: string, name: string): string =>
    moduleId === "" || moduleId.startsWith(LIBRARY_PREFIX) ? `${moduleId.slice(LIBRARY_PREFIX.length)}:${name}` : "";
  const holders = new Set<Type>();
  let makesNames = false;
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    visitParts(node, visitor);
    if (node.kind === "global" && NAMING.test(inLibrary(node.global.erlangModule, node.global.name))) makesNames = true;
    const type = expand(node.type);
    if (type.kind !== "named" || !HOLDER.test(inLibrary(type.declaration.home, type.declaration.name))) continue;
    if (type.args.some((each) => expand(each).kind !== "variable")) holders.add(type);
  }
  if (!makesNames) return [];
  const reason = `a named table or process of ${module} has gone or has another type`;
  return Array.from(holders, (type) => ({ key: `named ${module} ${shapeOf(type)}`, shape: "", reason }));
}

function definitionOf(declaration: TypeDeclaration | Constructor): string {
  const variantOf = ({ name, tag, payload }: Constructor, parameters: readonly Type[]): unknown => [
    name,
    tag,
    payload.map((type) => shapeOf(type, parameters)),
  ];
  if ("owner" in declaration) return JSON.stringify(variantOf(declaration, []));
  const { body, parameters } = declaration;
  switch (body.kind) {
    case "variant":
      return JSON.stringify(body.constructors.map((each) => variantOf(each, parameters)));
    case "record":
      return JSON.stringify(body.fields.map(({ name, mutable, type }) => [name, mutable, shapeOf(type, parameters)]));
    case "alias":
      return shapeOf(body.type, parameters);
    default:
      return body.kind;
  }
}

/**
 * Equal for types that differ only in aliases and in the names of variables. A declared type goes by its name, since its
 * definition has a layout of its own. A printed type would not do: it may be cut short, and renumbers `parameters`.
 */
function shapeOf(root: Type, parameters: readonly Type[] = []): string {
  const known = new Map<Type, string>(parameters.map((parameter, index) => [parameter, `'${index}`]));
  let variables = parameters.length;
  const describe = (type: Type): string => {
    switch (type.kind) {
      case "variable":
        return `'${variables++}`;
      case "tuple":
        return `(${type.items.map(visit)})`;
      case "arrow":
        return `(${type.optional ? "?" : ""}${type.label}:${visit(type.parameter)}->${visit(type.result)})`;
      case "named": {
        const { home: moduleId, module, name, hiddenIndex } = type.declaration;
        return `${moduleId.startsWith(LIBRARY_PREFIX) ? moduleId : module}.${name}/${hiddenIndex}(${type.args.map(visit)})`;
      }
    }
  };
  const visit = (written: Type): string => {
    const type = known.has(written) ? written : expand(written);
    const text = known.get(type) ?? describe(type);
    // Types share their parts, so in full one can be exponentially long.
    const shape = text.length > 200 ? hash(text) : text;
    known.set(type, shape).set(written, shape);
    return shape;
  };
  return visit(root);
}

// A module's interface as text, to be kept in its .beam. This is a public format, version 1, in JSON:
//
//   { "version": 1, "name": "Fib", "erlangName": "fib",
//     "uses": [USE...], "declarations": [DECLARATION...], "values": [VALUE...] }
//
//   USE          [module, moduleId, name, hiddenIndex, digest]: a type of another module
//   DECLARATION  ["abstract", name, parameterCount]
//                ["alias", name, parameterCount, TYPE]
//                ["variant", name, parameterCount, [[name, tag, TYPE...]...]]
//                ["record", name, parameterCount, [[name, mutable, TYPE]...]], with a field's JSON key last if it has one
//                ["exception", name, tag, TYPE...]
//   VALUE        [name, TYPE, "function", arity]
//                [name, TYPE, "value"]
//                [name, TYPE, "primitive", name, arity]
//                [name, TYPE, "external", module, function, dropsUnit, callbackArities, returnsUnit]
//   TYPE         a number: a variable, counted from 0 in its value, or a parameter of its declaration
//                NAME, or [NAME, TYPE...] with arguments
//                ["*", TYPE...]
//                ["->", TYPE, TYPE], or ["->", TYPE, TYPE, label, optional]
//   NAME         "int" if built in; "#0" for the first USE; "Fib.name" if the module's own, and "Fib.name/2" for the
//                second of that name when a later one hides it
//
// A Bran name may mean different modules in different folders, so a USE also has the module's id (see
// `TypeDeclaration`) and a digest of the type's definition, and both must agree when it is read.
// Every version starts with "version" and "name", so that a search by name need not read the rest.
// Declarations are in source order and values in order of name, so the text depends on the source alone.

import { digest } from "../../modules/digest.ts";
import type {
  Constructor,
  Global,
  Linkage,
  ModuleInterface,
  Type,
  TypeDeclaration,
  TypeVariable,
} from "../types/types.ts";
import { resolve } from "../types/types.ts";

export const FORMAT_VERSION = 1;

interface Scope {
  readonly variables: Map<TypeVariable, number>;
  readonly nameOf: (declaration: TypeDeclaration) => string;
}

/** For a module that had no errors. */
export function encodeInterface(module: ModuleInterface): string {
  const names = [...module.names("value")].sort();
  const uses = new Map<TypeDeclaration, string>();
  const nameOf = (declaration: TypeDeclaration): string => {
    const isOwn = declaration.module === module.name && declaration.home === module.erlangName;
    if (isOwn || declaration.module === "") return plainName(declaration);
    const name = uses.get(declaration) ?? `#${uses.size}`;
    uses.set(declaration, name);
    return name;
  };
  const scope: Scope = { variables: new Map(), nameOf };
  const declarations = module.declarations().map((each) => encodeDeclaration(each, emptied(scope)));
  const values: string[] = [];
  for (let index = 0; index < names.length; index++) {
    const global = module.value(names[index]);
    if (global !== undefined) values.push(encodeValue(global, emptied(scope)));
  }
  const head = JSON.stringify({
    version: FORMAT_VERSION,
    name: module.name,
    erlangName: module.erlangName,
    uses: Array.from(uses.keys(), (each) => [each.module, each.home, each.name, each.hiddenIndex, digestOf(each)]),
  });
  return `${head.slice(0, -1)},"declarations":[${declarations.join(",")}],"values":[${values.join(",")}]}`;
}

function emptied(scope: Scope): Scope {
  if (scope.variables.size > 0) scope.variables.clear();
  return scope;
}

export function digestOf(declaration: TypeDeclaration): string {
  return digest(encodeDeclaration(declaration, { variables: new Map(), nameOf: plainName }));
}

function plainName({ module, name, hiddenIndex }: TypeDeclaration): string {
  return module === "" ? name : hiddenIndex === 0 ? `${module}.${name}` : `${module}.${name}/${hiddenIndex}`;
}

// These write the JSON themselves. Names are words, which need no escapes; a tag or an Erlang name may be any text.

function encodeDeclaration(declaration: TypeDeclaration | Constructor, scope: Scope): string {
  if ("tag" in declaration) return `["exception",${encodeConstructor(declaration, scope)}]`;
  const { name, parameters, body } = declaration;
  for (let index = 0; index < parameters.length; index++) scope.variables.set(parameters[index], index);
  const head = `"${name}",${parameters.length}`;
  switch (body.kind) {
    case "builtin":
    case "abstract":
      return `["abstract",${head}]`;
    case "alias":
      return `["alias",${head},${encodeType(body.type, scope)}]`;
    case "variant":
      return `["variant",${head},[${body.constructors.map((each) => `[${encodeConstructor(each, scope)}]`).join(",")}]]`;
    case "record": {
      const fields = body.fields.map(
        (each) =>
          `["${each.name}",${each.mutable},${encodeType(each.type, scope)}${each.key === undefined ? "" : `,${JSON.stringify(each.key)}`}]`,
      );
      return `["record",${head},[${fields.join(",")}]]`;
    }
  }
}

function encodeConstructor({ name, tag, payload }: Constructor, scope: Scope): string {
  return `"${name}",${JSON.stringify(tag)}${encodeTypes(payload, scope)}`;
}

function encodeValue({ name, type, linkage }: Global, scope: Scope): string {
  return `["${name}",${encodeType(type, scope)},"${linkage.kind}"${encodeLinkage(linkage)}]`;
}

function encodeLinkage(linkage: Linkage): string {
  switch (linkage.kind) {
    case "function":
      return `,${linkage.arity}`;
    case "value":
      return "";
    case "primitive":
      return `,"${linkage.name}",${linkage.arity}`;
    case "external": {
      const parts = [linkage.module, linkage.function, linkage.dropsUnit, linkage.callbackArities, linkage.returnsUnit];
      return `,${JSON.stringify(parts).slice(1, -1)}`;
    }
  }
}

function encodeType(start: Type, scope: Scope): string {
  const type = resolve(start);
  switch (type.kind) {
    case "variable": {
      const index = scope.variables.get(type) ?? scope.variables.size;
      scope.variables.set(type, index);
      return `${index}`;
    }
    case "named": {
      const reference = `"${scope.nameOf(type.declaration)}"`;
      return type.args.length === 0 ? reference : `[${reference}${encodeTypes(type.args, scope)}]`;
    }
    case "tuple":
      return `["*"${encodeTypes(type.items, scope)}]`;
    case "arrow": {
      const label = type.label === "" ? "" : `,"${type.label}",${type.optional}`;
      return `["->",${encodeType(type.parameter, scope)},${encodeType(type.result, scope)}${label}]`;
    }
  }
}

/** With a comma before each. */
function encodeTypes(types: readonly Type[], scope: Scope): string {
  let text = "";
  for (let index = 0; index < types.length; index++) text += `,${encodeType(types[index], scope)}`;
  return text;
}

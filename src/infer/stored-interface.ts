// A module's interface as text, to be kept in its .beam. This is a public format, version 1, in JSON:
//
//   { "version": 1, "name": "Fib", "erlangName": "fib", "declarations": [DECLARATION...], "values": [VALUE...] }
//
//   DECLARATION  ["abstract", name, parameterCount]
//                ["alias", name, parameterCount, TYPE]
//                ["variant", name, parameterCount, [[name, tag, TYPE...]...]]
//                ["record", name, parameterCount, [[name, mutable, TYPE]...]]
//                ["exception", name, tag, TYPE...]
//   VALUE        [name, TYPE, "function", arity]
//                [name, TYPE, "value"]
//                [name, TYPE, "primitive", name, arity]
//                [name, TYPE, "external", module, function, dropsUnit, callbackArities, returnsUnit]
//   TYPE         a number: a variable, counted from 0 in its value, or a parameter of its declaration
//                NAME, or [NAME, TYPE...] with arguments
//                ["*", TYPE...]
//                ["->", TYPE, TYPE], or ["->", TYPE, TYPE, label, optional]
//   NAME         "int" if built in, else "Module.name"; "Module.name/2" is the second of that name, hidden by a later
//
// Declarations are in source order and values in order of name, so the text depends on the source alone.

import { FORMAT_VERSION } from "./stored-interface-reader.ts";
import type { Constructor, Global, Linkage, ModuleInterface, Type, TypeDeclaration, TypeVariable } from "./types.ts";
import { resolve } from "./types.ts";

export { decodeInterface, StoredInterfaceError } from "./stored-interface-reader.ts";

type Json = string | number | boolean | readonly Json[];
type Variables = Map<TypeVariable, number>;

/** For a module that had no errors. */
export function encodeInterface(module: ModuleInterface): string {
  const names = [...module.names("value")].sort();
  return JSON.stringify({
    version: FORMAT_VERSION,
    name: module.name,
    erlangName: module.erlangName,
    declarations: module.declarations().map(encodeDeclaration),
    values: names.flatMap((name) => module.value(name) ?? []).map(encodeValue),
  });
}

function encodeDeclaration(declaration: TypeDeclaration | Constructor): Json {
  if ("tag" in declaration)
    return encodeTypes(["exception", declaration.name, declaration.tag], declaration.payload, new Map());
  const { name, parameters, body } = declaration;
  const variables: Variables = new Map();
  for (let index = 0; index < parameters.length; index++) variables.set(parameters[index], index);
  switch (body.kind) {
    case "builtin":
    case "abstract":
      return ["abstract", name, parameters.length];
    case "alias":
      return ["alias", name, parameters.length, encodeType(body.type, variables)];
    case "variant":
      return [
        "variant",
        name,
        parameters.length,
        body.constructors.map((each) => encodeTypes([each.name, each.tag], each.payload, variables)),
      ];
    case "record":
      return [
        "record",
        name,
        parameters.length,
        body.fields.map((each) => [each.name, each.mutable, encodeType(each.type, variables)]),
      ];
  }
}

function encodeValue({ name, type, linkage }: Global): Json {
  const entry: Json[] = [name, encodeType(type, new Map()), linkage.kind];
  return entry.concat(encodeLinkage(linkage));
}

function encodeLinkage(linkage: Linkage): Json[] {
  switch (linkage.kind) {
    case "function":
      return [linkage.arity];
    case "value":
      return [];
    case "primitive":
      return [linkage.name, linkage.arity];
    case "external":
      return [linkage.module, linkage.function, linkage.dropsUnit, linkage.callbackArities, linkage.returnsUnit];
  }
}

function encodeType(start: Type, variables: Variables): Json {
  const type = resolve(start);
  switch (type.kind) {
    case "variable": {
      const index = variables.get(type) ?? variables.size;
      variables.set(type, index);
      return index;
    }
    case "named": {
      const { module, name, hiddenIndex } = type.declaration;
      const reference =
        module === "" ? name : hiddenIndex === 0 ? `${module}.${name}` : `${module}.${name}/${hiddenIndex}`;
      return type.args.length === 0 ? reference : encodeTypes([reference], type.args, variables);
    }
    case "tuple":
      return encodeTypes(["*"], type.items, variables);
    case "arrow": {
      const arrow = ["->", encodeType(type.parameter, variables), encodeType(type.result, variables)];
      if (type.label !== "") arrow.push(type.label, type.optional);
      return arrow;
    }
  }
}

function encodeTypes(into: Json[], types: readonly Type[], variables: Variables): Json {
  for (let index = 0; index < types.length; index++) into.push(encodeType(types[index], variables));
  return into;
}

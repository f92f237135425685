// The types and exceptions that exist before any module, `Pervasives` included.
import type { Literal } from "../../front/syntax.ts";
import type { BuiltinName, Constructor, NamedType, Type, TypeDeclaration } from "./types.ts";
import { declareType, namedType } from "./types.ts";

function builtin(name: BuiltinName, parameterCount: number): TypeDeclaration {
  const declaration = declareType(name, "", parameterCount);
  declaration.body = { kind: "builtin", name };
  return declaration;
}

function simple(name: BuiltinName): NamedType {
  return namedType(builtin(name, 0), []);
}

export const unitType = simple("unit");
export const boolType = simple("bool");
export const intType = simple("int");
export const floatType = simple("float");
export const charType = simple("char");
export const atomType = simple("atom");
export const stringType = simple("string");
export const binaryType = simple("binary");
export const bitstringType = simple("bitstring");
export const exnType = simple("exn");
export const pidType = simple("pid");
export const portType = simple("port");
export const referenceType = simple("reference");
export const dynamicType = simple("dynamic");

/** The type of whatever had an error. It agrees with every type, so that one mistake is reported once. */
export const errorType = namedType(declareType("_", "", 0), []);

export const listDeclaration = builtin("list", 1);
export const arrayDeclaration = builtin("array", 1);
export const refDeclaration = builtin("ref", 1);
export const mapDeclaration = builtin("map", 2);
export const mailboxDeclaration = builtin("mailbox", 1);
export const optionDeclaration = declareType("option", "", 1);
export const resultDeclaration = declareType("result", "", 2);

function variant(name: string, tag: string, payload: readonly Type[], owner: TypeDeclaration): Constructor {
  return { name, tag, payload, owner };
}

export const noneConstructor = variant("None", "none", [], optionDeclaration);
export const someConstructor = variant("Some", "some", [optionDeclaration.parameters[0]], optionDeclaration);
export const okConstructor = variant("Ok", "ok", [resultDeclaration.parameters[0]], resultDeclaration);
export const errorConstructor = variant("Error", "error", [resultDeclaration.parameters[1]], resultDeclaration);
optionDeclaration.body = { kind: "variant", constructors: [noneConstructor, someConstructor] };
resultDeclaration.body = { kind: "variant", constructors: [okConstructor, errorConstructor] };

function exception(name: string, payload: readonly Type[], tag = `Pervasives.${name}`): Constructor {
  return variant(name, tag, payload, exnType.declaration);
}

export const builtinExceptions = {
  Not_found: exception("Not_found", []),
  Failure: exception("Failure", [stringType]),
  Invalid_argument: exception("Invalid_argument", [stringType]),
  Match_failure: exception("Match_failure", [stringType, intType]),
  Assert_failure: exception("Assert_failure", [stringType, intType]),
  Not_owner: exception("Not_owner", []),
  Division_by_zero: exception("Division_by_zero", [], "badarith"),
  Badarg: exception("Badarg", [], "badarg"),
  Throw: exception("Throw", [dynamicType]),
  Exit: exception("Exit", [dynamicType]),
} as const;

export const builtinConstructors: readonly Constructor[] = [
  noneConstructor,
  someConstructor,
  okConstructor,
  errorConstructor,
  ...Object.values(builtinExceptions),
];

/** Those without parameters. Each has this one object, so that most comparisons of types are of pointers. */
const simpleTypes: readonly NamedType[] = [
  intType,
  stringType,
  unitType,
  boolType,
  floatType,
  charType,
  atomType,
  binaryType,
  bitstringType,
  exnType,
  pidType,
  portType,
  referenceType,
  dynamicType,
];

export const builtinDeclarations: readonly TypeDeclaration[] = [
  ...simpleTypes.map((type) => type.declaration),
  listDeclaration,
  optionDeclaration,
  resultDeclaration,
  arrayDeclaration,
  refDeclaration,
  mapDeclaration,
  mailboxDeclaration,
];

export function findBuiltinType(name: string): TypeDeclaration | undefined {
  for (let index = 0; index < builtinDeclarations.length; index++) {
    if (builtinDeclarations[index].name === name) return builtinDeclarations[index];
  }
  return undefined;
}

export function findBuiltinConstructor(name: string): Constructor | undefined {
  for (let index = 0; index < builtinConstructors.length; index++) {
    if (builtinConstructors[index].name === name) return builtinConstructors[index];
  }
  return undefined;
}

/** Like `namedType`, but gives the one object of a simple built-in type. */
export function applyDeclaration(declaration: TypeDeclaration, args: readonly Type[]): NamedType {
  if (declaration.module === "" && args.length === 0) {
    for (let index = 0; index < simpleTypes.length; index++) {
      if (simpleTypes[index].declaration === declaration) return simpleTypes[index];
    }
  }
  return namedType(declaration, args);
}

export function listOf(item: Type): NamedType {
  return namedType(listDeclaration, [item]);
}

export function optionOf(item: Type): NamedType {
  return namedType(optionDeclaration, [item]);
}

export function refOf(item: Type): NamedType {
  return namedType(refDeclaration, [item]);
}

export function typeOfLiteral(literal: Literal): NamedType {
  switch (literal.kind) {
    case "int":
      return intType;
    case "string":
      return stringType;
    case "unit":
      return unitType;
    case "bool":
      return boolType;
    case "float":
      return floatType;
    case "char":
      return charType;
    case "atom":
      return atomType;
  }
}

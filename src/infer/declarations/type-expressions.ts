// Turns written types into types. A part that has an error becomes `errorType`.

import type { TypeExpression } from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { MAX_TYPE_DEPTH, TypeLimitError } from "../limits.ts";
import * as messages from "../messages/definitions.ts";
import { findType } from "../scope/look-up.ts";
import { applyDeclaration, errorType } from "../types/builtins.ts";
import { DEFINITION_LEVEL } from "../types/solver.ts";
import type { Type, TypeVariable } from "../types/types.ts";
import { arrowType, GENERIC, tupleType } from "../types/types.ts";

/** Where a type is written decides what its variables mean. */
export interface TypeScope {
  readonly place: "annotation" | "signature" | "type" | "exception";
  readonly variables: Map<string, TypeVariable>;
}

export function translateAnnotation(context: Context, written: TypeExpression): Type {
  context.typeVariables ??= new Map();
  return translateType(context, written, { place: "annotation", variables: context.typeVariables });
}

export function translateType(context: Context, written: TypeExpression, scope: TypeScope, depth = 0): Type {
  if (depth > MAX_TYPE_DEPTH) throw new TypeLimitError("depth");
  switch (written.kind) {
    case "variable":
      return translateVariable(context, written, written.name, scope);
    case "wildcard":
      return translateVariable(context, written, null, scope);
    case "named": {
      const args = translateTypes(context, written.args, scope, depth + 1);
      const declaration = findType(context, written.path);
      if (declaration === undefined) return errorType;
      context.observer?.use(context, written.path, declaration);
      if (declaration.parameters.length === args.length) return applyDeclaration(declaration, args);
      context.error(written, messages.typeArity(declaration, args.length));
      return errorType;
    }
    case "tuple":
      return tupleType(translateTypes(context, written.items, scope, depth + 1));
    case "arrow": {
      const parameter = translateType(context, written.parameter, scope, depth + 1);
      const result = translateType(context, written.result, scope, depth + 1);
      return arrowType(parameter, result, written.label?.text, written.label?.optional);
    }
    case "invalid":
      context.errorCount++;
      return errorType;
  }
}

export function translateTypes(context: Context, written: TypeExpression[], scope: TypeScope, depth = 0): Type[] {
  const types = new Array<Type>(written.length);
  for (let index = 0; index < written.length; index++)
    types[index] = translateType(context, written[index], scope, depth);
  return types;
}

function translateVariable(context: Context, written: TypeExpression, name: string | null, scope: TypeScope): Type {
  const known = name === null ? undefined : scope.variables.get(name);
  if (known !== undefined) return known;
  if (scope.place === "type" || scope.place === "exception") {
    context.error(written, messages.unboundTypeVariable(name, scope.place));
    return errorType;
  }
  const { solver } = context;
  // A named variable is one type throughout the top-level definition.
  const variable = solver.fresh(
    scope.place === "signature" ? GENERIC : name === null ? solver.level : DEFINITION_LEVEL,
  );
  if (name !== null) scope.variables.set(name, variable);
  return variable;
}

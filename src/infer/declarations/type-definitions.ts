// Declares types and exceptions. Afterwards no alias is cyclic or too deep, and no two constructors of a type, or
// exceptions of the module, are the same Erlang term.

import type { ConstructorDefinition, FieldDefinition, ItemOf, Name, TypeDefinition } from "../../front/syntax.ts";
import { fitsAtom } from "../../modules/limits.ts";
import type { Context } from "../context.ts";
import { MAX_TYPE_DEPTH } from "../limits.ts";
import * as messages from "../messages/definitions.ts";
import { findConstructor } from "../scope/look-up.ts";
import { expandedDepth, refuseAlias } from "../types/alias-depth.ts";
import { errorType, exnType } from "../types/builtins.ts";
import { somePart } from "../types/expand.ts";
import type { Constructor, Field, TypeBody, TypeDeclaration } from "../types/types.ts";
import { declareType } from "../types/types.ts";
import { type TypeScope, translateType, translateTypes } from "./type-expressions.ts";

export function defineTypes(context: Context, definitions: TypeDefinition[]): void {
  const declarations: TypeDeclaration[] = [];
  const names = new Set<string>();
  const moduleId = context.input.moduleId ?? context.input.erlangName;
  for (const { name, parameters } of definitions) {
    isRepeated(context, names, name, "type");
    const declaration = declareType(name.text, context.input.name, parameters.length, moduleId);
    context.declared.addType(declaration);
    context.observer?.define(context, name, declaration);
    declarations.push(declaration);
  }
  // Bodies are set together, so that a limit passed half way cannot leave an unchecked cycle behind.
  const bodies = definitions.map((definition, index) => translateBody(context, definition, declarations[index]));
  let hasAlias = false;
  for (let index = 0; index < declarations.length; index++) {
    declarations[index].body = bodies[index];
    context.declared.addMembers(declarations[index]);
    if (bodies[index].kind === "alias") hasAlias = true;
  }
  if (!hasAlias) return;
  breakAliasCycles(context, definitions, declarations);
  refuseDeepAliases(context, definitions, declarations);
}

/** One error stands for the group, and for the later aliases that are made from it. */
function refuseDeepAliases(context: Context, definitions: TypeDefinition[], declarations: TypeDeclaration[]): void {
  let isReported = false;
  for (let index = 0; index < declarations.length; index++) {
    const depth = expandedDepth(declarations[index]);
    if (depth <= MAX_TYPE_DEPTH) continue;
    if (depth !== Infinity && !isReported) context.error(definitions[index].name, messages.typeTooLarge("depth"));
    isReported = true;
    refuseAlias(declarations[index]);
    declarations[index].body = { kind: "alias", type: errorType };
  }
}

export function isRepeated(context: Context, seen: Set<string>, name: Name, what: messages.Repeatable): boolean {
  const size = seen.size;
  if (seen.add(name.text).size > size) return false;
  context.error(name, messages.repeated(what, name.text));
  return true;
}

function translateBody(context: Context, definition: TypeDefinition, owner: TypeDeclaration): TypeBody {
  const scope: TypeScope = { place: "type", variables: new Map() };
  for (let index = 0; index < definition.parameters.length; index++) {
    const name = definition.parameters[index];
    if (scope.variables.has(name.text)) context.error(name, messages.repeated("type parameter", `'${name.text}`));
    scope.variables.set(name.text, owner.parameters[index]);
  }
  const body = definition.body;
  switch (body.kind) {
    case "abstract":
      return { kind: "abstract" };
    case "alias":
      return { kind: "alias", type: translateType(context, body.type, scope) };
    case "variant":
      return { kind: "variant", constructors: translateConstructors(context, body.constructors, owner, scope) };
    case "record":
      if (!fitsAtom(owner.name)) context.error(definition.name, messages.atomTooLong("name"));
      return { kind: "record", fields: translateFields(context, body.fields, owner, scope) };
  }
}

function translateConstructors(
  context: Context,
  definitions: ConstructorDefinition[],
  owner: TypeDeclaration,
  scope: TypeScope,
): Constructor[] {
  const constructors: Constructor[] = [];
  const names = new Set<string>();
  // Tags made from different names differ.
  const terms = definitions.some((definition) => definition.tag !== null) ? new Map<string, string>() : null;
  for (const definition of definitions) {
    if (isRepeated(context, names, definition.name, "constructor")) continue;
    constructors.push(translateConstructor(context, definition, owner, scope, terms));
  }
  return constructors;
}

function translateConstructor(
  context: Context,
  definition: ConstructorDefinition,
  owner: TypeDeclaration,
  scope: TypeScope,
  terms: Map<string, string> | null,
): Constructor {
  const name = definition.name.text;
  const tag = definition.tag === null ? `${context.input.name}.${name}` : definition.tag.text;
  const payload = translateTypes(context, definition.payload, scope);
  const place = definition.tag ?? definition.name;
  if (!fitsAtom(tag)) context.error(place, messages.atomTooLong("tag"));
  if (terms !== null) {
    const term = `${payload.length} ${tag}`;
    const rival = terms.get(term);
    if (rival === undefined) terms.set(term, name);
    else if (rival === name) context.error(definition.name, messages.repeated("exception", name));
    else context.error(place, messages.sameTerm(name, rival, tag, payload.length));
  }
  const variant = { name, tag, payload, owner };
  context.observer?.define(context, definition.name, variant);
  return variant;
}

function translateFields(
  context: Context,
  written: FieldDefinition[],
  owner: TypeDeclaration,
  scope: TypeScope,
): Field[] {
  const fields: Field[] = [];
  const names = new Set<string>();
  for (const { name, mutable, type, key } of written) {
    if (isRepeated(context, names, name, "field")) continue;
    fields.push({
      name: name.text,
      index: fields.length,
      mutable,
      key: key?.text,
      type: translateType(context, type, scope),
      owner,
    });
    context.observer?.define(context, name, fields[fields.length - 1]);
  }
  return fields;
}

/** A depth-first search over the aliases of one group. An alias that closes a cycle is reported and emptied. */
function breakAliasCycles(context: Context, definitions: TypeDefinition[], declarations: TypeDeclaration[]): void {
  const unvisited = new Set(declarations);
  const path: { declaration: TypeDeclaration; uses: TypeDeclaration[] }[] = [];
  const onPath = new Set<TypeDeclaration>();
  const visit = (declaration: TypeDeclaration): void => {
    if (!unvisited.delete(declaration) || declaration.body.kind !== "alias") return;
    const uses: TypeDeclaration[] = [];
    somePart(declaration.body.type, (part) => {
      if (part.kind === "named") uses.push(part.declaration);
      return false;
    });
    path.push({ declaration, uses });
    onPath.add(declaration);
  };
  for (const root of declarations) {
    visit(root);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const used = top.uses.pop();
      if (used === undefined) {
        onPath.delete(top.declaration);
        path.pop();
      } else if (onPath.delete(used)) {
        const cycle = path.slice(path.findIndex((step) => step.declaration === used));
        const message = messages.cyclicAlias(cycle.map((step) => step.declaration.name));
        context.error(definitions[declarations.indexOf(used)].name, message);
        used.body = { kind: "alias", type: errorType };
      } else {
        visit(used);
      }
    }
  }
}

export function defineException(context: Context, definition: ConstructorDefinition): void {
  const scope: TypeScope = { place: "exception", variables: new Map() };
  const exception = translateConstructor(context, definition, exnType.declaration, scope, context.exceptionTerms);
  context.declared.addException(exception);
}

export function defineExceptionAlias(context: Context, { name, target }: ItemOf<"exceptionAlias">): void {
  const original = findConstructor(context, target, exnType.declaration);
  if (original?.owner === exnType.declaration) {
    const { tag, payload, owner } = original;
    const alias = { name: name.text, tag, payload, owner };
    context.observer?.use(context, target, original);
    context.observer?.define(context, name, alias);
    context.declared.addException(alias);
    return;
  }
  if (original !== undefined) context.error(target, messages.notAnException(original));
  context.silencedNames.add(name.text);
}

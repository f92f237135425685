// Building, updating and reading records, and writing their mutable fields.

import type { Span } from "../../diagnostics/source.ts";
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import * as messages from "../messages/expressions.ts";
import { fieldsNamed } from "../scope/look-up.ts";
import { fieldsOf, findField, findFields } from "../scope/record-fields.ts";
import type { Expression, ExpressionOf } from "../typed-tree.ts";
import { errorType, unitType } from "../types/builtins.ts";
import { argumentsOf, declarationOf, substitute } from "../types/expand.ts";
import { NO_ORIGIN, type Origin } from "../types/origin.ts";
import type { Field, NamedType, Type, TypeDeclaration } from "../types/types.ts";
import { namedType, resolve } from "../types/types.ts";
import { check } from "./expressions.ts";
import { checkNestedUpdate } from "./nested-fields.ts";

type RecordNode = Syntax.ExpressionOf<"record">;

export function checkRecord(context: Context, node: RecordNode, expected: Type | null, origin: Origin): Expression {
  const base = node.base === null ? null : check(context, node.base, null, NO_ORIGIN);
  if (base !== null && node.fields.some(({ inner }) => inner !== null))
    return checkNestedUpdate(context, node, base, expected, origin);
  return buildRecord(context, node, base, node.fields, expected, origin);
}

/** A field as it was written, or one whose value is made by `check`. */
export type FieldSource = { readonly path: Syntax.Path } & (
  | { readonly value: Syntax.Expression }
  | { readonly check: (type: Type, origin: Origin) => Expression }
);

function checkValue(context: Context, source: FieldSource, type: Type, origin: Origin): Expression {
  return "value" in source ? check(context, source.value, type, origin) : source.check(type, origin);
}

export function buildRecord(
  context: Context,
  node: Span,
  base: Expression | null,
  sources: readonly FieldSource[],
  expected: Type | null,
  origin: Origin,
): Expression {
  const known = (base === null ? null : declarationOf(base.type)) ?? declarationOf(expected);
  const given = findFields(context, sources, known, base === null);
  if (given === null) return abandon(context, node, sources, expected);
  const declaration = given[0].owner;
  const args = argumentsOf(expected, declaration) ?? context.solver.freshArguments(declaration.parameters.length);
  const type = namedType(declaration, args);
  if (base !== null) checkBase(context, base, type, given);
  else if (given.length < fieldsOf(declaration).length) reportMissing(context, node, given);
  const fields = new Array<{ field: Field; value: Expression }>(given.length);
  for (let index = 0; index < given.length; index++) {
    const field = given[index];
    const wanted = substitute(field.type, declaration.parameters, args);
    fields[index] = {
      field,
      value: checkValue(context, sources[index], wanted, { kind: "field", name: field.name }),
    };
  }
  return context.expect(
    { kind: "record", start: node.start, end: node.end, type, declaration, base, fields },
    expected,
    origin,
  );
}

function abandon(context: Context, node: Span, sources: readonly FieldSource[], expected: Type | null): Expression {
  for (const source of sources) checkValue(context, source, errorType, NO_ORIGIN);
  return context.invalid(node, expected);
}

function omitted(given: Field[]): Field[] {
  const present = new Set(given);
  return fieldsOf(given[0].owner).filter((field) => !present.has(field));
}

function reportMissing(context: Context, node: Span, given: Field[]): void {
  const names = omitted(given).map((field) => field.name);
  context.error(node, messages.missingFields(context.printer().name(given[0].owner), names));
}

const knownDependents = new WeakMap<TypeDeclaration, Set<Field>[]>();

/** For each parameter, the fields whose type depends on it. Unification tells, since an alias may ignore its argument. */
function dependentsOf({ solver }: Context, declaration: TypeDeclaration): Set<Field>[] {
  const known = knownDependents.get(declaration);
  if (known !== undefined) return known;
  const { parameters } = declaration;
  const dependents = parameters.map(() => new Set<Field>());
  for (const field of fieldsOf(declaration)) {
    const [before, after] = [solver.freshArguments(parameters.length), solver.freshArguments(parameters.length)];
    solver.unify(substitute(field.type, parameters, before), substitute(field.type, parameters, after));
    for (const [index, fields] of dependents.entries()) {
      if (resolve(before[index]) === resolve(after[index])) fields.add(field);
    }
  }
  knownDependents.set(declaration, dependents);
  return dependents;
}

/** An update may change a type parameter that none of the fields it keeps depends on. */
function checkBase(context: Context, base: Expression, result: NamedType, given: Field[]): void {
  const { declaration } = result;
  const { parameters } = declaration;
  const args = context.solver.freshArguments(parameters.length);
  if (parameters.length > 0) {
    for (const [index, dependents] of dependentsOf(context, declaration).entries()) {
      const isKept = given.filter((field) => dependents.has(field)).length < dependents.size;
      if (isKept) context.solver.unify(args[index], result.args[index]);
    }
  }
  context.expect(base, namedType(declaration, args), { kind: "fieldOwner", name: given[0].name });
}

export function checkField(
  context: Context,
  node: Syntax.ExpressionOf<"field">,
  expected: Type | null,
  origin: Origin,
): Expression {
  return context.expect(inferField(context, node) ?? context.invalid(node, null), expected, origin);
}

/** Gives nothing only after an error. */
function inferField(
  context: Context,
  node: Syntax.ExpressionOf<"field" | "setField">,
): ExpressionOf<"field"> | undefined {
  return selectField(context, node, check(context, node.record, null, NO_ORIGIN), node.path);
}

/** Gives nothing only after an error. */
export function selectField(
  context: Context,
  node: Span,
  record: Expression,
  path: Syntax.Path,
): ExpressionOf<"field"> | undefined {
  const known = declarationOf(record.type);
  if (
    known !== null &&
    isNoRecord(known) &&
    path.module === null &&
    fieldsNamed(context, path.text, null).length === 0
  ) {
    context.error(path, messages.notARecord(known, path.text, context.printer()));
    return undefined;
  }
  const field = findField(context, path, known);
  if (field === undefined) return undefined;
  context.observer?.use(context, path, field);
  const { owner } = field;
  let args = argumentsOf(record.type, owner);
  if (args === null) {
    args = context.solver.freshArguments(owner.parameters.length);
    const errorsBefore = context.errorCount;
    context.expect(record, namedType(owner, args), { kind: "fieldOwner", name: field.name });
    if (context.errorCount > errorsBefore || declarationOf(record.type) !== owner) return undefined;
  }
  const type = substitute(field.type, owner.parameters, args);
  return { kind: "field", start: node.start, end: node.end, type, record, field };
}

function isNoRecord({ body }: TypeDeclaration): boolean {
  return body.kind === "builtin" || body.kind === "variant";
}

export function inferSetField(context: Context, node: Syntax.ExpressionOf<"setField">): Expression {
  const target = inferField(context, node);
  const value = check(context, node.value, target?.type ?? errorType, { kind: "field", name: node.path.text });
  if (target === undefined) return context.invalid(node, null);
  const { record, field } = target;
  if (!field.mutable) context.error(node.path, messages.immutableField(field.name));
  return { kind: "setField", start: node.start, end: node.end, type: unitType, record, field, value };
}

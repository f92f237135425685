// Checks a pattern against the type of what it matches, and brings its names into scope. No name is bound
// twice, and the alternatives of an or-pattern share their locals. A part with an error becomes a wildcard.

import type { Span } from "../../diagnostics/source.ts";
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { translateAnnotation } from "../declarations/type-expressions.ts";
import * as messages from "../messages/expressions.ts";
import { findWrittenConstructor } from "../scope/foreign-names.ts";
import type { Binding } from "../scope/locals.ts";
import { findFields } from "../scope/record-fields.ts";
import type { Expression, Pattern } from "../typed-tree.ts";
import {
  arrayDeclaration,
  errorType,
  listDeclaration,
  listOf,
  mapDeclaration,
  stringType,
  typeOfLiteral,
} from "../types/builtins.ts";
import { argumentsOf, declarationOf, expand, substitute } from "../types/expand.ts";
import { NO_ORIGIN, type Origin, partOf } from "../types/origin.ts";
import type { Field, Type, TypeDeclaration } from "../types/types.ts";
import { namedType, tupleType } from "../types/types.ts";
import { checkSegmentPatterns } from "./bits.ts";
import { check as checkExpression } from "./expressions.ts";

interface PatternState {
  readonly context: Context;
  /** A local with this id or a greater one is of this pattern. */
  readonly firstId: number;
  /** Inside a later alternative, what the earlier ones bind. */
  shared: Map<string, Binding> | null;
}

/** The widest payload for which `C _` becomes a wildcard for each item. */
const MAX_SPELT_OUT = 32;
const STRING_PREFIX: Origin = { kind: "stringPrefix" };

export function checkPattern(context: Context, pattern: Syntax.Pattern, type: Type, origin: Origin): Pattern {
  if (pattern.kind === "name") {
    const local = context.locals.create(pattern, pattern.name, type);
    context.locals.enter(local);
    return { kind: "bind", start: pattern.start, end: pattern.end, type, local };
  }
  return check({ context, firstId: context.locals.count, shared: null }, pattern, type, origin);
}

function wildcard({ start, end }: Span, type: Type): Pattern {
  return { kind: "wildcard", start, end, type };
}

function check(state: PatternState, pattern: Syntax.Pattern, type: Type, origin: Origin): Pattern {
  const { start, end } = pattern;
  switch (pattern.kind) {
    case "name":
      return { kind: "bind", start, end, type, local: bind(state, pattern, pattern.name, type) };
    case "wildcard":
      return wildcard(pattern, type);
    case "construct":
      return checkConstruct(state, pattern, type, origin);
    case "literal":
      unifyOrReport(state.context, pattern, typeOfLiteral(pattern.literal), type, origin);
      return { kind: "literal", start, end, type, literal: pattern.literal };
    case "tuple":
      return checkTuple(state, pattern, type, origin);
    case "list":
      return checkList(state, pattern, type, origin);
    case "record":
      return checkRecord(state, pattern, type, origin);
    case "alias": {
      const inner = check(state, pattern.pattern, type, origin);
      return {
        kind: "alias",
        start,
        end,
        type,
        pattern: inner,
        local: bind(state, pattern.name, pattern.name.text, type),
      };
    }
    case "or":
      return checkAlternatives(state, pattern, type, origin);
    case "annotated": {
      const annotated = translateAnnotation(state.context, pattern.type);
      unifyOrReport(state.context, pattern, annotated, type, origin);
      return check(state, pattern.pattern, annotated, { kind: "annotation", place: pattern.type });
    }
    case "prefix": {
      unifyOrReport(state.context, pattern, stringType, type, origin);
      const rest = check(state, pattern.rest, stringType, STRING_PREFIX);
      return { kind: "prefix", start, end, type, prefix: pattern.prefix, rest };
    }
    case "array": {
      const itemType = instanceOf(state.context, pattern, arrayDeclaration, type, origin)[0];
      const inner = partOf(type, origin);
      return {
        kind: "array",
        start,
        end,
        type,
        items: pattern.items.map((item) => check(state, item, itemType, inner)),
      };
    }
    case "map":
      return checkMap(state, pattern, type, origin);
    case "bits":
      return checkBits(state, pattern, type, origin);
    case "exception":
      state.context.error(pattern, messages.misplacedException());
      return abandon(state, pattern, [pattern.pattern], type);
    case "invalid":
      return abandon(state, pattern, [], type);
  }
}

/** Still binds the names in `parts`, so that their uses raise no further errors. */
function abandon(state: PatternState, span: Span, parts: Syntax.Pattern[], type: Type): Pattern {
  state.context.errorCount++;
  for (const part of parts) check(state, part, errorType, NO_ORIGIN);
  return wildcard(span, type);
}

function unifyOrReport(context: Context, span: Span, found: Type, expected: Type, origin: Origin): boolean {
  if (found === expected || context.solver.unify(found, expected)) return true;
  context.mismatch(span, "pattern", found, expected, origin);
  return false;
}

/** The arguments at which a pattern of `declaration` matches `type`. */
function instanceOf(
  context: Context,
  span: Span,
  declaration: TypeDeclaration,
  type: Type,
  origin: Origin,
): readonly Type[] {
  const known = argumentsOf(type, declaration);
  if (known !== null) return known;
  const args = context.solver.freshArguments(declaration.parameters.length);
  return unifyOrReport(context, span, namedType(declaration, args), type, origin) ? args : args.map(() => errorType);
}

function bind(state: PatternState, span: Span, name: string, type: Type): Binding {
  const { context } = state;
  const visible = context.locals.find(name);
  if (visible !== undefined && visible.id >= state.firstId) {
    context.error(span, messages.boundTwice(name));
    return visible;
  }
  let local = state.shared?.get(name);
  if (local === undefined) local = context.locals.create(span, name, type);
  else {
    unifyOrReport(context, span, type, local.type, { kind: "alternative", place: local });
    context.observer?.use(context, span, local);
  }
  context.locals.enter(local);
  return local;
}

function checkTuple(state: PatternState, pattern: Syntax.PatternOf<"tuple">, type: Type, origin: Origin): Pattern {
  const head = expand(type);
  const count = pattern.items.length;
  const fits = head.kind === "tuple" && head.items.length === count;
  const types = fits ? head.items : state.context.solver.freshArguments(count);
  if (!fits && (head === errorType || !unifyOrReport(state.context, pattern, tupleType(types), type, origin))) {
    return abandon(state, pattern, pattern.items, type);
  }
  const inner = partOf(type, origin);
  const items = new Array<Pattern>(count);
  for (let index = 0; index < count; index++) items[index] = check(state, pattern.items[index], types[index], inner);
  return { kind: "tuple", start: pattern.start, end: pattern.end, type, items };
}

function checkList(state: PatternState, pattern: Syntax.PatternOf<"list">, type: Type, origin: Origin): Pattern {
  const itemType = instanceOf(state.context, pattern, listDeclaration, type, origin)[0];
  const inner = partOf(type, origin);
  const items = new Array<Pattern>(pattern.items.length);
  for (let index = 0; index < pattern.items.length; index++) {
    items[index] = check(state, pattern.items[index], itemType, inner);
  }
  const tailType = itemType === errorType ? listOf(errorType) : type;
  const tail = pattern.tail === null ? null : check(state, pattern.tail, tailType, inner);
  return { kind: "list", start: pattern.start, end: pattern.end, type, items, tail };
}

function checkConstruct(
  state: PatternState,
  pattern: Syntax.PatternOf<"construct">,
  type: Type,
  origin: Origin,
): Pattern {
  const { context } = state;
  const { payload } = pattern;
  let parts = payload === null ? [] : [payload];
  const variant = findWrittenConstructor(context, pattern, declarationOf(type));
  if (variant !== undefined) context.observer?.use(context, pattern.path, variant);
  if (variant === undefined) return abandon(state, pattern, parts, type);
  const count = variant.payload.length;
  if (count > MAX_SPELT_OUT && payload?.kind === "wildcard" && !context.input.spellsOutPatterns) {
    instanceOf(context, pattern, variant.owner, type, origin);
    return { kind: "construct", start: pattern.start, end: pattern.end, type, variant, args: [] };
  }
  if (count > 1 && payload?.kind === "tuple") parts = payload.items;
  else if (count !== 1 && payload?.kind === "wildcard") parts = variant.payload.map(() => payload);
  const typeArgs = instanceOf(context, pattern, variant.owner, type, origin);
  if (parts.length !== count) {
    context.error(pattern, messages.payloadCount(variant, parts.length, "pattern", context.printer()));
    return abandon(state, pattern, parts, type);
  }
  const inner: Origin = typeArgs.length > 0 ? partOf(type, origin) : { kind: "payload", name: variant.name };
  const args = new Array<Pattern>(count);
  for (let index = 0; index < count; index++) {
    args[index] = check(
      state,
      parts[index],
      substitute(variant.payload[index], variant.owner.parameters, typeArgs),
      inner,
    );
  }
  return { kind: "construct", start: pattern.start, end: pattern.end, type, variant, args };
}

function checkRecord(state: PatternState, pattern: Syntax.PatternOf<"record">, type: Type, origin: Origin): Pattern {
  const fields = findFields(state.context, pattern.fields, declarationOf(type), false);
  const declaration = fields?.[0].owner;
  if (fields === null || declaration?.body.kind !== "record") {
    return abandon(
      state,
      pattern,
      pattern.fields.map((entry) => entry.pattern),
      type,
    );
  }
  const args = instanceOf(state.context, pattern, declaration, type, origin);
  const typeOf = (field: Field): Type => substitute(field.type, declaration.parameters, args);
  const entries = fields.map((field, at) => ({
    field,
    item: check(state, pattern.fields[at].pattern, typeOf(field), { kind: "field", name: field.name }),
  }));
  if (state.context.input.spellsOutPatterns) {
    const named = new Set(fields);
    for (const field of declaration.body.fields)
      if (!named.has(field)) entries.push({ field, item: wildcard(pattern, typeOf(field)) });
  }
  entries.sort((a, b) => a.field.index - b.field.index);
  return {
    kind: "record",
    start: pattern.start,
    end: pattern.end,
    type,
    declaration,
    fields: entries.map(({ field }) => field),
    items: entries.map(({ item }) => item),
  };
}

function checkMap(state: PatternState, pattern: Syntax.PatternOf<"map">, type: Type, origin: Origin): Pattern {
  const { context } = state;
  const [keyType, valueType] = instanceOf(context, pattern, mapDeclaration, type, origin);
  const inner = partOf(type, origin);
  const entries = pattern.entries.map((entry) => {
    const errorsBefore = context.errorCount;
    const key = checkExpression(context, entry.key, keyType, inner);
    if (key.kind === "local") {
      if (key.local.id >= state.firstId) context.error(key, messages.keyFromSamePattern(key.local.name));
    } else if (key.kind !== "global" && context.errorCount === errorsBefore && !isConstant(key)) {
      context.error(key, messages.computedKey());
    }
    return { key, pattern: check(state, entry.pattern, valueType, inner) };
  });
  return { kind: "map", start: pattern.start, end: pattern.end, type, entries };
}

function isConstant(key: Expression): boolean {
  switch (key.kind) {
    case "construct":
      return key.args.every(isConstant);
    case "tuple":
    case "list":
      return key.items.every(isConstant);
    case "record":
      if (key.base !== null) return false;
      return key.fields.every(({ field, value }) => !field.mutable && isConstant(value));
    case "map":
      return key.entries.every((entry) => isConstant(entry.key) && isConstant(entry.value));
    case "bits":
      return key.segments.every(({ value, size }) => isConstant(value) && (size === null || isConstant(size)));
    default:
      return key.kind === "literal";
  }
}

function checkBits(state: PatternState, pattern: Syntax.PatternOf<"bits">, type: Type, origin: Origin): Pattern {
  const checked = checkSegmentPatterns(state.context, pattern, (value, part, why) => check(state, value, part, why));
  unifyOrReport(state.context, pattern, checked.type, type, origin);
  return { kind: "bits", start: pattern.start, end: pattern.end, type, segments: checked.segments };
}

function checkAlternatives(state: PatternState, pattern: Syntax.PatternOf<"or">, type: Type, origin: Origin): Pattern {
  const { locals } = state.context;
  const depth = locals.depth;
  const outer = state.shared;
  const alternatives = [check(state, pattern.alternatives[0], type, origin)];
  const shared = new Map(locals.since(depth).map((local) => [local.name, local]));
  let lacking: { alternative: Span; name: string } | null = null;
  for (let index = 1; index < pattern.alternatives.length; index++) {
    locals.leave(depth);
    state.shared = shared;
    const alternative = pattern.alternatives[index];
    alternatives.push(check(state, alternative, type, origin));
    for (const local of locals.since(depth)) {
      if (shared.has(local.name)) continue;
      lacking ??= { alternative: pattern.alternatives[0], name: local.name };
      shared.set(local.name, local);
    }
    if (lacking !== null || locals.depth - depth === shared.size) continue;
    for (const [name, local] of shared) if (locals.find(name) !== local) lacking ??= { alternative, name };
  }
  if (lacking !== null) state.context.error(lacking.alternative, messages.unevenAlternatives(lacking.name));
  state.shared = outer;
  locals.leave(depth);
  for (const local of shared.values()) locals.enter(local);
  return { kind: "or", start: pattern.start, end: pattern.end, type, alternatives };
}

// Checks a module. If no error is reported, here or by the parser, then every name in the typed tree is
// resolved, the tree is well typed and has no `invalid` node, and no exported type has a weak variable.
// After an error checking goes on, and says nothing that merely follows from it.
// The tree's arrays are made at their final size, since a first `push` reserves 17 slots for the collector to copy.

import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Span } from "../diagnostics/source.ts";
import { valuesDefinedBy } from "../front/defined-names.ts";
import type * as Syntax from "../front/syntax.ts";
import { MAX_ATOM_BYTES } from "../modules/limits.ts";
import { isInterfaceFile } from "../modules/names.ts";
import { type CheckInput, Context } from "./context.ts";
import { Attributes } from "./declarations/attributes.ts";
import { declareExternal, declareSignature } from "./declarations/externals.ts";
import { defineException, defineExceptionAlias, defineTypes } from "./declarations/type-definitions.ts";
import { checkVar, reportDiscarded } from "./expressions/blocks.ts";
import { beginFunctionGroup, checkBinding } from "./expressions/functions.ts";
import { matchSignature } from "./interface/signature.ts";
import { TypeLimitError } from "./limits.ts";
import * as messages from "./messages/definitions.ts";
import { warnOfForeignCells } from "./processes/foreign-cells.ts";
import { unreadableModule } from "./scope/declared.ts";
import { openModule } from "./scope/look-up.ts";
import { warnOfClauses } from "./traps/definitions.ts";
import { warnOfTraps } from "./traps/items.ts";
import type { Definition, TypedModule } from "./typed-tree.ts";
import { errorType } from "./types/builtins.ts";
import { somePart } from "./types/expand.ts";
import type { Global, Linkage, Type } from "./types/types.ts";
import { isWeakVariable } from "./types/weak.ts";

export type { CheckInput };

const VALUE: Linkage = { kind: "value" };

export interface CheckOutput {
  readonly module: TypedModule;
  readonly diagnostics: Diagnostic[];
}

export function checkModule(input: CheckInput): CheckOutput {
  const checker = new ModuleChecker(input);
  input.tree.forEachItem((item) => checker.check(item));
  return checker.finish();
}

/** Checks a module one top-level item at a time. */
export class ModuleChecker {
  readonly context: Context;
  /** The module's `.bri`, already checked. */
  readonly signature: Context | null;
  /** Those checked so far. A caller may take some away, and the finished module then has only the rest. */
  definitions: Definition[] = [];
  private readonly attributes: Attributes;
  /** The latest item, if it defined functions. */
  private previous: Syntax.FunctionGroup | null = null;

  constructor(input: CheckInput) {
    this.signature = input.signature ? checkSignature({ ...input, tree: input.signature }) : null;
    this.context = new Context(input, isInterfaceFile(input.tree.file.path) ? "bindings" : "implementation");
    this.attributes = new Attributes(this.context);
  }

  check(item: Syntax.Item): void {
    const { context, definitions, previous } = this;
    const errorsBefore = context.errorCount;
    const definedBefore = definitions.length;
    checkTopLevel(context, item, definitions, this.attributes);
    if (context.errorCount === errorsBefore) warnOfTraps(context, item, definitions, definedBefore);
    if (item.kind === "def" && previous !== null) warnOfClauses(context, previous, item);
    this.previous = item.kind === "def" ? item : null;
  }

  finish(): CheckOutput {
    const { context, signature, definitions, attributes } = this;
    const roles = attributes.roles();
    // A use that had an error might have been the one to fix a weak variable. A `.bri` fixes those that it lists.
    if (context.errorCount === 0 && signature === null) reportWeakValues(context, definitions);
    markPossiblyMissingNames(context);
    const exports =
      signature === null
        ? { interface: context.whole, exported: new Set(context.whole.values.values()) }
        : matchSignature(signature, context, definitions);
    const module: TypedModule = {
      file: context.file,
      outline: context.input.tree.outline,
      interface: exports.interface,
      inferred: context.whole,
      namedModules: context.namedModules,
      definitions,
      exported: exports.exported,
      exportedNames: Array.from(exports.exported, ({ name }) => name),
      attributes: attributes.terms,
      roles,
      localCount: context.locals.count,
    };
    return { module, diagnostics: signature === null ? inOrder(context) : inOrder(signature).concat(inOrder(context)) };
  }
}

function checkSignature(input: CheckInput): Context {
  const context = new Context(input, "signature");
  const attributes = new Attributes(context);
  input.tree.forEachItem((item) => checkTopLevel(context, item, [], attributes));
  markPossiblyMissingNames(context);
  return context;
}

function inOrder({ diagnostics }: Context): Diagnostic[] {
  return diagnostics.sort((left, right) => left.start - right.start);
}

export function checkTopLevel(
  context: Context,
  item: Syntax.Item,
  definitions: Definition[],
  attributes: Attributes,
): void {
  const { errorCount: errorsBefore, declared, opened } = context;
  const definedBefore = definitions.length;
  try {
    checkItem(context, item, definitions, attributes);
    if (context.discarded.length > 0 && context.errorCount === errorsBefore) reportDiscarded(context);
    if (context.handsOver && context.errorCount === errorsBefore) {
      for (const each of definitions.slice(definedBefore))
        if (each.kind !== "external") warnOfForeignCells(context, each.value);
    }
  } catch (error) {
    context.declared = declared;
    context.opened = opened;
    abandonItem(context, item, error);
  }
  context.typeVariables = null;
  context.unknownNames = null;
  context.hasSuspectOperator = false;
  context.handsOver = false;
  if (context.discarded.length > 0) context.discarded.length = 0;
}

/** After an error, tells the module's users which names may be missing for that reason alone. */
function markPossiblyMissingNames({ errorCount, file, unparsed, silencedNames, whole }: Context): void {
  if (errorCount === 0) return;
  const words = new Set(unparsed.flatMap(({ start, end }) => file.text.slice(start, end).match(/\w[\w']*/g) ?? []));
  whole.mayHave = (name: string): boolean => silencedNames.has(name) || words.has(name);
}

function checkItem(context: Context, item: Syntax.Item, definitions: Definition[], attributes: Attributes): void {
  switch (item.kind) {
    case "def":
      defineFunctions(context, item, definitions);
      break;
    case "var":
      definitions.push(defineValues(context, item));
      break;
    case "type":
      defineTypes(context, item.definitions);
      break;
    case "exception":
      defineException(context, item.definition);
      break;
    case "exceptionAlias":
      defineExceptionAlias(context, item);
      break;
    case "external":
    case "signature": {
      const global = item.kind === "external" ? declareExternal(context, item) : declareSignature(context, item);
      publish(context, item.name, global);
      definitions.push({ kind: "external", start: item.start, end: item.end, global });
      break;
    }
    case "open":
      openModule(context, item.module);
      break;
    case "attribute":
      attributes.check(item);
      break;
    case "invalid":
      context.errorCount++;
      context.unparsed.push(item);
      for (const name of item.names) defineAsErroneous(context, name.text);
      if (/^open\b/.test(context.file.text.slice(item.start, item.end))) context.open(unreadableModule(""));
      break;
  }
}

function createGlobal({ input }: Context, name: string, type: Type, linkage: Linkage): Global {
  return { name, module: input.name, erlangModule: input.erlangName, type, linkage };
}

function publish(context: Context, place: Span, global: Global): void {
  if (global.name.length > MAX_ATOM_BYTES) context.error(place, messages.atomTooLong("name"));
  context.observer?.define(context, place, global);
  context.declared.addValue(global);
}

/** Makes every later use of `name` pass, whatever an earlier definition or an open module calls so. */
function defineAsErroneous(context: Context, name: string): void {
  context.silencedNames.add(name);
  context.declared.addValue(createGlobal(context, name, errorType, VALUE));
}

function defineFunctions(context: Context, group: Syntax.FunctionGroup, definitions: Definition[]): void {
  const { bindings, recursive } = group;
  const skeletons = beginFunctionGroup(context, group);
  const globals = new Array<Global>(bindings.length);
  for (let index = 0; index < bindings.length; index++) {
    const { name, parameters } = bindings[index];
    globals[index] = createGlobal(context, name.text, skeletons[index].type, {
      kind: "function",
      arity: parameters.length,
    });
    if (recursive) publish(context, name, globals[index]);
  }
  for (let index = 0; index < bindings.length; index++) {
    const value = checkBinding(context, bindings[index], skeletons[index], recursive);
    definitions.push({ kind: "function", start: value.start, end: value.end, global: globals[index], value });
  }
  context.settleTypes();
  context.solver.level--;
  for (let index = 0; index < bindings.length; index++) {
    context.solver.generalize(globals[index].type);
    if (!recursive) publish(context, bindings[index].name, globals[index]);
    if (context.hasSuspectOperator) defineAsErroneous(context, globals[index].name);
  }
}

function defineValues(context: Context, item: Syntax.ValueBinding): Definition {
  const { pattern, value } = checkVar(context, item);
  const bindings = context.locals.since(0).map((local) => {
    const global = createGlobal(context, local.name, local.type, VALUE);
    publish(context, local, global);
    return { local, global };
  });
  context.locals.leave(0);
  return { kind: "value", start: item.start, end: item.end, pattern, value, bindings };
}

/** Reports the limit that `item` passed, and restores the state between definitions. */
function abandonItem(context: Context, item: Syntax.Item, error: unknown): void {
  const isOverflow = error instanceof RangeError && error.message.includes("call stack");
  if (!isOverflow && !(error instanceof TypeLimitError)) throw error;
  const place = item.kind === "def" ? item.bindings[0].name : item.kind === "var" ? item.pattern : item;
  context.error(
    place,
    error instanceof TypeLimitError ? messages.typeTooLarge(error.limit) : messages.nestedTooDeeply(),
  );
  context.locals.leave(0);
  context.solver.level = 0;
  context.enclosing.length = 0;
  for (const name of valuesDefinedBy(item)) defineAsErroneous(context, name);
}

function reportWeakValues(context: Context, definitions: Definition[]): void {
  const reported = new Set<Type>();
  for (const definition of definitions) {
    if (definition.kind !== "value") continue;
    for (const { local } of definition.bindings) {
      const before = reported.size;
      somePart(local.type, (part) => {
        if (isWeakVariable(part)) reported.add(part);
        return false;
      });
      if (reported.size > before) context.error(local, messages.weakType(local.name, local.type, context.printer()));
    }
  }
}

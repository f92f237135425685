// Checks a module. If no error is reported, here or by the parser, then every name in the typed tree is
// resolved, the tree is well typed and has no `invalid` node, and no exported type has a weak variable.
// After an error checking goes on, and says nothing that merely follows from it.
// The tree's arrays are made at their final size, since a first `push` reserves 17 slots for the collector to copy.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Span } from "../diagnostics/source.ts";
import type * as Syntax from "../front/syntax.ts";
import { checkVar, reportDiscarded } from "./blocks.ts";
import { errorType } from "./builtins.ts";
import { type CheckInput, Context } from "./context.ts";
import { somePart } from "./expand.ts";
import { declareExternal } from "./externals.ts";
import { checkBinding, outlineGroup } from "./functions.ts";
import { MAX_ATOM_BYTES, TypeLimitError } from "./limits.ts";
import * as messages from "./messages/definitions.ts";
import { openModule } from "./names.ts";
import { defineException, defineExceptionAlias, defineTypes } from "./type-definitions.ts";
import type { Definition, TypedModule } from "./typed-tree.ts";
import type { Global, Linkage, Type } from "./types.ts";
import { GENERIC } from "./types.ts";

export type { CheckInput };

const VALUE: Linkage = { kind: "value" };

/** A `StoredInterfaceError` from an imported module's entry passes through to the caller, who knows its file. */
export function checkModule(input: CheckInput): { module: TypedModule; diagnostics: Diagnostic[] } {
  const context = new Context(input);
  const definitions: Definition[] = [];
  for (let index = 0; index < input.tree.items.length; index++) {
    const item = input.tree.items[index];
    const { faults, declared, opened } = context;
    try {
      checkItem(context, item, definitions);
      if (context.discarded.length > 0 && context.faults === faults) reportDiscarded(context);
    } catch (error) {
      context.declared = declared;
      context.opened = opened;
      abandonItem(context, item, error);
    }
    context.typeVariables = null;
    context.unknownNames = null;
    context.doubtful = false;
    if (context.discarded.length > 0) context.discarded.length = 0;
  }
  // A use that had an error might have been the one to fix a weak variable.
  if (context.faults === 0) reportWeakValues(context, definitions);
  const module: TypedModule = {
    file: context.file,
    interface: context.whole,
    definitions,
    exported: new Set(context.whole.values.values()),
    attributes: [],
    localCount: context.locals.count,
  };
  return { module, diagnostics: context.diagnostics.sort((left, right) => left.start - right.start) };
}

function checkItem(context: Context, item: Syntax.Item, definitions: Definition[]): void {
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
    case "external": {
      const global = declareExternal(context, item);
      publish(context, item.name, global);
      definitions.push({ kind: "external", start: item.start, end: item.end, global });
      break;
    }
    case "open":
      openModule(context, item.module);
      break;
    case "attribute":
    case "signature":
      context.unsupported(item, item.kind);
      break;
    case "invalid":
      context.faults++;
      for (const name of item.names) excuse(context, name.text);
      break;
  }
}

function createGlobal({ input }: Context, name: string, type: Type, linkage: Linkage): Global {
  return { name, module: input.name, erlangModule: input.erlangName, type, linkage };
}

function publish(context: Context, place: Span, global: Global): void {
  if (global.name.length > MAX_ATOM_BYTES) context.error(place, messages.atomTooLong("name"));
  context.declared.addValue(global);
}

/** Makes every later use of `name` pass, whatever an earlier definition or an open module calls so. */
function excuse(context: Context, name: string): void {
  context.excused.add(name);
  context.declared.addValue(createGlobal(context, name, errorType, VALUE));
}

function defineFunctions(context: Context, group: Syntax.FunctionGroup, definitions: Definition[]): void {
  const { bindings, recursive } = group;
  const outlines = outlineGroup(context, group);
  const globals = new Array<Global>(bindings.length);
  for (let index = 0; index < bindings.length; index++) {
    const { name, parameters } = bindings[index];
    globals[index] = createGlobal(context, name.text, outlines[index].type, {
      kind: "function",
      arity: parameters.length,
    });
    if (recursive) publish(context, name, globals[index]);
  }
  for (let index = 0; index < bindings.length; index++) {
    const value = checkBinding(context, bindings[index], outlines[index], recursive);
    definitions.push({ kind: "function", start: value.start, end: value.end, global: globals[index], value });
  }
  context.settleTypes();
  context.solver.level--;
  for (let index = 0; index < bindings.length; index++) {
    context.solver.generalize(globals[index].type);
    if (!recursive) publish(context, bindings[index].name, globals[index]);
    if (context.doubtful) excuse(context, globals[index].name);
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
  for (const name of namesDefinedBy(item)) excuse(context, name);
}

function namesDefinedBy(item: Syntax.Item): string[] {
  if (item.kind === "def") return item.bindings.map((binding) => binding.name.text);
  if (item.kind === "external") return [item.name.text];
  const names: string[] = [];
  const pending = item.kind === "var" ? [item.pattern] : [];
  for (let pattern = pending.pop(); pattern !== undefined; pattern = pending.pop()) {
    if (pattern.kind === "name") names.push(pattern.name);
    if (pattern.kind === "alias") names.push(pattern.name.text);
    if ("pattern" in pattern) pending.push(pattern.pattern);
    if ("items" in pattern) for (const part of pattern.items) pending.push(part);
    if (pattern.kind === "record") for (const field of pattern.fields) pending.push(field.pattern);
    if (pattern.kind === "list" && pattern.tail !== null) pending.push(pattern.tail);
    if (pattern.kind === "construct" && pattern.payload !== null) pending.push(pattern.payload);
    if (pattern.kind === "or") pending.push(pattern.alternatives[0]);
  }
  return names;
}

function reportWeakValues(context: Context, definitions: Definition[]): void {
  const reported = new Set<Type>();
  for (const definition of definitions) {
    if (definition.kind !== "value") continue;
    for (const { local } of definition.bindings) {
      const before = reported.size;
      somePart(local.type, (part) => {
        if (part.kind === "variable" && part.level !== GENERIC) reported.add(part);
        return false;
      });
      if (reported.size > before) context.error(local, messages.weakType(local.name, local.type, context.printer()));
    }
  }
}

// Finds what a name means. Whenever a look-up gives nothing, the reason has been reported.
import type { Name, Path } from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import * as messages from "../messages/names.ts";
import {
  builtinConstructors,
  builtinDeclarations,
  errorType,
  findBuiltinConstructor,
  findBuiltinType,
} from "../types/builtins.ts";
import type { Constructor, Field, Global, ModuleInterface, TypeDeclaration } from "../types/types.ts";
import { isAddedValue } from "./added-names.ts";
import { unreadableModule } from "./declared.ts";
import { memberNamed } from "./members.ts";
import { nearestName } from "./near-name.ts";

/** Each suggestion reads every name in scope, so a file with thousands of errors gets them only for the first. */
const MAX_ERRORS_WITH_SUGGESTIONS = 50;

export function findModule(context: Context, name: Name): ModuleInterface | undefined {
  const { prelude, findModule, explainMissing } = context.input;
  context.observer?.module(context, name);
  const module = findModule(name.text) ?? (prelude?.name === name.text ? prelude : undefined);
  if (module?.mayHave !== undefined) context.errorCount++;
  if (module !== undefined) return module;
  const key = `${name.text}.`;
  if (context.silencedNames.has(key)) context.errorCount++;
  else
    context.error(
      name,
      explainMissing?.(name.text) ?? messages.unknownModule(name.text, name.text === context.input.name),
    );
  context.silencedNames.add(key);
  return undefined;
}

/** Gives the module that is now open. If it is missing, no name that it might have had is reported. */
export function openModule(context: Context, name: Name): ModuleInterface {
  const module = findModule(context, name) ?? unreadableModule(name.text);
  context.open(module);
  return module;
}

export function findGlobal(context: Context, path: Path): Global | undefined {
  if (path.module !== null) {
    const module = findModule(context, path.module);
    return module && (module.value(path.text) ?? reportUnknown(context, path, "value", module));
  }
  const own = context.declared.values.get(path.text);
  if (own !== undefined) return own;
  let added: Global | undefined;
  for (const module of context.opened) {
    const global = module.value(path.text);
    if (global === undefined) continue;
    if (!isAddedValue(module, path.text)) return global;
    added ??= global;
  }
  return added ?? reportUnknown(context, path, "value", null);
}

export function findType(context: Context, path: Path): TypeDeclaration | undefined {
  if (path.module !== null) {
    const module = findModule(context, path.module);
    if (module === undefined) return undefined;
    const found = module.type(path.text) ?? (module === context.input.prelude ? findBuiltinType(path.text) : undefined);
    return found ?? reportUnknown(context, path, "type", module);
  }
  let declaration = context.declared.type(path.text);
  for (let index = 0; declaration === undefined && index < context.opened.length; index++) {
    declaration = context.opened[index].type(path.text);
  }
  return declaration ?? findBuiltinType(path.text) ?? reportUnknown(context, path, "type", null);
}

/** The constructor of the `known` type if that has one of this name, and otherwise the latest. */
export function findConstructor(context: Context, path: Path, known: TypeDeclaration | null): Constructor | undefined {
  const name = path.text;
  let module: ModuleInterface | null = null;
  let candidates: readonly Constructor[];
  if (path.module === null) {
    const latest = context.declared.constructorsByName.get(name)?.at(-1);
    if (latest !== undefined && (known === null || latest.owner === known)) return latest;
    if (known?.body.kind === "variant") {
      const own = memberNamed(known.body.constructors, name);
      if (own !== undefined) return own;
    }
    candidates = context.declared.constructors(name);
    for (const opened of context.opened) candidates = candidates.concat(opened.constructors(name));
  } else {
    module = findModule(context, path.module) ?? null;
    if (module === null) return undefined;
    candidates = module.constructors(name);
  }
  const builtin = module === null || module === context.input.prelude ? findBuiltinConstructor(name) : undefined;
  if (builtin !== undefined) candidates = candidates.concat(builtin);
  if (candidates.length > 0) return candidates.find((variant) => variant.owner === known) ?? candidates[0];
  const members = known?.body.kind === "variant" ? known.body.constructors.map((variant) => variant.name) : [];
  return reportUnknown(context, path, "constructor", module, members);
}

/** The fields of this name in `module`, or else in scope, the latest first. Reports nothing. */
export function fieldsNamed(context: Context, name: string, module: ModuleInterface | null): readonly Field[] {
  if (module !== null) return module.fields(name);
  let fields = context.declared.fields(name);
  for (const opened of context.opened) {
    const more = opened.fields(name);
    if (more.length > 0) fields = fields.concat(more);
  }
  return fields;
}

export function isSilenced(context: Context, name: string, owner: TypeDeclaration | null): boolean {
  const mayBeOpen = owner === null && context.opened.some((module) => module.mayHave?.(name));
  if (!mayBeOpen && !context.silencedNames.has(name) && owner !== errorType.declaration) return false;
  context.errorCount++;
  return true;
}

export function suggest(context: Context, name: string, candidates: () => Iterable<string>): string | null {
  return context.diagnostics.length < MAX_ERRORS_WITH_SUGGESTIONS ? nearestName(name, candidates()) : null;
}

/** Tells of each unknown name once in a top-level definition. */
export function reportUnknown(
  context: Context,
  path: Path,
  kind: messages.NameKind,
  module: ModuleInterface | null,
  likely: readonly string[] = [],
): undefined {
  const name = path.text;
  context.observer?.missing(context, path, kind, module);
  if (module === null ? isSilenced(context, name, null) : module.mayHave?.(name)) return undefined;
  const key = `${kind} ${module?.name} ${name}`;
  context.unknownNames ??= new Set();
  if (context.unknownNames.has(key)) {
    context.errorCount++;
    return undefined;
  }
  context.unknownNames.add(key);
  if (kind === "value" && module === null && context.enclosing.includes(name)) {
    context.error(path, messages.missingRec(name));
    return undefined;
  }
  const owner = (module === null ? context.opened : [module]).find(
    ({ implementation }) => implementation !== undefined && namesInScope(context, kind, implementation).includes(name),
  );
  if (owner !== undefined) {
    context.error(path, messages.notExported(kind, name, owner.name));
    return undefined;
  }
  const laterLine = module === null ? lineOfLaterDefinition(context, path, kind) : null;
  const near = suggest(context, name, () => likely.concat(namesInScope(context, kind, module)));
  context.error(path, messages.unknownName({ kind, name, module: module?.name ?? null, near, laterLine }));
  return undefined;
}

function namesInScope(context: Context, kind: messages.NameKind, only: ModuleInterface | null): string[] {
  const modules = only === null ? [context.declared, ...context.opened] : [only];
  const names = modules.flatMap((module) =>
    kind === "constructor" ? module.names(kind).concat(module.names("exception")) : module.names(kind),
  );
  if (only !== null || kind === "field") return names;
  if (kind === "value")
    return context.locals
      .since(0)
      .reverse()
      .map((local) => local.name)
      .concat(names);
  return names.concat((kind === "type" ? builtinDeclarations : builtinConstructors).map((each) => each.name));
}

function lineOfLaterDefinition(context: Context, path: Path, kind: messages.NameKind): number | null {
  if (context.diagnostics.length >= MAX_ERRORS_WITH_SUGGESTIONS) return null;
  const isIt = ({ name }: { readonly name: Name }): boolean => name.text === path.text;
  for (const item of context.input.tree.items) {
    if (item.start < path.end) continue;
    let found = false;
    if (item.kind === "def") found = kind === "value" && item.bindings.some(isIt);
    else if (item.kind === "var")
      found = kind === "value" && item.pattern.kind === "name" && item.pattern.name === path.text;
    else if (item.kind === "external") found = kind === "value" && isIt(item);
    else if (item.kind === "exception") found = kind === "constructor" && isIt(item.definition);
    else if (item.kind === "type") {
      found = item.definitions.some(({ name, body }) => {
        if (kind === "type") return name.text === path.text;
        if (kind === "constructor") return body.kind === "variant" && body.constructors.some(isIt);
        return kind === "field" && body.kind === "record" && body.fields.some(isIt);
      });
    }
    if (found) return context.file.lineAt(item.start);
  }
  return null;
}

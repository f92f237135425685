// Works out how an `external` is called. Its arity is that of the type as written: an alias of a function
// type, as the result, is a function that Erlang returns.

import type { ItemOf, Name } from "../../front/syntax.ts";
import { fitsAtom, MAX_ARITY } from "../../modules/limits.ts";
import type { Context } from "../context.ts";
import * as messages from "../messages/definitions.ts";
import { optionOf } from "../types/builtins.ts";
import { expand } from "../types/expand.ts";
import type { Global, Linkage, Type } from "../types/types.ts";
import { isUnit } from "../types/unit-functions.ts";
import { translateType } from "./type-expressions.ts";

export function declareExternal(context: Context, item: ItemOf<"external">): Global {
  const type = translateType(context, item.type, { place: "signature", variables: new Map() });
  const target = item.target.text;
  if (!target.startsWith("%")) {
    const [module, name] = splitTarget(context, item.target);
    return globalOf(context, item.name, type, erlangCall(context, item.name, module, name, splitArrows(type)));
  }
  if (!context.input.isLibrary) context.error(item.target, messages.primitiveOutsideLibrary());
  const arity = splitArrows(type).parameters.length;
  if (arity > MAX_ARITY) context.error(item.name, messages.tooManyParameters(arity));
  return globalOf(context, item.name, type, { kind: "primitive", name: target.slice(1), arity });
}

/**
 * `def f : t` or `var x : t`. Its linkage is the implementation's to give. Where there is none, it is bound to the
 * function of that name in the Erlang module that the file stands for.
 */
export function declareSignature(context: Context, { name, keyword, type: written }: ItemOf<"signature">): Global {
  const type = translateType(context, written, { place: "signature", variables: new Map() });
  if (context.source === "signature") return globalOf(context, name, type, { kind: "value" });
  if (context.input.isLibrary) context.error(name, messages.libraryBinding(name.text));
  const arrows = keyword === "def" ? splitArrows(type) : { parameters: [], result: type };
  return globalOf(context, name, type, erlangCall(context, name, context.input.erlangName, name.text, arrows));
}

function globalOf({ input }: Context, name: Name, type: Type, linkage: Linkage): Global {
  return { name: name.text, module: input.name, erlangModule: input.erlangName, type, linkage };
}

function erlangCall(context: Context, place: Name, module: string, name: string, arrows: Arrows): Linkage {
  const { parameters, result } = arrows;
  const callbackArities = parameters.map(callbackArity);
  const most = callbackArities.reduce((left, right) => Math.max(left, right), parameters.length);
  if (most > MAX_ARITY) context.error(place, messages.tooManyParameters(most));
  return {
    kind: "external",
    module,
    function: name,
    arity: parameters.length,
    dropsUnit: isLoneUnit(parameters),
    callbackArities,
    returnsUnit: isUnit(result),
  };
}

/** At the first colon, since an operator's name may hold another. */
function splitTarget(context: Context, target: Name): [string, string] {
  const colon = target.text.indexOf(":");
  const module = target.text.slice(0, Math.max(colon, 0));
  const name = target.text.slice(colon + 1);
  const withArity = /^(.+)\/\d+$/.exec(target.text);
  if (module === "" || name === "" || name.startsWith(":") || /\s/.test(target.text)) {
    context.error(target, messages.malformedTarget());
  } else if (withArity !== null) {
    context.error(target, messages.arityInTarget(withArity[1]));
  } else if (!fitsAtom(module) || !fitsAtom(name)) {
    context.error(target, messages.atomTooLong("name"));
  }
  return [module, name];
}

interface Arrows {
  readonly parameters: Type[];
  readonly result: Type;
}

function splitArrows(type: Type): Arrows {
  const parameters: Type[] = [];
  let result = type;
  for (; result.kind === "arrow"; result = result.result) {
    parameters.push(result.optional ? optionOf(result.parameter) : result.parameter);
  }
  return { parameters, result };
}

function callbackArity(type: Type): number {
  const { parameters } = splitArrows(expand(type));
  if (parameters.length === 0) return -1;
  return isLoneUnit(parameters) ? 0 : parameters.length;
}

function isLoneUnit(parameters: Type[]): boolean {
  return parameters.length === 1 && isUnit(parameters[0]);
}

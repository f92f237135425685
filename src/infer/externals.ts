// Works out how an `external` is called. Its arity is that of the type as written: an alias of a function
// type, as the result, is a function that Erlang returns.
import type { ItemOf, Name } from "../front/syntax.ts";
import { unitType } from "./builtins.ts";
import type { Context } from "./context.ts";
import { declarationOf, expand } from "./expand.ts";
import { fitsAtom, MAX_PARAMETERS } from "./limits.ts";
import * as messages from "./messages/definitions.ts";
import { translateType } from "./type-expressions.ts";
import type { Global, Linkage, Type } from "./types.ts";

export function declareExternal(context: Context, item: ItemOf<"external">): Global {
  const type = translateType(context, item.type, { place: "signature", variables: new Map() });
  const { parameters, result } = splitArrows(type);
  const callbackArities = parameters.map(callbackArity);
  const most = callbackArities.reduce((left, right) => Math.max(left, right), parameters.length);
  if (most > MAX_PARAMETERS) context.error(item.name, messages.tooManyParameters(most));
  const arity = parameters.length;
  const target = item.target.text;
  let linkage: Linkage;
  if (target.startsWith("%")) {
    if (!context.input.isLibrary) context.error(item.target, messages.primitiveOutsideLibrary());
    linkage = { kind: "primitive", name: target.slice(1), arity };
  } else {
    const [module, name] = splitTarget(context, item.target);
    const dropsUnit = isLoneUnit(parameters);
    linkage = {
      kind: "external",
      module,
      function: name,
      arity,
      dropsUnit,
      callbackArities,
      returnsUnit: isUnit(result),
    };
  }
  return { name: item.name.text, module: context.input.name, erlangModule: context.input.erlangName, type, linkage };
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

function splitArrows(type: Type): { parameters: Type[]; result: Type } {
  const parameters: Type[] = [];
  let result = type;
  for (; result.kind === "arrow"; result = result.result) parameters.push(result.parameter);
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

function isUnit(type: Type): boolean {
  return declarationOf(type) === unitType.declaration;
}

// Checks an implementation against its `.bri`. Afterwards each value that the `.bri` lists has at least the type given
// there, and is reached as the implementation defines it, whether the `.bri` says `def` or `var`.

import type { Context } from "../context.ts";
import { TypeLimitError } from "../limits.ts";
import { typeTooLarge } from "../messages/definitions.ts";
import * as messages from "../messages/signatures.ts";
import { Declared } from "../scope/declared.ts";
import type { Definition } from "../typed-tree.ts";
import { errorType } from "../types/builtins.ts";
import { somePart } from "../types/expand.ts";
import type { ExternalLinkage, Global, Linkage, Type, TypeVariable } from "../types/types.ts";
import { isWeakVariable } from "../types/weak.ts";
import { FILE_START, SignaturePair } from "./signature-pair.ts";
import { rigidType, TypeMatcher } from "./signature-types.ts";

export interface Exports {
  readonly interface: Declared;
  /** The implementation's globals. */
  readonly exported: Set<Global>;
}

/** An `external` that only the `.bri` has is added to `definitions`, so that Erlang can call it like any other. */
export function matchSignature(promised: Context, actual: Context, definitions: Definition[]): Exports {
  const pair = new SignaturePair(promised, actual);
  const types = new TypeMatcher(pair);
  const result: Exports = { interface: new Declared(actual.input.name, actual.input.erlangName), exported: new Set() };
  result.interface.mayHave = promised.whole.mayHave;
  result.interface.implementation = actual.whole;
  withinLimits(actual, () => types.matchTypes());
  for (const declaration of promised.whole.declarations()) {
    if ("tag" in declaration) {
      withinLimits(actual, () => result.interface.addException(types.matchException(declaration)));
    } else {
      result.interface.addType(declaration);
      result.interface.addMembers(declaration);
    }
  }
  for (const promise of promised.whole.values.values()) {
    const own = actual.whole.value(promise.name);
    if (own !== undefined) {
      withinLimits(actual, () => matchValue(pair, types, promise, own));
      result.exported.add(own);
    } else if (isForeign(promise)) {
      definitions.push({ kind: "external", start: 0, end: 0, global: promise });
      result.exported.add(promise);
    } else if (promise.type !== errorType) {
      pair.reportMissing("value", promise.name, pair.promisedPlaces.values.get(promise.name));
    }
    const isExternal = promise.linkage.kind !== "value";
    result.interface.addValue(own === undefined || isExternal ? promise : { ...promise, linkage: own.linkage });
  }
  return result;
}

function withinLimits(context: Context, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof TypeLimitError)) throw error;
    context.error(FILE_START, typeTooLarge(error.limit));
  }
}

/** Whether it is an `external` whose function is not the module's own of the same name. */
function isForeign({ name, erlangModule, linkage }: Global): boolean {
  if (linkage.kind === "external") return linkage.module !== erlangModule || linkage.function !== name;
  return linkage.kind === "primitive";
}

function matchValue(pair: SignaturePair, types: TypeMatcher, promise: Global, own: Global): void {
  if (promise.type === errorType || own.type === errorType) return;
  const problem = typeProblem(pair.actual, types, promise.type, own.type);
  let message = problem === null ? null : messages.wrongType(promise, own, problem, pair.wording);
  if (promise.linkage.kind !== "value" && !meetsExternal(promise, own.linkage)) {
    message ??= messages.otherExternal(promise, !isForeign(promise), pair.wording);
  }
  if (message === null) return;
  pair.report(pair.actualPlaces.values.get(own.name), pair.promisedPlaces.values.get(own.name), message);
}

/** Whether Bran callers, who follow the `.bri`'s `external`, reach what the implementation defines. */
function meetsExternal(promise: Global, own: Linkage): boolean {
  const { linkage } = promise;
  if (linkage.kind === "primitive") return own.kind === "primitive" && own.name === linkage.name;
  if (linkage.kind !== "external") return false;
  if (!isForeign(promise)) return own.kind === "value" ? erlangArity(linkage) === 0 : own.arity === linkage.arity;
  if (own.kind !== "external") return false;
  return (
    own.module === linkage.module && own.function === linkage.function && erlangArity(own) === erlangArity(linkage)
  );
}

function erlangArity({ dropsUnit, arity }: ExternalLinkage): number {
  return dropsUnit ? 0 : arity;
}

/** On success, the promise has settled any weak variable of `actual`. */
function typeProblem(context: Context, types: TypeMatcher, promised: Type, actual: Type): messages.TypeProblem | null {
  const { solver } = context;
  const weak: TypeVariable[] = [];
  somePart(actual, (part) => {
    if (isWeakVariable(part)) weak.push(part);
    return false;
  });
  const agrees = (makeVariable: () => Type, made: Map<TypeVariable, Type> = new Map()): boolean => {
    const wanted = types.translate(promised, (variable) => {
      const type = made.get(variable) ?? makeVariable();
      made.set(variable, type);
      return type;
    });
    return solver.unify(solver.instantiate(actual), wanted);
  };
  const unsettle = (): void => {
    for (const variable of weak) variable.link = null;
  };

  const rigid = new Map<TypeVariable, Type>();
  if (agrees(rigidType, rigid)) {
    const anyTypes = new Set(rigid.values());
    if (!weak.some((variable) => somePart(variable, (part) => anyTypes.has(part)))) return null;
    unsettle();
    return "weak";
  }
  unsettle();
  const problem = agrees(() => solver.fresh()) ? "narrower" : "different";
  unsettle();
  return problem;
}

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
export function matchSignature(signature: Context, actual: Context, definitions: Definition[]): Exports {
  const pair = new SignaturePair(signature, actual);
  const types = new TypeMatcher(pair);
  const result: Exports = { interface: new Declared(actual.input.name, actual.input.erlangName), exported: new Set() };
  result.interface.mayHave = signature.whole.mayHave;
  result.interface.implementation = actual.whole;
  withinLimits(actual, () => types.matchTypes());
  for (const declaration of signature.whole.declarations()) {
    if ("tag" in declaration) {
      withinLimits(actual, () => result.interface.addException(types.matchException(declaration)));
    } else {
      result.interface.addType(declaration);
      result.interface.addMembers(declaration);
    }
  }
  for (const declared of signature.whole.values.values()) {
    const own = actual.whole.value(declared.name);
    if (own !== undefined) {
      withinLimits(actual, () => matchValue(pair, types, declared, own));
      result.exported.add(own);
    } else if (bindsOtherFunction(declared)) {
      definitions.push({ kind: "external", start: 0, end: 0, global: declared });
      result.exported.add(declared);
    } else if (declared.type !== errorType) {
      pair.reportMissing("value", declared.name, pair.signaturePlaces.values.get(declared.name));
    }
    const isExternal = declared.linkage.kind !== "value";
    result.interface.addValue(own === undefined || isExternal ? declared : { ...declared, linkage: own.linkage });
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
function bindsOtherFunction({ name, erlangModule, linkage }: Global): boolean {
  if (linkage.kind === "external") return linkage.module !== erlangModule || linkage.function !== name;
  return linkage.kind === "primitive";
}

function matchValue(pair: SignaturePair, types: TypeMatcher, declared: Global, own: Global): void {
  if (declared.type === errorType || own.type === errorType) return;
  const problem = typeProblem(pair.actual, types, declared.type, own.type);
  let message = problem === null ? null : messages.wrongType(declared, own, problem, pair.wording);
  if (declared.linkage.kind !== "value" && !meetsExternal(declared, own.linkage)) {
    message ??= messages.otherExternal(declared, !bindsOtherFunction(declared), pair.wording);
  }
  if (message === null) return;
  pair.report(pair.actualPlaces.values.get(own.name), pair.signaturePlaces.values.get(own.name), message);
}

/** Whether Bran callers, who follow the `.bri`'s `external`, reach what the implementation defines. */
function meetsExternal(declared: Global, own: Linkage): boolean {
  const { linkage } = declared;
  if (linkage.kind === "primitive") return own.kind === "primitive" && own.name === linkage.name;
  if (linkage.kind !== "external") return false;
  if (!bindsOtherFunction(declared))
    return own.kind === "value" ? erlangArity(linkage) === 0 : own.arity === linkage.arity;
  if (own.kind !== "external") return false;
  return (
    own.module === linkage.module && own.function === linkage.function && erlangArity(own) === erlangArity(linkage)
  );
}

function erlangArity({ dropsUnit, arity }: ExternalLinkage): number {
  return dropsUnit ? 0 : arity;
}

/** On success, the promise has settled any weak variable of `actual`. */
function typeProblem(context: Context, types: TypeMatcher, declared: Type, actual: Type): messages.TypeProblem | null {
  const { solver } = context;
  const weak: TypeVariable[] = [];
  somePart(actual, (part) => {
    if (isWeakVariable(part)) weak.push(part);
    return false;
  });
  const agrees = (makeVariable: () => Type, made: Map<TypeVariable, Type> = new Map()): boolean => {
    const wanted = types.translate(declared, (variable) => {
      const type = made.get(variable) ?? makeVariable();
      made.set(variable, type);
      return type;
    });
    return solver.unify(solver.instantiate(actual), wanted);
  };
  const resetWeak = (): void => {
    for (const variable of weak) variable.link = null;
  };

  const rigid = new Map<TypeVariable, Type>();
  if (agrees(rigidType, rigid)) {
    const anyTypes = new Set(rigid.values());
    if (!weak.some((variable) => somePart(variable, (part) => anyTypes.has(part)))) return null;
    resetWeak();
    return "weak";
  }
  resetWeak();
  const problem = agrees(() => solver.fresh()) ? "narrower" : "different";
  resetWeak();
  return problem;
}

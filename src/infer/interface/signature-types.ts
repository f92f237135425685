// Checks the types and exceptions of a `.bri` against its implementation's. Each file is checked on its own, so each
// has its own declarations, and other modules only ever see the `.bri`'s: that is what makes a type abstract.

import type { Difference } from "../messages/signatures.ts";
import * as messages from "../messages/signatures.ts";
import { errorType, exnType } from "../types/builtins.ts";
import { expand, substitute } from "../types/expand.ts";
import type { Constructor, Field, Type, TypeDeclaration, TypeVariable } from "../types/types.ts";
import { arrowType, declareType, namedType, resolve, tupleType } from "../types/types.ts";
import type { SignaturePair } from "./signature-pair.ts";

/** A type that agrees only with itself, to stand for "any type". */
export function rigidType(): Type {
  return namedType(declareType("'_", "", 0), []);
}

export class TypeMatcher {
  private readonly pair: SignaturePair;
  /** The implementation's declaration for each of the `.bri`'s, or null after an error. */
  private readonly counterparts = new Map<TypeDeclaration, TypeDeclaration | null>();

  constructor(pair: SignaturePair) {
    this.pair = pair;
  }

  matchTypes(): void {
    for (const [name, promised] of this.pair.promised.whole.typesByName) {
      const actual = this.pair.actual.whole.typesByName.get(name) ?? [];
      // Where a name is defined again and again, the last stands for the last.
      for (const [index, each] of promised.entries())
        this.pairUp(each, actual[index + actual.length - promised.length]);
    }
    for (const [promised, actual] of this.counterparts) {
      const difference = actual === null ? null : this.compareBodies(promised, actual);
      if (actual === null || difference === null) continue;
      this.reportType(promised, actual, difference);
      if (promised.body.kind === "alias") this.counterparts.set(promised, null);
    }
  }

  /** Gives the exception as other modules see it. */
  matchException(promised: Constructor): Constructor {
    const { pair } = this;
    const { name } = promised;
    const actual = pair.actual.whole.constructors(name).find(({ owner }) => owner === exnType.declaration);
    if (actual === undefined) {
      pair.reportMissing("exception", name, pair.promisedPlaces.exceptions.get(name));
      return promised;
    }
    // As in OCaml, an interface need not say that an exception is another's alias.
    const isQuietAlias =
      actual.tag !== promised.tag &&
      promised.tag === `${pair.actual.input.name}.${name}` &&
      pair.actualPlaces.exceptions.get(name)?.item.kind === "exceptionAlias";
    const exported = isQuietAlias ? { ...promised, tag: actual.tag } : promised;
    const difference = this.compareConstructors(exported, actual, (left, right) => this.same(left, right));
    if (difference !== null) {
      const message = messages.definitionsDiffer("exception", name, difference, pair.wording);
      pair.report(pair.actualPlaces.exceptions.get(name), pair.promisedPlaces.exceptions.get(name), message);
    }
    return exported;
  }

  /** A type of the `.bri`, in the implementation's terms. */
  translate(start: Type, variable: (variable: TypeVariable) => Type = (same) => same): Type {
    const type = resolve(start);
    const part = (each: Type): Type => this.translate(each, variable);
    switch (type.kind) {
      case "variable":
        return variable(type);
      case "tuple":
        return tupleType(type.items.map(part));
      case "arrow":
        return arrowType(part(type.parameter), part(type.result), type.label, type.optional);
      case "named": {
        const counterpart = this.counterparts.get(type.declaration);
        if (counterpart === null) return errorType;
        if (counterpart !== undefined) return namedType(counterpart, type.args.map(part));
        const renamed = this.renamedBy(type.declaration);
        if (renamed !== null) return part(substitute(renamed, type.declaration.parameters, type.args));
        return type.args.length === 0 ? type : namedType(type.declaration, type.args.map(part));
      }
    }
  }

  private pairUp(promised: TypeDeclaration, actual: TypeDeclaration | undefined): void {
    const { pair } = this;
    if (actual === undefined && this.renamedBy(promised) !== null) return;
    const fits = actual?.parameters.length === promised.parameters.length;
    this.counterparts.set(promised, fits ? actual : null);
    if (actual === undefined)
      pair.reportMissing("type", promised.name, pair.promisedPlaces.typeDefinition(promised)?.name);
    else if (!fits) this.reportType(promised, actual, { kind: "parameters", promised, actual });
  }

  /** An alias that only gives a name to a hidden type is the one way to mention it, and needs no counterpart. */
  private renamedBy(alias: TypeDeclaration): Type | null {
    const { whole } = this.pair.promised;
    if (alias.body.kind !== "alias" || !whole.typesByName.get(alias.name)?.includes(alias)) return null;
    const { type } = alias.body;
    if (type.kind !== "named" || type.declaration.hiddenIndex === 0) return null;
    return type.args.every((arg) => arg.kind === "variable") ? type : null;
  }

  private reportType(promised: TypeDeclaration, actual: TypeDeclaration, difference: Difference): void {
    const { pair } = this;
    pair.report(
      pair.actualPlaces.typeDefinition(actual)?.name,
      pair.promisedPlaces.typeDefinition(promised)?.name,
      messages.definitionsDiffer("type", promised.name, difference, pair.wording),
    );
  }

  private same(promised: Type, actual: Type): boolean {
    return this.pair.actual.solver.unify(this.translate(promised), actual);
  }

  private compareBodies(promised: TypeDeclaration, actual: TypeDeclaration): Difference | null {
    const args = promised.parameters.map(rigidType);
    const same: SameType = (left, right) =>
      this.same(substitute(left, promised.parameters, args), substitute(right, actual.parameters, args));
    const [left, right] = [promised.body, actual.body];
    if (left.kind === "abstract" || expand(namedType(actual, args)) === errorType) return null;
    if (left.kind === "variant" && right.kind === "variant") {
      return this.compareVariants(left.constructors, right.constructors, same);
    }
    if (left.kind === "record" && right.kind === "record") return compareFields(left.fields, right.fields, same);
    if (left.kind === "alias" && right.kind === "alias" && same(left.type, right.type)) return null;
    return { kind: "bodies", promised, actual };
  }

  /** A constructor is its tag, so their order does not matter. */
  private compareVariants(
    promised: readonly Constructor[],
    actual: readonly Constructor[],
    same: SameType,
  ): Difference | null {
    const absence = firstAbsence("constructor", promised, actual);
    if (absence !== null) return absence;
    const byName = new Map(actual.map((each) => [each.name, each]));
    for (const each of promised) {
      const difference = this.compareConstructors(each, byName.get(each.name) ?? each, same);
      if (difference !== null) return difference;
    }
    return null;
  }

  private compareConstructors(promised: Constructor, actual: Constructor, same: SameType): Difference | null {
    const fits =
      promised.payload.length === actual.payload.length &&
      promised.payload.every((part, index) => same(part, actual.payload[index]));
    if (!fits) return { kind: "payloads", promised, actual };
    return promised.tag === actual.tag ? null : { kind: "tags", promised, actual };
  }
}

type SameType = (promised: Type, actual: Type) => boolean;
type Named = readonly { readonly name: string }[];

function firstAbsence(what: "constructor" | "field", promised: Named, actual: Named): Difference | null {
  const lacking = (all: Named, some: Named): string[] => {
    const present = new Set(some.map(({ name }) => name));
    return all.map(({ name }) => name).filter((name) => !present.has(name));
  };
  const [onlyPromised, onlyActual] = [lacking(promised, actual), lacking(actual, promised)];
  return onlyPromised.length + onlyActual.length === 0 ? null : { kind: "members", what, onlyPromised, onlyActual };
}

/** A field is its position in a tuple, so their order matters. */
function compareFields(promised: readonly Field[], actual: readonly Field[], same: SameType): Difference | null {
  const absence = firstAbsence("field", promised, actual);
  if (absence !== null) return absence;
  for (const [index, left] of promised.entries()) {
    const right = actual[index];
    if (left.name !== right.name) return { kind: "order", promised: left, actual: right };
    if (left.mutable !== right.mutable || !same(left.type, right.type)) {
      return { kind: "fields", promised: left, actual: right };
    }
  }
  return null;
}

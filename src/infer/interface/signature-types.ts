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
    for (const [name, declared] of this.pair.signature.whole.typesByName) {
      const actual = this.pair.actual.whole.typesByName.get(name) ?? [];
      // Where a name is defined again and again, the last stands for the last.
      for (const [index, each] of declared.entries())
        this.pairUp(each, actual[index + actual.length - declared.length]);
    }
    for (const [declared, actual] of this.counterparts) {
      const difference = actual === null ? null : this.compareBodies(declared, actual);
      if (actual === null || difference === null) continue;
      this.reportType(declared, actual, difference);
      if (declared.body.kind === "alias") this.counterparts.set(declared, null);
    }
  }

  /** Gives the exception as other modules see it. */
  matchException(declared: Constructor): Constructor {
    const { pair } = this;
    const { name } = declared;
    const actual = pair.actual.whole.constructors(name).find(({ owner }) => owner === exnType.declaration);
    if (actual === undefined) {
      pair.reportMissing("exception", name, pair.signaturePlaces.exceptions.get(name));
      return declared;
    }
    // As in OCaml, an interface need not say that an exception is another's alias.
    const isQuietAlias =
      actual.tag !== declared.tag &&
      declared.tag === `${pair.actual.input.name}.${name}` &&
      pair.actualPlaces.exceptions.get(name)?.item.kind === "exceptionAlias";
    const exported = isQuietAlias ? { ...declared, tag: actual.tag } : declared;
    const difference = this.compareConstructors(exported, actual, (left, right) => this.same(left, right));
    if (difference !== null) {
      const message = messages.definitionsDiffer("exception", name, difference, pair.wording);
      pair.report(pair.actualPlaces.exceptions.get(name), pair.signaturePlaces.exceptions.get(name), message);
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

  private pairUp(declared: TypeDeclaration, actual: TypeDeclaration | undefined): void {
    const { pair } = this;
    if (actual === undefined && this.renamedBy(declared) !== null) return;
    const fits = actual?.parameters.length === declared.parameters.length;
    this.counterparts.set(declared, fits ? actual : null);
    if (actual === undefined)
      pair.reportMissing("type", declared.name, pair.signaturePlaces.typeDefinition(declared)?.name);
    else if (!fits) this.reportType(declared, actual, { kind: "parameters", declared, actual });
  }

  /** An alias that only gives a name to a hidden type is the one way to mention it, and needs no counterpart. */
  private renamedBy(alias: TypeDeclaration): Type | null {
    const { whole } = this.pair.signature;
    if (alias.body.kind !== "alias" || !whole.typesByName.get(alias.name)?.includes(alias)) return null;
    const { type } = alias.body;
    if (type.kind !== "named" || type.declaration.hiddenIndex === 0) return null;
    return type.args.every((arg) => arg.kind === "variable") ? type : null;
  }

  private reportType(declared: TypeDeclaration, actual: TypeDeclaration, difference: Difference): void {
    const { pair } = this;
    pair.report(
      pair.actualPlaces.typeDefinition(actual)?.name,
      pair.signaturePlaces.typeDefinition(declared)?.name,
      messages.definitionsDiffer("type", declared.name, difference, pair.wording),
    );
  }

  private same(declared: Type, actual: Type): boolean {
    return this.pair.actual.solver.unify(this.translate(declared), actual);
  }

  private compareBodies(declared: TypeDeclaration, actual: TypeDeclaration): Difference | null {
    const args = declared.parameters.map(rigidType);
    const same: SameType = (left, right) =>
      this.same(substitute(left, declared.parameters, args), substitute(right, actual.parameters, args));
    const [left, right] = [declared.body, actual.body];
    if (left.kind === "abstract" || expand(namedType(actual, args)) === errorType) return null;
    if (left.kind === "variant" && right.kind === "variant") {
      return this.compareVariants(left.constructors, right.constructors, same);
    }
    if (left.kind === "record" && right.kind === "record") return compareFields(left.fields, right.fields, same);
    if (left.kind === "alias" && right.kind === "alias" && same(left.type, right.type)) return null;
    return { kind: "bodies", declared, actual };
  }

  /** A constructor is its tag, so their order does not matter. */
  private compareVariants(
    declared: readonly Constructor[],
    actual: readonly Constructor[],
    same: SameType,
  ): Difference | null {
    const absence = firstAbsence("constructor", declared, actual);
    if (absence !== null) return absence;
    const byName = new Map(actual.map((each) => [each.name, each]));
    for (const each of declared) {
      const difference = this.compareConstructors(each, byName.get(each.name) ?? each, same);
      if (difference !== null) return difference;
    }
    return null;
  }

  private compareConstructors(declared: Constructor, actual: Constructor, same: SameType): Difference | null {
    const fits =
      declared.payload.length === actual.payload.length &&
      declared.payload.every((part, index) => same(part, actual.payload[index]));
    if (!fits) return { kind: "payloads", declared, actual };
    return declared.tag === actual.tag ? null : { kind: "tags", declared, actual };
  }
}

type SameType = (declared: Type, actual: Type) => boolean;
type Named = readonly { readonly name: string }[];

function firstAbsence(what: "constructor" | "field", declared: Named, actual: Named): Difference | null {
  const lacking = (all: Named, some: Named): string[] => {
    const present = new Set(some.map(({ name }) => name));
    return all.map(({ name }) => name).filter((name) => !present.has(name));
  };
  const [onlyDeclared, onlyActual] = [lacking(declared, actual), lacking(actual, declared)];
  return onlyDeclared.length + onlyActual.length === 0 ? null : { kind: "members", what, onlyDeclared, onlyActual };
}

/** A field is its position in a tuple, so their order matters. */
function compareFields(declared: readonly Field[], actual: readonly Field[], same: SameType): Difference | null {
  const absence = firstAbsence("field", declared, actual);
  if (absence !== null) return absence;
  for (const [index, left] of declared.entries()) {
    const right = actual[index];
    if (left.name !== right.name) return { kind: "order", declared: left, actual: right };
    if (left.mutable !== right.mutable || left.key !== right.key || !same(left.type, right.type)) {
      return { kind: "fields", declared: left, actual: right };
    }
  }
  return null;
}

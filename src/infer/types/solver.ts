// Unification, generalisation and instantiation, with levels. No type ever becomes cyclic, and every
// operation either ends within the limits on a type's size and depth or throws `TypeLimitError`.

import { MAX_TYPE_DEPTH, MAX_TYPE_SIZE, TypeLimitError } from "../limits.ts";
import { binaryType, bitstringType, errorType } from "./builtins.ts";
import { declarationOf, expand } from "./expand.ts";
import type { TupleType, Type, TypeVariable } from "./types.ts";
import { arrowType, GENERIC, namedType, resolve, tupleType } from "./types.ts";
import { isWeakVariable } from "./weak.ts";
import { groundSize } from "./wide-tuples.ts";

const NO_TYPES: readonly Type[] = [];

/** The level inside a top-level definition. No local definition generalises a variable that lives there. */
export const DEFINITION_LEVEL = 1;

export class Solver {
  /** 0 between top-level definitions, and one more inside each definition. */
  level = 0;
  /** Whether the last unification failed because a type would have contained itself. */
  wasInfinite = false;
  /** The variables that can only become `binary` or `bitstring`, and which each will be if nothing decides. */
  undecidedBits: Map<TypeVariable, Type> | null = null;
  private nextId = 0;
  private steps = 0;
  private copies: Map<TypeVariable, Type> | null = null;
  /** The wide tuples that have been found equal. */
  private knownEqual: WeakMap<Type, WeakSet<Type>> | null = null;

  fresh(level: number = this.level): TypeVariable {
    return { kind: "variable", id: this.nextId++, link: null, level };
  }

  freshBits(fallback: Type): TypeVariable {
    const variable = this.fresh(DEFINITION_LEVEL);
    this.undecidedBits ??= new Map();
    this.undecidedBits.set(variable, fallback);
    return variable;
  }

  /** Gives each variable of `openBits` its fallback. */
  decideBits(): void {
    for (const [variable, fallback] of this.undecidedBits ?? []) variable.link ??= fallback;
    this.undecidedBits = null;
  }

  /** For wording a message, in which a variable of `openBits` must not look like one that could be anything. */
  withBitsDecided<Result>(run: () => Result): Result {
    const open = [...(this.undecidedBits ?? [])].filter(([variable]) => variable.link === null);
    for (const [variable, fallback] of open) variable.link = fallback;
    const result = run();
    for (const [variable] of open) variable.link = null;
    return result;
  }

  /** Leaves `variable` for the rest of the top-level definition to decide. */
  holdForDefinition(variable: TypeVariable): void {
    variable.level = Math.min(variable.level, DEFINITION_LEVEL);
  }

  freshArguments(count: number): readonly Type[] {
    if (count === 0) return NO_TYPES;
    const args = new Array<Type>(count);
    for (let index = 0; index < count; index++) args[index] = this.fresh();
    return args;
  }

  unify(left: Type, right: Type): boolean {
    this.steps = 0;
    this.wasInfinite = false;
    return this.unifyAt(left, right, 0);
  }

  /** Makes generic the variables that belong to the definition just left. Says whether `type` has any. */
  generalize(type: Type): boolean {
    this.steps = 0;
    return this.generalizeAt(type, 0);
  }

  /** Keeps the variables of `type` from being generalised with the definition just left. */
  preventGeneralization(type: Type): void {
    this.steps = 0;
    this.lowerLevels(type, null, this.level, 0);
  }

  /** Copies only the parts that hold generic variables. */
  instantiate(type: Type): Type {
    this.steps = 0;
    this.copies = null;
    return this.copy(type, 0);
  }

  private step(depth: number): void {
    if (++this.steps > MAX_TYPE_SIZE) throw new TypeLimitError("size");
    if (depth > MAX_TYPE_DEPTH) throw new TypeLimitError("depth");
  }

  /** Whether it is a tuple that holds no variable and need not be walked. It counts towards the limit all the same. */
  private skipsGroundTuple(type: Type, depth: number): boolean {
    const size = groundSize(type);
    if (size === 0) return false;
    this.steps += size - 2;
    this.step(depth);
    return true;
  }

  private unifyTuples(left: TupleType, right: TupleType, depth: number): boolean {
    if (this.knownEqual?.get(left)?.has(right) && this.skipsGroundTuple(left, depth)) return true;
    if (left.items.length !== right.items.length || !this.unifyAll(left.items, right.items, depth + 1)) return false;
    if (groundSize(left) > 0 && groundSize(right) > 0) {
      this.knownEqual ??= new WeakMap();
      this.knownEqual.set(left, (this.knownEqual.get(left) ?? new WeakSet()).add(right));
    }
    return true;
  }

  private unifyAt(leftType: Type, rightType: Type, depth: number): boolean {
    let left = leftType.kind === "variable" ? findRoot(leftType) : leftType;
    let right = rightType.kind === "variable" ? findRoot(rightType) : rightType;
    if (left === right) return true;
    if (left.kind === "variable") return this.bind(left, right, depth);
    if (right.kind === "variable") return this.bind(right, left, depth);
    if (left === errorType) return this.propagateError(right);
    if (right === errorType) return this.propagateError(left);
    this.step(depth);
    if (left.kind === "named" && right.kind === "named" && left.declaration === right.declaration) {
      // An alias may ignore a parameter, so its arguments need not agree.
      if (left.args.length === 0) return true;
      if (left.declaration.body.kind !== "alias") return this.unifyAll(left.args, right.args, depth + 1);
    }
    if (left.kind === "arrow" && right.kind === "arrow") {
      if (left.label !== right.label || left.optional !== right.optional) return false;
      return (
        this.unifyAt(left.parameter, right.parameter, depth + 1) && this.unifyAt(left.result, right.result, depth + 1)
      );
    }
    if (left.kind === "tuple" && right.kind === "tuple") return this.unifyTuples(left, right, depth);
    if (!isAlias(left) && !isAlias(right)) return false;
    left = expand(left);
    right = expand(right);
    return this.unifyAt(left, right, depth + 1);
  }

  private unifyAll(left: readonly Type[], right: readonly Type[], depth: number): boolean {
    for (let index = 0; index < left.length; index++) {
      if (!this.unifyAt(left[index], right[index], depth)) return false;
    }
    return true;
  }

  private bind(variable: TypeVariable, type: Type, depth: number): boolean {
    if (this.undecidedBits?.has(variable) && !narrowToBits(this.undecidedBits, variable, type)) return false;
    if ((type.kind === "named" && type.args.length === 0) || this.lowerLevels(type, variable, variable.level, depth)) {
      variable.link = type;
      return true;
    }
    if (isAlias(type)) return this.unifyAt(variable, expand(type), depth + 1);
    this.wasInfinite = true;
    return false;
  }

  /** What only an erroneous part could have decided is not left for later uses to quarrel over. */
  private propagateError(type: Type): boolean {
    if (type.kind === "named") {
      for (const arg of type.args) {
        const part = resolve(arg);
        if (isWeakVariable(part)) part.link = errorType;
      }
    }
    return true;
  }

  /** Lowers the variables of `type` to `level`. False if `forbidden` is among them. */
  private lowerLevels(start: Type, forbidden: TypeVariable | null, level: number, depth: number): boolean {
    const type = start.kind === "variable" ? findRoot(start) : start;
    this.step(depth);
    if (type.kind === "variable") {
      if (type.level > level) type.level = level;
      return type !== forbidden;
    }
    if (type.kind === "arrow") {
      return (
        this.lowerLevels(type.parameter, forbidden, level, depth + 1) &&
        this.lowerLevels(type.result, forbidden, level, depth + 1)
      );
    }
    if (type.kind === "tuple" && this.skipsGroundTuple(type, depth)) return true;
    const parts = type.kind === "named" ? type.args : type.items;
    for (let index = 0; index < parts.length; index++) {
      if (!this.lowerLevels(parts[index], forbidden, level, depth + 1)) return false;
    }
    return true;
  }

  private generalizeAt(start: Type, depth: number): boolean {
    const type = start.kind === "variable" ? findRoot(start) : start;
    this.step(depth);
    if (type.kind === "variable") {
      if (type.level <= this.level) return false;
      type.level = GENERIC;
      return true;
    }
    if (type.kind === "arrow") {
      const inParameter = this.generalizeAt(type.parameter, depth + 1);
      return this.generalizeAt(type.result, depth + 1) || inParameter;
    }
    if (type.kind === "tuple" && this.skipsGroundTuple(type, depth)) return false;
    const parts = type.kind === "named" ? type.args : type.items;
    let found = false;
    for (let index = 0; index < parts.length; index++) if (this.generalizeAt(parts[index], depth + 1)) found = true;
    return found;
  }

  /** Gives `start` itself where nothing in it is generic. */
  private copy(start: Type, depth: number): Type {
    const type = start.kind === "variable" ? findRoot(start) : start;
    if (type.kind === "variable") return type.level === GENERIC ? this.copyVariable(type) : start;
    if (type.kind === "named" && type.args.length === 0) return start;
    this.step(depth);
    if (type.kind === "arrow") {
      const parameter = this.copy(type.parameter, depth + 1);
      const result = this.copy(type.result, depth + 1);
      if (parameter === type.parameter && result === type.result) return start;
      return arrowType(parameter, result, type.label, type.optional);
    }
    if (type.kind === "tuple" && this.skipsGroundTuple(type, depth)) return start;
    const parts = type.kind === "named" ? type.args : type.items;
    let copied: Type[] | null = null;
    for (let index = 0; index < parts.length; index++) {
      const part = this.copy(parts[index], depth + 1);
      if (part === parts[index]) continue;
      copied ??= parts.slice();
      copied[index] = part;
    }
    if (copied === null) return start;
    return type.kind === "named" ? namedType(type.declaration, copied) : tupleType(copied);
  }

  private copyVariable(variable: TypeVariable): Type {
    this.copies ??= new Map();
    let copy = this.copies.get(variable);
    if (copy === undefined) {
      copy = this.fresh();
      this.copies.set(variable, copy);
    }
    return copy;
  }
}

/** Whether `variable` of `open` may become `type`. Another variable takes over its restriction. */
function narrowToBits(open: Map<TypeVariable, Type>, variable: TypeVariable, type: Type): boolean {
  const head = expand(type);
  if (head.kind !== "variable") {
    const declaration = declarationOf(head);
    return head === errorType || declaration === binaryType.declaration || declaration === bitstringType.declaration;
  }
  if (open.get(head) !== bitstringType) open.set(head, open.get(variable) ?? binaryType);
  if (head !== variable) open.delete(variable);
  return true;
}

function isAlias(type: Type): boolean {
  return type.kind === "named" && type.declaration.body.kind === "alias";
}

/** Resolves `variable`, and points each link on the way at the answer. */
function findRoot(variable: TypeVariable): Type {
  const next = variable.link;
  if (next === null) return variable;
  if (next.kind !== "variable" || next.link === null) return next;
  const end = resolve(next);
  let current: Type = variable;
  while (current.kind === "variable" && current.link !== null) {
    const following: Type = current.link;
    current.link = end;
    current = following;
  }
  return end;
}

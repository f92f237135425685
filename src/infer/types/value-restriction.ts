// OCaml's relaxed value restriction: the result of a computation is polymorphic only in the variables
// that no mutable cell and no function parameter can hold.

import type { Expression, Statement } from "../typed-tree.ts";
import { listDeclaration, mapDeclaration } from "./builtins.ts";
import { somePart } from "./expand.ts";
import type { Solver } from "./solver.ts";
import type { Type, TypeDeclaration } from "./types.ts";
import { resolve } from "./types.ts";
import { groundSize } from "./wide-tuples.ts";

/** Whether evaluating it surely makes no mutable cell that its value could reach. */
export function isNonexpansive(expression: Statement): boolean {
  switch (expression.kind) {
    case "literal":
    case "local":
    case "global":
    case "function":
    case "def":
    case "bits":
    case "invalid":
      return true;
    case "construct":
      return expression.args.every(isNonexpansive);
    case "tuple":
    case "list":
      return expression.items.every(isNonexpansive);
    case "apply":
      // Without its first argument, nothing is called yet.
      return (
        expression.args[0] === null &&
        isNonexpansive(expression.callee) &&
        expression.args.every((arg) => arg === null || isNonexpansive(arg))
      );
    case "array":
      return expression.items.length === 0;
    case "map":
      return expression.entries.every(({ key, value }) => isNonexpansive(key) && isNonexpansive(value));
    case "record":
      if (expression.base !== null && !isNonexpansive(expression.base)) return false;
      if (expression.declaration.body.kind !== "record") return false;
      if (expression.declaration.body.fields.some((field) => field.mutable)) return false;
      return expression.fields.every((entry) => isNonexpansive(entry.value));
    case "field":
      return isNonexpansive(expression.record);
    case "chain":
      return (
        expression.links[0].operator === "::" &&
        isNonexpansive(expression.first) &&
        expression.links.every((link) => isNonexpansive(link.operand))
      );
    case "var":
    case "raise":
      return isNonexpansive(expression.value);
    case "block":
      // What a statement other than a `var` computes is thrown away.
      return (
        expression.statements.every((each) => each.kind !== "var" || isNonexpansive(each)) &&
        isNonexpansive(expression.result)
      );
    case "if":
      return (
        expression.otherwise === null ||
        (isNonexpansive(expression.otherwise) && expression.branches.every(hasNonexpansiveBody))
      );
    case "match":
      return isNonexpansive(expression.subject) && expression.arms.every(hasNonexpansiveBody);
    default:
      return false;
  }
}

function hasNonexpansiveBody(branch: { readonly body: Expression }): boolean {
  return isNonexpansive(branch.body);
}

/** Pins the variables of `type` that may not be generalised, given that it is the type of a computation. */
export function applyValueRestriction(solver: Solver, type: Type): void {
  const head = resolve(type);
  if (head.kind === "variable" || (head.kind === "named" && head.args.length === 0) || groundSize(head) > 0) return;
  somePart(head, (part) => {
    if (part.kind === "arrow") solver.preventGeneralization(part.parameter);
    else if (part.kind === "named" && part.args.length > 0 && !isCovariant(part.declaration))
      solver.preventGeneralization(part);
    return false;
  });
}

const knownCovariance = new WeakMap<TypeDeclaration, boolean>([[listDeclaration, true]]);

function isCovariant(declaration: TypeDeclaration): boolean {
  const answer = knownCovariance.get(declaration) ?? computeCovariance(declaration);
  knownCovariance.set(declaration, answer);
  return answer;
}

/** Whether values of the type only ever give out values of its parameters, and never take them in. */
function computeCovariance(root: TypeDeclaration): boolean {
  const reached = new Set([root]);
  const isContravariantUse = (part: Type): boolean => {
    if (part.kind === "named" && part.args.some(hasVariable)) reached.add(part.declaration);
    return part.kind === "arrow" && hasVariable(part.parameter);
  };
  const hasContravariantUse = (type: Type): boolean => somePart(type, isContravariantUse);
  // Iterating over a set visits what is added meanwhile.
  for (const declaration of reached) {
    const known = knownCovariance.get(declaration);
    if (known === false) return false;
    if (known) continue;
    const body = declaration.body;
    if (body.kind === "alias") {
      if (hasContravariantUse(body.type)) return false;
    } else if (body.kind === "variant") {
      if (body.constructors.some((variant) => variant.payload.some(hasContravariantUse))) return false;
    } else if (body.kind === "record") {
      if (body.fields.some((field) => (field.mutable ? hasVariable(field.type) : hasContravariantUse(field.type))))
        return false;
    } else if (declaration !== mapDeclaration) {
      return false;
    }
  }
  for (const declaration of reached) knownCovariance.set(declaration, true);
  return true;
}

function hasVariable(type: Type): boolean {
  return somePart(type, (part) => part.kind === "variable");
}

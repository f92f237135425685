// Rough comparisons of types, for guessing what was meant. They change no type.
import { argumentsOf, declarationOf, expand } from "./expand.ts";
import type { ArrowType, Type, TypeDeclaration } from "./types.ts";

export function builtinName(type: Type): string | null {
  const declaration = declarationOf(type);
  return declaration?.module === "" ? declaration.name : null;
}

/** Both are known, and their outermost forms agree. */
export function sameHead(leftType: Type, rightType: Type): boolean {
  const left = expand(leftType);
  const right = expand(rightType);
  return left.kind !== "variable" && left.kind === right.kind && declarationOf(left) === declarationOf(right);
}

export function looksLike(left: Type, right: Type): boolean {
  return expand(left).kind === "variable" || expand(right).kind === "variable" || sameHead(left, right);
}

/** Whether `outer` seems to be `inner` inside a `declaration`. */
export function wraps(outer: Type, declaration: TypeDeclaration, inner: Type): boolean {
  const args = argumentsOf(outer, declaration);
  return args !== null && declarationOf(inner) !== declaration && looksLike(args[0], inner);
}

const MAX_ARROWS = 1000;

export function arrowsOf(type: Type): ArrowType[] {
  const arrows: ArrowType[] = [];
  for (let head = expand(type); head.kind === "arrow" && arrows.length < MAX_ARROWS; head = expand(head.result)) {
    arrows.push(head);
  }
  return arrows;
}

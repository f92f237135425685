// Functions of one parameter, which the VM, the launcher and the test runner call from outside the program.
import { unitType } from "./builtins.ts";
import { declarationOf, expand } from "./expand.ts";
import type { Global, Type } from "./types.ts";

export function isUnit(type: Type | null): boolean {
  return declarationOf(type) === unitType.declaration;
}

/** Whether it is defined with `()` as its only parameter. Erlang then also knows it as a function of arity 0. */
export function takesOnlyUnit({ type, linkage }: Global): boolean {
  if (linkage.kind === "external") return linkage.dropsUnit;
  if (linkage.kind !== "function" || linkage.arity !== 1) return false;
  const head = expand(type);
  return head.kind === "arrow" && !head.optional && isUnit(head.parameter);
}

/**
 * The parameter's type, if one argument with no label is all that the function waits for. Unlike `takesOnlyUnit`,
 * this goes by the type alone: a `var` may hold such a function, and a `def` that returns a function is not one.
 */
export function soleParameter(type: Type): Type | null {
  const head = expand(type);
  return head.kind === "arrow" && head.label === "" && expand(head.result).kind !== "arrow" ? head.parameter : null;
}

// What can run while the VM is looking at a message. It allows no call there, and an exception would leave
// the queue half read.

import type { Arm, Expression, Local, Pattern } from "../../infer/typed-tree.ts";
import { type Visitor, visitParts, visitPatternParts } from "../../infer/walk.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import { findBif } from "../ir/bifs.ts";
import { builtinName, readsString } from "./type-facts.ts";

const SAFE_OPERATORS = ["=", "<>", "<", "<=", ">", ">=", "&&", "||", "+", "-", "*", "land", "lor", "lxor"];
/** These fail only on an ill-typed value. */
const SAFE_BIFS = ["abs", "bit_size", "byte_size", "is_map_key", "length", "map_size", "node"];
/** The library tests a tuple before it uses these on a message. */
const LIBRARY_BIFS = ["element", "tuple_size"];
/** A much wider tuple is built by a call. */
const MAX_ITEMS = 200;

function isSafe(e: Expression): boolean {
  switch (e.kind) {
    case "literal":
    case "local":
      return true;
    case "construct":
      return e.args.length <= MAX_ITEMS;
    case "tuple":
      return e.items.length <= MAX_ITEMS;
    case "list":
      return e.items.length < 16;
    case "field":
      return !e.field.mutable;
    case "prefix":
      return e.operator === "not" || e.operator === "-";
    case "chain":
      return e.links.every(({ operator, operand }) =>
        operator === "/" || operator === "mod"
          ? operand.kind === "literal" && Number(operand.literal.value) !== 0
          : SAFE_OPERATORS.includes(operator),
      );
    case "apply": {
      if (e.callee.kind !== "global") return false;
      const { linkage, erlangModule } = e.callee.global;
      if (linkage.kind !== "external" || linkage.module !== "erlang") return false;
      if (erlangModule.startsWith(LIBRARY_PREFIX) && LIBRARY_BIFS.includes(linkage.function)) {
        return e.args.length === linkage.arity && !e.args.includes(null);
      }
      if (e.args.length !== linkage.arity || e.args.includes(null)) return false;
      const called = findBif(linkage.function, linkage.dropsUnit ? 0 : linkage.arity);
      const plain = linkage.callbackArities.every((arity) => arity < 0);
      return plain && called !== undefined && (called.total || SAFE_BIFS.includes(called.name));
    }
    default:
      return false;
  }
}

/** It takes a call to read a cell, and to check that bytes are text. */
function makesCall(pattern: Pattern): boolean {
  if (pattern.kind === "bits") return pattern.segments.some(readsString);
  if (pattern.kind !== "record") return pattern.kind === "array";
  return pattern.fields.some(({ mutable }, at) => mutable && pattern.items[at].kind !== "wildcard");
}

export function matchesInPlace({ pattern, guard }: Arm): boolean {
  let safe = true;
  const visitor: Visitor = {
    expression(node: Expression): void {
      if (!isSafe(node)) safe = false;
      else if (node.kind !== "apply") visitParts(node, visitor);
      else for (const arg of node.args) visitor.expression(arg as Expression);
    },
    pattern(node: Pattern): void {
      if (makesCall(node)) safe = false;
      else visitPatternParts(node, visitor);
    },
  };
  visitor.pattern(pattern);
  if (guard !== null) visitor.expression(guard);
  return safe;
}

export function localsOf(pattern: Pattern): Local[] {
  const locals = new Set<Local>();
  const visitor: Visitor = {
    expression(): void {},
    pattern(node: Pattern): void {
      if (node.kind === "bind" || node.kind === "alias") locals.add(node.local);
      visitPatternParts(node, visitor);
    },
  };
  visitor.pattern(pattern);
  return [...locals];
}

/** A reference from outside that every arm's guard requires a part of the message to equal. */
export function awaitedReference(arms: readonly Arm[]): Local | undefined {
  const required = arms.map(({ pattern, guard }) => {
    const own = localsOf(pattern);
    const isConjunction = guard?.kind === "chain" && guard.links[0].operator === "&&";
    const conditions = isConjunction ? [guard.first, ...guard.links.map((link) => link.operand)] : [guard];
    return conditions.flatMap((condition) => {
      if (condition?.kind !== "chain" || condition.links.length > 1 || condition.links[0].operator !== "=") return [];
      const sides = [condition.first, condition.links[0].operand].flatMap((e) => (e.kind === "local" ? [e.local] : []));
      const outer = sides.filter((local) => !own.includes(local) && builtinName(local.type) === "reference");
      return sides.length === 2 && outer.length === 1 && sides.some((local) => own.includes(local)) ? outer : [];
    });
  });
  return required[0]?.find((local) => required.every((locals) => locals.includes(local)));
}

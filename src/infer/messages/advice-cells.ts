// The mend for a mismatch that is about a ref, an array or a mutable field.

import type { Expression } from "../typed-tree.ts";
import { refDeclaration } from "../types/builtins.ts";
import { builtinName, wraps } from "../types/rough-comparison.ts";
import { nameOf } from "./english.ts";
import type { Mismatch } from "./mismatch.ts";

export function cellAdvice({ subject, found, expected, origin }: Mismatch): string | null {
  const expression = typeof subject === "string" ? null : subject;
  const has = builtinName(found);
  if (subject === "pattern")
    return wraps(expected, refDeclaration, found) ? "Match what the ref holds: `match !r with`." : null;
  if (wraps(found, refDeclaration, expected)) {
    if (origin.kind === "fieldOwner") return `Read the ref first, in parentheses: \`(!r).${origin.name}\`.`;
    if (origin.kind === "indexed") return "Read the ref first, in parentheses: `(!r).(i)`.";
    const name = expression && nameOf(expression);
    return name === null ? "Read the ref with `!` before it." : `Read the ref with \`!\`, as in \`!${name}\`.`;
  }
  if (origin.kind === "indexed") {
    if (has === "list") return "An array is written `[|1, 2|]`. A list is taken apart with `match`.";
    if (has === "map") return "Look a key up with a pattern: `match m with | %{ key => value } -> ...`.";
    return has === "string" ? "To take a string apart, use a prefix pattern, or bit syntax on `<<s/string>>`." : null;
  }
  if (!wraps(expected, refDeclaration, found)) return null;
  if (expression?.kind === "prefix" && expression.operator === "!")
    return "The ref itself is needed here. Remove the `!`.";
  if (origin.kind !== "operand") return null;
  const { operator, side } = origin;
  if (operator === "!") return bangAdvice(expression, has);
  if (operator === ":=" && side === "left") {
    if (expression?.kind === "field" || expression?.kind === "index")
      return "`:=` sets a ref. Set a field or an item with `<-`.";
    return "Only a ref can change. Make one with `var name = ref value`.";
  }
  if (operator === "=") return "The left side is a ref. To compare, read it with `!`; to set it, write `:=`.";
  return /^[<>]/.test(operator) ? "The left side is a ref. Read it with `!`." : null;
}

function bangAdvice(operand: Expression | null, has: string | null): string {
  if (has === "bool") return "`!` reads a ref. To negate a bool, write `not`.";
  if (operand !== null && ["construct", "function", "tuple", "literal"].includes(operand.kind)) {
    return "`!` reads a ref. To send a message, write `send pid message`.";
  }
  return "`!` reads a ref, and this is a plain value. Remove the `!`.";
}

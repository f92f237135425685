// The first alternative of an or-pattern that matches is the one that binds. Splitting a row into one for each
// alternative also tries the later ones, which is the same unless something afterwards looks at the names.
import type { Expression, Local, Pattern } from "../../../infer/typed-tree.ts";
import { type Visitor, visitParts, visitPatternParts } from "../../../infer/walk.ts";
import type { Goal } from "./rows.ts";

/** A guard must run only once, and a later size must see the names of the first alternative that matches. */
export function canSplit(goal: Goal): boolean {
  goal.canSplit ??= goal.guard === null && !sizeUsesAlternative(goal.pattern);
  return goal.canSplit;
}

function sizeUsesAlternative(whole: Pattern): boolean {
  const bound: Local[] = [];
  const chosen = new Set<Local>();
  let uses = false;
  const visitor: Visitor = {
    expression(node: Expression): void {
      if (node.kind === "local" && chosen.has(node.local)) uses = true;
      visitParts(node, visitor);
    },
    pattern(node: Pattern): void {
      const before = bound.length;
      if (node.kind === "bind" || node.kind === "alias") bound.push(node.local);
      visitPatternParts(node, visitor);
      if (node.kind === "or") for (const local of bound.splice(before)) chosen.add(local);
    },
  };
  visitor.pattern(whole);
  return uses;
}

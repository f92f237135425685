// Definitions that have no effect: a function written as clauses, and a top-level `var` that nothing can use.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { functionClauses, neverRuns } from "../messages/traps.ts";
import type { Definition } from "../typed-tree.ts";
import { isNonexpansive } from "../types/value-restriction.ts";

/**
 * For two neighbours that have been checked. A function may hide another on purpose, so they count as clauses only if
 * the parameters of one miss a case. This warning takes the place of those.
 */
export function warnOfClauses(context: Context, earlier: Syntax.FunctionGroup, later: Syntax.FunctionGroup): void {
  const first = earlier.bindings[earlier.bindings.length - 1];
  const second = later.bindings[0];
  if (first.name.text !== second.name.text) return;
  const isOfParameter = ({ code, start }: Diagnostic): boolean =>
    code === "missing-case" &&
    [first, second].some(({ parameters }) => parameters.some((each) => each.start <= start && start < each.end));
  const { diagnostics, file } = context;
  const before = diagnostics.length;
  for (let index = before - 1; index >= 0 && diagnostics[index].start >= earlier.start; index--) {
    if (isOfParameter(diagnostics[index])) diagnostics.splice(index, 1);
  }
  if (diagnostics.length < before)
    context.warn(second.name, functionClauses(second.name.text, file.lineAt(first.name.start)));
}

/** `var _ : t = e` and `var _ = name` are there to be type-checked, and lose nothing by not running. */
export function warnIfNeverRun(context: Context, item: Syntax.ValueBinding, definition: Definition): void {
  if (definition.kind !== "value" || definition.bindings.length > 0 || isNonexpansive(definition.value)) return;
  if (item.pattern.kind === "annotated" && definition.pattern.kind === "wildcard") return;
  context.warn(item.pattern, neverRuns());
}

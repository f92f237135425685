// Recognises, among names that mean nothing, what other languages would have made of them.
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { check } from "../expressions/expressions.ts";
import { findInScope } from "../expressions/names.ts";
import * as messages from "../messages/foreign-names.ts";
import { errorType } from "../types/builtins.ts";
import { NO_ORIGIN } from "../types/origin.ts";
import type { Constructor, TypeDeclaration } from "../types/types.ts";
import { findConstructor } from "./look-up.ts";

function isDefinedSomewhere({ input }: Context, name: string): boolean {
  const isIt = (each: { readonly name: Syntax.Name }): boolean => each.name.text === name;
  return input.tree.items.some((item) => {
    if (item.kind === "def") return item.bindings.some(isIt);
    if (item.kind === "var") return item.pattern.kind === "name" && item.pattern.name === name;
    if (item.kind === "external") return isIt(item);
    if (item.kind === "exception") return isIt(item.definition);
    return (
      item.kind === "type" &&
      item.definitions.some(({ body }) => body.kind === "variant" && body.constructors.some(isIt))
    );
  });
}

/** Just after the look-up of `path` has failed: gives its error `hint`, unless the name is merely defined too late. */
export function adviseOnUnknown(context: Context, path: Syntax.Path, hint: string | null): void {
  const latest = context.diagnostics.at(-1);
  if (hint === null || path.module !== null || latest?.start !== path.start || !latest.code.startsWith("unknown-"))
    return;
  if (!isDefinedSomewhere(context, path.text)) context.replaceHint(context.diagnostics.length - 1, hint);
}

/** Like `findConstructor`, for a word that may instead be Erlang's variable. */
export function findWrittenConstructor(
  context: Context,
  { path, payload }: Syntax.ExpressionOf<"construct"> | Syntax.PatternOf<"construct">,
  known: TypeDeclaration | null,
): Constructor | undefined {
  const variant = findConstructor(context, path, known);
  if (variant !== undefined) return variant;
  const isVariable = payload === null && !context.diagnostics.at(-1)?.hint?.startsWith("Did you mean");
  adviseOnUnknown(
    context,
    path,
    messages.foreignNameHint(path.text) ?? (isVariable ? messages.capitalVariableHint(path.text) : null),
  );
  return undefined;
}

/** Whether `node` is `div` in `a div b`, whose own error says all there is to say of the call. */
export function isForeignOperator(context: Context, node: Syntax.Expression): boolean {
  if (node.kind !== "name" || node.path.module !== null || !messages.isForeignOperator(node.path.text)) return false;
  return findInScope(context, node, node.path.text) === null;
}

/** Reports a statement `x = value` where there is no `x`, and defines it for the rest of the block. */
export function refuseBareDefinition(context: Context, { first, links }: Syntax.ExpressionOf<"chain">): boolean {
  if (links[0].operator !== "=" || first.kind !== "name" || first.path.module !== null) return false;
  const name = first.path.text;
  if (findInScope(context, first, name) !== null || context.opened.some((module) => module.mayHave?.(name)))
    return false;
  context.error(first, messages.missingVar(name, context.monad !== null));
  for (const link of links) check(context, link.operand, null, NO_ORIGIN);
  if (name !== "_") context.locals.enter(context.locals.create(first, name, errorType));
  return true;
}

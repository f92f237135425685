// Picks the top-level items that can hold a trap, so that no other is walked.
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import type { Definition } from "../typed-tree.ts";
import { warnIfNeverRun } from "./definitions.ts";
import { warnOfForeignInterpolation } from "./strings.ts";
import { warnOfOrderingFunctions } from "./variant-order.ts";

const OPENS_HOLE = /[#$]\{/;
const NAMES_ORDERING = /\b(?:compare|min|max)\b/;

/** `item` had no error, and gave the definitions from `first` on. The shell, which runs every `var`, does not ask. */
export function warnOfTraps(context: Context, item: Syntax.Item, definitions: Definition[], first: number): void {
  if (item.kind === "var") warnIfNeverRun(context, item, definitions[first]);
  for (let index = first; index < definitions.length; index++) {
    const definition = definitions[index];
    if (definition.kind === "external") continue;
    const text = context.file.text.slice(definition.start, definition.end);
    if (OPENS_HOLE.test(text)) warnOfForeignInterpolation(context, definition.value);
    if (NAMES_ORDERING.test(text)) warnOfOrderingFunctions(context, definition.value);
  }
}

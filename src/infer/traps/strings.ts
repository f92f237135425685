// Strings that interpolate as Elixir or JavaScript do, which here is plain text.
import type { Context } from "../context.ts";
import { foreignInterpolation } from "../messages/traps.ts";
import { libraryName } from "../processes/hand-overs.ts";
import type { Expression, Local, Pattern } from "../typed-tree.ts";
import { expand } from "../types/expand.ts";
import type { Type } from "../types/types.ts";
import { visitParts, visitPatternParts } from "../walk.ts";

/** The locals in scope, the innermost first. */
type Scope = { readonly local: Local; readonly outer: Scope } | null;

/** Without the signs of an Erlang map, `#{a => 1}`, or of a shell's expansion, `${a:-1}`. */
const HOLE = /([#$])\{([\w .'()+*!^-]{1,80})\}/g;
const NAME = /(?<![\w.'])[a-z_][\w']*/g;

/** Searches a checked definition. The source is read, not the value, so that an escape keeps a string from the warning. */
export function warnOfForeignInterpolation(context: Context, root: Expression): void {
  const pending: [Expression, Scope][] = [[root, null]];
  const strings: [Expression, Scope][] = [];
  const placeholders = new Set<unknown>();
  for (const [node, scope] of pending) {
    if (node.kind === "literal" && node.literal.kind === "string") strings.push([node, scope]);
    for (const key of keysIn(node)) if (key?.kind === "literal") placeholders.add(key.literal.value);
    addParts(node, scope, pending);
  }
  for (const [node, scope] of strings) {
    for (const match of context.file.text.slice(node.start, node.end).matchAll(HOLE)) {
      const [hole, sign, contents] = match;
      if (placeholders.has(hole) || !contents.match(NAME)?.some((name) => namesData(context, scope, name))) continue;
      const start = node.start + match.index;
      context.warn({ start, end: start + hole.length }, foreignInterpolation(sign, contents));
      break;
    }
  }
}

/** The parts that may be searched for or looked up. A hole that is one of them belongs to a template of the program's. */
function keysIn(node: Expression): readonly (Expression | null)[] {
  if (node.kind === "tuple") return node.items.slice(0, 1);
  if (node.kind === "map") return node.entries.map(({ key }) => key);
  if (node.kind === "chain" && (node.links[0].operator === "=" || node.links[0].operator === "<>"))
    return [node.first, node.links[0].operand];
  if (node.kind !== "apply" || node.callee.kind !== "global") return [];
  const { global } = node.callee;
  return /^(String|Binary|Map)\./.test(libraryName(global)) || /replace|subst/.test(global.name) ? node.args : [];
}

/** Nobody inserts a function into text. */
function namesData(context: Context, scope: Scope, name: string): boolean {
  let entry = scope;
  while (entry !== null && entry.local.name !== name) entry = entry.outer;
  const type: Type | undefined = (entry?.local ?? context.whole.value(name))?.type;
  return type !== undefined && expand(type).kind !== "arrow";
}

function addParts(node: Expression, outer: Scope, pending: [Expression, Scope][]): void {
  let scope = node.kind === "for" ? { local: node.counter, outer } : outer;
  if (node.kind === "block") {
    for (const statement of node.statements) {
      if (statement.kind === "def") {
        for (const { local } of statement.bindings) scope = { local, outer: scope };
        for (const { value } of statement.bindings) pending.push([value, scope]);
      } else if (statement.kind === "var") {
        pending.push([statement.value, scope]);
        scope = withNames(statement.pattern, scope);
      } else {
        pending.push([statement, scope]);
      }
    }
    pending.push([node.result, scope]);
    return;
  }
  visitParts(node, {
    expression: (part: Expression): void => void pending.push([part, scope]),
    pattern(part: Pattern): void {
      // Parameters add up, but each arm starts afresh.
      scope = withNames(part, node.kind === "function" ? scope : outer);
    },
  });
}

function withNames(root: Pattern, outer: Scope): Scope {
  let scope = outer;
  const patterns = [root];
  const visitor = { expression(): void {}, pattern: (part: Pattern): void => void patterns.push(part) };
  for (const pattern of patterns) {
    if (pattern.kind === "bind" || pattern.kind === "alias") scope = { local: pattern.local, outer: scope };
    visitPatternParts(pattern, visitor);
  }
  return scope;
}

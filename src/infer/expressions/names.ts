// Names in expressions, and `M.(e)`, inside which the names of `M` hide all that were bound outside.

import type { Span } from "../../diagnostics/source.ts";
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { foreignNameHint, isForeignOperator } from "../messages/foreign-names.ts";
import { handOverOf } from "../processes/hand-overs.ts";
import { isAddedValue } from "../scope/added-names.ts";
import { adviseOnUnknown } from "../scope/foreign-names.ts";
import { adviseFromLibrary } from "../scope/library-names.ts";
import { findGlobal, openModule } from "../scope/look-up.ts";
import type { Expression } from "../typed-tree.ts";
import type { Origin } from "../types/origin.ts";
import type { Global, ModuleInterface, Type } from "../types/types.ts";
import { checkDerivedLater } from "./derived.ts";
import { check } from "./expressions.ts";
import { findReturn } from "./perform.ts";

export interface LocalOpen {
  readonly module: ModuleInterface;
  /** A local with this id or a greater one was bound inside. */
  readonly firstId: number;
  readonly outer: LocalOpen | null;
}

export function checkOpen(
  context: Context,
  node: Syntax.ExpressionOf<"open">,
  expected: Type | null,
  origin: Origin,
): Expression {
  const { declared, opened, localOpen: outer } = context;
  const module = openModule(context, node.module);
  context.localOpen = { module, firstId: context.locals.count, outer };
  try {
    return check(context, node.body, expected, origin);
  } finally {
    context.declared = declared;
    context.opened = opened;
    context.localOpen = outer;
  }
}

export function inferName(context: Context, node: Syntax.ExpressionOf<"name">): Expression {
  const { path } = node;
  if (path.module === null) {
    if (path.text === "return") return findReturn(context, node);
    const near = findLocal(context, node, path.text);
    if (near !== null) return context.observer === undefined ? near : observed(context, path, near);
  }
  const global = findGlobal(context, path);
  if (global !== undefined) {
    const use = useGlobal(context, node, global);
    return context.observer === undefined ? use : observed(context, path, use);
  }
  adviseFromLibrary(context, path);
  adviseOnUnknown(context, path, foreignNameHint(path.text));
  if (isForeignOperator(path.text)) context.hasSuspectOperator = true;
  return context.invalid(node, null);
}

function observed(context: Context, place: Span, use: Expression): Expression {
  if (use.kind === "local") context.observer?.use(context, place, use.local, use.type);
  else if (use.kind === "global") context.observer?.use(context, place, use.global, use.type);
  return use;
}

/** Reports nothing. */
export function findInScope(context: Context, span: Span, name: string): Expression | null {
  const near = findLocal(context, span, name);
  if (near !== null) return near;
  if (!context.declared.values.has(name) && !context.opened.some((module) => module.value(name))) return null;
  const global = findGlobal(context, { start: span.start, end: span.end, module: null, text: name });
  return global === undefined ? null : useGlobal(context, span, global);
}

/** A local, unless an `M.(e)` inside its scope hides it. */
function findLocal(context: Context, span: Span, name: string): Expression | null {
  const local = context.locals.find(name);
  if (local === undefined) return null;
  for (let open = context.localOpen; open !== null && local.id < open.firstId; open = open.outer) {
    const global = open.module.value(name);
    if (global !== undefined && !isAddedValue(open.module, name)) return useGlobal(context, span, global);
  }
  const type = local.polymorphic ? context.solver.instantiate(local.type) : local.type;
  return { kind: "local", start: span.start, end: span.end, type, local };
}

export function useGlobal(context: Context, { start, end }: Span, global: Global): Expression {
  context.handsOver ||= handOverOf(global) !== null;
  const use: Expression = { kind: "global", start, end, type: context.solver.instantiate(global.type), global };
  if (global.linkage.kind === "primitive") checkDerivedLater(context, use);
  return use;
}

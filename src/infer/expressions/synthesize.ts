// Builds the pieces of typed tree that stand for sugar.

import type { Span } from "../../diagnostics/source.ts";
import type { Context } from "../context.ts";
import type { Expression, FunctionExpression, Local, Pattern, Statement } from "../typed-tree.ts";
import { noneConstructor, optionOf, someConstructor } from "../types/builtins.ts";
import { expand } from "../types/expand.ts";
import type { Type } from "../types/types.ts";
import { arrowType } from "../types/types.ts";

/** Never in scope, so no name in the source can mean it. */
export function temporary(context: Context, span: Span, type: Type): Local {
  return context.locals.create(span, "_", type);
}

export function bindingOf(local: Local): Pattern {
  return { kind: "bind", start: local.start, end: local.end, type: local.type, local };
}

export function useOf(local: Local): Expression {
  return { kind: "local", start: local.start, end: local.end, type: local.type, local };
}

/** A value of the library's, whatever the program has hidden, at a type that the caller knows to fit. */
export function libraryValue(
  context: Context,
  { start, end }: Span,
  module: string,
  name: string,
  type: Type,
): Expression {
  const { prelude, findLibraryModule, findModule } = context.input;
  const global = (module === "Pervasives" ? prelude : (findLibraryModule ?? findModule)(module))?.value(name);
  if (global === undefined) throw new Error(`the library has no ${module}.${name}`);
  return { kind: "global", start, end, type, global };
}

export function functionOf({ start, end }: Span, patterns: Pattern[], body: Expression): FunctionExpression {
  const type = patterns.reduceRight<Type>((result, pattern) => arrowType(pattern.type, result), body.type);
  const parameters = patterns.map((pattern) => ({ pattern, defaultValue: null }));
  return { kind: "function", start, end, type, parameters, body };
}

/** Adds the evaluation of `value` to `statements`, unless it has no effect, and gives what stands for it. */
export function evaluateNow(context: Context, statements: Statement[], value: Expression): Expression {
  if (value.kind === "literal" || value.kind === "local" || value.kind === "function") return value;
  if (value.kind === "global" && value.global.linkage.kind !== "value" && value.global.linkage.arity > 0) return value;
  const local = temporary(context, value, value.type);
  statements.push({ kind: "var", start: value.start, end: value.end, pattern: bindingOf(local), value });
  return useOf(local);
}

export function blockOf({ start, end }: Span, statements: Statement[], result: Expression): Expression {
  return statements.length === 0 ? result : { kind: "block", start, end, type: result.type, statements, result };
}

export function noneAt({ start, end }: Span, contents: Type): Expression {
  return { kind: "construct", start, end, type: optionOf(contents), variant: noneConstructor, args: [] };
}

export function someOf(value: Expression): Expression {
  const { start, end } = value;
  return { kind: "construct", start, end, type: optionOf(value.type), variant: someConstructor, args: [value] };
}

/** `callee` given `None` for its leading optional parameters, if it has any and `expected` starts with no label. */
export function withoutOptionals(callee: Expression, expected: Type): Expression | null {
  const wanted = expand(expected);
  if (wanted.kind !== "arrow" || wanted.label !== "") return null;
  const args: Expression[] = [];
  let type = callee.type;
  for (let head = expand(type); head.kind === "arrow" && head.optional; head = expand(type)) {
    args.push(noneAt(callee, head.parameter));
    type = head.result;
  }
  return args.length === 0
    ? null
    : { kind: "apply", start: callee.start, end: callee.end, type, callee, args, order: null };
}

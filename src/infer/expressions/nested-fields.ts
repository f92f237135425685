// The forms that reach through one record into another: `e?.field`, and `{ r with inner.depth = 2 }`.
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { findField } from "../scope/record-fields.ts";
import type { Arm, Expression, Pattern, Statement } from "../typed-tree.ts";
import { errorType, noneConstructor, optionDeclaration, optionOf, someConstructor } from "../types/builtins.ts";
import { argumentsOf, declarationOf } from "../types/expand.ts";
import { NO_ORIGIN, type Origin } from "../types/origin.ts";
import type { Type } from "../types/types.ts";
import { check } from "./expressions.ts";
import { buildRecord, type FieldSource, selectField } from "./records.ts";
import { bindingOf, blockOf, evaluateNow, noneAt, someOf, temporary, useOf } from "./synthesize.ts";

/** `match e with | None -> None | Some r -> Some r.field end`, with no second `Some` around an option. */
export function inferOptionalField(context: Context, node: Syntax.ExpressionOf<"optionalField">): Expression {
  const { start, end } = node;
  const errorsBefore = context.errorCount;
  const contents = context.solver.fresh();
  const subject = check(context, node.record, optionOf(contents), { kind: "optionalField" });
  const record = temporary(context, subject, contents);
  const field = context.errorCount > errorsBefore ? undefined : selectField(context, node, useOf(record), node.path);
  if (field === undefined) return context.invalid(node, null);
  const inner = argumentsOf(field.type, optionDeclaration);
  const body = inner === null ? someOf(field) : field;
  const at = { start: subject.end, end: subject.end };
  const some: Pattern = {
    kind: "construct",
    ...at,
    type: subject.type,
    variant: someConstructor,
    args: [bindingOf(record)],
  };
  const none: Pattern = { kind: "construct", ...at, type: subject.type, variant: noneConstructor, args: [] };
  const arms: Arm[] = [
    { ...at, pattern: some, guard: null, body },
    { ...at, pattern: none, guard: null, body: noneAt(at, inner?.[0] ?? field.type) },
  ];
  return { kind: "match", start, end, type: body.type, subject, arms, exhaustive: true };
}

interface Change {
  /** From the outermost field in. */
  readonly paths: readonly Syntax.Path[];
  readonly value: Syntax.Expression;
}

/** The record and then each new value are evaluated first, in the order written, and only then put together. */
export function checkNestedUpdate(
  context: Context,
  node: Syntax.ExpressionOf<"record">,
  base: Expression,
  expected: Type | null,
  origin: Origin,
): Expression {
  const statements: Statement[] = [];
  const held = (value: Expression): Expression => evaluateNow(context, statements, value);

  const update = (record: Expression, changes: readonly Change[], wanted: Type | null, why: Origin): Expression => {
    const sources = groupsOf(changes).map((group): FieldSource => {
      const [{ paths, value }] = group;
      const [path] = paths;
      if (paths.length === 1) return { path, check: (type, reason) => held(check(context, value, type, reason)) };
      const checkInner = (type: Type, reason: Origin): Expression => {
        const errorsBefore = context.errorCount;
        const inner = type === errorType ? undefined : selectField(context, path, record, path);
        if (inner === undefined || context.errorCount > errorsBefore) {
          for (const change of group) check(context, change.value, errorType, NO_ORIGIN);
          return context.invalid(path, type);
        }
        for (const other of group.slice(1)) {
          if (findField(context, other.paths[0], declarationOf(record.type)) !== undefined)
            context.observer?.use(context, other.paths[0], inner.field);
        }
        return update(
          inner,
          group.map((change) => ({ ...change, paths: change.paths.slice(1) })),
          type,
          reason,
        );
      };
      return { path, check: checkInner };
    });
    return buildRecord(context, node, record, sources, wanted, why);
  };

  const changes = node.fields.map(({ path, inner, value }) => ({ paths: [path, ...(inner ?? [])], value }));
  const result = update(held(base), changes, expected, origin);
  statements.sort((a, b) => a.start - b.start);
  return blockOf(node, statements, result);
}

/** The changes inside one field go together. One that replaces a whole field stands alone, so that a repeat is seen. */
function groupsOf(changes: readonly Change[]): Change[][] {
  const groups = new Map<string | Change, Change[]>();
  for (const change of changes) {
    const key = change.paths.length === 1 ? change : change.paths[0].text;
    groups.set(key, [...(groups.get(key) ?? []), change]);
  }
  return [...groups.values()];
}

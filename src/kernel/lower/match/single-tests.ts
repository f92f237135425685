// Patterns that a `Switch` cannot decide. Each is tested for the first row alone; the rest wait for its failure.

import type { Join } from "../../ir/builder.ts";
import { atom, float, integer } from "../../ir/constant.ts";
import { type Operand, TerminatorOp } from "../../ir/ir.ts";
import { BINARY, FLOAT, MAP, type Shape, ShapeKind, shape } from "../../ir/shape.ts";
import { ARRAY, readCell } from "../refs/mutation.ts";
import type { Matcher, Task } from "./matcher.ts";
import { requireType } from "./message-types.ts";
import type { Test } from "./rows.ts";

export function testAlone(matcher: Matcher, task: Task, test: Test): void {
  const { cx, place } = matcher;
  const { out } = cx;
  const { pattern, at } = test;
  const row = task.rows[task.from];
  const subject = matcher.load(at);
  const failure: Join = matcher.fallback(task, task.from + 1);
  const require = (value: Operand, wanted: Shape): void =>
    void out.require(out.branch(TerminatorOp.Switch, [value], [wanted], 0, 2), failure);

  const remainder = row.replacing(test, (copy) => {
    if (pattern.kind === "literal" && pattern.literal.kind === "float") {
      // `==` alone would take an integer too.
      if (matcher.open) require(subject, FLOAT);
      out.require(out.branch(TerminatorOp.Compare, [subject, float(pattern.literal.value)], "==", 0, 2), failure);
    } else if (pattern.kind === "typed") {
      requireType(cx, subject, pattern.type, failure);
    } else if (pattern.kind === "text") {
      // It gives a tuple for bytes that are not UTF-8.
      require(cx.callErlang("unicode", "characters_to_binary", [subject, atom("unicode")], place), BINARY);
    } else if (pattern.kind === "contents") {
      // Each arm reads the field afresh, since a guard may have written it.
      copy.add(matcher.given(readCell(cx, subject, place)), pattern.pattern);
    } else if (pattern.kind === "array") {
      const count = pattern.items.length;
      require(subject, ARRAY);
      const items = cx.callRuntime("runtime_cells", "items_if", [subject, integer(count)], place);
      require(items, shape(ShapeKind.Tuple, count));
      copy.addElements(matcher.given(items), pattern.items, 0);
    } else if (pattern.kind === "map") {
      require(subject, MAP);
      for (const entry of pattern.entries) {
        const key = matcher.evaluate(entry.key, "key", row, failure);
        copy.add(
          matcher.given(out.require(out.branch(TerminatorOp.MapGet, [subject, key], null, 0, 2, 1), failure)),
          entry.pattern,
        );
      }
    } else {
      throw new Error(`cannot match a pattern of kind ${pattern.kind}`);
    }
  });
  matcher.proceed([remainder], failure);
}

// Patterns that a `Switch` cannot decide. Each is tested for the first row alone; the rest wait for its failure.
import { float } from "../constant.ts";
import { Go } from "../ir.ts";
import type { Matcher, Task } from "./matcher.ts";
import type { Test } from "./rows.ts";

export function testAlone(matcher: Matcher, task: Task, test: Test): void {
  const { out } = matcher.cx;
  const { pattern, at } = test;
  const row = task.rows[task.from];
  const subject = matcher.load(at);
  const failure = matcher.fallback(task, task.from + 1);
  if (pattern.kind !== "literal" || pattern.literal.kind !== "float") {
    throw new Error(`cannot match a pattern of kind ${pattern.kind}`);
  }
  out.require(out.branch(Go.Compare, [subject, float(pattern.literal.value)], "==", 0, 2), failure);
  matcher.proceed([row.replacing(test, () => {})], failure);
}

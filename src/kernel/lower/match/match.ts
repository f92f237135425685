// `match`, and the patterns of parameters and of `var`.
import type { ExpressionOf, Pattern } from "../../../infer/typed-tree.ts";
import type { Destination } from "../../ir/builder.ts";
import type { Operand } from "../../ir/ir.ts";
import type { Context } from "../context.ts";
import { lowerValue, lowerValues } from "../expression.ts";
import { Matcher } from "./matcher.ts";
import { Occurrence } from "./occurrence.ts";

export function lowerMatch(cx: Context, e: ExpressionOf<"match">, destination: Destination): void {
  const { subject } = e;
  const root = subject.kind === "tuple" ? Occurrence.unbuilt(lowerValues(cx, subject.items)) : lowerValue(cx, subject);
  const matcher = new Matcher(cx, e, "typed");
  const goals = matcher.dispatch(root, e.arms);
  matcher.fail(e);
  matcher.lowerArms(goals, e.arms, destination);
}

export function bindPattern(cx: Context, pattern: Pattern, value: Operand): void {
  if (pattern.kind === "bind") {
    cx.bind(pattern.local, value);
  } else if (pattern.kind !== "wildcard" && (pattern.kind !== "literal" || pattern.literal.kind !== "unit")) {
    const matcher = new Matcher(cx, pattern, "typed");
    const [goal] = matcher.dispatch(value, [{ pattern, guard: null }]);
    matcher.fail(pattern);
    matcher.enter(goal);
  }
}

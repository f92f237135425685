import type { Expression } from "../../../infer/typed-tree.ts";
import { expand, somePart } from "../../../infer/types/expand.ts";
import { expressionsIn } from "../nodes.ts";
import type { Rule } from "../rule.ts";

export const swallowedException: Rule = {
  name: "swallowed-exception",
  description: "a handler that takes every exception, and neither looks at it nor fails",
  tags: ["errors"],
  create: (context) => ({
    expression(node) {
      if (node.kind !== "try") return;
      for (const { pattern, guard, body } of node.arms) {
        if (guard !== null || (pattern.kind !== "wildcard" && pattern.kind !== "bind")) continue;
        const local = pattern.kind === "bind" ? pattern.local : null;
        const isRead = (part: Expression): boolean => part.kind === "local" && part.local === local;
        if (expressionsIn(body).some((part) => isRead(part) || neverReturns(part))) continue;
        context.report({
          span: pattern,
          message: "this arm swallows every exception, even one from a bug",
          hint: "Name the exceptions that you expect, or report this one.",
        });
      }
    },
  }),
};

/** A function such as `failwith` gives a type that none of its arguments decides. */
function neverReturns(node: Expression): boolean {
  if (node.kind !== "apply" || node.callee.kind !== "global") return node.kind === "raise";
  const parameters: Expression["type"][] = [];
  let result = expand(node.callee.global.type);
  for (; result.kind === "arrow"; result = expand(result.result)) parameters.push(result.parameter);
  return result.kind === "variable" && !parameters.some((type) => somePart(type, (part) => part === result));
}

import { resultOf } from "../../../infer/expressions/control.ts";
import type { Expression } from "../../../infer/typed-tree.ts";
import { expand } from "../../../infer/types/expand.ts";
import { libraryCall } from "../nodes.ts";
import type { Rule } from "../rule.ts";

export const discardedResult: Rule<{ strict: boolean }> = {
  name: "discarded-result",
  description: "a `result` that is thrown away, with its error",
  tags: ["errors"],
  options: { strict: false },
  create: (context) => ({
    expression(node) {
      for (const value of discardedBy(node, context.options.strict)) {
        const type = expand(value.type);
        if (type.kind !== "named" || type.declaration.module !== "" || type.declaration.name !== "result") continue;
        context.report({
          span: resultOf(value),
          message: "this `result` is discarded, so an `Error` would go unnoticed",
          hint: `Match on it${context.options.strict ? "" : ", or pass it to `ignore` if a failure does not matter"}.`,
        });
      }
    },
  }),
};

function discardedBy(node: Expression, strict: boolean): Expression[] {
  switch (node.kind) {
    case "block":
      return node.statements.flatMap((each) => {
        if (each.kind === "var") return strict && each.pattern.kind === "wildcard" ? each.value : [];
        return each.kind === "def" ? [] : each;
      });
    case "if":
      return node.otherwise === null ? node.branches.map(({ body }) => body) : [];
    case "for":
    case "while":
      return [node.body];
    case "apply":
      return strict && libraryCall(node) === "Pervasives.ignore" ? node.args.filter((arg) => arg !== null) : [];
    default:
      return [];
  }
}

// Statements, and the definitions that may stand among them.
import type { Expression, FunctionGroup, PerformStatement, ValueBinding } from "../../front/syntax.ts";
import { expression, isCollection } from "./expressions.ts";
import { breakParent, type Doc, group, hardline, ifBreak, indent, line, softline, unit } from "./layout.ts";
import { parameters, pattern, withoutParentheses } from "./patterns.ts";
import type { Source } from "./source.ts";
import { type } from "./types.ts";

/** Belongs to the caller's group: statements share a line, with `;`, only if all of that fits on one. */
export function statements(source: Source, list: readonly PerformStatement[], separator: Doc = ifBreak("", ";")): Doc {
  return source.within(false, () =>
    list.map((each, index): Doc => {
      if (index === 0) return statement(source, each);
      const stacked = source.newlinesBefore(each.start) > 0 ? breakParent : "";
      const parting = list[index - 1].kind === "def" ? "" : separator;
      return [parting, stacked, source.between(each.start), statement(source, each)];
    }),
  );
}

/** Inside parentheses a newline alone would not part them. */
export function parenthesisedBlock(source: Source, list: readonly PerformStatement[]): Doc {
  return group(["(", indent([source.gap(list[0].start, softline), statements(source, list, ";")]), softline, ")"]);
}

/** A block, indented after a place where the line may break. */
export function body(source: Source, node: Expression): Doc {
  return indent([source.gap(node.start), statements(source, node.kind === "block" ? node.statements : [node])]);
}

/** The same before a keyword, with the comments that stand ahead of that. */
export function enclosedBody(source: Source, node: Expression): Doc {
  return [body(source, node), indent(source.comments(source.after(node.end)))];
}

/** After `=` or `->`. A collection opens on the same line, and anything else that is too long starts on the next. */
export function rightSide(source: Source, node: Expression): Doc {
  if (isCollection(node) && !source.hasCommentBefore(node.start)) return [" ", expression(source, node)];
  return group(body(source, node));
}

function statement(source: Source, node: PerformStatement): Doc {
  switch (node.kind) {
    case "def":
      return functionGroup(source, node, true);
    case "var":
      return valueBinding(source, node, true);
    case "bind":
      return [pattern(source, node.pattern), " <- ", expression(source, node.action)];
    default:
      return expression(source, node, true);
  }
}

export function valueBinding(source: Source, { pattern: bound, value }: ValueBinding, isLocal: boolean): Doc {
  const head = ["var ", withoutParentheses(source, bound), " ="];
  // On the line of a local `var`, a `;` would end the value.
  return [head, isLocal && value.kind === "block" ? unit(body(source, value), true) : rightSide(source, value)];
}

export function functionGroup(source: Source, node: FunctionGroup, isLocal: boolean): Doc {
  const bindings = node.bindings.map((binding, index): Doc => {
    const keyword =
      index > 0 ? [source.between(binding.start, hardline), "and "] : node.recursive ? "def rec " : "def ";
    const head = [keyword, binding.name.text, parameters(source, binding.parameters)];
    const result = binding.resultType === null ? "" : [" : ", indent(type(source, binding.resultType))];
    return [head, result, " =", group(body(source, binding.body))];
  });
  return isLocal ? group([bindings, indent(source.comments(source.after(node.end))), line, "in"]) : bindings;
}

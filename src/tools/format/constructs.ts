// The expressions that close with `end`. One that was written over several lines stays so.

import { Token } from "../../front/lex/tokens.ts";
import type { Arm, Expression, ExpressionOf } from "../../front/syntax.ts";
import { enclosedBody, rightSide, statements } from "./blocks.ts";
import { expression } from "./expressions.ts";
import { type Doc, ifBreak, indent, line, unit, willBreak } from "./layout.ts";
import { parameters, pattern } from "./patterns.ts";
import { flowing } from "./sequences.ts";
import type { Source } from "./source.ts";

type Construct = ExpressionOf<
  "function" | "cases" | "if" | "match" | "try" | "for" | "forIn" | "while" | "perform" | "receive"
>;

export function construct(source: Source, node: Construct): Doc {
  if (node.kind === "function" || node.kind === "cases") return functionAfter(source, "fun", node);
  return closed(
    source,
    node,
    source.within(false, () => opening(source, node)),
  );
}

export function functionAfter(source: Source, keyword: string, node: ExpressionOf<"function" | "cases">): Doc {
  const inside = source.within(false, () =>
    node.kind === "cases"
      ? arms(source, node.arms)
      : [unit(parameters(source, node.parameters), false), " ->", enclosedBody(source, node.body)],
  );
  return closed(source, node, [keyword, inside]);
}

function closed(source: Source, node: Construct, inside: Doc): Doc {
  return unit([inside, source.comments(node.end), line, "end"], source.spansLines(node));
}

function opening(source: Source, node: Exclude<Construct, { kind: "function" | "cases" }>): Doc {
  const inner = (child: Expression): Doc => expression(source, child);
  switch (node.kind) {
    case "if":
      return conditional(source, node);
    case "match":
      return ["match ", inner(node.subject), " with", arms(source, node.arms)];
    case "try": {
      const isBelow = source.newlinesBefore(node.body.start) > 0;
      const attempt = unit(["try", enclosedBody(source, node.body), line, "with"], isBelow);
      return [attempt, arms(source, node.arms, handlerBar(node.arms))];
    }
    case "for": {
      const range = [inner(node.from), node.downward ? " downto " : " to ", inner(node.to)];
      return [`for ${node.counter.text} = `, range, " do", enclosedBody(source, node.body)];
    }
    case "forIn":
      return ["for ", pattern(source, node.pattern), " in ", inner(node.list), " do", enclosedBody(source, node.body)];
    case "while":
      return ["while ", inner(node.condition), " do", enclosedBody(source, node.body)];
    case "perform": {
      const head = node.module === null ? "perform" : [`perform with ${node.module.text}`, ifBreak("", ";")];
      const gap = source.gap(node.statements[0].start);
      return [head, indent([gap, statements(source, node.statements), source.comments(node.end)])];
    }
    case "receive": {
      const head = node.mailbox === null ? "receive" : ["receive in ", inner(node.mailbox), " with"];
      const taken = arms(source, node.arms, handlerBar(node.arms));
      if (node.after === null) return [head, taken];
      const { timeout, body } = node.after;
      return [head, taken, source.gap(timeout.start), "after ", inner(timeout), " ->", rightSide(source, body)];
    }
  }
}

/** The only arm of a `try` or `receive` on one line goes without. */
function handlerBar(list: readonly Arm[]): Doc {
  return list.length === 1 ? ifBreak("| ") : "| ";
}

function arms(source: Source, list: readonly Arm[], bar: Doc = "| "): Doc {
  return list.map(({ start, pattern: matched, guard, body }, index) => [
    index === 0 ? source.gap(start) : source.between(start),
    bar,
    pattern(source, matched),
    guard === null ? "" : indent(indent(flowing(source, guard.start, () => ["when ", expression(source, guard)]))),
    " ->",
    rightSide(source, body),
  ]);
}

/** Either each branch follows its keyword on the line, or all of them stand below. */
function conditional(source: Source, { branches, otherwise }: ExpressionOf<"if">): Doc {
  const parts = branches.map(({ condition, body }, index) => ({
    head: [index === 0 ? "if " : [line, "else if "], indent(expression(source, condition)), " then"] as Doc,
    block: enclosedBody(source, body),
    body,
  }));
  if (otherwise === null && parts.length === 1) return [parts[0].head, parts[0].block];
  if (otherwise !== null) parts.push({ head: [line, "else"], block: enclosedBody(source, otherwise), body: otherwise });
  // On the line of the `else`, an `if` would join the chain.
  const startsWithIf =
    otherwise !== null &&
    source.kindAt(otherwise.start) === Token.If &&
    (otherwise.kind === "block" || !source.isParenthesised(otherwise));
  const below =
    startsWithIf || parts.some(({ block, body }) => source.newlinesBefore(body.start) > 0 || willBreak(block));
  return parts.map(({ head, block }) => [head, unit(block, below)]);
}

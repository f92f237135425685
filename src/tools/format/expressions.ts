// Operators, application and collections. The author's parentheses are kept, so precedence needs no thought here.

import { Token } from "../../front/lex/tokens.ts";
import type { Argument, BinaryOperator, Expression, ExpressionOf } from "../../front/syntax.ts";
import { parenthesisedBlock } from "./blocks.ts";
import { construct, functionAfter } from "./constructs.ts";
import { type Doc, group, indent, unit } from "./layout.ts";
import { bits, labelText } from "./patterns.ts";
import { bracketed, flowing, pathText, startOf } from "./sequences.ts";
import type { Source } from "./source.ts";
import { type } from "./types.ts";

/** These may start a line. Any other must end the line before. */
const LEADING: ReadonlySet<BinaryOperator> = new Set(["|>", "&&", "||", "^", "++"]);
const COLLECTIONS: ReadonlySet<string> = new Set(["list", "array", "map", "record", "bits"]);
const SELF_ENCLOSED: ReadonlySet<string> = new Set(["tuple", "annotated", "operator", "block"]);

export function isCollection(node: Expression): boolean {
  return COLLECTIONS.has(node.kind);
}

export function expression(source: Source, node: Expression, isStatement = false): Doc {
  if (SELF_ENCLOSED.has(node.kind) || !source.isParenthesised(node)) return bare(source, node, isStatement);
  const doc = source.within(true, () => bare(source, node, false));
  const indents = node.kind === "if" || node.kind === "match" || node.kind === "try" || node.kind === "receive";
  return ["(", indents ? indent(doc) : doc, ")"];
}

function bare(source: Source, node: Expression, isStatement: boolean): Doc {
  const inner = (child: Expression): Doc => expression(source, child);
  switch (node.kind) {
    case "literal":
    case "operator":
    case "invalid":
      return source.spelling(node);
    case "interpolation":
      return source.verbatim(node);
    case "optionalField":
      return [inner(node.record), "?.", pathText(node.path)];
    case "name":
      return pathText(node.path);
    case "construct":
      return [pathText(node.path), node.payload === null ? "" : [" ", inner(node.payload)]];
    case "tuple":
      return listed(source, "(", ")", node);
    case "list":
      return listed(source, "[", "]", node);
    case "array":
      return listed(source, "[|", "|]", node);
    case "map":
      return map(source, node);
    case "record":
      return source.within(false, () => record(source, node));
    case "bits":
      return bits(source, node, node.segments, inner);
    case "field":
      return [inner(node.record), ".", pathText(node.path)];
    case "index":
      return [inner(node.array), ".", inner(node.index)];
    case "setField":
      return [inner(node.record), ".", pathText(node.path), assigned(source, node.value)];
    case "setIndex":
      return [inner(node.array), ".", inner(node.index), assigned(source, node.value)];
    case "apply":
      return application(source, node);
    case "chain":
      return chain(source, node, isStatement);
    case "prefix":
      return [node.operator, needsSpace(source, node) ? " " : "", inner(node.operand)];
    case "raise":
    case "return":
      return [node.kind, " ", inner(node.value)];
    case "assert":
      return ["assert ", inner(node.condition)];
    case "open":
      return [node.module.text, ".", inner(node.body)];
    case "annotated":
      return ["(", inner(node.value), " : ", indent(type(source, node.type)), ")"];
    case "block":
      return parenthesisedBlock(source, node.statements);
    default:
      return construct(source, node);
  }
}

/** Without it, a minus would become part of a number, or be hard to see before another. */
function needsSpace(source: Source, { operator, operand }: ExpressionOf<"prefix">): boolean {
  if (operator === "!") return false;
  if (operator !== "-") return true;
  const next = source.kindAt(operand.start);
  return !source.isParenthesised(operand) && [Token.Int, Token.Float, Token.Minus, Token.MinusDot].includes(next);
}

function assigned(source: Source, value: Expression): Doc {
  return [" <-", indent(flowing(source, value.start, () => expression(source, value)))];
}

function listed(source: Source, open: string, close: string, node: ExpressionOf<"tuple" | "list" | "array">): Doc {
  const packed = node.kind !== "tuple" && node.items.every(({ kind }) => kind === "literal");
  return source.within(true, () =>
    bracketed(source, { open, close, packed }, node, node.items, startOf, (item) => expression(source, item)),
  );
}

function map(source: Source, { entries, start, end }: ExpressionOf<"map">): Doc {
  const packed = entries.every(({ key, value }) => key.kind === "literal" && value.kind === "literal");
  return bracketed(
    source,
    { open: "%{", close: "}", padded: true, packed },
    { start, end },
    entries,
    ({ key }) => key.start,
    ({ key, value }) => [expression(source, key), " => ", expression(source, value)],
  );
}

function record(source: Source, { base, fields, start, end }: ExpressionOf<"record">): Doc {
  const open = base === null ? "{" : ["{ ", expression(source, base), " with"];
  return bracketed(
    source,
    { open, close: "}", padded: true },
    { start, end },
    fields,
    ({ path }) => path.start,
    ({ path, inner, value, punned }) => [
      [path, ...(inner ?? [])].map(pathText).join("."),
      punned ? "" : [" = ", expression(source, value)],
    ],
  );
}

/** Arguments wrap only inside brackets, since elsewhere a newline would end the statement. */
function application(source: Source, { callee, args, block }: ExpressionOf<"apply">): Doc {
  const head = expression(source, callee);
  const last = args.at(-1)?.value;
  const endsOpen = last === undefined || isCollection(last) || last.kind === "function" || last.kind === "cases";
  const wraps = source.newlinesIgnored && block === null && !endsOpen;
  const rest = args.map((each) =>
    wraps ? flowing(source, each.start, () => argument(source, each)) : [" ", argument(source, each)],
  );
  const isFunction = block?.kind === "function" || block?.kind === "cases";
  return [head, wraps ? indent(rest) : rest, isFunction ? functionAfter(source, " do", block) : ""];
}

function argument(source: Source, { label, value }: Argument): Doc {
  if (label === null) return expression(source, value);
  if (value.start !== label.start) return [labelText(label), ":", expression(source, value)];
  return value.kind === "annotated" ? [labelText(label, true), " : ", type(source, value.type), ")"] : labelText(label);
}

function chain(source: Source, { first, links }: ExpressionOf<"chain">, isStatement: boolean): Doc {
  const leads = LEADING.has(links[0].operator);
  const head = expression(source, first, isStatement && leads);
  const isPipeline = links[0].operator === "|>";
  const rest = links.map(({ operator, operand, start }): Doc => {
    const layOut = (): Doc => expression(source, operand);
    if (isPipeline) return [source.gap(operand.start), "|> ", layOut()];
    if (!leads) return [` ${operator}`, flowing(source, operand.start, layOut)];
    if (source.newlinesBefore(start) > 0) return unit([source.gap(operand.start), operator, " ", layOut()], true);
    return flowing(source, operand.start, () => [operator, " ", layOut()]);
  });
  const tail = isStatement && leads ? rest : indent(rest);
  if (!isPipeline) return [head, tail];
  const isStacked = links.some(({ start }) => source.newlinesBefore(start) > 0);
  return group([head, tail], { shouldBreak: isStacked });
}

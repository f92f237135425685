// Patterns, parameters, and the bit segments that they share with expressions.
import type { Span } from "../../diagnostics/source.ts";
import type { Label, Parameter, Pattern, Segment } from "../../front/syntax.ts";
import { expression } from "./expressions.ts";
import { type Doc, indent } from "./layout.ts";
import { bracketed, flowing, infixed, pathText, startOf } from "./sequences.ts";
import type { Source } from "./source.ts";
import { type } from "./types.ts";

export function pattern(source: Source, node: Pattern): Doc {
  const doc = barePattern(source, node);
  const hasOwn = node.kind === "tuple" || node.kind === "annotated";
  return !hasOwn && source.isParenthesised(node) ? ["(", doc, ")"] : doc;
}

function barePattern(source: Source, node: Pattern): Doc {
  const inner = (child: Pattern): Doc => pattern(source, child);
  const listed = (open: string, close: string, items: Pattern[]): Doc =>
    bracketed(source, { open, close }, node, items, startOf, inner);
  switch (node.kind) {
    case "tuple":
      return listed("(", ")", node.items);
    case "list":
      return node.tail === null
        ? listed("[", "]", node.items)
        : infixed(source, "::", [...node.items, node.tail], inner);
    case "array":
      return listed("[|", "|]", node.items);
    case "construct":
      return [pathText(node.path), node.payload === null ? "" : [" ", inner(node.payload)]];
    case "record":
      return bracketed(
        source,
        { open: "{", close: "}", padded: true },
        node,
        node.fields,
        (field) => field.path.start,
        (field) => [pathText(field.path), field.punned ? "" : [" = ", inner(field.pattern)]],
      );
    case "map":
      return bracketed(
        source,
        { open: "%{", close: "}", padded: true },
        node,
        node.entries,
        (entry) => entry.key.start,
        (entry) => [expression(source, entry.key), " => ", inner(entry.pattern)],
      );
    case "exception":
      return ["exception ", inner(node.pattern)];
    case "alias":
      return [inner(node.pattern), ` as ${node.name.text}`];
    case "or":
      return node.alternatives.map((each, index) =>
        index === 0 ? inner(each) : flowing(source, each.start, () => ["| ", inner(each)]),
      );
    case "annotated":
      return ["(", withoutParentheses(source, node), ")"];
    case "prefix":
      return [source.spelling({ start: node.start, end: node.start + 1 }), " ^ ", inner(node.rest)];
    case "bits":
      return bits(source, node, node.segments, inner);
    default:
      return source.spelling(node);
  }
}

/** For where an annotation needs no parentheses of its own. */
export function withoutParentheses(source: Source, node: Pattern): Doc {
  if (node.kind !== "annotated") return pattern(source, node);
  return [pattern(source, node.pattern), " : ", indent(type(source, node.type))];
}

export function bits<Value extends Span>(
  source: Source,
  span: Span,
  segments: readonly Segment<Value>[],
  layOut: (value: Value) => Doc,
): Doc {
  return bracketed(source, { open: "<<", close: ">>", packed: true }, span, segments, startOf, (segment) => [
    layOut(segment.value),
    segment.size === null ? "" : [":", expression(source, segment.size)],
    source.spelling({ start: source.after((segment.size ?? segment.value).end), end: segment.end }),
  ]);
}

export function labelText({ optional, text }: Label, punnedInParentheses = false): string {
  return `${optional ? "?" : "~"}${punnedInParentheses ? "(" : ""}${text}`;
}

export function parameters(source: Source, list: readonly Parameter[]): Doc {
  return indent(indent(list.map((each) => flowing(source, each.start, () => parameter(source, each)))));
}

function parameter(source: Source, { label, pattern: bound, defaultValue }: Parameter): Doc {
  if (label === null) return pattern(source, bound);
  const punned = bound.start === label.start;
  if (defaultValue === null && !punned) return [labelText(label), ":", pattern(source, bound)];
  if (defaultValue === null && bound.kind !== "annotated") return labelText(label);
  return [
    punned ? (label.optional ? "?(" : "~(") : [labelText(label), ":("],
    withoutParentheses(source, bound),
    defaultValue === null ? "" : [" = ", expression(source, defaultValue)],
    ")",
  ];
}

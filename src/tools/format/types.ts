// Types, and their definitions.
import type { ConstructorDefinition, TypeDefinition, TypeExpression } from "../../front/syntax.ts";
import { type Doc, group, ifBreak, indent, join, unit } from "./layout.ts";
import { bracketed, flowing, infixed, pathText, startOf } from "./sequences.ts";
import type { Source } from "./source.ts";

type Arrow = Extract<TypeExpression, { kind: "arrow" }>;

export function type(source: Source, node: TypeExpression): Doc {
  const doc = bareType(source, node);
  return source.isParenthesised(node) ? group(["(", indent(doc), ")"]) : doc;
}

function bareType(source: Source, node: TypeExpression): Doc {
  switch (node.kind) {
    case "named": {
      const args = node.args.map((argument) => type(source, argument));
      if (args.length === 0) return pathText(node.path);
      return [args.length === 1 ? args : ["(", join(", ", args), ")"], " ", pathText(node.path)];
    }
    case "tuple":
      return product(source, node.items);
    case "arrow":
      return arrows(source, node);
    default:
      return source.spelling(node);
  }
}

function product(source: Source, items: readonly TypeExpression[]): Doc {
  return infixed(source, "*", items, (item) => type(source, item));
}

function arrows(source: Source, first: TypeExpression): Doc {
  const parts: Doc[] = [];
  for (let rest: TypeExpression | null = first; rest !== null; ) {
    const node: TypeExpression = rest;
    const arrow: Arrow | null =
      node.kind === "arrow" && (node === first || !source.isParenthesised(node)) ? node : null;
    const layOut = (): Doc => {
      if (arrow === null) return type(source, node);
      const label = arrow.label === null ? "" : `${arrow.label.optional ? "?" : ""}${arrow.label.text}:`;
      return [label, type(source, arrow.parameter), " ->"];
    };
    parts.push(node === first ? layOut() : flowing(source, node.start, layOut));
    rest = arrow?.result ?? null;
  }
  return parts;
}

/** After a `:` or `=`: on the same line, or else indented below. */
export function typeBelow(source: Source, node: TypeExpression): Doc {
  return group(indent([source.gap(node.start), type(source, node)]));
}

export function constructorDefinition(source: Source, { name, payload, tag }: ConstructorDefinition): Doc {
  const carried = payload.length === 0 ? "" : [" of ", product(source, payload)];
  return [name.text, carried, tag === null ? "" : [" = ", source.spelling(tag)]];
}

/** From after its keyword. */
export function typeDefinition(source: Source, { name, parameters, body, end }: TypeDefinition): Doc {
  const variables = parameters.map(({ text }) => `'${text}`).join(", ");
  const head = [parameters.length > 1 ? `(${variables}) ` : variables && `${variables} `, name.text];
  switch (body.kind) {
    case "abstract":
      return head;
    case "alias":
      return [head, " =", typeBelow(source, body.type)];
    case "record": {
      const braces = { open: "{", close: "}", padded: true };
      const fields = bracketed(source, braces, { start: name.start, end }, body.fields, startOf, (field) => [
        field.mutable ? "mutable " : "",
        `${field.name.text} : `,
        type(source, field.type),
        field.key === null ? "" : [" = ", source.spelling(field.key)],
      ]);
      return [head, " = ", fields];
    }
    case "variant": {
      const cases = body.constructors.map((each, index) => [
        index === 0 ? [source.gap(each.start), ifBreak("| ")] : [source.between(each.start), "| "],
        constructorDefinition(source, each),
      ]);
      return [head, " =", unit(indent(cases), source.spansLines({ start: name.start, end }))];
    }
  }
}

// Types and type definitions as they were written, with no name resolved.
import type { ConstructorDefinition, TypeDefinition, TypeExpression } from "../front/syntax.ts";
import { printLiteral } from "../infer/print/literal.ts";

/** How tightly the place of a type binds: anywhere, left of an arrow, or in a tuple or before a type's name. */
type Place = "top" | "parameter" | "operand";

/** A tuple that is the whole type gets parentheses. `text` is the source. */
export function printWrittenType(type: TypeExpression, text: string): string {
  return write(type, type.kind === "tuple" ? "operand" : "top", text);
}

/** What follows the `=`. */
export function printWrittenBody({ body }: TypeDefinition, text: string): string {
  switch (body.kind) {
    case "abstract":
      return "<abstract>";
    case "alias":
      return printWrittenType(body.type, text);
    case "variant":
      return body.constructors.map((each) => writeConstructor(each, text)).join(" | ");
    case "record": {
      const fields = body.fields.map(
        ({ mutable, name, type, key }) =>
          `${mutable ? "mutable " : ""}${name.text} : ${write(type, "top", text)}${writeTag(key)}`,
      );
      return `{ ${fields.join(", ")} }`;
    }
  }
}

function writeConstructor({ name, payload, tag }: ConstructorDefinition, text: string): string {
  const held = payload.length === 0 ? "" : ` of ${payload.map((part) => write(part, "operand", text)).join(" * ")}`;
  return name.text + held + writeTag(tag);
}

function writeTag(tag: ConstructorDefinition["tag"]): string {
  return tag === null ? "" : ` = ${printLiteral({ kind: "atom", value: tag.text })}`;
}

function write(type: TypeExpression, place: Place, text: string): string {
  switch (type.kind) {
    case "variable":
      return `'${type.name}`;
    case "wildcard":
    case "invalid":
      return "_";
    case "named": {
      const { path, args } = type;
      const name = path.module === null ? path.text : `${path.module.text}.${path.text}`;
      if (args.length === 0) return name;
      if (args.length === 1) return `${write(args[0], "operand", text)} ${name}`;
      return `(${args.map((arg) => write(arg, "top", text)).join(", ")}) ${name}`;
    }
    case "tuple": {
      const product = type.items.map((item) => write(item, "operand", text)).join(" * ");
      return place === "operand" || isInParentheses(type, text) ? `(${product})` : product;
    }
    case "arrow": {
      const label = type.label === null ? "" : `${type.label.optional ? "?" : ""}${type.label.text}:`;
      const arrow = `${label}${write(type.parameter, "parameter", text)} -> ${write(type.result, "top", text)}`;
      return place === "top" && !isInParentheses(type, text) ? arrow : `(${arrow})`;
    }
  }
}

/** The tree does not keep parentheses. */
function isInParentheses({ start, end }: TypeExpression, text: string): boolean {
  return text.slice(0, start).trimEnd().endsWith("(") && text.slice(end).trimStart().startsWith(")");
}

// The typed tree as text, for `bran -d`. It reads like Bran, with all grouping shown, each local numbered
// (`x#3`), each global qualified, and a type on each name where it is bound.

import type {
  Arm,
  Definition,
  Expression,
  FunctionExpression,
  Local,
  Pattern,
  Segment,
  Statement,
  TypedModule,
} from "../typed-tree.ts";
import type { Linkage } from "../types/types.ts";
import { printLiteral } from "./literal.ts";
import { TypePrinter } from "./type.ts";

/** A dump shows no more parts of one type than this. */
const PARTS_SHOWN = 200;

export function printTypedModule(module: TypedModule): string {
  const { name, erlangName } = module.interface;
  const lines = [`module ${name} (${erlangName})`];
  for (const declaration of module.interface.declarations()) {
    const types = new TypePrinter(name, PARTS_SHOWN);
    lines.push(
      "tag" in declaration ? `exception ${types.variant(declaration)}` : `type ${types.declaration(declaration)}`,
    );
  }
  for (const attribute of module.attributes) {
    lines.push(`attribute ${attribute.name} = ${new TreePrinter(name).expression(attribute.value, "\n")}`);
  }
  for (const definition of module.definitions) lines.push("", new TreePrinter(name).definition(definition));
  return `${lines.join("\n")}\n`;
}

function printTarget(linkage: Linkage): string {
  if (linkage.kind === "primitive") return `%${linkage.name}/${linkage.arity}`;
  if (linkage.kind !== "external") return linkage.kind;
  return `${linkage.module}:${linkage.function}/${linkage.dropsUnit ? 0 : linkage.arity}`;
}

function localName(local: Local): string {
  return `${local.name}#${local.id}`;
}

/** `line` is a newline and the current indentation. */
class TreePrinter {
  private readonly types: TypePrinter;

  constructor(module: string) {
    this.types = new TypePrinter(module, PARTS_SHOWN);
  }

  definition(definition: Definition): string {
    if (definition.kind === "value")
      return `var ${this.pattern(definition.pattern)} =${this.nested(definition.value, "\n")}`;
    const { name, type, linkage } = definition.global;
    const signature = `${name} : ${this.types.print(type)}`;
    if (definition.kind === "external") return `external ${signature} = ${printTarget(linkage)}`;
    return `def ${signature} =${this.nested(definition.value, "\n")}`;
  }

  expression(node: Statement, line: string): string {
    switch (node.kind) {
      case "literal":
        return printLiteral(node.literal);
      case "local":
        return localName(node.local);
      case "global":
        return `${node.global.module}.${node.global.name}`;
      case "construct":
        return node.args.length === 0 ? node.variant.name : `${node.variant.name}(${this.all(node.args, ", ", line)})`;
      case "tuple":
        return `(${this.all(node.items, ", ", line)})`;
      case "list":
        return `[${this.all(node.items, ", ", line)}]`;
      case "array":
        return `[|${this.all(node.items, ", ", line)}|]`;
      case "map":
        return `%{${node.entries.map(({ key, value }) => this.all([key, value], " => ", line)).join(", ")}}`;
      case "bits":
        return this.bits(node.segments, (value) => this.expression(value, line));
      case "record": {
        const fields = node.fields.map(({ field, value }) => `${field.name} = ${this.expression(value, line)}`);
        return `{ ${node.base === null ? "" : `${this.expression(node.base, line)} with `}${fields.join(", ")} }`;
      }
      case "field":
        return `${this.expression(node.record, line)}.${node.field.name}`;
      case "index":
        return `${this.all([node.array, node.index], ".(", line)})`;
      case "setField":
        return `(${this.all([node.record, node.value], `.${node.field.name} <- `, line)})`;
      case "setIndex":
        return `(${this.all([node.array, node.index], ".(", line)}) <- ${this.expression(node.value, line)})`;
      case "apply": {
        const order = node.order === null ? "" : ` [in order ${node.order.join(" ")}]`;
        return `(${this.expression(node.callee, line)} ${this.all(node.args, " ", line)}${order})`;
      }
      case "chain": {
        let text = `(${this.expression(node.first, line)}`;
        for (const link of node.links) text += ` ${link.operator} ${this.expression(link.operand, line)}`;
        return `${text})`;
      }
      case "prefix":
        return `(${node.operator} ${this.expression(node.operand, line)})`;
      case "function":
        return `fun ${this.parameters(node, line)} ->${this.nested(node.body, line)}${line}end`;
      case "block":
        return `begin${line}  ${this.all([...node.statements, node.result], `${line}  `, `${line}  `)}${line}end`;
      case "var":
        return `var ${this.pattern(node.pattern)} = ${this.expression(node.value, line)}`;
      case "def": {
        const bindings = node.bindings.map(
          ({ local, value }) => `${this.typed(local)} = ${this.expression(value, line)}`,
        );
        return `def ${node.recursive ? "rec " : ""}${bindings.join(`${line}and `)}`;
      }
      case "if": {
        const branches = node.branches.map(
          (each) => `if ${this.expression(each.condition, line)} then${this.nested(each.body, line)}`,
        );
        const otherwise = node.otherwise === null ? "" : `${line}else${this.nested(node.otherwise, line)}`;
        return `${branches.join(`${line}else `)}${otherwise}${line}end`;
      }
      case "match":
        return `match ${this.expression(node.subject, line)} with${node.exhaustive ? "" : " [partial]"}${this.arms(node.arms, line)}${line}end`;
      case "try": {
        const success = node.success === null ? "" : `${line}then${this.nested(node.success.body, line)}`;
        return `try${this.nested(node.body, line)}${success}${line}with${this.arms(node.arms, line)}${line}end`;
      }
      case "raise":
        return `(raise ${this.expression(node.value, line)})`;
      case "assert":
        return `(assert ${this.expression(node.condition, line)})`;
      case "for": {
        const range = this.all([node.from, node.to], node.downward ? " downto " : " to ", line);
        return `for ${localName(node.counter)} = ${range} do${this.nested(node.body, line)}${line}end`;
      }
      case "while":
        return `while ${this.expression(node.condition, line)} do${this.nested(node.body, line)}${line}end`;
      case "receive": {
        const source = node.mailbox === null ? "" : ` in ${this.expression(node.mailbox, line)} with`;
        const after =
          node.after &&
          `${line}after ${this.expression(node.after.timeout, line)} ->${this.nested(node.after.body, line)}`;
        return `receive${source}${this.arms(node.arms, line)}${after ?? ""}${line}end`;
      }
      case "invalid":
        return "<invalid>";
    }
  }

  private nested(node: Expression, line: string): string {
    const inner = `${line}  `;
    if (node.kind !== "block") return inner + this.expression(node, inner);
    return inner + this.all([...node.statements, node.result], inner, inner);
  }

  private all(nodes: readonly (Statement | null)[], separator: string, line: string): string {
    let text = "";
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      text += (index === 0 ? "" : separator) + (node === null ? "_" : this.expression(node, line));
    }
    return text;
  }

  private parameters({ parameters }: FunctionExpression, line: string): string {
    return parameters
      .map(({ pattern, defaultValue }) =>
        defaultValue === null
          ? this.pattern(pattern)
          : `?(${this.pattern(pattern)} = ${this.expression(defaultValue, line)})`,
      )
      .join(" ");
  }

  private arms(arms: Arm[], line: string): string {
    let text = "";
    for (let index = 0; index < arms.length; index++) {
      const { pattern, guard, body } = arms[index];
      text += `${line}| ${this.pattern(pattern)}${guard === null ? "" : ` when ${this.expression(guard, line)}`} ->`;
      text += this.nested(body, line);
    }
    return text;
  }

  private bits<Value>(segments: Segment<Value>[], print: (value: Value) => string): string {
    const parts = segments.map(({ value, size, type, signed, endianness, unit }) => {
      const specifiers = `${type}-${signed ? "signed" : "unsigned"}-${endianness}-unit:${unit}`;
      return `${print(value)}${size === null ? "" : `:${this.expression(size, " ")}`}/${specifiers}`;
    });
    return `<<${parts.join(", ")}>>`;
  }

  private typed(local: Local): string {
    return `(${localName(local)} : ${this.types.print(local.type)})`;
  }

  private patterns(nodes: Pattern[], separator: string): string {
    return nodes.map((node) => this.pattern(node)).join(separator);
  }

  private pattern(node: Pattern): string {
    switch (node.kind) {
      case "wildcard":
        return "_";
      case "bind":
        return this.typed(node.local);
      case "literal":
        return printLiteral(node.literal);
      case "tuple":
        return `(${this.patterns(node.items, ", ")})`;
      case "list":
        return node.tail === null
          ? `[${this.patterns(node.items, ", ")}]`
          : `(${this.patterns([...node.items, node.tail], " :: ")})`;
      case "array":
        return `[|${this.patterns(node.items, ", ")}|]`;
      case "construct":
        return node.args.length === 0 ? node.variant.name : `${node.variant.name}(${this.patterns(node.args, ", ")})`;
      case "record":
        return `{ ${node.fields.map(({ name }, at) => `${name} = ${this.pattern(node.items[at])}`).join(", ")} }`;
      case "alias":
        return `(${this.pattern(node.pattern)} as ${this.typed(node.local)})`;
      case "or":
        return `(${this.patterns(node.alternatives, " | ")})`;
      case "prefix":
        return `(${printLiteral({ kind: "string", value: node.prefix })} ^ ${this.pattern(node.rest)})`;
      case "map":
        return `%{${node.entries.map(({ key, pattern }) => `${this.expression(key, " ")} => ${this.pattern(pattern)}`).join(", ")}}`;
      case "bits":
        return this.bits(node.segments, (value) => this.pattern(value));
    }
  }
}

// Prints the syntax tree, for `bran -d` and the parser's tests. Every node is bracketed, in the manner of Lisp, so the
// text shows how the parser grouped the source:
//
//   (f a ~x:b)     an application          {a; b}               a block
//   (a + (b * c))  a chain of operators    [p when g -> e]      an arm
//   Some<x>        a constructor           1  1f  char:97  @ok  an int, a float, a char, an atom
//
// A chain holds operators of one precedence level, side by side as they are in the tree.
import { group, layOut, oneLine, type Parts, surround, type Text } from "./s-expression.ts";
import type {
  Arm,
  ConstructorDefinition,
  Expression,
  Format,
  FunctionGroup,
  Item,
  Label,
  Literal,
  Parameter,
  Path,
  Pattern,
  PerformStatement,
  Segment,
  SyntaxTree,
  TypeDefinition,
  TypeExpression,
} from "./syntax.ts";

const WIDTH = 100;

/** Each item starts a line. A tree with syntax errors can be printed too: what did not parse is `(invalid)`. */
export function printSyntaxTree(tree: SyntaxTree): string {
  return tree.items.map((node) => `${layOut(item(node), WIDTH)}\n`).join("");
}

/** On one line, however long. */
export function printItem(node: Item): string {
  return oneLine(item(node));
}

/** On one line, however long. */
export function printExpression(node: Expression): string {
  return oneLine(expression(node));
}

function item(node: Item): Text {
  switch (node.kind) {
    case "def":
    case "var":
      return statement(node);
    case "type":
      return form("type", node.definitions.flatMap(typeDefinition));
    case "exception":
      return form("exception", constructorDefinition(node.definition));
    case "exceptionAlias":
      return form("exception", node.name.text, "=", path(node.target));
    case "external":
      return form("external", node.name.text, type(node.type), quotedIfNeeded(node.target.text));
    case "open":
      return form("open", node.module.text);
    case "attribute":
      return form("attribute", quotedIfNeeded(node.name.text), expression(node.value));
    case "signature":
      return form(node.keyword, node.name.text, ":", type(node.type));
    case "invalid": {
      const names = node.names.map((name) => name.text);
      return form("invalid", names);
    }
  }
}

function typeDefinition({ name, parameters, body }: TypeDefinition, index: number): Text[] {
  const variables = parameters.map((parameter) => `'${parameter.text}`);
  const head = words(index > 0 ? "and" : null, variables, name.text, body.kind === "abstract" ? null : "=");
  switch (body.kind) {
    case "abstract":
      return [head];
    case "alias":
      return [head, type(body.type)];
    case "record": {
      const fields = body.fields.map((field) =>
        surround(
          `${field.mutable ? "mutable " : ""}${field.name.text}${field.key === null ? "" : `@${quotedIfNeeded(field.key.text)}`}:`,
          type(field.type),
        ),
      );
      return [head, group("{", fields, "}")];
    }
    case "variant":
      return [head, ...body.constructors.map((each, at) => surround(at > 0 ? "| " : "", constructorDefinition(each)))];
  }
}

function constructorDefinition({ name, payload, tag }: ConstructorDefinition): Text {
  return form(name.text, payload.map(type), tag && `@${quotedIfNeeded(tag.text)}`);
}

function type(node: TypeExpression): Text {
  switch (node.kind) {
    case "variable":
      return `'${node.name}`;
    case "wildcard":
      return "_";
    case "named":
      return node.args.length === 0 ? path(node.path) : form(path(node.path), node.args.map(type));
    case "tuple":
      return form("*", node.items.map(type));
    case "arrow":
      return form("->", labelled(node.label, type(node.parameter)), type(node.result));
    case "invalid":
      return form("invalid");
  }
}

function pattern(node: Pattern): Text {
  switch (node.kind) {
    case "wildcard":
      return "_";
    case "name":
      return node.name;
    case "literal":
      return literal(node.literal);
    case "tuple":
    case "array":
      return form(node.kind, node.items.map(pattern));
    case "list":
      return group("[", [node.items.map(pattern), node.tail && surround(":: ", pattern(node.tail))], "]");
    case "construct":
      return construct(node.path, node.payload && pattern(node.payload));
    case "record": {
      const fields = node.fields.map((field) => surround(`${path(field.path)}=`, pattern(field.pattern)));
      return group("{", fields, "}");
    }
    case "alias":
      return form("as", pattern(node.pattern), node.name.text);
    case "exception":
      return form("exception", pattern(node.pattern));
    case "or":
      return form("or", node.alternatives.map(pattern));
    case "annotated":
      return form(":", pattern(node.pattern), type(node.type));
    case "prefix":
      return form("^", quoted(node.prefix), pattern(node.rest));
    case "map":
      return map(node.entries.map((entry) => [expression(entry.key), pattern(entry.pattern)]));
    case "bits":
      return bits(node.segments, pattern);
    case "invalid":
      return form("invalid");
  }
}

function statement(node: PerformStatement): Text {
  if (node.kind === "def") return functionGroup(node);
  if (node.kind === "var") return form("var", pattern(node.pattern), expression(node.value));
  if (node.kind === "bind") return words(pattern(node.pattern), "<-", expression(node.action));
  return expression(node);
}

// These two use loops, not `map`: its extra stack frames would not let local functions nest as deep as the parser does.
function statements(nodes: readonly PerformStatement[]): Text[] {
  const parts: Text[] = [];
  for (const node of nodes) parts.push(surround("", statement(node), parts.length < nodes.length - 1 ? ";" : ""));
  return parts;
}

function functionGroup({ recursive, bindings }: FunctionGroup): Text {
  const parts: Text[] = [];
  for (const { name, parameters, resultType, body } of bindings) {
    const result = resultType && surround(": ", type(resultType));
    parts.push(words(parts.length > 0 ? "and" : null, name.text, parameters.map(parameter), result, "="));
    parts.push(expression(body));
  }
  return form(recursive ? "def rec" : "def", parts);
}

function expression(node: Expression): Text {
  switch (node.kind) {
    case "literal":
      return literal(node.literal);
    case "name":
      return path(node.path);
    case "operator":
      return form("op", node.operator);
    case "construct":
      return construct(node.path, node.payload && expression(node.payload));
    case "tuple":
    case "array":
      return form(node.kind, node.items.map(expression));
    case "list":
      return group("[", node.items.map(expression), "]");
    case "map":
      return map(node.entries.map((entry) => [expression(entry.key), expression(entry.value)]));
    case "bits":
      return bits(node.segments, expression);
    case "record": {
      const fields = node.fields.map((field) =>
        surround(`${[field.path, ...(field.inner ?? [])].map(path).join(".")}=`, expression(field.value)),
      );
      return group("{", [node.base && surround("", expression(node.base), " with"), fields], "}");
    }
    case "field":
      return form(".", expression(node.record), path(node.path));
    case "optionalField":
      return form("?.", expression(node.record), path(node.path));
    case "interpolation": {
      const parts = node.holes.flatMap(({ value, format }, i) => [
        format === null ? expression(value) : form(formatText(format), expression(value)),
        JSON.stringify(node.texts[i + 1]),
      ]);
      return form("text", JSON.stringify(node.texts[0]), parts);
    }
    case "forIn":
      return form("for", words(pattern(node.pattern), "in", expression(node.list)), expression(node.body));
    case "index":
      return form("at", expression(node.array), expression(node.index));
    case "setField":
      return form("set.", expression(node.record), path(node.path), expression(node.value));
    case "setIndex":
      return form("set-at", expression(node.array), expression(node.index), expression(node.value));
    case "apply": {
      const args = node.args.map(({ label, value }) => labelled(label, expression(value)));
      return form(expression(node.callee), args, node.block && surround("do:", expression(node.block)));
    }
    case "chain": {
      const links = node.links.map(({ operator, operand }) => surround(`${operator} `, expression(operand)));
      return form(expression(node.first), links);
    }
    case "prefix":
      return form(node.operator, expression(node.operand));
    case "function":
      return form("fun", words(node.parameters.map(parameter), "->"), expression(node.body));
    case "cases":
      return form("cases", node.arms.map(arm));
    case "block":
      return group("{", statements(node.statements), "}");
    case "if": {
      const branches = node.branches.flatMap(({ condition, body }, index) => [
        surround(index > 0 ? "elif " : "", expression(condition)),
        expression(body),
      ]);
      return form("if", branches, node.otherwise && expression(node.otherwise));
    }
    case "match":
      return form("match", expression(node.subject), node.arms.map(arm));
    case "try":
      return form("try", expression(node.body), node.arms.map(arm));
    // The `!` tells these keywords from functions of the same names, which a program may define.
    case "raise":
    case "return":
      return form(`${node.kind}!`, expression(node.value));
    case "assert":
      return form("assert!", expression(node.condition));
    case "for": {
      const range = words(
        node.counter.text,
        expression(node.from),
        node.downward ? "downto" : "to",
        expression(node.to),
      );
      return form("for", range, expression(node.body));
    }
    case "while":
      return form("while", expression(node.condition), expression(node.body));
    case "perform":
      return form("perform", node.module && `with ${node.module.text}`, statements(node.statements));
    case "receive": {
      const after = node.after && words("after", expression(node.after.timeout), expression(node.after.body));
      return form("receive", node.mailbox && surround("in ", expression(node.mailbox)), node.arms.map(arm), after);
    }
    case "open":
      return form("open", node.module.text, expression(node.body));
    case "annotated":
      return form(":", expression(node.value), type(node.type));
    case "invalid":
      return form("invalid");
  }
}

function parameter(node: Parameter): Text {
  const bound = labelled(node.label, pattern(node.pattern));
  return node.defaultValue === null ? bound : surround(`${oneLine(bound)}=`, expression(node.defaultValue));
}

function arm(node: Arm): Text {
  const head = words(pattern(node.pattern), node.guard && surround("when ", expression(node.guard)), "->");
  return group("[", [head, expression(node.body)], "]");
}

function construct(name: Path, payload: Text | null): Text {
  return payload === null ? path(name) : surround(`${path(name)}<`, payload, ">");
}

function map(entries: readonly (readonly [key: Text, value: Text])[]): Text {
  const parts = entries.map(([key, value]) => surround(`${oneLine(key)}=>`, value));
  return group("%{", parts, "}");
}

function bits<Value>(segments: readonly Segment<Value>[], print: (value: Value) => Text): Text {
  const parts = segments.map(({ value, size, type, signed, endianness, unit }) => {
    const specifiers = [type, signed && "signed", endianness !== "big" && endianness, unit !== null && `unit:${unit}`];
    const written = specifiers.filter(Boolean).join("-");
    return surround("", print(value), (size ? `:${oneLine(expression(size))}` : "") + (written && `/${written}`));
  });
  return group("<<", parts, ">>");
}

function literal({ kind, value }: Literal): string {
  switch (kind) {
    case "unit":
      return "()";
    case "bool":
      return String(value);
    case "string":
      return quoted(value);
    case "atom":
      return `@${quotedIfNeeded(value)}`;
    case "char":
      return `char:${value}`;
    case "int":
    case "float": {
      const digits = Object.is(value, -0) ? "-0" : String(value);
      return digits + (kind === "float" ? "f" : typeof value === "bigint" ? "n" : "");
    }
  }
}

/** Control characters are escaped, so that none reaches the terminal. JSON leaves those from U+007F as they are. */
function quoted(text: string): string {
  return JSON.stringify(text).replace(/\p{Cc}/gu, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

function quotedIfNeeded(text: string): string {
  return /^[^\s\p{Cc}"]+$/u.test(text) ? text : quoted(text);
}

function labelled(label: Label | null, text: Text): Text {
  return label === null ? text : surround(`${label.optional ? "?" : "~"}${label.text}:`, text);
}

function path({ module, text }: Path): string {
  return module === null ? text : `${module.text}.${text}`;
}

function form(...parts: Parts): Text {
  return group("(", parts, ")");
}

/** Parts that belong together on a line, but are no node of their own. */
function words(...parts: Parts): Text {
  return group("", parts, "");
}

function formatText({ flags, width, precision, conversion }: Format): string {
  return `%${flags}${width === 0 ? "" : width}${precision === null ? "" : `.${precision}`}${conversion}`;
}

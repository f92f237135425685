// A compact, fully bracketed rendering of the syntax tree, for tests to compare.
import { sourceFromText } from "../../src/front/lex/decode.ts";
import { parse } from "../../src/front/parse.ts";

const form = (...parts) =>
  `(${parts
    .flat()
    .filter((part) => part !== null && part !== "")
    .join(" ")})`;
const path = ({ module, text }) => (module ? `${module.text}.${text}` : text);
const label = (it) => (it ? `${it.optional ? "?" : "~"}${it.text}:` : "");
const optional = (node, print) => (node === null ? null : print(node));

function literal({ kind, value }) {
  if (kind === "unit") return "()";
  if (kind === "string") return JSON.stringify(value);
  if (kind === "atom") return `@${value}`;
  if (kind === "char") return `char:${value}`;
  const number = Object.is(value, -0) ? "-0" : String(value);
  return kind === "float" ? `${number}f` : typeof value === "bigint" ? `${number}n` : number;
}

function type(node) {
  if (node.kind === "variable") return `'${node.name}`;
  if (node.kind === "wildcard") return "_";
  if (node.kind === "tuple") return form("*", node.items.map(type));
  if (node.kind === "arrow") return form("->", label(node.label) + type(node.parameter), type(node.result));
  return node.args.length === 0 ? path(node.path) : form(path(node.path), node.args.map(type));
}

function segments(list, value) {
  const one = (it) => {
    const order = it.endianness === "big" ? null : it.endianness;
    const specifiers = [it.type, it.signed && "signed", order, it.unit && `unit:${it.unit}`].filter(Boolean).join("-");
    return value(it.value) + (it.size ? `:${expression(it.size)}` : "") + (specifiers && `/${specifiers}`);
  };
  return `<<${list.map(one).join(" ")}>>`;
}

const PATTERNS = {
  wildcard: () => "_",
  name: (n) => n.name,
  literal: (n) => literal(n.literal),
  tuple: (n) => form("tuple", n.items.map(pattern)),
  list: (n) => `[${n.items.map(pattern).join(" ")}${n.tail ? ` :: ${pattern(n.tail)}` : ""}]`,
  array: (n) => form("array", n.items.map(pattern)),
  construct: (n) => (n.payload ? `${path(n.path)}<${pattern(n.payload)}>` : path(n.path)),
  record: (n) => `{${n.fields.map((f) => `${path(f.path)}=${pattern(f.pattern)}`).join(" ")}}`,
  alias: (n) => form("as", pattern(n.pattern), n.name.text),
  or: (n) => form("or", n.alternatives.map(pattern)),
  annotated: (n) => form(":", pattern(n.pattern), type(n.type)),
  prefix: (n) => form("^", JSON.stringify(n.prefix), pattern(n.rest)),
  map: (n) => `%{${n.entries.map((e) => `${expression(e.key)}=>${pattern(e.pattern)}`).join(" ")}}`,
  bits: (n) => segments(n.segments, pattern),
};
const pattern = (node) => PATTERNS[node.kind](node);

const parameter = (n) => label(n.label) + pattern(n.pattern) + (n.defaultValue ? `=${expression(n.defaultValue)}` : "");
const arm = (n) => `[${pattern(n.pattern)}${n.guard ? ` when ${expression(n.guard)}` : ""} -> ${expression(n.body)}]`;
const result = (n) => (n.resultType ? ` : ${type(n.resultType)}` : "");
const binding = (n) => `${n.name.text} ${n.parameters.map(parameter).join(" ")}${result(n)} = ${expression(n.body)}`;
const variant = (n) => form(n.name.text, n.payload.map(type), n.tag && `@${n.tag.text}`);
const field = (n) => `${n.mutable ? "mutable " : ""}${n.name.text}:${type(n.type)}`;

function typeDefinition({ name, parameters, body }) {
  const head = [...parameters.map((it) => `'${it.text}`), name.text].join(" ");
  if (body.kind === "abstract") return head;
  if (body.kind === "alias") return `${head} = ${type(body.type)}`;
  if (body.kind === "record") return `${head} = {${body.fields.map(field).join(" ")}}`;
  return `${head} = ${body.constructors.map(variant).join(" | ")}`;
}

const NODES = {
  literal: (n) => literal(n.literal),
  name: (n) => path(n.path),
  operator: (n) => form("op", n.operator),
  construct: (n) => (n.payload ? `${path(n.path)}<${expression(n.payload)}>` : path(n.path)),
  tuple: (n) => form("tuple", n.items.map(expression)),
  list: (n) => `[${n.items.map(expression).join(" ")}]`,
  array: (n) => form("array", n.items.map(expression)),
  map: (n) => `%{${n.entries.map((e) => `${expression(e.key)}=>${expression(e.value)}`).join(" ")}}`,
  bits: (n) => segments(n.segments, expression),
  record: (n) => {
    const fields = n.fields.map((f) => `${path(f.path)}=${expression(f.value)}`).join(" ");
    return `{${n.base ? `${expression(n.base)} with ` : ""}${fields}}`;
  },
  field: (n) => form(".", expression(n.record), path(n.path)),
  index: (n) => form("at", expression(n.array), expression(n.index)),
  setField: (n) => form("set.", expression(n.record), path(n.path), expression(n.value)),
  setIndex: (n) => form("set-at", expression(n.array), expression(n.index), expression(n.value)),
  apply: (n) => {
    const args = n.args.map((it) => label(it.label) + expression(it.value));
    return form(expression(n.callee), args, n.block && `do:${expression(n.block)}`);
  },
  chain: (n) =>
    form(
      expression(n.first),
      n.links.map((it) => `${it.operator} ${expression(it.operand)}`),
    ),
  prefix: (n) => form(n.operator, expression(n.operand)),
  function: (n) => form("fun", n.parameters.map(parameter), "->", expression(n.body)),
  cases: (n) => form("cases", n.arms.map(arm)),
  block: (n) => `{${n.statements.map(expression).join("; ")}}`,
  if: (n) => {
    const branches = n.branches.map((it) => `${expression(it.condition)} ${expression(it.body)}`);
    return form("if", branches.join(" elif "), optional(n.otherwise, expression));
  },
  match: (n) => form("match", expression(n.subject), n.arms.map(arm)),
  try: (n) => form("try", expression(n.body), n.arms.map(arm)),
  raise: (n) => form("raise!", expression(n.value)),
  assert: (n) => form("assert!", expression(n.condition)),
  return: (n) => form("return!", expression(n.value)),
  for: (n) =>
    form("for", n.counter.text, expression(n.from), n.downward ? "downto" : "to", [n.to, n.body].map(expression)),
  while: (n) => form("while", expression(n.condition), expression(n.body)),
  perform: (n) => form("perform", n.module && `with ${n.module.text}`, n.statements.map(expression).join("; ")),
  bind: (n) => `${pattern(n.pattern)} <- ${expression(n.action)}`,
  receive: (n) => {
    const after = n.after && `after ${expression(n.after.timeout)} ${expression(n.after.body)}`;
    return form("receive", n.mailbox && `in ${expression(n.mailbox)}`, n.arms.map(arm), after);
  },
  open: (n) => form("open", n.module.text, n.body ? expression(n.body) : null),
  annotated: (n) => form(":", expression(n.value), type(n.type)),
  def: (n) => form(n.recursive ? "def rec" : "def", n.bindings.map(binding).join(" and ")),
  var: (n) => form("var", pattern(n.pattern), expression(n.value)),
  type: (n) => form("type", n.definitions.map(typeDefinition).join(" and ")),
  exception: (n) => form("exception", variant(n.definition)),
  exceptionAlias: (n) => form("exception", n.name.text, "=", path(n.target)),
  external: (n) => form("external", n.name.text, type(n.type), n.target.text),
  attribute: (n) => form("attribute", n.name.text, expression(n.value)),
  signature: (n) => form(n.keyword, n.name.text, ":", type(n.type)),
  invalid: (n) =>
    form(
      "invalid",
      n.names.map((it) => it.text),
    ),
};
const expression = (node) => NODES[node.kind](node);

export const parseText = (text, kind = "implementation") =>
  parse(sourceFromText(kind === "interface" ? "m.bri" : "m.br", text), kind);

export const printItems = (tree) => tree.items.map(expression).join(" ");

const printErrors = (diagnostics) => diagnostics.map((it) => `error ${it.code}`).join(", ");

/** The items of a file, or the codes of its errors. */
export function items(text, kind) {
  const { tree, diagnostics } = parseText(text, kind);
  return printErrors(diagnostics) || printItems(tree);
}

/** The lines, indented, as the body of a function; or the codes of their errors. */
export function body(text, indent = "  ") {
  const { tree, diagnostics } = parseText(`def f () =\n${text.replace(/^/gm, indent)}\n`);
  return printErrors(diagnostics) || expression(tree.items[0].bindings[0].body);
}

// Output, and values as text.
import { expand, substitute } from "../../../src/infer/types/expand.ts";
import { isUsable } from "./cells.mjs";
import { floatText } from "./floats.mjs";
import { bounded, bytesOf, leaveOut, string, tagOf, textOf, UNIT } from "./terms.mjs";

const ESCAPES = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const VM_EXCEPTIONS = { badarith: "Division_by_zero", badarg: "Badarg" };

const validText = (value) => textOf(value) ?? leaveOut("a string that is not UTF-8");
const character = (code) => String.fromCodePoint(Number(code));

function quoted(text, quote) {
  const escaped = Array.from(text, (each) => {
    if (each === quote) return `\\${quote}`;
    const code = each.codePointAt(0);
    return (
      ESCAPES[each] ?? (code < 32 || (code >= 127 && code < 160) ? `\\x{${code.toString(16).toUpperCase()}}` : each)
    );
  });
  return `${quote}${escaped.join("")}${quote}`;
}

function bitsText({ bits }) {
  const odd = bits.slice(bits.length - (bits.length % 8));
  return `<<${[...bytesOf(bits), ...(odd === "" ? [] : [`${Number.parseInt(odd, 2)}:${odd.length}`])].join(", ")}>>`;
}

/** A negative number, or a constructor with a payload, needs parentheses after a constructor. */
const argument = (text) => (/^(-|ref |[A-Z]\w* )/.test(text) ? `(${text})` : text);

function constructed(name, texts) {
  if (texts.length === 0) return name;
  return texts.length === 1 ? `${name} ${argument(texts[0])}` : `${name} (${texts.join(", ")})`;
}

/** The built-in exceptions hold only strings and ints. */
function exceptionText(it, value) {
  const [tag, payload] = [tagOf(value), value.items?.slice(1) ?? []];
  const declared = it.exceptions.get(tag);
  const text = (item, i) => {
    if (declared !== undefined) return inspect(it, declared.payload[i], item);
    return item.bits === undefined ? `${item}` : quoted(validText(item), '"');
  };
  return constructed(declared?.name ?? VM_EXCEPTIONS[tag] ?? tag.split(".")[1], payload.map(text));
}

const contents = (it, type, cell) => (isUsable(it, cell) ? inspect(it, type, cell.value) : "<cell>");

function builtInText(it, { declaration, args }, value) {
  const items = (values) => values.map((item) => inspect(it, args[0], item)).join(", ");
  const entry = (pair) => pair.map((part, i) => inspect(it, args[i], part)).join(" => ");
  const texts = {
    unit: () => "()",
    float: () => floatText(value),
    char: () => quoted(character(value), "'"),
    string: () => quoted(validText(value), '"'),
    atom: () => `@${value.atom}`,
    binary: () => bitsText(value),
    bitstring: () => bitsText(value),
    list: () => `[${items(value)}]`,
    array: () => (isUsable(it, value) ? `[|${items(value.value)}|]` : "<array>"),
    ref: () => `ref ${argument(contents(it, args[0], value))}`,
    map: () => (value.pairs.length === 0 ? "%{}" : `%{ ${value.pairs.map(entry).join(", ")} }`),
    exn: () => exceptionText(it, value),
    mailbox: () => "<mailbox>",
  };
  return texts[declaration.body.name]?.() ?? `${value}`;
}

function inspect(it, type, value) {
  const head = expand(type);
  if (head.kind === "arrow") return "<fun>";
  if (head.kind === "tuple") return `(${head.items.map((item, i) => inspect(it, item, value.items[i])).join(", ")})`;
  const { body, parameters } = head.declaration;
  const part = (declared, i, text = inspect) =>
    text(it, substitute(declared, parameters, head.args), value.items[i + 1]);
  if (body.kind === "record") {
    const fields = body.fields.map(
      (each, i) => `${each.name} = ${part(each.type, i, each.mutable ? contents : inspect)}`,
    );
    return `{ ${fields.join(", ")} }`;
  }
  if (body.kind !== "variant") return builtInText(it, head, value);
  const { name, payload } = body.constructors.find(({ tag }) => tag === tagOf(value));
  return constructed(
    name,
    payload.map((each, i) => part(each, i)),
  );
}

/** `inspect` as a function. `type` is its type at the place where it is named. */
export const inspector = (it, type) => ({
  arity: 1,
  run: (value) => string(inspect(it, expand(type).parameter, value)),
});

function print(it, text) {
  it.output = bounded(it.output + text, it.output.length, 20_000);
  return UNIT;
}

export const functions = {
  "Pervasives.print_int": (it, n) => print(it, `${n};`),
  "Pervasives.print_bool": (it, truth) => print(it, `${truth};`),
  "Pervasives.print_float": (it, x) => print(it, `${floatText(x)};`),
  "Pervasives.print_char": (it, code) => print(it, `${character(code)};`),
  "Pervasives.print_string": (it, text) => print(it, `${validText(text)};`),
  "Pervasives.print_endline": (it, text) => print(it, `${validText(text)}\n;`),
  "Runtime.as_text": (_, text) => text,
  "Runtime.char_text": (_, code) => string(character(code)),
  "Runtime_format.digits": (_, base, isUpper, n) =>
    string(n.toString(Number(base))[isUpper ? "toUpperCase" : "toLowerCase"]()),
  "Runtime_format.with_sign": (_, number) => string(validText(number).replace(/^(?!-)/, "+")),
  "Pervasives.string_of_bool": (_, truth) => string(`${truth}`),
  "Pervasives.string_of_int": (_, n) => string(`${n}`),
  "Pervasives.string_of_float": (_, x) => string(floatText(x)),
};

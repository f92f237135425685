// Builds .beam files byte by byte: ones that no installed compiler writes, and ones that are the same on every machine.

import { opcodeInfo } from "../../src/opcodes/table.ts";

/** Numbers are bytes, strings are UTF-8, and arrays are flattened. */
export function bytes(...parts) {
  return Buffer.concat(parts.flat(Infinity).map((part) => Buffer.from(typeof part === "number" ? [part] : part)));
}

export const words = (...values) => values.map((value) => [value >>> 24, value >>> 16, value >>> 8, value]);
export const half = (value) => [value >>> 8, value];
export const int64 = (value) => words(value < 0 ? -1 : 0, value);

const tagged = (tag) => (value) => (value < 16 ? (value << 4) | tag : [((value >> 8) << 5) | 8 | tag, value]);
export const [unsigned, integer, atom, x, y, label, character] = [0, 1, 2, 3, 4, 5, 6].map(tagged);
export const list = (...items) => [0x17, unsigned(items.length), items];
export const literal = (index) => [0x47, unsigned(index)];
export const typed = (register, index) => [0x57, register, unsigned(index)];

export function op(name, ...operands) {
  for (let opcode = 1; opcodeInfo(opcode); opcode++) if (opcodeInfo(opcode).name === name) return [opcode, operands];
  throw new Error(`no opcode is called ${name}`);
}

export const atomTerm = (name) => [119, Buffer.byteLength(name), name];
export const atomTable = (...names) => [words(names.length), names.map((name) => [Buffer.byteLength(name), name])];

export function literalTable(...terms) {
  const encoded = terms.map((term) => bytes(131, term));
  return bytes(
    words(terms.length),
    encoded.map((term) => [words(term.length), term]),
  );
}

export const codeChunk = (...code) => [words(16, 0, 180, 3, 1), code, op("int_code_end")];
export const prelude = [op("label", unsigned(1)), op("func_info", atom(1), atom(2), 0), op("label", unsigned(2))];

/** The code of f/0. */
export const body = (...code) => codeChunk(prelude, code);

/** A module `m` that exports f/0, with the given chunks replaced, added, or left out if undefined. */
export function beam(changes = {}) {
  const chunks = {
    AtU8: atomTable("m", "f"),
    Code: body(op("return")),
    StrT: [],
    ImpT: words(0),
    ExpT: words(1, 2, 0, 2),
    ...changes,
  };
  const content = bytes(
    "BEAM",
    Object.entries(chunks)
      .filter(([, parts]) => parts !== undefined)
      .map(([id, parts]) => {
        const data = bytes(parts);
        return [id, words(data.length), data, Buffer.alloc(-data.length & 3)];
      }),
  );
  return bytes("FOR1", words(content.length), content);
}

export const SAMPLE_SOURCE = `// Every kind of operand.
def pick n =
\tfun x -> x + n
def pick = greet "hello"
`;

/** Has every table and every kind of operand. It is for reading, and would not run. */
export function sample() {
  const names = ["sample", "pick", "-pick/1-fun-0-", "erlang", "+", "io", "format", "ok", "string", "Elixir.Odd"];
  const named = (name) => atom(names.indexOf(name) + 1);
  const start = (first, line, name, arity) => [
    op("label", unsigned(first)),
    op("line", unsigned(line)),
    op("func_info", named("sample"), named(name), unsigned(arity)),
    op("label", unsigned(first + 1)),
  ];
  const cases = [1, 2, 3, 4, 5].flatMap((value) => [integer(value), label(3)]);
  const long = "All work and no play. ".repeat(5);
  return beam({
    AtU8: atomTable(...names),
    Code: [
      words(16, 0, 178, 8, 3),
      start(1, 1, "pick", 1),
      op("select_val", typed(x(0), 1), label(1), list(...cases)),
      op("label", unsigned(3)),
      op("test_heap", [0x37, unsigned(2), unsigned(0), unsigned(1), unsigned(2), unsigned(1)], unsigned(1)),
      op("make_fun3", unsigned(0), x(0), list(x(0))),
      op("return"),
      start(4, 3, "pick", 0),
      op("move", literal(0), y(0)),
      op("move", literal(1), x(1000)),
      op("fmove", literal(2), [0x27, unsigned(0)]),
      op("put_list", named("Elixir.Odd"), atom(0), x(0)),
      op("move", [0xf9, unsigned(0), 0xff, Buffer.alloc(8)], x(0)),
      op("bs_match_string", label(4), x(0), unsigned(16), unsigned(3)),
      op("bs_create_bin", label(0), 0, 0, unsigned(8), x(0), list(named("string"), 0, 0x80, atom(0), 0, integer(5))),
      op("line", unsigned(3)),
      op("call_ext", unsigned(2), unsigned(1)),
      op("call_last", unsigned(1), label(2), unsigned(1)),
      start(6, 0, "-pick/1-fun-0-", 2),
      op("line", unsigned(2)),
      op("gc_bif2", label(0), unsigned(2), unsigned(0), x(0), [0x19, 0xff, 0xff], x(0)),
      op("return"),
      op("int_code_end"),
    ],
    StrT: "hello",
    ImpT: words(2, 4, 5, 2, 6, 7, 2),
    ExpT: words(2, 2, 1, 2, 2, 0, 5),
    FunT: words(1, 3, 2, 7, 0, 1, 0),
    LitT: [
      words(0),
      literalTable(
        [104, 2, atomTerm("ok"), 116, words(1), 97, 1, 109, words(2), "é"],
        [107, half(long.length), long],
        [70, 0x80, Buffer.alloc(7)],
      ),
    ],
    Attr: [131, 108, words(1), 104, 2, atomTerm("vsn"), 107, half(1), 7, 106],
    CInf: [131, 106],
    Line: [words(0, 0, 5, 3, 1), atom(1), integer(2), integer(3), integer(4), half(9), "sample.br"],
    Type: [words(3, 2), half(0x0fff), half(0x3020), int64(1), int64(9)],
  });
}

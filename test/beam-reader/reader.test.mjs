import { deflateSync, gzipSync } from "node:zlib";
import t from "tap";
import { BeamError } from "../../src/beam-reader/errors.ts";
import { printTerm } from "../../src/beam-reader/print-term.ts";
import { readBeam } from "../../src/beam-reader/read-beam.ts";
import { printRegisterType } from "../../src/beam-reader/register-types.ts";
import {
  atom,
  atomTable,
  atomTerm,
  beam,
  body,
  bytes,
  character,
  codeChunk,
  half,
  int64,
  integer,
  label,
  list,
  literal,
  literalTable,
  op,
  prelude,
  sample,
  typed,
  unsigned,
  words,
  x,
} from "./assemble.mjs";

const MEBIBYTE = 1024 * 1024;

const withCode = (...code) => beam({ Code: body(code) });
const withLiteral = (...term) => beam({ LitT: [words(0), literalTable(term)] });
const printed = (...term) => printTerm(readBeam(withLiteral(term)).literals[0]);
const firstOperands = (file) => readBeam(file).functions[0].code[3].args;
const nestedTuples = (depth) => [Buffer.alloc(depth * 2, Buffer.from([104, 1])), 106];

function patched(file, offset, ...replacement) {
  file.set(bytes(replacement), offset);
  return file;
}

t.test("the forms that different releases write", (t) => {
  t.same(readBeam(gzipSync(sample())).functions, readBeam(sample()).functions, "a gzipped file");
  t.same(readBeam(bytes(sample(), "trailing")).functions, readBeam(sample()).functions, "bytes after the end");
  t.equal(readBeam(beam({ AtU8: undefined, Atom: [words(2), 2, 0xe9, 0x80, 1, "f"] })).name, "é\x80", "Latin-1 atoms");
  const long = "日".repeat(255);
  t.equal(readBeam(beam({ AtU8: [words(-2), unsigned(765), long, unsigned(1), "f"] })).name, long, "long atoms");
  const table = literalTable(atomTerm("ok"));
  const ok = [{ kind: "atom", name: "ok" }];
  t.same(readBeam(beam({ LitT: [words(table.length), deflateSync(table)] })).literals, ok, "compressed literals");
  t.same(readBeam(beam({ LitT: [words(0), table] })).literals, ok, "uncompressed literals");
  t.same(firstOperands(withCode(op("put_string", 0, 0, x(0))))[1].kind, "string", "an obsolete instruction");
  t.same(firstOperands(withCode(op("move", [7, 0x3f, 0xf8, Buffer.alloc(6)], character(955)))), [
    { kind: "float", value: 1.5 },
    { kind: "character", value: 955 },
  ]);
  for (const Line of [undefined, words(1, 99)]) {
    t.strictSame(firstOperands(beam({ Code: body(op("line", unsigned(4))), Line })), [
      { kind: "location", index: 4, location: undefined },
    ]);
  }
  t.end();
});

t.test("each version of the Type chunk", (t) => {
  const typeOf = (version, ...entry) => {
    const Code = body(op("move", typed(x(0), 0), x(1)));
    const [{ type }] = firstOperands(beam({ Code, Type: version && [words(version, 1), entry] }));
    return type && printRegisterType(type);
  };
  t.equal(typeOf(1, half(0x0040), int64(-3), int64(7)), "integer(-3..7)");
  t.equal(typeOf(1, half(0x0108), int64(0), int64(-1)), "cons|nil");
  t.equal(typeOf(1, half(0x1fff), int64(0), int64(-1)), "any");
  t.equal(typeOf(2, half(0x2040), int64(1)), "integer(1..)");
  t.equal(typeOf(2, half(0x8006), 7), "bitstring(unit 8)|match_context");
  t.equal(typeOf(3, half(0x2028), int64(-1)), "float(..-1)|integer(..-1)");
  t.equal(typeOf(3, half(0x4002), 255), "bitstring(unit 256)");
  t.equal(typeOf(4, half(0x7020), int64(0), int64(9)), "integer(0..9)|record");
  t.equal(typeOf(5, 1, 2, 3), undefined, "an unknown version");
  t.equal(typeOf(undefined), undefined, "no chunk");
  t.end();
});

t.test("terms that erlc does not write", (t) => {
  const node = atomTerm("a@b");
  t.equal(printed(99, "1.50000000000000000000e+00".padEnd(31, "\0")), "1.5");
  t.equal(printed(115, 1, 0xe9), "'é'");
  t.equal(printed(118, half(2), "é"), "'é'");
  t.equal(printed(105, words(1), 108, words(0), 106), "{[]}");
  t.equal(printed(80, words(5), deflateSync(bytes(107, half(2), "hi"))), '"hi"');
  t.equal(printed(67, words(1), 1, atomTerm("m"), atomTerm("point"), atomTerm("x"), 97, 7), "#m:point{x = 7}");
  const identifiers = [
    [88, node, words(1, 2, 3)],
    [103, node, words(1, 2), 3],
    [120, node, words(1, 2, 3)],
    [89, node, words(1, 2)],
    [102, node, words(1), 2],
    [90, half(2), node, words(1, 2, 3)],
    [114, half(1), node, 1, words(2)],
    [112, words(33), Buffer.alloc(25), atomTerm("m"), 0],
  ];
  t.equal(
    printed(104, 9, identifiers, 106),
    "{#Pid<a@b>,#Pid<a@b>,#Port<a@b>,#Port<a@b>,#Port<a@b>,#Ref<a@b>,#Ref<a@b>,#Fun<m>,[]}",
  );
  t.end();
});

t.test("long and deep terms need no stack", (t) => {
  t.ok(printed(nestedTuples(100_000)) === `${"{".repeat(100_000)}[]${"}".repeat(100_000)}`);
  t.ok(printed(108, words(300_000), Buffer.alloc(300_001, 106)) === `[${"[],".repeat(299_999)}[]]`);
  t.end();
});

t.test("each fault is one line", (t) => {
  const table = literalTable(106);
  const faults = {
    "an empty file": bytes(),
    "source text": bytes("-module(m).\n"),
    "another IFF file": patched(beam(), 8, "AIFF"),
    "gzipped text": gzipSync("hello"),
    "half a header": beam().subarray(0, 6),
    "half a file": beam().subarray(0, 50),
    "half a gzipped file": gzipSync(beam()).subarray(0, 30),
    "half a chunk header": bytes("FOR1", words(8), "BEAM", "Code"),
    "a huge file": bytes(beam(), Buffer.alloc(64 * MEBIBYTE)),
    "a gzip bomb": Buffer.concat(Array(65).fill(gzipSync(Buffer.alloc(MEBIBYTE)))),
    "a huge chunk": patched(beam(), 12, "\x1b[2J", words(-1)),
    "no atoms": beam({ AtU8: undefined }),
    "no code": beam({ Code: undefined }),
    "no imports": beam({ ImpT: undefined }),
    "no exports": beam({ ExpT: [] }),
    "no module name": beam({ AtU8: atomTable() }),
    "a huge atom count": beam({ AtU8: words(-0x80000000) }),
    "an atom in another encoding": beam({ AtU8: [words(1), 1, 0xe9] }),
    "a long atom": beam({ AtU8: [words(-1), unsigned(256), "a".repeat(256)] }),
    "a huge import count": beam({ ImpT: words(-1) }),
    "an export with no name": beam({ ExpT: words(1, 9, 0, 2) }),
    "a huge literal table": beam({ LitT: [words(-1), deflateSync(table)] }),
    "a literal table larger than declared": beam({ LitT: [words(4), deflateSync(table)] }),
    "a literal table smaller than declared": beam({ LitT: [words(400), deflateSync(table)] }),
    "a corrupt literal table": beam({ LitT: [words(10), "not zlib"] }),
    "a term with no version": beam({ Attr: [106] }),
    "an unknown term": withLiteral(1),
    "a huge tuple": withLiteral(105, words(-1)),
    "too many terms": withLiteral(105, words(11e6), Buffer.alloc(11e6, 106)),
    "absurd nesting": withLiteral(nestedTuples(100_001)),
    "a huge integer": withLiteral(111, words(MEBIBYTE + 1), 0, Buffer.alloc(MEBIBYTE + 1, 1)),
    "an infinite float": withLiteral(70, 0x7f, 0xf0, Buffer.alloc(6)),
    "nine bits in a byte": withLiteral(77, words(1), 9, 0),
    "a fun in no module": withLiteral(113, 106),
    "a fun with no arity": withLiteral(113, atomTerm("m"), atomTerm("f"), 106),
    "a line that is a register": beam({ Line: [words(0, 0, 1, 1, 0), x(0)] }),
    "a line in no file": beam({ Line: [words(0, 0, 1, 1, 0), atom(3), integer(1)] }),
    "another instruction set": beam({ Code: words(16, 1, 0, 0, 0) }),
    "code with no end": beam({ Code: [words(16, 0, 180, 3, 1), prelude] }),
    "code before the first function": beam({ Code: codeChunk(op("return"), prelude) }),
    "code and no function": beam({ Code: codeChunk(op("return")) }),
    "a function with no name": withCode(op("func_info", atom(1), x(0), 0)),
    "an unknown opcode": withCode(250),
    "an opcode from a later release": beam({ Code: [words(16, 0, 192, 3, 1), 192] }),
    "an unknown operand": withCode(op("jump", 0x67)),
    "nested operand lists": withCode(op("init_yregs", list(list()))),
    "a huge operand list": withCode(op("init_yregs", 0x17, 0x58, words(0x7fffffff))),
    "a list length that is a label": withCode(op("init_yregs", 0x17, label(1))),
    "a huge register": withCode(op("badmatch", 0xdb, Buffer.alloc(8, 0x7f))),
    "an endless integer length": withCode(op("badmatch", 0xf9, Buffer.alloc(100_000, 0xf8))),
    "an unknown allocation": withCode(op("test_heap", 0x37, unsigned(1), unsigned(3), 0, 0)),
    "a typed label": withCode(op("badmatch", typed(label(1), 0))),
    "a missing atom": withCode(op("badmatch", atom(3))),
    "a missing literal": withCode(op("badmatch", literal(0))),
    "a missing import": withCode(op("call_ext", 0, 0)),
    "a missing lambda": withCode(op("make_fun2", 0)),
    "a missing string": withCode(op("bs_put_string", unsigned(1), 0)),
    "one string many times": beam({
      Code: body(Array(65).fill(op("bs_put_string", 0x58, words(MEBIBYTE), 0))),
      StrT: Buffer.alloc(MEBIBYTE),
    }),
    "a missing type": beam({ Code: body(op("badmatch", typed(x(0), 0))), Type: words(3, 0) }),
    "a missing location": beam({ Code: body(op("line", unsigned(1))), Line: words(0, 0, 0, 0, 0) }),
  };
  const report = Object.entries(faults).map(([fault, file]) => {
    try {
      readBeam(file);
    } catch (error) {
      if (error instanceof BeamError) return `${fault}\n  ${error.message}`;
      throw error;
    }
    throw new Error(`${fault} was accepted`);
  });
  t.matchSnapshot(report.join("\n"));
  t.end();
});

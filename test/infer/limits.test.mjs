// What is past a limit goes through the whole compile, and draws one short error that names the limit.
import t from "tap";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { compileFiles } from "../support/compile.mjs";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const parameters = times(256, (n) => `p${n} `);
const long = "a".repeat(256);
const doubled = (first) => `type 'a t0 = ${first}\n${times(60, (n) => `type 'a t${n + 1} = 'a t${n} t${n}\n`)}`;
const wrapped = (count, make) => `type t0 = int\n${times(count, (n) => `type t${n + 1} = ${make(`t${n}`)}\n`)}`;
const use = (type) => `def f (x : ${type}) = (inspect x, x = x)`;

const REFUSED = {
  "limit is 255": {
    "a definition's parameters": `def f ${parameters} = 0`,
    "a local function's": `def g x = def f ${parameters} = x in f`,
    "a do block's": `def g h = h do ${parameters} -> 0 end`,
    "an external's": `external f : ${"int -> ".repeat(256)}int = "a:b"`,
    "a callback's": `external f : (${"int -> ".repeat(256)}int) -> int = "a:b"`,
    "an atom of two-byte letters": `var a = @"${"é".repeat(128)}"`,
    "a name in a top-level pattern": `var (${long}, b) = (1, 2)`,
    "a constructor with its module's name": `type t = A${long.slice(3)}`,
    "a record's type": `type ${long} = { a : int }`,
    "an external's module": `external f : int -> int = "${long}:a"`,
    "an attribute": `attribute ${long} = 1`,
  },
  "limit is 250,000 parts": {
    "functions that square a type": `def f0 x = (x, x)\n${times(30, (n) => `def f${n + 1} x = f${n} (f${n} x)\n`)}`,
  },
  "limit is 2,000 levels": {
    "aliases that square a type": doubled("'a * 'a") + use("int t60"),
    "aliases that double only the work of expanding them": doubled("'a") + use("int t60"),
    "the same in one group": doubled("'a").replaceAll("\ntype", "\nand") + use("int t60"),
    "a chain of aliases that each add a level": wrapped(5000, (type) => `${type} list`) + use("t5000"),
  },
};

function errorsOf(source) {
  return compileFiles({ "m.br": source }).diagnostics.map((diagnostic) => renderDiagnostic(diagnostic));
}

for (const [limit, sources] of Object.entries(REFUSED)) {
  for (const [name, source] of Object.entries(sources)) {
    const errors = errorsOf(source);
    t.ok(errors.length === 1 && errors[0].includes(limit) && errors[0].length < 500, name, { errors });
  }
}

t.same(errorsOf(wrapped(5000, (type) => type) + use("t5000")), [], "another name for a type adds no level");
t.same(
  errorsOf(`${wrapped(1999, (type) => `${type} list`)}def f (x : t1999) = x = x`),
  [],
  "an alias at the limit compiles",
);
t.ok(errorsOf(`var x = ${"a".repeat(100_000)}`)[0].length < 600, "a message cuts a very long name");

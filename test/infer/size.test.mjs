import t from "tap";
import { encodeInterface } from "../../src/infer/interface/stored-interface.ts";
import { decodeInterface } from "../../src/infer/interface/stored-interface-reader.ts";
import { printTypedModule } from "../../src/infer/print/typed-tree.ts";
import { accept, check } from "./support.mjs";

const times = (count, make, separator) => Array.from({ length: count }, (_, index) => make(index)).join(separator);
const nest = (open, core, close) => open.repeat(1000) + core + close.repeat(1000);

const PROGRAMS = {
  "100,000 items": `var it = [${times(100_000, String, ", ")}]`,
  "20,000 statements": `def it x0 =\n${times(20_000, (n) => `  var x${n + 1} = x${n} + 1\n`, "")}  x20000`,
  ...Object.fromEntries(
    [
      ["1", "+", "1"],
      ["1", "::", "[]"],
      ['"a"', "^", '"b"'],
      ["None", "??", "1"],
      ["id", "$", "1"],
      ["id", "|>", "id"],
    ].map(([item, operator, last]) => [
      `20,000 of ${operator}`,
      `def id x = x\ndef it () = ${`${item} ${operator} `.repeat(20_000)}${last}`,
    ]),
  ),
  "a list pattern of 20,000": `def it x = match x with [${times(20_000, String, ", ")}] -> 1 | _ -> 0 end`,
  "20,000 alternatives": `def it x = match x with ${times(20_000, (n) => `(${n}, y)`, " | ")} -> y | _ -> 0 end`,
  "20,000 constructors": `type t = ${times(20_000, (n) => `C${n}`, " | ")}\nvar it = fun ${times(20_000, (n) => `| C${n} -> ${n}`, " ")} end`,
  "a chain of 5,000 types": `type t0 = A\n${times(5000, (n) => `type t${n + 1} = A of t${n}\n`, "")}def it (x : t5000) = x`,
  "a perform of 500 actions": `def return x = [x]\ndef bind m f = f m\nvar it = perform ${times(500, (n) => `x${n} <- ${n}; `, "")}return x0 end`,
  "20,000 segments": `def it b = match b with <<${times(20_000, (n) => `x${n}:3`, ", ")}>> -> <<${times(20_000, (n) => `x${n}`, ", ")}>> | _ -> <<>> end`,
  "20,000 map keys": `def it m = match m with ${times(20_000, (n) => `| %{ ${n} => v } -> v`, " ")} | _ -> 0 end`,
  "nested loops": `def it c = ${nest("while c do ", "()", " end")}`,
  "nested calls": `def id x = x\nvar it = ${nest("id (", "1", ")")}`,
  "nested operators": `var it = ${nest("1 + (", "1", ")")}`,
  "nested lists": `var it = ${nest("[", "1", "]")}`,
  "nested tuples": `var it = ${nest("(1, ", "1", ")")}`,
  "nested constructors": `var it = ${nest("Some (", "1", ")")}`,
  "nested functions": `var it = ${nest("fun x -> ", "1", " end")}`,
  "nested ifs": `def it c = ${nest("if c then ", "1", " else 0 end")}`,
  "nested matches": `def it c = ${nest("match c with _ -> ", "1", " end")}`,
  "nested vars": `def it c = ${nest("(var x = ", "1", "; x)")}`,
  "nested patterns": `def it c = match c with ${nest("Some (", "1", ")")} -> 1 | _ -> 0 end`,
};

for (const [name, source] of Object.entries(PROGRAMS)) {
  t.test(name, async (t) => {
    const module = accept(source);
    const text = encodeInterface(module.interface);
    t.ok(encodeInterface(decodeInterface(text, () => undefined)) === text);
    t.match(printTypedModule(module).slice(0, 11), "module Test");
  });
}

t.test("types past a limit are refused once", async (t) => {
  const titles = (source) => check(source).diagnostics.map((diagnostic) => diagnostic.title);
  const grow = (count, make) =>
    `def it x0 =\n${times(count, (n) => `  var x${n + 1} = ${make(`x${n}`)}\n`, "")}  1\nvar use = it 1`;
  const size = ["a type in this definition is too large: the limit is 250,000 parts"];
  t.same(titles(grow(100, (x) => `(${x}, ${x})`)), size);
  t.same(titles(grow(2100, (x) => `[${x}]`)), [
    "a type in this definition is too large: the limit is 2,000 levels of nesting",
  ]);
  const aliases = (name) =>
    `type ${name}0 = int\n${times(60, (n) => `type ${name}${n + 1} = ${name}${n} * ${name}${n}\n`, "")}`;
  t.same(titles(`${aliases("a")}${aliases("b")}def it (x : a60) = (x : b60)`), size);
});

t.test("what is remembered of a wide type does not loosen it", async (t) => {
  const codes = (source) => check(source).diagnostics.map(({ code }) => code);
  const wide = (last) => `(${"1, ".repeat(40)}${last})`;
  const pair = `var a = ${wide(1)}\nvar b = ${wide(2)}\nvar c = ${wide('"x"')}\n`;
  t.same(codes(`${pair}def f () = a = b && a = b`), []);
  t.equal(codes(`${pair}def f () = a = b && a = c`).length, 1);
  t.same(codes(`def wide x = ${wide("x")}\ndef f () = (wide 1 = ${wide(1)}, wide "x" = ${wide('"x"')})`), []);

  const record = "type 'a ignored = int\ntype ('a, 'b) r = { x : 'a, y : 'a ignored, z : 'b, w : 'b list }\n";
  t.same(codes(`${record}def f (r : (int, int) r) : (string, int) r = { r with x = "x" }`), []);
  t.same(codes(`${record}def f (r : (int, int) r) : (int, string) r = { r with z = "x", w = [] }`), []);
  t.equal(codes(`${record}def f (r : (int, int) r) : (int, string) r = { r with z = "x" }`).length, 1);
});

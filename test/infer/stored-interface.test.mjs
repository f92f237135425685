import fc from "fast-check";
import t from "tap";
import { StoredInterfaceError } from "../../src/infer/interface/stored-header.ts";
import { encodeInterface } from "../../src/infer/interface/stored-interface.ts";
import { decodeInterface } from "../../src/infer/interface/stored-interface-reader.ts";
import { printType } from "../../src/infer/print/type.ts";
import { accept, codes, typeOf } from "./support.mjs";

const BASE = `type t = Old
var old = Old
type t = New of int = @new | Same
type 'a pair = 'a * 'a
type ('k, 'v) entry = { key : 'k, mutable value : 'v pair }
type handle
exception Same of string
def swap (a, b) = (b, a)
external each : ('a -> unit) -> 'a list -> unit = "lists:foreach"
external size : handle -> int = "%size"
`;

const none = () => undefined;
const text = encodeInterface(accept(BASE, { name: "Base", isLibrary: true }).interface);

function problemOf(action) {
  try {
    action();
    return null;
  } catch (error) {
    if (error instanceof StoredInterfaceError) return error.problem;
    throw error;
  }
}

t.matchSnapshot(`${BASE}\n${text}`, "the format");

t.test("reading gives back what was written", async (t) => {
  const original = accept(BASE, { name: "Base", isLibrary: true }).interface;
  const base = decodeInterface(text, none);
  for (const namespace of ["value", "type", "constructor", "exception", "field"]) {
    t.same(base.names(namespace).toSorted(), original.names(namespace).toSorted(), namespace);
  }
  for (const name of original.names("value")) {
    t.equal(printType(base.value(name).type), printType(original.value(name).type));
    t.same(base.value(name).linkage, original.value(name).linkage);
  }
  t.same(
    base.constructors("Same").map((each) => each.owner.name),
    ["exn", "t"],
  );
  t.equal(base.value("swap"), base.value("swap"));
  t.equal(base.value("toString"), undefined);
  t.equal(encodeInterface(base), text);
});

t.test("the text does not depend on what the bodies needed", async (t) => {
  const encode = (source) => encodeInterface(accept(source).interface);
  t.equal(encode("def f x = x\ndef g x = [x]"), encode("def g y = map (fun z -> z end) [y]\ndef f y = fst (y, [])"));
});

t.test("types keep their identity through other modules, hidden ones too", async (t) => {
  const base = decodeInterface(text, none);
  const source = "var old = Base.old\ndef make n = { Base.key = Base.New n, value = (n, n) }";
  const stored = encodeInterface(accept(source, { name: "Middle", modules: [base] }).interface);
  const middle = decodeInterface(stored, (name) => (name === "Base" ? base : undefined));
  const modules = [base, middle];
  t.equal(middle.value("old").type.declaration, base.value("old").type.declaration);
  t.equal(typeOf("var it = Middle.make 1", "it", { modules }), "(Base.t, int) Base.entry");
  t.equal(typeOf("var it = (Middle.make 1).key = Base.Same", "it", { modules }), "bool");
  t.same(codes("var it = (Middle.old : Base.t)", { modules }), ["type-mismatch"]);
  t.equal(
    problemOf(() => decodeInterface(stored, none).value("make")),
    "stale",
  );
});

t.test("an entry is read only when it is asked for", async (t) => {
  const base = decodeInterface(text.replace('"lists"', "7"), none);
  t.equal(printType(base.value("swap").type), "'a * 'b -> 'b * 'a");
  t.equal(
    problemOf(() => base.value("each")),
    "damaged",
  );
});

t.test("bad text gives the one error", async (t) => {
  const readAll = (stored) => problemOf(() => encodeInterface(decodeInterface(stored, none)));
  t.equal(readAll('{"version":2}'), "newer");
  for (const stored of [
    "",
    "null",
    "[]",
    '{"version":1}',
    text.slice(0, -9),
    text.replace('["*",0,0]', '["Base.pair",0]'),
  ]) {
    t.equal(readAll(stored), "damaged");
  }
  const places = [...text.matchAll(/"[^"]*"|\d+|true|false/g)];
  const replacement = fc.constantFrom(
    "null",
    "-1",
    "9",
    "0.5",
    "[]",
    "[[]]",
    "{}",
    '"Base.t/9"',
    '"list"',
    '"exception"',
    '"alias"',
  );
  const property = fc.property(fc.constantFrom(...places), replacement, (place, value) => {
    readAll(text.slice(0, place.index) + value + text.slice(place.index + place[0].length));
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 1000 }));
});

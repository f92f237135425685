import fc from "fast-check";
import t from "tap";
import { check } from "./support.mjs";

function analyse(arms, prefix = "") {
  const source = `${prefix}def f x = match x with\n${arms.map((arm) => `  | ${arm} -> 0\n`).join("")}  end`;
  const { module, diagnostics } = check(source);
  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === "error");
  if (errors.length > 0) throw new Error(errors[0].title);
  const firstLine = prefix.split("\n").length + 1;
  const withCode = (code) => diagnostics.filter((diagnostic) => diagnostic.code === code);
  return {
    exhaustive: module.definitions.at(-1).value.body.exhaustive,
    missing: withCode("missing-case")[0]?.title.match(/`(.*)`/)[1] ?? null,
    unreachable: withCode("unreachable-arm").map(({ file, start }) => file.lineAt(start) - firstLine),
  };
}

t.test("a wide payload and a wide record have columns only where an arm looks", async (t) => {
  const rest = ", _".repeat(39);
  const fields = Array.from({ length: 2000 }, (_, i) => `f${i} : bool`).join(", ");
  const types = `type w = N | W of bool${" * int".repeat(39)}\ntype r = { ${fields} }\n`;
  t.same(analyse(["W _", "N"], types), { exhaustive: true, missing: null, unreachable: [] });
  t.same(analyse(["W _", `W (true${rest})`, "N"], types).unreachable, [1]);
  t.same(analyse([`W (true${rest})`, "W _", "N"], types), { exhaustive: true, missing: null, unreachable: [] });
  t.equal(analyse(["(W _, true)", "(N, _)"], types).missing, "(W _, false)");
  t.equal(analyse(["{ f1999 = true }", "{ f7 = false }"], types).missing, "{ f7 = true, f1999 = false }");
});

const TYPES =
  "type t = A | B of int | C of t * bool\ntype r = { on : bool, n : int }\nexception Gone = Not_found\nvar one = (1, 1)\n";

for (const [arms, missing, unreachable = []] of [
  [["A", "B 1", "C _"], "B 0"],
  [["A", "B _"], "C (_, _)"],
  [["A | B _", "C (_, true)", "C ((A | C _), _)"], "C (B _, false)"],
  [["[]", "[_]"], "_ :: _ :: _"],
  [["[]", "_ :: _ :: _"], "[_]"],
  [["None", "Some None"], "Some (Some _)"],
  [["{ on = true }", "{ n = 0 }"], "{ on = false, n = 1 }"],
  [['""', '"a" ^ _', '"ab"', '"ac" ^ _'], '"b"', [2, 3]],
  [['"a" ^ "b"', '"ac"', '"" ^ _'], null],
  [["'a'", "'b'"], "'c'"],
  [["0.0", "-0.0"], "1.0", [1]],
  [["@other"], "@other1"],
  [["12345678901234567890", "12345678901234567890", "_"], null, [1]],
  [["Not_found", "Gone"], "_", [1]],
  [["()", "_"], null, [1]],
  [["A", "B _ when true", "C _"], "B _"],
  [["A", "B _", "A", "C _"], null, [2]],
  [["_", "None"], null, [1]],
  [["[]", "_ :: _", "_"], null, [2]],
  [["_ when true", "[]", "_ :: _"], null],
  [["true", "false when true"], "false"],
  [["_ when true", "true", "false", "_ when true"], null, [3]],
  [["[||]", "[|_, _|]", "[|1, _|]"], "[|_|]", [2]],
  [["[|true|]", "[|false|]", "[|_|]", "_"], null, [2]],
  [["%{}", '%{ "a" => 1 }'], null, [1]],
  [['%{ "a" => true }', '%{ "a" => false }', '%{ "b" => _, "a" => _ }', '%{ "b" => _ }'], "%{}", [2]],
  [["(%{ 1 => _ }, true)", "(_, false)"], "(%{}, true)"],
  [["%{ 1 => true, 1 => false }", "%{ 1 => true }", "_"], null],
  [["%{ (1, 2) => _ }", "%{ (1, 3) => _ }", "%{ one => _ }", "%{ one => 1 }", "_"], null, [3]],
  [["<<>>", "<<_, _/binary>>"], null],
  [["<<>>", "<<_, _/binary>>", "<<_:1>>"], "<<3:2>>"],
  [["<<>>", "<<0:1, _/bits>>", "<<1:1, _/bits>>", "_"], null, [3]],
  [["<<_:16, _/binary>>", "<<>>"], "<<255>>"],
  [["(<<>>, _)", "(<<1:1, _:7, _/binary>>, _)", "(_, true)"], "(<<127>>, false)"],
  [['<<"ab", _/binary>>', "<<97, 98>>", "<<16r6261:16/little>>", '<<"abc"/string>>', "<<97>>"], "<<>>", [1, 2, 3]],
  [["<<255>>", "<<-1/signed>>", "<<256>>", "<<0>>", "_"], null, [1, 2]],
  [["<<>>", "<<_/utf8, _/binary>>", "<<_/utf8>>"], "<<191>>", [2]],
  [["<<_/float>>", "<<_:64>>", "<<_/float>>", "_"], null, [2]],
  [["<<n, _:n/binary>>", "<<n, _:n/binary, _>>", "<<_/binary>>"], null],
  [['<<0, "a", 0, "b">>', '<<"ab"/utf16>>', '<<"ab"/utf16-little>>', '<<"a", 0, "b", 0>>', "_"], null, [1, 3]],
  [["<<0, 1, 246, 0>>", "<<16r1F600/utf32>>", "<<16rD83DDE00:32>>", '<<"😀"/utf16>>', "_"], null, [1, 3]],
  [["<<16r23, 1:4>>", "<<16r123:12/little>>", "<<16r123:12>>", "_"], null, [1]],
  [
    ["<<1:16/native>>", "<<1:16>>", "<<1:16/little>>", "<<1:16/native>>", "<<0:16>>", "<<0:16/native>>", "_"],
    null,
    [3, 5],
  ],
  [["<<16r3FC00000:32>>", "<<1.5:32/float>>", "<<0.1:32/float>>", "<<0.1/float>>", "_"], null, [1, 2]],
  [["<<0.0:16/float>>", "<<128, 0>>", "<<_:16/float>>", "<<60, 0>>", "<<124, 0>>", "_"], null, [1, 3]],
  [["<<_/float, _/float>>", "<<1.0/float, 2.0/float>>", "<<_/float, 1.0/float>>", "<<_:128>>", "_"], null, [1, 2]],
  [["<<_/utf8, _/utf8>>", '<<"éλ"/utf8>>', "<<_/utf8, _/utf8>>", "<<97, 255>>", "_"], null, [1, 2]],
  [["<<n, _:n/binary>>", "<<m, _:m/binary>>", "<<2, _, _>>", "<<2, _>>", "<<m, _:m/bits>>", "_"], null, [1, 2]],
  [["<<_:40, _/binary>>", "(<<n, _:n/binary, _:32>> : bitstring)", "<<n, _:n, _:32>>", "_"], null, [1]],
  [["<<_:(2 * 4)>>", "<<1>>", "<<_:(1 - 2)>>", "_"], null, [1, 2]],
  [["<<_/binary-unit:16>>", "<<_:32>>", "<<_/binary-unit:16>>", "<<_>>", "_"], null, [1, 2]],
  [["(<<_/binary-unit:4>> : bitstring)", "<<_:4, _/binary>>", "<<_:2>>", "_"], null, [1]],
  [["<<_/string>>", "_"], null],
  [["<<_/string>>", "<<_/binary>>"], null],
  [["<<_/string>>"], "<<255>>"],
  [["<<_/string>>", "<<1:1, _:7, _/binary>>"], "<<127, 255>>"],
  [["<<_/string>>", '<<"abc"/string>>', '<<"é"/utf8, _/string>>', "<<_/string>>", '<<"é">>', "_"], null, [1, 2, 3]],
  [["<<_:2/string>>", '<<"ab">>', "<<_:2/binary>>", '<<"abc":2/string>>', "_"], null, [1, 3]],
  [["<<_/binary-unit:16>>", "<<_>>", "<<_:100000/binary>>", "_"], null],
]) {
  t.same(analyse(arms, TYPES), { exhaustive: missing === null, missing, unreachable }, arms.join(" | "));
}

t.test("agrees with trying every value", async (t) => {
  const any = fc.constant({ text: "_", test: () => true });
  const constant = (text, value) => fc.constant({ text, test: (candidate) => candidate === value });
  const either = (one) =>
    fc.oneof(
      any,
      one,
      one,
      fc.tuple(one, one).map(([a, b]) => ({ text: `(${a.text} | ${b.text})`, test: (v) => a.test(v) || b.test(v) })),
    );
  const bool = either(fc.oneof(constant("true", true), constant("false", false)));
  const int = either(fc.oneof(constant("0", 0), constant("1", 1)));
  const option = either(
    fc.oneof(
      constant("None", null),
      int.map((p) => ({ text: `Some ${p.text}`, test: (v) => v !== null && p.test(v) })),
    ),
  );
  const list = either(
    fc.tuple(fc.array(bool, { maxLength: 2 }), fc.boolean()).map(([items, open]) => ({
      text: open ? `(${[...items.map((p) => p.text), "_"].join(" :: ")})` : `[${items.map((p) => p.text).join(", ")}]`,
      test: (v) =>
        (open ? v.length >= items.length : v.length === items.length) && items.every((p, at) => p.test(v[at])),
    })),
  );
  const lists = [[]];
  for (const shorter of lists) if (shorter.length < 3) lists.push([...shorter, true], [...shorter, false]);
  const values = [true, false].flatMap((a) => [null, 0, 1, 2].flatMap((b) => lists.map((c) => [a, b, c])));
  const arm = fc.record({ columns: fc.tuple(bool, option, list), guarded: fc.nat(4).map((n) => n === 0) });
  let exhaustiveRuns = 0;
  const property = fc.property(fc.array(arm, { minLength: 1, maxLength: 10 }), (arms) => {
    let left = values;
    const unreachable = [];
    for (const [index, { columns, guarded }] of arms.entries()) {
      const rest = left.filter((value) => !columns.every((p, at) => p.test(value[at])));
      if (rest.length === left.length) unreachable.push(index);
      if (!guarded) left = rest;
    }
    const texts = arms.map(
      ({ columns, guarded }) => `(${columns.map((p) => p.text).join(", ")})${guarded ? " when true" : ""}`,
    );
    const found = analyse(texts);
    if (found.exhaustive) exhaustiveRuns++;
    const exampleIsNew =
      found.missing === null || !analyse([...texts, found.missing]).unreachable.includes(arms.length);
    return exampleIsNew && found.exhaustive === (left.length === 0) && `${found.unreachable}` === `${unreachable}`;
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  t.ok(exhaustiveRuns > 20 && exhaustiveRuns < 480, "both outcomes were tried");
});

t.test("bit patterns agree with trying every value", async (t) => {
  const segment = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.option(fc.nat(15), { freq: 2 })).map(([size, seed]) => {
    const value = seed === null ? null : seed % 2 ** size;
    const regex = value === null ? `.{${size}}` : value.toString(2).padStart(size, "0");
    return { text: `${value ?? "_"}:${size}`, regex };
  });
  const tail = fc.constantFrom([], [{ text: "_/bits", regex: ".*" }], [{ text: "_/binary", regex: "(.{8})*" }]);
  const arm = fc.tuple(fc.array(segment, { maxLength: 2 }), tail).map((parts) => parts.flat());
  // No pattern looks past 8 bits, so what follows them counts only by its length.
  const values = [""];
  for (const shorter of values) {
    if (shorter.length < 8) values.push(`${shorter}0`);
    if (shorter.length < 17) values.push(`${shorter}1`);
  }
  const bitsOf = (example) =>
    [...example.matchAll(/(\d+)(?::(\d))?/g)].map(([, n, size]) => (+n).toString(2).padStart(size ?? 8, "0")).join("");
  let exhaustiveRuns = 0;
  const property = fc.property(fc.array(arm, { minLength: 1, maxLength: 6 }), (arms) => {
    const tests = arms.map((parts) => new RegExp(`^${parts.map((part) => part.regex).join("")}$`));
    const takers = new Set(values.map((value) => tests.findIndex((test) => test.test(value))));
    const found = analyse(arms.map((parts) => `(<<${parts.map((part) => part.text)}>> : bitstring)`));
    if (found.exhaustive) exhaustiveRuns++;
    return (
      found.exhaustive === !takers.has(-1) &&
      (found.exhaustive || !tests.some((test) => test.test(bitsOf(found.missing)))) &&
      `${found.unreachable}` === `${[...arms.keys()].filter((index) => !takers.has(index))}`
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  t.ok(exhaustiveRuns > 20 && exhaustiveRuns < 280, "both outcomes were tried");
});

t.test("45,000 arms stay within the budget", async (t) => {
  const arms = Array.from({ length: 45_000 }, (_, index) => `${index}`);
  t.same(analyse([...arms, "7"]), { exhaustive: false, missing: "45000", unreachable: [45_000] });
  t.same(analyse([...arms.map((arm) => `(_, "${arm}")`), "_"]), { exhaustive: true, missing: null, unreachable: [] });
});

t.test("a match whose search explodes is given up in silence", async (t) => {
  // Ten pigeons do not fit in nine holes, so this is exhaustive, but no splitting shows that quickly.
  const holes = 9;
  const row = (value, places) =>
    `(${Array.from({ length: holes * (holes + 1) }, (_, at) => (places.includes(at) ? value : "_"))})`;
  const arms = [];
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    const own = Array.from({ length: holes }, (_, hole) => pigeon * holes + hole);
    arms.push(row("false", own));
    for (const place of own)
      for (let rival = place - holes; rival >= 0; rival -= holes) arms.push(row("true", [place, rival]));
  }
  t.same(analyse(arms), { exhaustive: false, missing: null, unreachable: [] });
});

// Every way from an int to a float gives the nearest one, and of two the even one, as JavaScript's `Number` does.
import fc from "fast-check";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltFolder } from "../../src/build/disk/prebuilt.ts";
import { compileSource } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs } from "../support/vm.mjs";

/** Exactly half way between two floats, and as near to that as an int or any one bit can be. */
const nearHalves = fc
  .record({
    mantissa: fc.oneof(fc.bigInt(1n << 52n, (1n << 53n) - 1n), fc.constantFrom(1n << 52n, (1n << 53n) - 1n)),
    shift: fc.oneof(fc.bigInt(0n, 140n), fc.bigInt(0n, 970n)),
    place: fc.bigInt(0n, 970n),
  })
  .map(({ mantissa, shift, place }) => {
    const bit = 1n << (place % (shift + 1n));
    return [0n, 1n, -1n, bit, -bit].map((by) => ((2n * mantissa + 1n) << shift) + by);
  });
const anyWidth = fc.bigInt(1n, 1024n).chain((bits) => fc.bigInt(0n, 1n << bits));
const powers = [0, 52, 53, 54, 57, 58, 59, 60, 63, 64, 65, 127, 128, 1023, 1024, 1100].map((n) => 1n << BigInt(n));
const firstTooLarge = (1n << 1024n) - (1n << 970n);
const seeded = (values, numRuns) => fc.sample(fc.noBias(values), { seed: 9, numRuns });

const edges = [...powers, firstTooLarge, 10n ** 39n].flatMap((n) => [n - 1n, n, n + 1n]);
const signed = (numbers) => numbers.flatMap((n) => [n, -n]);
const numbers = signed([...edges, ...seeded(nearHalves, 300).flat(), ...seeded(anyWidth, 300)]);
const constants = signed([...edges, ...seeded(nearHalves, 8).flat()]);

function bitsOf(n) {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, Number(n));
  return Number.isFinite(Number(n)) ? String(view.getBigUint64(0)) : "too large";
}

const SHOW = `def bits x = match <<x/float>> with | <<word:64>> -> string_of_int word | _ -> "" end
def show convert n = print_endline (try bits (convert n) with Division_by_zero -> "too large" end)
`;
const readingWith = (conversions) => `${SHOW}
def rec each count = if count > 0 then
  var n = int_of_string (read_line ())
  ${conversions.map((conversion) => `show (${conversion}) n`).join("\n  ")}
  each (count - 1)
end
def main () = each ${numbers.length}
`;

const CORE = [
  "float_of_int",
  // With other floats in their registers, the int still needed, a frame, and a handler.
  "fun n -> var half = float_of_int (n land 0) +. 0.5; (half +. half) *. float_of_int n *. (half +. half) end",
  "fun n -> var pair = (float_of_int n, n); if snd pair = n then fst pair else 0.5 end end",
  "fun n -> var text = string_of_int n; var x = float_of_int n; if int_of_string text = n then x else 0.5 end end",
  'fun n -> try float_of_int n with Failure _ -> float_of_string "0.5" end end',
];
const orTooLarge = (result) => `fun n -> match ${result} with | Ok x -> x | Error _ -> raise Division_by_zero end end`;
const LIBRARY = [
  "Float.of_int",
  "Int.to_float",
  orTooLarge("Dynamic.decode Dynamic.float (Dynamic.of_value n)"),
  orTooLarge("Json.decode Dynamic.float (string_of_int n)"),
];
const folded = `${SHOW}def main () =\n${constants.map((n) => `  show (fun () -> float_of_int (${n}) end) ()\n`).join("")}`;

const programs = [
  { module: "core", source: readingWith(CORE), given: numbers, ways: CORE.length },
  { module: "plain", source: readingWith(CORE), given: numbers, ways: CORE.length, options: { optimise: false } },
  { module: "library", source: readingWith(LIBRARY), given: numbers, ways: LIBRARY.length },
  { module: "folded", source: folded, given: constants, ways: 1 },
];
const jobs = programs.flatMap(({ module, source, options }) => {
  const { beam, listing, diagnostics } = compileSource(`${module}.br`, source, options);
  t.same(diagnostics, [], module);
  const paths = [scratch({ [`${module}.beam`]: beam }), ...(module === "library" ? [prebuiltFolder(root)] : [])];
  return [{ listing }, { module, paths, input: `${numbers.join("\n")}\n` }];
});

for (const release of releases()) {
  const results = runJobs(release, jobs);
  programs.forEach(({ module, given, ways }, i) => {
    const [validated, ran] = results.slice(2 * i);
    const lines = ran.output.split("\n");
    const wrong = given.filter((n, at) =>
      Array.from({ length: ways }).some((_, way) => lines[at * ways + way] !== bitsOf(n)),
    );
    t.same([validated.verdict, ran.verdict, wrong.slice(0, 3)], ["ok", "ok", []], `${module} on OTP ${release.name}`);
  });
}

t.test("an int that is proven small is converted with no test", async (t) => {
  const listingOf = (argument) => compileSource("small.br", `def f n = float_of_int ${argument}\n`).listing;
  t.notMatch(listingOf("(n land 255)"), /is_ge/);
  t.match(listingOf("n"), /is_ge/);
  t.notMatch(listingOf("n"), /allocate/, "and any other with no frame");
});

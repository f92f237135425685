// Every short pipeline of list functions gives the same result, effects and exception fused as unfused.
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltFolder } from "../../src/build/disk/prebuilt.ts";
import { compileSource } from "../support/compile.mjs";
import { releasesForLongChecks } from "../support/otp.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs } from "../support/vm.mjs";

const PRODUCERS = [
  ["List.map", "x", "x * k"],
  ["List.filter", "x", "x mod 3 <> 0"],
  ["List.filter_map", "x", "if x = 2 then None else Some (x + 1) end"],
];
const CONSUMERS = [
  ...PRODUCERS,
  ["List.fold_left", "sum x", "sum * 2 + x", " (note 0)"],
  ["List.iter", "x", "ignore x"],
  ["List.exists", "x", "x > 2"],
  ["List.for_all", "x", "x < 3"],
];
/** Pure, with an effect, and raising part of the way through. */
const EFFECTS = ["", "ignore (note x); ", "ignore (12 / (x - 4)); "];

const forms = (stages) =>
  stages.flatMap(([name, parameters, body, more = ""]) =>
    EFFECTS.map((effect) => `${name} (fun ${parameters} -> ${effect}${body} end)${more}`),
  );

const [producers, consumers] = [forms(PRODUCERS), [...forms(CONSUMERS), "List.length"]];
const pairs = producers.flatMap((first) => consumers.map((last) => [first, last]));
const triples = pairs.map((pair, i) => [producers[(i * 5 + (i >> 3)) % producers.length], ...pair]);

function listingOf(body) {
  const functions = compileSource("m.br", `def f g xs = ${body}`).listing.split(/^(?=\{function,)/m);
  // These handle a `g` that takes its arguments one at a time.
  return functions.filter((text) => !text.startsWith("{function, '-runtime.")).join("");
}

t.test("no list is built between the stages", async (t) => {
  const pure = "xs |> List.map (fun x -> x * 2 end) |> List.filter (fun x -> x mod 3 = 0 end)";
  for (const last of ["List.length", "List.fold_left g 0", "List.iter g", "List.exists g"])
    t.notMatch(listingOf(`${pure} |> ${last}`), /put_list|make_fun3|put_tuple2/, last);
  t.notMatch(listingOf("List.length (List.filter g xs)"), /put_list|bran_lib_list/, "one stage may be anything");
  t.match(listingOf(`var ys = ${pure}; (List.length ys, ys)`), /put_list/, "unless the list is needed");
});

t.test("fused or not, a pipeline does the same", async (t) => {
  const pipelines = [...pairs, ...triples];
  const definitions = pipelines.map((stages, i) => `def f${i} k xs = xs |> ${stages.join(" |> ")}\n`);
  const source = `
def note n = print_string (string_of_int n ^ " "); n
def show f = print_endline (try string_of_int (Erlang.hash (f 2 [1, 2, 3, 4, 5])) with _ -> "raised" end)
${definitions.join("")}
def main () =\n${pipelines.map((_, i) => `  show f${i}\n`).join("")}`;
  const jobs = [true, false].map((optimise) => ({
    module: "m",
    paths: [scratch({ "m.beam": compileSource("m.br", source, { optimise }).beam }), prebuiltFolder(root)],
  }));
  for (const release of releasesForLongChecks()) {
    const [fused, plain] = runJobs(release, jobs);
    t.equal(plain.output.split("\n").length, pipelines.length + 1);
    t.strictSame(fused, plain, `OTP ${release.name}`);
  }
});

// The .beam files in format-1 were written by Bran 0.1.0 from the sources beside them. They stand for libraries that
// users have shipped, so they are never compiled again: every later release must read them as they are.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../../scripts/root.mjs";
import { chunkText } from "../../../src/modules/chunks.ts";
import { compileFiles, faultsOf } from "../../support/compile.mjs";
import { releases } from "../../support/otp.mjs";
import { scratch } from "../../support/scratch.mjs";
import { runJobs } from "../../support/vm.mjs";

const folder = join(root, "test", "build", "graph", "format-1");
const shipped = Object.fromEntries(
  ["survey.beam", "format_1_units.beam"].map((name) => [name, readFileSync(join(folder, name))]),
);

const MAIN = `open Survey
def feet length = match length with Units.Feet n -> n | Unknown -> 0 end
def main () =
  var entry = { key = "k", value = (1, 2) }
  var tally = { count = 0 }
  each (fun n -> tally.count <- tally.count + n end) [snd entry.value, latest (note 3 empty)]
  print_int (tally.count + feet (measure ~extra:10 ~by:100 ()))
  print_string (try latest empty with Lost (what, _) -> what end)
  print_bool (Units.old = Units.Metres 1)`;

t.test("the fixture is of format 1", async (t) => {
  for (const beam of Object.values(shipped)) t.equal(JSON.parse(chunkText(beam, "BrIf")).version, 1);
});

t.test("a program is compiled against it, and runs with it", async (t) => {
  const { modules, diagnostics } = compileFiles({ ...shipped, "main.br": MAIN });
  t.strictSame([diagnostics, modules.length], [[], 1]);
  const paths = [scratch({ ...shipped, "main.beam": modules[0].beam })];
  for (const release of releases()) {
    t.strictSame(
      runJobs(release, [{ module: "main", paths }]),
      [{ verdict: "ok", output: "115logtrue" }],
      `OTP ${release.name}`,
    );
  }
});

t.test("its types are enforced", async (t) => {
  const source = "var a = 1 :: Survey.empty\nvar b = (Units.old : Units.length)";
  t.strictSame(faultsOf({ ...shipped, "main.br": source }), ["main.br:1 type-mismatch", "main.br:2 type-mismatch"]);
});

t.test("no changed or missing byte of an interface makes the compiler throw", async (t) => {
  const whole = shipped["survey.beam"];
  const codes = new Set();
  for (let at = whole.indexOf("BrIf"); at < whole.length; at += 3) {
    const changed = Buffer.from(whole);
    changed[at] ^= 1;
    for (const beam of [changed, whole.subarray(0, at)]) {
      const { diagnostics } = compileFiles({ ...shipped, "survey.beam": beam, "main.br": MAIN });
      for (const { code } of diagnostics) codes.add(code);
    }
  }
  t.ok(codes.has("damaged-beam") && codes.has("stale-beam") && codes.has("foreign-beam"));
});

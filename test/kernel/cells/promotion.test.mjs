// Cells that do not escape are kept in registers, and give the same results there. `SEEDS=N` tries more programs.
import fc from "fast-check";
import t from "tap";
import { root } from "../../../scripts/root.mjs";
import { prebuiltFolder } from "../../../src/build/disk/prebuilt.ts";
import { renderDiagnostic } from "../../../src/diagnostics/render.ts";
import { compileSource } from "../../support/compile.mjs";
import { releasesForLongChecks } from "../../support/otp.mjs";
import { scratch } from "../../support/scratch.mjs";
import { runJobs } from "../../support/vm.mjs";
import { PRELUDE, randomFunction } from "./programs.mjs";

const SEEDS = Number(process.env.SEEDS ?? 3);
const FUNCTIONS = 30;

function compiled(path, source, options) {
  const result = compileSource(path, source, options);
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Error(errors.map((each) => renderDiagnostic(each)).join("\n"));
  return result;
}

function makesCell(source, options) {
  return /runtime_cells\.(new_ref|write)/.test(compiled("m.br", source, options).listing);
}

const RECORD = "type r = { name : string, mutable n : int }\n";

t.test("these make no cell", async (t) => {
  for (const body of [
    "var t = ref 0; List.iter xs do x -> t := !t + x end; !t",
    "var t = ref 0; List.iter xs do x -> List.iter xs do y -> t := !t + x * y end end; !t",
    "var t = ref 0; var ys = List.map (fun x -> incr t; x + !t end) xs; (ys, !t)",
    "var t = ref 0; var keys = Map.fold (fun k v sum -> t := !t + v; sum + k end) xs 0; keys + !t",
    "var t = ref 0; Map.iter (fun _ v -> t := !t + v end) xs; !t",
    "var t = ref 0; Set.iter (fun v -> t := !t + v end) xs; !t",
    "var t = ref 0; Array.iter (fun v -> t := !t + v end) xs; !t",
    "var t = ref 0; String.iter (fun c -> if c = 'a' then incr t end end) xs; !t",
    "var t = ref 0; def rec go i = if i > 0 then go (i - 1); incr t; go (i / 2) end in go xs; !t",
    "var t = ref 0; try List.iter xs do x -> t := !t + 9 / x end with _ -> decr t end; !t",
    "var t = ref 0; List.iter xs do x -> try t := !t + 9 / x with _ -> decr t end end; !t",
    'var r = { name = "a", n = 0 }; r.n <- r.n + xs; r.n',
    'var r = { name = "a", n = 0 }; for i = 1 to 9 do List.iter xs do x -> r.n <- r.n + x * i end end; (r.name, r.n)',
  ]) {
    const source = `${RECORD}def f xs = ${body}`;
    t.strictSame([makesCell(source, { optimise: false }), makesCell(source)], [true, false], body);
  }
});

t.test("these need their cell", async (t) => {
  for (const body of [
    "var t = ref 0; incr t; t",
    "var t = ref 0; fun () -> incr t; !t end",
    "var t = ref 0; g (fun () -> incr t end); !t",
    "var t = ref 0; incr t; t = g",
    'var r = { name = "a", n = 0 }; r.n <- 1; [r]',
    "var t = ref 0; var u = ref 1; var v = if g then t else u end; incr v; !t",
  ])
    t.ok(makesCell(`${RECORD}def f g = ${body}`), body);
});

t.test("a loop that carries a cell still runs in constant stack", async (t) => {
  const source = `external process_info : pid -> atom -> atom * int = "erlang:process_info"
def main () =
  var deepest = ref 0
  def rec ping n = if n > 0 then pong (n - 1) end
  and pong n = deepest := max !deepest (snd (process_info (self ()) @stack_size)); ping n
  in
  try ping 20000 with Not_found -> () end
  print_endline (if !deepest < 100 then "flat" else "deep" end)`;
  t.notOk(makesCell(source));
  const paths = [scratch({ "m.beam": compiled("m.br", source).beam })];
  for (const release of releasesForLongChecks())
    t.strictSame(runJobs(release, [{ module: "m", paths }]), [{ verdict: "ok", output: "flat\n" }]);
});

t.test("random functions return what their model does", async (t) => {
  const programs = Array.from({ length: SEEDS }, (_, seed) => {
    const [random] = fc.sample(fc.gen(), { seed, numRuns: 1 });
    const nextInt = (min, max) => random(fc.noBias, fc.integer({ min, max }));
    const functions = Array.from({ length: FUNCTIONS }, (_, i) => randomFunction({ nextInt }, `f${i}`, i));
    const calls = functions.map((_, i) => `  show (fun () -> f${i} (hide [${i}]) (hide [[3, 1]]) (hide ["aé"]) end)\n`);
    const source = `${PRELUDE}${functions.map(({ source }) => source).join("")}
def show f = print_endline (string_of_int (try (hide [f]) () with Stop | Other -> -1 end))
def main () =\n${calls.join("")}`;
    const module = `m${seed}`;
    const { beam, listing } = compiled(`${module}.br`, source, seed % 3 === 2 ? { registerLimit: 12 } : {});
    const paths = [scratch({ [`${module}.beam`]: beam }), prebuiltFolder(root)];
    return { module, paths, listing, output: functions.map(({ expected }) => `${expected}\n`).join("") };
  });
  const jobs = programs.flatMap(({ module, paths, listing }) => [{ listing }, { module, paths }]);
  const expected = programs.flatMap(({ output }) => [
    { verdict: "ok", output: "" },
    { verdict: "ok", output },
  ]);
  for (const release of releasesForLongChecks()) t.strictSame(runJobs(release, jobs), expected, `OTP ${release.name}`);
});

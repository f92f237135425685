// The golden tests are worth only as much as their checks, so each check is shown to fail when it should.
import { join } from "node:path";
import t from "tap";
import { compileSource } from "../support/compile.mjs";
import { undeclaredDiagnostics } from "../support/golden.mjs";
import { releases } from "../support/otp.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs } from "../support/vm.mjs";

const { listing } = compileSource(
  "sample.br",
  "def rec walk xs = match xs with | [] -> (0, 0) | x :: rest -> (x, fst (walk rest)) end\n",
);

const DAMAGE = {
  "too small a heap check": [/\{test_heap,\s*\d+/g, "{test_heap,1"],
  "a list taken apart untested": [/\{test,\s*is_nonempty_list,.*\n/g, ""],
  "a frame left on the stack": [/\{deallocate,.*\n/g, ""],
  "a stack slot never set": [/\{allocate,\s*\d+/g, "{allocate,9"],
};

const CALLERS = {
  prints: 'io:format("~ts~ts", [[955], io:get_line("")])',
  raises: "error(oops)",
  spins: "receive after infinity -> ok end",
  halts: "halt(3)",
  needs_library: "bran_lib_pervasives:module_info()",
};
const folder = scratch(
  Object.fromEntries(
    Object.entries(CALLERS).map(([name, body]) => [
      `${name}.erl`,
      `-module(${name}). -export([main/0]). main() -> ${body}.`,
    ]),
  ),
);
const call = (module, more) => ({ module, paths: [], callers: [join(folder, `${module}.erl`)], ...more });

for (const release of releases()) {
  t.test(`the validator of OTP ${release.name}`, async (t) => {
    const damaged = Object.values(DAMAGE).map(([pattern, replacement]) => listing.replace(pattern, replacement));
    const [whole, ...results] = runJobs(
      release,
      [listing, ...damaged].map((listing) => ({ listing })),
    );
    t.equal(whole.verdict, "ok", "accepts a correct listing");
    for (const [index, name] of Object.keys(DAMAGE).entries()) {
      t.match(results[index].verdict, /Internal consistency check failed/, `refuses ${name}`);
    }
  });

  t.test(`programs on OTP ${release.name}`, async (t) => {
    const jobs = [call("raises"), call("spins", { limit: 50 }), call("needs_library"), call("halts")];
    const [raises, spins, needsLibrary, halts, prints] = runJobs(release, [...jobs, call("prints", { input: "é\n" })]);
    t.match(raises.verdict, /^uncaught error: oops/);
    t.equal(spins.verdict, "still running after 50 ms");
    t.match(needsLibrary.verdict, /^uncaught error: undef/, "the library is not on the code path");
    t.match(halts.verdict, /^the VM ended with status 3/);
    t.strictSame(prints, { verdict: "ok", output: "λé\n" }, "a new VM takes the remaining jobs");
  });
}

t.test("warnings must be declared, and declared ones must come", async (t) => {
  const problems = (source) => undeclaredDiagnostics(source, compileSource("sample.br", source).diagnostics);
  const partial = "def f x = match x with | Some y -> y end";
  t.strictSame(problems(`${partial} #? None`), []);
  t.match(problems(partial), [/warning:/]);
  t.match(problems(`${partial} #? Elsewhere`), [/warning:/, /no warning matching/]);
  t.match(problems("def f x = x #? None"), [/no warning matching \/None\/ at line 1/]);
  t.match(problems("def f x = y #? y"), [/error:/, /no warning matching/], "an error cannot be declared");
});

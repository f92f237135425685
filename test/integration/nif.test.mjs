// A module of Bran's loads a NIF that is built here, with the `cc` on the PATH. nif/ has the form of a golden program.
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { findPrograms, prepareProgram } from "../support/golden.mjs";
import { releases } from "../support/otp.mjs";
import { run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const folder = join(root, "test", "integration", "nif");
const { problems, expected, job } = prepareProgram(findPrograms(folder)[0]);
t.equal(problems.join("\n"), "", "it compiles");

for (const release of releases()) {
  t.test(`on OTP ${release.name}`, async (t) => {
    const cwd = scratch();
    const evaluate = (code) =>
      run(release.erl, ["-noshell", "-pa", ...job.paths, "-eval", `${code}, halt().`], { cwd, timeout: 60_000 });
    const missing = evaluate('io:format("~p~n", [code:ensure_loaded(checksum)])');
    t.match(missing.stdout, "{error,on_load_failure}", "without its library the module does not load");

    const linking = process.platform === "darwin" ? ["-undefined", "dynamic_lookup"] : [];
    const options = ["-shared", "-fPIC", ...linking, "-I", join(release.root, "usr", "include"), "-o", "checksum.so"];
    const built = run("cc", [...options, join(folder, "checksum.c")], { cwd });
    t.equal(built.status, 0, built.stderr);
    t.strictSame(evaluate("main:main()"), { status: 0, signal: null, stdout: expected, stderr: "" });
  });
}

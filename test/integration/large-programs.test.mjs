// Each large program compiles, and gives the right number on every release. OTP's validator takes minutes on
// the longest, so it sees only those that are short of registers.
import t from "tap";
import { PROGRAMS } from "../size/programs.mjs";
import { compileFiles } from "../support/compile.mjs";
import { releases, releasesForLongChecks } from "../support/otp.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs } from "../support/vm.mjs";

const SHORT_OF_REGISTERS = 1500;

const jobs = [];
for (const [name, { size, source, expected }] of Object.entries(PROGRAMS)) {
  for (const optimise of size <= SHORT_OF_REGISTERS ? [true, false] : [true]) {
    const label = `${name} (${size})${optimise ? "" : " at -O0"}`;
    const module = `large${jobs.length}`;
    const withListing = size === SHORT_OF_REGISTERS && optimise;
    const { modules, diagnostics } = compileFiles({ [`${module}.br`]: source(size) }, { optimise, withListing });
    const [{ beam, listing }] = modules;
    t.same(
      diagnostics.map(({ title }) => title),
      [],
      `${label} compiles`,
    );
    jobs.push({ label, module, paths: [scratch({ [`${module}.beam`]: beam })], output: String(expected(size)) });
    if (withListing) jobs.push({ label: `the listing of ${label}`, listing, output: "" });
  }
}

for (const release of releasesForLongChecks()) {
  const own = jobs.filter(({ listing }) => listing === undefined || release === releases().at(-1));
  for (const [index, result] of runJobs(release, own).entries()) {
    t.same(result, { verdict: "ok", output: own[index].output }, `${own[index].label} on OTP ${release.name}`);
  }
}

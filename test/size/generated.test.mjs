// Each generated program gives the right number, and its code grows in step with its source.
import t from "tap";
import { findChunk } from "../../src/beam-reader/find-chunk.ts";
import { beamOf } from "../support/compile.mjs";
import { releasesForLongChecks } from "../support/otp.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs } from "../support/vm.mjs";
import { GENERATED } from "./generated.mjs";

const FACTOR = 3;
/** Code that grows with the square would grow 9 times. */
const MAX_GROWTH = 4.5;

function compile({ source, signature }, module, size, options) {
  const files = { [`${module}.br`]: source(size), ...(signature && { [`${module}.bri`]: signature(size) }) };
  return beamOf(files, module, { forTests: true, ...options });
}

/** Compression would hide a literal that is written again and again. */
function loadedSize(beam) {
  const literals = findChunk(beam, "LitT");
  return beam.length + (literals ? Buffer.from(literals).readUInt32BE(0) : 0);
}

const jobs = [];
for (const [name, program] of Object.entries(GENERATED)) {
  const { size, expected } = program;
  const builds = [
    [size, {}],
    [size, { optimise: false }],
    [size * FACTOR, { target: 26 }],
  ];
  const beams = builds.map(([n, options]) => {
    const module = `generated${jobs.length}`;
    const beam = compile(program, module, n, options);
    const label = `${name} (${n}) ${JSON.stringify(options)}`;
    const paths = [scratch({ [`${module}.beam`]: beam })];
    jobs.push({ label, module, paths, output: String(expected(n)), least: options.target ?? 25 });
    return beam;
  });
  const growth = loadedSize(beams[2]) / loadedSize(beams[0]);
  t.ok(growth <= MAX_GROWTH, `${name} grows ${growth.toFixed(1)} times`);
}

for (const release of releasesForLongChecks()) {
  const own = jobs.filter(({ least }) => least <= Number(release.name));
  for (const [index, result] of runJobs(release, own).entries()) {
    t.same(result, { verdict: "ok", output: own[index].output }, `${own[index].label} on OTP ${release.name}`);
  }
}

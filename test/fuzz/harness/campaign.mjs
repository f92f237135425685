// Runs many random programs, a batch at a time, on each release in turn.
import fc from "fast-check";
import { releases } from "../../support/otp.mjs";
import { runJobs } from "../../support/vm.mjs";
import { crowdedPrograms, programs } from "../generator/arbitrary.mjs";
import { buildsFor, hasCrowds } from "./builds.mjs";
import { compare, prepare } from "./compare.mjs";
import { Machine } from "./machine.mjs";
import { reproduction } from "./reproduce.mjs";

/** Each batch pays for the library code that is linked into it, as much as for ten programs. */
export const PER_BATCH = 100;
/** A prime, so that each release has its turn. OTP's validator takes as long as several batches. */
const VALIDATE_EVERY = 101;

export const batchOf = (seed, size = PER_BATCH) =>
  fc.sample(hasCrowds(seed) ? crowdedPrograms : programs, { seed, numRuns: size });

function validatorFaults(release, { compiled }) {
  const jobs = compiled.flatMap(({ modules }) => modules.map(({ listing }) => ({ listing })));
  const refused = runJobs(release, jobs).filter(({ verdict }) => verdict !== "ok");
  return refused.map(({ verdict }) => `the validator of OTP ${release.name}: ${verdict}`);
}

function countsOf(batch, { calls, leftOut }, release) {
  const ran = new Set(calls.map(({ index }) => index)).size;
  const counts = {
    ran,
    [`on OTP ${release.name}`]: ran,
    written: batch.length,
    calls: calls.length,
    raised: calls.filter(({ line }) => !line.startsWith("{value")).length,
    characters: batch.reduce((sum, { length }) => sum + length, 0),
    expressions: batch.reduce((sum, { expressions }) => sum + expressions, 0),
  };
  for (const reason of leftOut) counts[`left out: ${reason}`] = (counts[`left out: ${reason}`] ?? 0) + 1;
  return counts;
}

/**
 * Yields `{ seed, counts, faults }` for each of `seeds`. A seed alone decides a batch's programs, builds and release, so
 * any can be run again by itself. The VM runs one batch while the next is compiled.
 */
export async function* campaign(seeds, { size, shrinkLimit } = {}) {
  const machines = releases().map((release) => new Machine(release));
  const finish = async ({ seed, machine, batch, prepared, validates, verdict }) => {
    const fault = await verdict;
    if (fault !== null) return { seed, counts: {}, faults: [await reproduction(batch, fault, machine, shrinkLimit)] };
    const counts = { ...countsOf(batch, prepared, machine.release), validated: Number(validates) };
    return { seed, counts, faults: validates ? validatorFaults(machine.release, prepared) : [] };
  };
  try {
    let running = null;
    for (const seed of seeds) {
      const machine = machines[seed % machines.length];
      const [batch, validates] = [batchOf(seed, size), seed % VALIDATE_EVERY === 1];
      const prepared = prepare(batch, buildsFor(seed, machine.release), validates);
      if (running !== null) yield await finish(running);
      running = { seed, machine, batch, prepared, validates, verdict: compare(prepared, machine) };
      await machine.flushed();
    }
    if (running !== null) yield await finish(running);
  } finally {
    for (const machine of machines) machine.stop();
  }
}

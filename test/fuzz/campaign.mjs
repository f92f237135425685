// Runs many random programs, a module at a time, on each release in turn.
import fc from "fast-check";
import { releases } from "../support/otp.mjs";
import { runJobs } from "../support/vm.mjs";
import { programs } from "./arbitrary.mjs";
import { compareBuilds, sourceOf } from "./compare.mjs";
import { Machine } from "./machine.mjs";

const PER_MODULE = 25;
const VALIDATE_EVERY = 100;
const SHRINK_LIMIT_MS = 10_000;

/** The smallest program found that still fails, or the whole module if none of its programs fails alone. */
async function reproduction(batch, fault, machine) {
  let deadline = Number.POSITIVE_INFINITY;
  let smallest = { programs: batch, fault };
  // The VM takes one request at a time, so a try is never interrupted: late ones pass unrun.
  const passes = fc.asyncProperty(programs, async (program) => {
    const found = Date.now() > deadline ? null : (await compareBuilds([program], machine)).fault;
    if (found === null) return true;
    smallest = { programs: [program], fault: found };
    deadline = Math.min(deadline, Date.now() + SHRINK_LIMIT_MS);
    return false;
  });
  const examples = (fault.index === undefined ? batch : [batch[fault.index]]).map((program) => [program]);
  await fc.check(passes, { examples, numRuns: examples.length });
  return `${smallest.fault.message}\n${sourceOf(smallest.programs)}`;
}

/**
 * Module `n` is made from `seed + n`, which also picks its release, so any module can be run again alone.
 * `report` is given the totals after each module.
 */
export async function campaign({ seed, count, maxFaults = 3, report = () => {} }) {
  const machines = releases().map((release) => new Machine(release));
  const totals = { ran: 0, leftOut: 0, calls: 0, raised: 0, characters: 0, expressions: 0, validated: 0, faults: [] };
  try {
    for (let n = 0; totals.ran < count && totals.faults.length < maxFaults; n++) {
      const machine = machines[(seed + n) % machines.length];
      const batch = fc.sample(programs, { seed: seed + n, numRuns: PER_MODULE });
      const { outcomes, listings, fault } = await compareBuilds(batch, machine, n % VALIDATE_EVERY === 0);
      const record = (text) => totals.faults.push(`seed ${seed + n}: ${text}`);
      if (fault !== null) record(await reproduction(batch, fault, machine));
      else {
        const jobs = listings.map((listing) => ({ listing }));
        for (const { verdict } of jobs.length > 0 ? runJobs(machine.release, jobs) : [])
          if (verdict !== "ok") record(`the validator of OTP ${machine.release.name}: ${verdict}`);
        totals.validated += listings.length;
        totals.ran += outcomes.length;
        totals.leftOut += batch.length - outcomes.length;
        totals.calls += outcomes.flat().length;
        totals.raised += outcomes.flat().filter((line) => !line.startsWith("value")).length;
        for (const { source, spans } of batch) {
          totals.characters += source.length;
          totals.expressions += spans.length;
        }
      }
      report(totals);
    }
  } finally {
    for (const machine of machines) machine.stop();
  }
  return totals;
}

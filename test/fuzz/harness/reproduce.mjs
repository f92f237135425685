// Turns a fault of a batch into a report of one small program.
import fc from "fast-check";
import { programs } from "../generator/arbitrary.mjs";
import { MODULES } from "../generator/modules.mjs";
import { compare, prepare } from "./compare.mjs";

const SHRINK_LIMIT_MS = 30_000;
const CALL_LIMIT_MS = 1000;

/** Without the declarations that all programs share. */
function listing(batch) {
  const sources = MODULES.map(({ stem }) => {
    const text = batch.map(({ modules }, index) => modules[stem].source.replaceAll("§", `_${index}`)).join("");
    return text === "" ? "" : `# ${stem}.br\n${text}`;
  });
  return sources.join("");
}

/** The smallest program found that still fails in that build, or the whole batch if none of its programs fails alone. */
export async function reproduction(batch, fault, machine, shrinkLimit = SHRINK_LIMIT_MS) {
  const builds = fault.build === undefined ? [] : [fault.build];
  let deadline = Number.POSITIVE_INFINITY;
  let smallest = { programs: batch, fault };
  // The VM takes one request at a time, so a try is never interrupted: late ones pass unrun.
  const passes = fc.asyncProperty(programs, async (program) => {
    const found = Date.now() > deadline ? null : await compare(prepare([program], builds), machine, CALL_LIMIT_MS);
    if (found === null) return true;
    smallest = { programs: [program], fault: found };
    deadline = Math.min(deadline, Date.now() + shrinkLimit);
    return false;
  });
  const examples = (fault.index === undefined ? batch : [batch[fault.index]]).map((program) => [program]);
  await fc.check(passes, { examples, numRuns: examples.length });
  const stage = fault.build === undefined ? "before any build" : JSON.stringify(fault.build);
  return `OTP ${machine.release.name}, ${stage}: ${smallest.fault.message}\n${listing(smallest.programs)}`;
}

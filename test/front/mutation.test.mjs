import fc from "fast-check";
import t from "tap";
import { fuzzing } from "../support/fuzzing.mjs";
import { mutants, outcomeOf } from "./mutants.mjs";

t.setTimeout(0);

const seen = { compiled: 0, unparsed: 0, "ill-typed": 0 };
const settings = fuzzing(1, 300);
fc.assert(
  fc.property(mutants, (mutant) => {
    seen[outcomeOf(mutant)]++;
  }),
  settings,
);
for (const [outcome, count] of Object.entries(seen)) {
  t.ok(count > settings.numRuns / 20, `${count} damaged programs were ${outcome}`);
}

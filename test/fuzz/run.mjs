// `npm run fuzz [-- SEED [COUNT]]`
import { campaign } from "./campaign.mjs";

const [seed = Date.now() % 1e9, count = 50_000] = process.argv.slice(2).map(Number);
if (![seed, count].every((number) => Number.isSafeInteger(number) && number >= 0)) {
  console.error("usage: npm run fuzz [-- SEED [COUNT]], with whole numbers");
  process.exit(2);
}

function summary({ ran, leftOut, calls, raised, characters, expressions, validated, faults }) {
  const mean = (total) => Math.round(total / Math.max(ran + leftOut, 1));
  return (
    `${ran} programs agree, ${Math.round(ran / process.uptime())} a second, of ${mean(expressions)} expressions and ` +
    `${mean(characters)} characters on average; ${raised} of ${calls} calls raise; ${leftOut} too large to run; ` +
    `${validated} listings validated; ${faults.length} faults`
  );
}

console.log(`seed ${seed}`);
let faultsShown = 0;
let modules = 0;
const report = (totals) => {
  while (faultsShown < totals.faults.length) console.log(totals.faults[faultsShown++]);
  if (++modules % 10 === 0) console.log(summary(totals));
};
const totals = await campaign({ seed, count, report });
console.log(summary(totals));
process.exitCode = totals.faults.length > 0 ? 1 : 0;

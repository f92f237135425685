// `npm run fuzz`. Each job is a process that runs this file, and takes every Nth seed.
import { fork } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { releases } from "../support/otp.mjs";
import { campaign, PER_BATCH } from "./harness/campaign.mjs";
import { Totals } from "./harness/totals.mjs";

const USAGE =
  "usage: npm run fuzz [-- [SEED [COUNT]] [--jobs N] [--max-faults N] [--shrink SECONDS]], with whole numbers";
const PROGRESS_EVERY = 100;

function readSettings() {
  const options = Object.fromEntries(["jobs", "max-faults", "shrink"].map((name) => [name, { type: "string" }]));
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const whole = (text, otherwise, least) => {
    if (text === undefined) return otherwise;
    if (!/^\d{1,9}$/.test(text) || Number(text) < least)
      throw new Error(`"${text}" is not a whole number from ${least} up`);
    return Number(text);
  };
  if (positionals.length > 2) throw new Error("there are too many arguments");
  releases();
  return {
    seed: whole(positionals[0], Date.now() % 1e9, 0),
    count: whole(positionals[1], 50_000, 1),
    jobs: whole(values.jobs, availableParallelism(), 1),
    maxFaults: whole(values["max-faults"], 3, 1),
    shrinkLimit: 1000 * whole(values.shrink, 30, 0),
  };
}

/** Runs every `step`th seed of a range. It stops early once the parent has hung up. */
async function work({ first, end, step, shrinkLimit }) {
  function* seeds() {
    for (let seed = first; seed < end && process.connected; seed += step) yield seed;
  }
  for await (const result of campaign(seeds(), { shrinkLimit })) {
    if (!process.connected) return;
    await new Promise((resolve) => process.send(result, resolve));
  }
  if (process.connected) process.disconnect();
}

async function runSeeds(first, batches, { jobs, maxFaults, shrinkLimit }, totals) {
  const children = Array.from({ length: Math.min(jobs, batches) }, (_, job) =>
    fork(process.argv[1], [JSON.stringify({ first: first + job, end: first + batches, step: jobs, shrinkLimit })]),
  );
  const take = (result) => {
    totals.add(result);
    if (result.faults.length > 0) console.log(totals.faults.slice(-result.faults.length).join("\n"));
    if (totals.seeds.length % PROGRESS_EVERY === 0) console.log(totals.headline(process.uptime()));
    if (totals.faults.length >= maxFaults) for (const child of children) if (child.connected) child.disconnect();
  };
  const endings = children.map((child) =>
    Promise.all([once(child.on("message", take), "exit"), once(child, "disconnect")]),
  );
  for (const [[status]] of await Promise.all(endings)) if (status !== 0) totals.faults.push("a job crashed");
}

async function main() {
  let settings;
  try {
    settings = readSettings();
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    return 2;
  }
  const totals = new Totals();
  console.log(`seed ${settings.seed}`);
  // A program whose every call is left out does not count, so a few more batches may be needed.
  do {
    const batches = Math.ceil((settings.count - totals.counts.ran) / PER_BATCH);
    await runSeeds(settings.seed + totals.seeds.length, batches, settings, totals);
  } while (totals.counts.ran < settings.count && totals.faults.length === 0);
  console.log(totals.summary(process.uptime()));
  return totals.faults.length > 0 ? 1 : 0;
}

if (process.send === undefined) process.exitCode = await main();
else await work(JSON.parse(process.argv[2]));

// Times whole compiler processes on the same program.

import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import Benchmark from "benchmark";

import { root } from "../scripts/root.mjs";
import { branScript, erl, run } from "../test/support/processes.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { generate, LINES_PER_UNIT, USING_LIBRARY } from "./generate.mjs";
import { must } from "./must.mjs";

/** A command gets another turn until it has had this many, or has taken this long in all. */
const MAX_TURNS = 11;
const BUDGET_MS = { Bran: 8000, other: 2500 };
/** Beyond this, the other compilers take minutes. */
const MAX_COMPARED_LINES = 20_000;

// Where this is set, Node reads the certificates at every start, which takes longer than a small compile.
export const env = { NODE_EXTRA_CA_CERTS: undefined };

export function generatedInput(wantedLines) {
  const units = Math.ceil(wantedLines / LINES_PER_UNIT);
  const lines = units * LINES_PER_UNIT;
  return { label: `${lines.toLocaleString("en")} lines`, lines, sources: generate("big", units) };
}

export const LIBRARY_INPUT = { label: "small, with List and Map", lines: 0, sources: USING_LIBRARY };

function rivalsOf(release) {
  const optional = {
    ocamlc: ["ocamlc", ["-c", "big.ml"]],
    elixirc: ["elixirc", ["--ignore-module-conflict", "big.ex"]],
  };
  const installed = Object.entries(optional).filter(([name]) => spawnSync(name, ["-v"]).error === undefined);
  return {
    "empty Node": [process.execPath, ["empty.cjs"]],
    erlc: [release.erlc, ["big.erl"]],
    ...Object.fromEntries(installed),
  };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The commands run in turns, so that they share the machine's changes of pace. */
function timeInTurns(contenders) {
  for (let turn = 0; turn < MAX_TURNS; turn++) {
    for (const { name, command, cwd, times } of contenders) {
      if (times.reduce((sum, time) => sum + time, 0) > (BUDGET_MS[name] ?? BUDGET_MS.other)) continue;
      const start = performance.now();
      must(run(...command, { cwd, env, timeout: 3_600_000 }), name);
      times.push(performance.now() - start);
    }
  }
}

/** A fast compiler of wrong code would be no result. */
function checkSameValue(release, contenders) {
  const [ours, theirs] = ["Bran", "erlc"].map((wanted) => {
    const { cwd } = contenders.find(({ name }) => name === wanted);
    const options = { cwd, env: { ERL_LIBS: join(root, "liberl-prebuilt") } };
    return must(erl(release, 'io:format("~p", [big:run({})])', options), `running the output of ${wanted}`);
  });
  if (ours !== theirs) throw new Error(`Bran's code returned ${ours}, and erlc's ${theirs}`);
}

/** One more run of Bran's, since watching the passes slows them. */
function inspect(cwd) {
  const flags = ["--require", join(root, "bench", "peak-memory.cjs")];
  const result = run(process.execPath, [...flags, branScript, "-v", "big.br"], { cwd, env });
  must(result, "Bran");
  const passes = [...result.stderr.matchAll(/^ +(\S.*?) +([\d.]+) ms$/gm)].map(([, pass, time]) => [
    pass,
    Number(time),
  ]);
  return { passes: new Map(passes), megabytes: Number(/^peak (\d+) kB$/m.exec(result.stderr)[1]) / 1024 };
}

/** The same compile through the API, in a process that has been running for a while, as in an editor or a watcher. */
function timeWarm(source) {
  const { compile } = createRequire(import.meta.url)(join(root, "dist", "index.cjs"));
  const { stats, error } = new Benchmark(() => compile("big.br", source), { minSamples: 25, maxTime: 0.5 }).run();
  if (error) throw error;
  return median(stats.sample) * 1000;
}

/** Returns `{ label, lines, times, passes, megabytes }`. `times` has each command's median, in milliseconds. */
export function measureCompile(release, { label, lines, sources }) {
  const isCompared = lines <= MAX_COMPARED_LINES;
  const files = Object.fromEntries(Object.entries(sources).map(([extension, text]) => [`big.${extension}`, text]));
  const commands = { Bran: [process.execPath, [branScript, "big.br"]], ...(isCompared && rivalsOf(release)) };
  const contenders = Object.entries(commands).map(([name, command]) => {
    return { name, command, cwd: scratch({ ...files, "empty.cjs": "" }), times: [] };
  });
  const details = inspect(contenders[0].cwd);
  timeInTurns(contenders);
  if (isCompared) checkSameValue(release, contenders);
  const times = new Map(contenders.map(({ name, times }) => [name, median(times)]));
  return { label, lines, times, warm: isCompared ? timeWarm(sources.br) : undefined, ...details };
}

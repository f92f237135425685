// Times whole compiler processes on the same generated program.
import { spawnSync } from "node:child_process";
import Benchmark from "benchmark";
import { bran, erl, run } from "../test/support/processes.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { generate, LINES_PER_UNIT } from "./generate.mjs";
import { must } from "./must.mjs";

// Where this is set, Node reads the certificates at every start, which takes longer than a small compile.
const env = { NODE_EXTRA_CA_CERTS: undefined };

function isInstalled(command) {
  return spawnSync(command, ["--version"]).error === undefined;
}

function compilersIn(cwd, release) {
  const compilers = {
    bran: () => bran(["big.br"], { cwd, env }),
    "empty Node": () => run(process.execPath, ["empty.cjs"], { cwd, env }),
    [`erlc ${release.name}`]: () => run(release.erlc, ["big.erl"], { cwd, timeout: undefined }),
  };
  if (isInstalled("ocamlc")) compilers.ocamlc = () => run("ocamlc", ["-c", "big.ml"], { cwd, timeout: undefined });
  if (isInstalled("elixirc")) {
    compilers.elixirc = () => run("elixirc", ["--ignore-module-conflict", "big.ex"], { cwd, timeout: undefined });
  }
  return compilers;
}

/** A fast compiler of wrong code would be no result. */
function checkSameValue(cwd, release, compilers) {
  const [ours, theirs] = ["bran", `erlc ${release.name}`].map((name) => {
    must(compilers[name](), name);
    return must(erl(release, 'io:format("~p", [big:run({})])', { cwd }), `running the output of ${name}`);
  });
  if (ours !== theirs) throw new Error(`Bran's code returned ${ours}, and erlc's ${theirs}`);
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function reportCompileSpeed(release, lines) {
  const units = Math.ceil(lines / LINES_PER_UNIT);
  const sources = Object.entries(generate("big", units)).map(([extension, text]) => [`big.${extension}`, text]);
  const cwd = scratch({ ...Object.fromEntries(sources), "empty.cjs": "" });
  const compilers = compilersIn(cwd, release);
  checkSameValue(cwd, release, compilers);

  console.log(`\nCompiling ${units * LINES_PER_UNIT} lines: median time of the whole process, and its ratio to Bran's`);
  let ours;
  for (const [name, compile] of Object.entries(compilers)) {
    const { stats, error } = new Benchmark(() => must(compile(), name), { minSamples: 5, maxTime: 2 }).run();
    if (error) throw error;
    const milliseconds = median(stats.sample) * 1000;
    ours ??= milliseconds;
    const time = `${milliseconds.toFixed(0).padStart(7)} ms  ±${stats.rme.toFixed(0).padStart(2)}%`;
    console.log(`  ${name.padEnd(12)}${time}${(milliseconds / ours).toFixed(2).padStart(9)}`);
  }
  const passes = bran(["-v", "big.br"], { cwd, env }).stderr.split("\n");
  console.log(["Passes, in one run", ...passes.filter((line) => line.endsWith(" ms"))].join("\n"));
}

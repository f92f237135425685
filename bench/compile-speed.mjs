// Times whole compiler processes on the same program, of which each turn has a new version.

import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { root } from "../scripts/root.mjs";
import { branScript, erl, run } from "../test/support/processes.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { generate, LINES_PER_UNIT, usingLibrary } from "./generate.mjs";
import { must } from "./must.mjs";
import { env, startBranServer, startErlangServer } from "./servers.mjs";

/** A command gets another turn until it has had this many, or has taken this long in all. */
const MAX_TURNS = 15;
const BUDGET_MS = 6000;
/** Beyond this, the other compilers take minutes. */
const MAX_COMPARED_LINES = 20_000;

const PACKAGE = [process.execPath, [branScript]];
const STANDALONE = join(root, "standalone", "bran");

export function generatedInput(wantedLines) {
  const units = Math.ceil(wantedLines / LINES_PER_UNIT);
  const lines = units * LINES_PER_UNIT;
  return { label: `${lines.toLocaleString("en")} lines`, lines, sources: (seed) => generate("big", units, seed) };
}

export const LIBRARY_INPUT = { label: "small, with List and Map", lines: 0, sources: usingLibrary };

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** A contender compiles `file` with `command`. It may have a `server`, and other `files` that never change. */
function ownContenders(server) {
  const command = [process.execPath, [branScript, "big.br"]];
  const standalone = { name: "standalone, cold", command: [STANDALONE, ["big.br"]] };
  return [
    { name: "Bran, resident", command, server },
    { name: "Bran, cold", command },
    ...(existsSync(STANDALONE) ? [standalone] : []),
  ].map((contender) => ({ ...contender, file: "big.br", isOurs: true }));
}

function peers(release, erlangServer) {
  const erlang = { file: "big.erl", files: { "small.erl": "-module(small).\n" } };
  const optional = [
    { name: "ocamlc", file: "big.ml", command: ["ocamlc", ["-c", "big.ml"]] },
    { name: "elixirc", file: "big.ex", command: ["elixirc", ["--ignore-module-conflict", "big.ex"]] },
    {
      name: "gleam build",
      file: "src/big.gleam",
      files: { "gleam.toml": 'name = "big"\nversion = "1.0.0"\n' },
      command: ["gleam", ["build"]],
    },
  ];
  return [
    { name: "empty Node", file: "big.br", files: { "empty.cjs": "" }, command: [process.execPath, ["empty.cjs"]] },
    { name: "erlc", ...erlang, command: [release.erlc, ["big.erl"]] },
    { name: "erlc -server", ...erlang, command: [release.erlc, ["-server", "big.erl"]], server: erlangServer },
    ...optional.filter(({ command }) => spawnSync(command[0], ["--version"]).error === undefined),
  ];
}

/** The commands run in turns, so that they share the machine's changes of pace. */
function timeInTurns(contenders, sources, afterFirstTurn) {
  for (let turn = 0; turn < MAX_TURNS; turn++) {
    const texts = sources(turn);
    for (const { name, command, file, server, cwd, times } of contenders) {
      const text = texts[file.split(".")[1]];
      if (text === undefined || times.reduce((sum, time) => sum + time, 0) > BUDGET_MS) continue;
      writeFileSync(join(cwd, file), text);
      server?.wake?.(cwd);
      const start = performance.now();
      must(run(...command, { cwd, env: server?.env ?? env, timeout: undefined }), name);
      times.push(performance.now() - start);
    }
    if (turn === 0) afterFirstTurn();
  }
}

/** A fast compiler of wrong code would be no result. */
function checkSameValue(release, contenders) {
  const values = contenders
    .filter(({ name, isOurs }) => isOurs || name === "erlc")
    .map(({ name, cwd }) => {
      const options = { cwd, env: { ERL_LIBS: join(root, "liberl-prebuilt") } };
      return must(erl(release, 'io:format("~p", [big:run({})])', options), `running the output of ${name}`);
    });
  if (new Set(values).size > 1) throw new Error(`the compilers' outputs returned different values: ${values}`);
}

function peakMegabytes(cwd) {
  const flags = ["--require", join(root, "bench", "peak-memory.cjs")];
  const result = run(process.execPath, [...flags, branScript, "big.br"], { cwd, env });
  must(result, "Bran");
  return Number(/^peak (\d+) kB$/m.exec(result.stderr)[1]) / 1024;
}

function measure(release, { label, lines, sources }, branServer, erlangServer) {
  const isCompared = lines <= MAX_COMPARED_LINES;
  const contenders = [...ownContenders(branServer), ...(isCompared ? peers(release, erlangServer) : [])].map((one) => ({
    ...one,
    cwd: scratch({ ...one.files, [one.file]: "" }),
    times: [],
  }));
  const served = branServer.served();
  timeInTurns(contenders, sources, () => checkSameValue(release, contenders));
  if (branServer.served() - served !== contenders[0].times.length) throw new Error("the server missed a compile");
  const timed = contenders.filter(({ times }) => times.length > 0);
  return {
    label,
    lines,
    times: new Map(timed.map(({ name, times }) => [name, median(times)])),
    ours: timed.flatMap(({ name, isOurs }) => (isOurs ? name : [])),
    megabytes: peakMegabytes(contenders[1].cwd),
  };
}

/** Returns `{ label, lines, times, ours, megabytes }` for each input. `times` has each command's median, in milliseconds. */
export function measureCompiles(release, inputs) {
  const branServer = startBranServer(PACKAGE);
  const erlangServer = startErlangServer(release);
  try {
    return inputs.map((input) => measure(release, input, branServer, erlangServer));
  } finally {
    branServer.stop();
    erlangServer.stop();
  }
}

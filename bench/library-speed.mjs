// `node bench/library-speed.mjs [FILTER]`: times the library against OTP's own functions. It runs each case in
// library/cases.txt on each of its inputs, and each NAME.br in library/ against NAME.erl, its twin. FILTER is a regular
// expression for the Bran side of a case, or for a program's name.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { root } from "../scripts/root.mjs";
import { releases } from "../test/support/otp.mjs";
import { bran, erl, run } from "../test/support/processes.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { must } from "./must.mjs";

const FOLDER = join(root, "bench", "library");
const DRIVERS = ["bran_bench", "bran_library_bench", "bran_library_inputs"];

/** Each is `{ inputs, parameters, ours, theirs }`. cases.txt describes its own form. */
function readCases() {
  const cases = [];
  let heading;
  for (const line of readFileSync(join(FOLDER, "cases.txt"), "utf8").split("\n")) {
    if (line === "" || line.startsWith("#")) continue;
    const [first, ...rest] = line.split(line.startsWith("@") ? " " : " <=> ");
    if (line.startsWith("@")) heading = { inputs: first.slice(1), parameters: rest };
    else if (rest.length === 1) cases.push({ ...heading, ours: first.trim(), theirs: rest[0].trim() });
    else throw new Error(`cases.txt: no twin in \`${line}\``);
  }
  return cases;
}

/** A module for each Bran side, so that no case spends another's budget for inlining, and one for all the twins. */
function sourcesOf(cases) {
  const ours = cases.map(({ parameters, ours }, index) => [
    `case_${index}.br`,
    `def run (${parameters.join(", ")}) = ${ours}\n`,
  ]);
  const twins = cases.map(({ parameters, theirs }, index) => {
    const variables = parameters.map((name) => name[0].toUpperCase() + name.slice(1));
    return `case_${index}({${variables.join(", ")}}) -> ${theirs}.\n`;
  });
  const head = "-module(twins).\n-compile([export_all, nowarn_export_all, nowarn_unused_vars]).\n";
  return { ...Object.fromEntries(ours), "twins.erl": head + twins.join("") };
}

/** The lines that the call prints. */
function timed(release, call, cwd) {
  const env = { ERL_LIBS: join(root, "liberl-prebuilt") };
  return must(erl(release, call, { cwd, env }), `timing on OTP ${release.name}`)
    .trim()
    .split("\n");
}

/** Compiles the Bran sides, and returns what gives their `[name, ratio]` on a release. */
function prepareCases(cases) {
  if (cases.length === 0) return () => [];
  const sources = sourcesOf(cases);
  const folder = scratch({
    ...sources,
    plan: cases.map(({ inputs }, index) => `{case_${index}, ${inputs}}.\n`).join(""),
  });
  must(bran(Object.keys(sources).slice(0, -1), { cwd: folder }), "bran");
  return (release, cwd) => {
    must(run(release.erlc, ["-o", cwd, join(folder, "twins.erl")]), "erlc");
    return timed(release, `bran_library_bench:compare(${JSON.stringify(folder)})`, cwd).map((line) => {
      const [module, input, ratio] = line.split(" ");
      const name = `${cases[Number(module.slice("case_".length))].ours} (${input})`;
      if (ratio === "differs") throw new Error(`${name} and its twin differ on OTP ${release.name}`);
      return [name, Number(ratio)];
    });
  };
}

/** As `prepareCases`, for whole programs. */
function preparePrograms(names) {
  if (names.length === 0) return () => [];
  const sources = (extension) => names.map((name) => join(FOLDER, name + extension));
  const ours = scratch();
  must(bran(["-o", ours, ...sources(".br")]), "bran");
  return (release, cwd) => {
    const theirs = scratch();
    must(run(release.erlc, ["-o", theirs, ...sources(".erl")]), "erlc");
    return timed(release, `bran_bench:compare(${JSON.stringify(ours)}, ${JSON.stringify(theirs)})`, cwd).map((line) => {
      const [name, ratio] = line.split(" ");
      return [name, Number(ratio)];
    });
  };
}

function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Returns `{ names, columns }`, with a column `{ release, ratios, mean }` for each release. */
export function measureLibrary(releases, filter = /(?:)/) {
  const programs = readdirSync(FOLDER)
    .filter((file) => file.endsWith(".br"))
    .map((file) => basename(file, ".br"))
    .filter((name) => filter.test(name));
  const cases = readCases().filter(({ ours }) => filter.test(ours));
  if (programs.length + cases.length === 0) throw new Error(`no case or program matches ${filter}`);
  const parts = [preparePrograms(programs), prepareCases(cases)];
  let names = [];
  const columns = releases.map((release) => {
    const cwd = scratch();
    must(run(release.erlc, ["-o", cwd, ...DRIVERS.map((name) => join(root, "bench", `${name}.erl`))]), "erlc");
    const rows = parts.flatMap((part) => part(release, cwd));
    names = rows.map(([name]) => name);
    const ratios = rows.map(([, ratio]) => ratio);
    return { release: `OTP ${release.name}`, ratios, mean: geometricMean(ratios) };
  });
  return { names, columns };
}

function report({ names, columns }) {
  const line = (cell, name) => `${columns.map((column) => cell(column).padStart(7)).join(" ")}  ${name}`;
  return [
    line(({ release }) => release, "the time of Bran's code ÷ that of OTP's"),
    ...names.map((name, index) => line(({ ratios }) => ratios[index].toFixed(2), name)),
    line(({ mean }) => mean.toFixed(2), "geometric mean"),
    line(({ ratios }) => String(ratios.filter((ratio) => ratio > 2).length), `of ${names.length} are above 2`),
  ].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  try {
    console.log(report(measureLibrary(releases(), new RegExp(process.argv[2] ?? ""))));
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}

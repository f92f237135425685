// Times Bran's code against its twin in Erlang, which each release's own erlc compiles. In kernels/ and formats/ a subject
// is NAME.br and NAME.erl. A program is the folder programs/NAME, whose main module has that name.
import { mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "../scripts/root.mjs";
import { bran, erl, run } from "../test/support/processes.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { writeAccessLog } from "./access-log.mjs";
import { JSON_DOCUMENTS } from "./json-documents.mjs";
import { must } from "./must.mjs";

const KERNELS = join(root, "bench", "kernels");
const FORMATS = join(root, "bench", "formats");
export const PROGRAMS = join(root, "bench", "programs");
const LOG_MEGABYTES = 8;

const FIRST_WITH_JSON = 27;
const PLAIN = [[]];
const ALSO_INLINE = [[], ["+inline"]];

const filesIn = (folder, extension) => readdirSync(folder).filter((file) => file.endsWith(extension));

/** Each of `runs` is a row: its label, and the argument of `run/1` in Erlang. */
function pair(folder, name, runs = [{ label: name, argument: "{}" }]) {
  return { name, main: join(folder, `${name}.br`), twins: [join(folder, `${name}.erl`)], runs };
}

function kernels() {
  return filesIn(KERNELS, ".br").map((file) => pair(KERNELS, basename(file, ".br")));
}

function formats() {
  const json = (verb) =>
    Object.keys(JSON_DOCUMENTS).map((kind) => ({ label: `${verb} JSON: ${kind}`, argument: `<<"${kind}.json">>` }));
  return [
    pair(FORMATS, "json_parse", json("parse")),
    pair(FORMATS, "json_write", json("write")),
    pair(FORMATS, "lines_file", [{ label: "fold over lines", argument: '<<"access.log">>' }]),
  ];
}

export function program(name) {
  const folder = join(PROGRAMS, name);
  return { ...pair(folder, name), twins: filesIn(folder, ".erl").map((file) => join(folder, file)) };
}

function buildOurs({ main }, flags) {
  const folder = scratch();
  must(bran([...flags, "-o", folder, main]), "bran");
  return folder;
}

/** A folder for each subject. One `erlc` compiles them all, since it is slow to start. */
function buildTwins(release, subjects, flags) {
  const all = scratch();
  must(run(release.erlc, [...flags, "-o", all, ...subjects.flatMap(({ twins }) => twins)]), "erlc");
  return subjects.map(({ name, twins }) => {
    mkdirSync(join(all, name));
    for (const beam of twins.map((twin) => `${basename(twin, ".erl")}.beam`)) {
      renameSync(join(all, beam), join(all, name, beam));
    }
    return join(all, name);
  });
}

function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** All the builds of a subject run in turns in one VM, so they share its state and the machine's load. */
function columnsOn(release, { subjects, erlcFlags }, ours, cwd) {
  const theirs = erlcFlags.map((flags) => buildTwins(release, subjects, flags));
  must(run(release.erlc, ["-o", cwd, join(root, "bench", "bran_bench.erl")]), "erlc");
  const calls = subjects.flatMap(({ name, runs }, index) => {
    const folders = JSON.stringify([...theirs.map((built) => built[index]), ...ours[index]]);
    return runs.map(({ argument }) => `bran_bench:times(${name}, ${argument}, ${folders})`);
  });
  const env = { ERL_LIBS: join(root, "liberl-prebuilt") };
  const printed = must(erl(release, calls.join(", "), { cwd, env }), `timing on OTP ${release.name}`);
  const times = printed.trim().split("\n").map(JSON.parse);
  return erlcFlags.map((flags, twin) => {
    const ratios = times.flatMap((row) => row.slice(erlcFlags.length).map((time) => time / row[twin]));
    return { release: `OTP ${release.name}`, rival: ["erlc", ...flags].join(" "), ratios };
  });
}

/**
 * Returns `{ title, names, columns, means }`. A name is a run with one of `branFlags`, a column is
 * `{ release, rival, ratios }`, and there is a mean `{ name, ratios }` for each of `branFlags`, across the columns.
 */
function measure(group, cwd) {
  const { title, releases, subjects, branFlags } = group;
  const ours = subjects.map((subject) => branFlags.map((flags) => buildOurs(subject, flags)));
  const columns = releases.flatMap((release) => columnsOn(release, group, ours, cwd));
  const labelled = (label) => branFlags.map((flags) => [label, ...flags].join(" "));
  const means = labelled("geometric mean").map((name, build) => ({
    name,
    ratios: columns.map(({ ratios }) => geometricMean(ratios.filter((_, row) => row % branFlags.length === build))),
  }));
  return { title, names: subjects.flatMap(({ runs }) => runs.flatMap(({ label }) => labelled(label))), columns, means };
}

/** A result of `measure` for each group that has a module whose name matches. */
export function measureRun(releases, pattern) {
  const groups = [
    { title: "kernels", subjects: kernels(), releases, branFlags: PLAIN, erlcFlags: ALSO_INLINE },
    {
      title: "programs",
      subjects: readdirSync(PROGRAMS).map(program),
      releases,
      branFlags: [[], ["--whole-program"]],
      erlcFlags: ALSO_INLINE,
    },
    {
      title: "readers and writers",
      subjects: formats(),
      releases: releases.filter(({ name }) => Number(name) >= FIRST_WITH_JSON),
      branFlags: PLAIN,
      erlcFlags: PLAIN,
    },
  ]
    .map((group) => ({ ...group, subjects: group.subjects.filter(({ name }) => pattern.test(name)) }))
    .filter((group) => group.subjects.length > 0 && group.releases.length > 0);
  if (groups.length === 0) throw new Error(`no benchmark for these releases matches ${pattern}`);
  const cwd = scratch();
  writeAccessLog(join(cwd, "access.log"), LOG_MEGABYTES);
  for (const [kind, make] of Object.entries(JSON_DOCUMENTS)) {
    writeFileSync(join(cwd, `${kind}.json`), JSON.stringify(make()));
  }
  return groups.map((group) => measure(group, cwd));
}

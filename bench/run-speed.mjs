// Times Bran's code against its twin in Erlang, which each release's own erlc compiles. A kernel is kernels/NAME.br and
// NAME.erl. A program is the folder programs/NAME, whose main module has that name.
import { mkdirSync, readdirSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "../scripts/root.mjs";
import { bran, erl, run } from "../test/support/processes.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { writeAccessLog } from "./access-log.mjs";
import { must } from "./must.mjs";

const KERNELS = join(root, "bench", "kernels");
export const PROGRAMS = join(root, "bench", "programs");
const LOG_MEGABYTES = 8;

const ERLC_FLAGS = [[], ["+inline"]];

const filesIn = (folder, extension) => readdirSync(folder).filter((file) => file.endsWith(extension));

function kernels() {
  return filesIn(KERNELS, ".br").map((file) => {
    const name = basename(file, ".br");
    return { name, main: join(KERNELS, file), twins: [join(KERNELS, `${name}.erl`)] };
  });
}

export function program(name) {
  const folder = join(PROGRAMS, name);
  return { name, main: join(folder, `${name}.br`), twins: filesIn(folder, ".erl").map((file) => join(folder, file)) };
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

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** All the builds of a subject run in turns in one VM, so they share its state and the machine's load. */
function columnsOn(release, subjects, ours, cwd) {
  const theirs = ERLC_FLAGS.map((flags) => buildTwins(release, subjects, flags));
  must(run(release.erlc, ["-o", cwd, join(root, "bench", "bran_bench.erl")]), "erlc");
  const calls = subjects.map(({ name }, index) => {
    const folders = [...theirs.map((built) => built[index]), ...ours[index]];
    return `bran_bench:compare(${name}, ${JSON.stringify(folders)})`;
  });
  const env = { ERL_LIBS: join(root, "liberl-prebuilt") };
  const printed = must(erl(release, calls.join(", "), { cwd, env }), `timing on OTP ${release.name}`);
  const times = printed.trim().split("\n").map(JSON.parse);
  return ERLC_FLAGS.map((flags, twin) => {
    const ratios = times.flatMap((row) => row.slice(ERLC_FLAGS.length).map((time) => time / row[twin]));
    return { release: `OTP ${release.name}`, rival: ["erlc", ...flags].join(" "), ratios };
  });
}

/**
 * Returns `{ names, columns, means }`. A name is a subject with one of `branFlags`, a column is
 * `{ release, rival, ratios }`, and there is a mean `{ name, ratios }` for each of `branFlags`, across the columns.
 */
function measure(releases, subjects, branFlags, cwd) {
  const ours = subjects.map((subject) => branFlags.map((flags) => buildOurs(subject, flags)));
  const columns = releases.flatMap((release) => columnsOn(release, subjects, ours, cwd));
  const label = (name, flags) => [name, ...flags].join(" ");
  const means = branFlags.map((flags, build) => ({
    name: label("geometric mean", flags),
    ratios: columns.map(({ ratios }) => geometricMean(ratios.filter((_, row) => row % branFlags.length === build))),
  }));
  return { names: subjects.flatMap(({ name }) => branFlags.map((flags) => label(name, flags))), columns, means };
}

const matching = (subjects, pattern) => subjects.filter(({ name }) => pattern.test(name));

/** Each group has a `title` beside what `measure` gives. One with no name that matches is left out. */
export function measureRun(releases, pattern = /(?:)/) {
  const cwd = scratch();
  writeAccessLog(join(cwd, "access.log"), LOG_MEGABYTES);
  return [
    { title: "kernels", subjects: matching(kernels(), pattern), branFlags: [[]] },
    { title: "programs", subjects: matching(readdirSync(PROGRAMS).map(program), pattern), branFlags: [[]] },
  ]
    .filter(({ subjects }) => subjects.length > 0)
    .map(({ title, subjects, branFlags }) => ({ title, ...measure(releases, subjects, branFlags, cwd) }));
}

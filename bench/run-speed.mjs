// Times each NAME.br in kernels/ against NAME.erl, its twin, which each release's own erlc compiles.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "../scripts/root.mjs";
import { bran, erl, run } from "../test/support/processes.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { must } from "./must.mjs";

const KERNELS = join(root, "bench", "kernels");

/** The ratio for each kernel. Both sides run in turns in one VM, so they share its state and the machine's load. */
function ratiosOn(release, names) {
  const sources = (extension) => names.map((name) => join(KERNELS, name + extension));
  const [ours, theirs, cwd] = [scratch(), scratch(), scratch()];
  must(bran(["-o", ours, ...sources(".br")]), "bran");
  must(run(release.erlc, ["-o", theirs, ...sources(".erl")]), "erlc");
  must(run(release.erlc, ["-o", cwd, join(root, "bench", "bran_bench.erl")]), "erlc");
  const env = { ERL_LIBS: join(root, "liberl-prebuilt"), OURS: ours, THEIRS: theirs };
  const call = 'bran_bench:compare(os:getenv("OURS"), os:getenv("THEIRS"))';
  const rows = must(erl(release, call, { cwd, env }), `timing on OTP ${release.name}`)
    .trim()
    .split("\n");
  const ratios = new Map(rows.map((row) => row.split(" ")));
  return names.map((name) => Number(ratios.get(name)));
}

function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Returns `{ names, columns }`, with a column `{ release, ratios, mean }` for each release. */
export function measureRun(releases) {
  const names = readdirSync(KERNELS)
    .filter((file) => file.endsWith(".br"))
    .map((file) => basename(file, ".br"))
    .sort();
  const columns = releases.map((release) => {
    const ratios = ratiosOn(release, names);
    return { release: `OTP ${release.name}`, ratios, mean: geometricMean(ratios) };
  });
  return { names, columns };
}

// How time and memory grow with the size of each kind of large program.
import { join } from "node:path";
import { root } from "../scripts/root.mjs";
import { PROGRAMS } from "../test/size/programs.mjs";
import { branScript, run } from "../test/support/processes.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { must } from "./must.mjs";

function measure(source) {
  const cwd = scratch({ "large.br": source });
  const start = performance.now();
  const result = run(process.execPath, ["--require", join(root, "bench", "peak-memory.cjs"), branScript, "large.br"], {
    cwd,
  });
  const milliseconds = performance.now() - start;
  must(result, "Bran");
  return { milliseconds, megabytes: Number(/^peak (\d+) kB$/m.exec(result.stderr)[1]) / 1024 };
}

export function reportGrowth(wanted) {
  console.log(
    "| Program | Size | Time | Memory | Time at ten times the size | Memory there |\n|---|--:|--:|--:|--:|--:|",
  );
  for (const [name, { size, source }] of Object.entries(PROGRAMS)) {
    // Ten times as deep is past the limit.
    if (name.startsWith("nested") || !wanted.test(name)) continue;
    const [small, large] = [size, size * 10].map((n) => measure(source(n)));
    const ratios = ["milliseconds", "megabytes"].map((figure) => `× ${(large[figure] / small[figure]).toFixed(1)}`);
    const figures = [`${small.milliseconds.toFixed(0)} ms`, `${small.megabytes.toFixed(0)} MB`, ...ratios];
    console.log(`| ${[name, size.toLocaleString("en"), ...figures].join(" | ")} |`);
  }
}

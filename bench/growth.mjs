// How time, memory and output grow with the size of each kind of large program.
import { statSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/root.mjs";
import { GENERATED } from "../test/size/generated.mjs";
import { PROGRAMS } from "../test/size/programs.mjs";
import { branScript, run } from "../test/support/processes.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { must } from "./must.mjs";

/** Large enough that the compiler's start does not hide the growth. */
const GENERATED_SIZE = 300;

function measure({ source, signature }, size) {
  const cwd = scratch({ "large.br": source(size), ...(signature && { "large.bri": signature(size) }) });
  const start = performance.now();
  const result = run(process.execPath, ["--require", join(root, "bench", "peak-memory.cjs"), branScript, "large.br"], {
    cwd,
  });
  const milliseconds = performance.now() - start;
  must(result, "Bran");
  const bytes = statSync(join(cwd, "large.beam")).size;
  return { milliseconds, bytes, megabytes: Number(/^peak (\d+) kB$/m.exec(result.stderr)[1]) / 1024 };
}

export function reportGrowth(wanted) {
  console.log(
    "| Program | Size | Time | Memory | Time at ten times the size | Memory there | Output there |\n|---|--:|--:|--:|--:|--:|--:|",
  );
  for (const [name, program] of Object.entries({ ...PROGRAMS, ...GENERATED })) {
    const size = name in GENERATED ? GENERATED_SIZE : program.size;
    // Ten times as deep is past the limit.
    if (name.startsWith("nested") || !wanted.test(name)) continue;
    const [small, large] = [size, size * 10].map((n) => measure(program, n));
    const ratios = ["milliseconds", "megabytes", "bytes"].map(
      (figure) => `× ${(large[figure] / small[figure]).toFixed(1)}`,
    );
    const figures = [`${small.milliseconds.toFixed(0)} ms`, `${small.megabytes.toFixed(0)} MB`, ...ratios];
    console.log(`| ${[name, size.toLocaleString("en"), ...figures].join(" | ")} |`);
  }
}

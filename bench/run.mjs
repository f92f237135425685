// `npm run bench [-- compile [LINES...] | run [PATTERN] | project | lsp | publish | growth [PATTERN]]`

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { root } from "../scripts/root.mjs";
import { releases } from "../test/support/otp.mjs";
import { chart } from "./chart.mjs";
import { generatedInput, LIBRARY_INPUT, measureCompiles } from "./compile-speed.mjs";
import { editorTable, measureEditor } from "./editor-speed.mjs";
import { reportGrowth } from "./growth.mjs";
import { measureProject, projectTable } from "./project-speed.mjs";
import { measureRun } from "./run-speed.mjs";
import { compileTable, runTable } from "./tables.mjs";

const DEFAULT_SIZES = [25, 10_000, 100_000];
const FIGURES = /(?<=<!-- figures -->\n).*(?=<!-- end of figures -->)/s;

const [part = "all", ...sizes] = process.argv.slice(2);
if (part === "growth") {
  reportGrowth(new RegExp(sizes[0] ?? ""));
  process.exit(0);
}
if (part === "lsp") {
  console.log(editorTable(await measureEditor()));
  process.exit(0);
}
const areSizesValid = part === "run" || sizes.every((size) => part === "compile" && /^[1-9]\d*$/.test(size));
if (!["all", "compile", "run", "project", "publish"].includes(part) || !areSizesValid) {
  console.error(
    "usage: npm run bench [-- compile [LINES...] | run [PATTERN] | project | lsp | publish | growth [PATTERN]]",
  );
  process.exit(2);
}

const printed = [];
function print(text) {
  console.log(text);
  printed.push(text);
}

function reportCompiles(release) {
  const inputs =
    sizes.length > 0 ? sizes.map(Number).map(generatedInput) : [LIBRARY_INPUT, ...DEFAULT_SIZES.map(generatedInput)];
  const results = measureCompiles(release, inputs);
  print(compileTable(results));
  return results;
}

function reportRuns() {
  const results = measureRun(releases(), new RegExp(sizes[0] ?? ""));
  for (const group of results) print(runTable(group));
  return results;
}

function publish(compiles, runs) {
  const page = join(root, "docs", "performance.md");
  const text = readFileSync(page, "utf8");
  if (!FIGURES.test(text)) throw new Error(`${page} has lost the comments that mark its figures`);
  const figures = ["![Compile time and run time](performance.svg)\n", ...printed, ""].join("\n");
  writeFileSync(join(root, "docs", "performance.svg"), chart(compiles, runs));
  writeFileSync(
    page,
    text.replace(FIGURES, () => figures),
  );
}

try {
  const newest = releases().at(-1);
  const machine = `${cpus().length} × ${cpus()[0]?.model.trim() ?? "unknown CPU"}`;
  print(
    `Measured on ${machine}, with Node ${process.version}. Compile times are beside the \`erlc\` of OTP ${newest.name}.\n`,
  );
  const compiles = part === "run" || part === "project" ? null : reportCompiles(newest);
  if (part !== "run" && part !== "compile") print(projectTable(measureProject()));
  const runs = part === "compile" || part === "project" ? null : reportRuns();
  if (part === "publish") publish(compiles, runs);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
